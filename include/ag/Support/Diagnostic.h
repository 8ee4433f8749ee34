//===- Diagnostic.h - Errors, warnings and findings as values ---*- C++ -*-===//

#ifndef AG_SUPPORT_DIAGNOSTIC_H
#define AG_SUPPORT_DIAGNOSTIC_H

#include "ag/Support/Cancellation.h"
#include "ag/Support/LLVM.h"
#include <deque>
#include <string>
#include <vector>

namespace llvm {
class Error;
} // namespace llvm

namespace ag {

enum class Severity { Error, Warning, Remark };

/// A message about a place in the source. An invalid range means no place.
struct Note {
  SMRange Range;
  std::string Message;
};

struct Diagnostic {
  Severity Level = Severity::Error;
  SMRange Range;
  std::string Message;
  /// The check that found this, such as "circularity"; empty for bad input.
  std::string Check;
  std::vector<Note> Notes;

  Diagnostic &note(SMRange Where, const Twine &Text) {
    Notes.push_back({Where, Text.str()});
    return *this;
  }
  Diagnostic &note(const Twine &Text) { return note({}, Text); }
  Diagnostic &from(StringRef CheckName) {
    Check = CheckName.str();
    return *this;
  }
};

/// Collects diagnostics in order. References to them stay valid.
class DiagnosticList {
public:
  DiagnosticList() = default;
  /// For reading that can be cancelled. Every stage of reading has the list at
  /// hand, and stops after an error, so being cancelled counts as one.
  explicit DiagnosticList(CancellationToken Cancellation)
      : Cancellation(std::move(Cancellation)) {}

  Diagnostic &add(Severity Level, SMRange Range, const Twine &Message);
  Diagnostic &error(SMRange Range, const Twine &Message) {
    return add(Severity::Error, Range, Message);
  }
  Diagnostic &warning(SMRange Range, const Twine &Message) {
    return add(Severity::Warning, Range, Message);
  }
  Diagnostic &remark(SMRange Range, const Twine &Message) {
    return add(Severity::Remark, Range, Message);
  }

  unsigned getNumErrors() const { return NumErrors; }
  bool hasErrors() const { return NumErrors != 0; }

  const CancellationToken &getCancellation() const { return Cancellation; }
  /// Whether the work is cancelled. If so, the list now has an error.
  bool stopIfCancelled() {
    if (!Cancellation.isCancelled())
      return false;
    if (!hasErrors())
      error({}, "the check was cancelled");
    return true;
  }

  /// Success, or an error that carries the first error's message.
  llvm::Error toError() const;

  auto begin() const { return Items.begin(); }
  auto end() const { return Items.end(); }
  size_t size() const { return Items.size(); }

private:
  std::deque<Diagnostic> Items;
  unsigned NumErrors = 0;
  CancellationToken Cancellation;
};

/// "error", "warning" or "remark".
StringRef getSeverityName(Severity Level);

class SourceManager;

/// Prints \p D as a compiler would, with source lines and carets.
void printDiagnostic(raw_ostream &OS, const Diagnostic &D,
                     const SourceManager &Sources);

} // namespace ag

#endif // AG_SUPPORT_DIAGNOSTIC_H
