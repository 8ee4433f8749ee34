//===- Report.h - What a run has to say -------------------------*- C++ -*-===//

#ifndef AG_REPORT_REPORT_H
#define AG_REPORT_REPORT_H

#include "ag/Support/Diagnostic.h"
#include "llvm/Support/raw_ostream.h"

namespace llvm::json {
class OStream;
} // namespace llvm::json

namespace ag {

/// In rising order of precedence.
enum class Outcome { Passed, Undecided, Failed, BadInput };

enum class ReportFormat { Text, JSON, SARIF, HTML };

/// Collects what passes find. A check adds its findings as diagnostics, one
/// verdict, and one section of the JSON report; the caller prints them.
class Report {
public:
  explicit Report(ReportFormat Format, bool Folds = true)
      : Format(Format), Folds(Folds && Format != ReportFormat::SARIF &&
                              Format != ReportFormat::HTML) {}

  DiagnosticList &diagnostics() { return Diags; }
  const DiagnosticList &diagnostics() const { return Diags; }

  /// Where printing passes write their text.
  raw_ostream &listing() { return ListingStream; }

  /// Adds a one-line verdict, and makes the outcome at least \p Result.
  void addVerdict(Outcome Result, const Twine &Line);
  void raise(Outcome Result) { Worst = std::max(Worst, Result); }
  Outcome getOutcome() const { return Worst; }

  /// Sets the JSON report's object \p Key. \p WriteMembers is called at once,
  /// and only if the report is in JSON.
  void addSection(StringRef Key,
                  function_ref<void(llvm::json::OStream &)> WriteMembers);

  /// Each key, with the text of its object.
  ArrayRef<std::pair<std::string, std::string>> getSections() const {
    return Sections;
  }

  ReportFormat getFormat() const { return Format; }

  /// Whether long findings, and findings that are alike, are cut short.
  bool folds() const { return Folds; }

  /// Listings and verdicts, in the order in which they were added.
  StringRef getText() const { return Listing; }
  void printDiagnostics(raw_ostream &OS, const SourceManager &Sources) const;
  /// Prints the one document that a format other than text consists of.
  void printDocument(raw_ostream &OS, const SourceManager &Sources) const;

private:
  ReportFormat Format;
  bool Folds;
  Outcome Worst = Outcome::Passed;
  DiagnosticList Diags;
  std::string Listing;
  llvm::raw_string_ostream ListingStream{Listing};
  std::vector<std::pair<std::string, std::string>> Sections;
};

} // namespace ag

#endif // AG_REPORT_REPORT_H
