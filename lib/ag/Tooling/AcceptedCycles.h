//===- AcceptedCycles.h - The files of accepted cycles ----------*- C++ -*-===//

#ifndef AG_TOOLING_ACCEPTEDCYCLES_H
#define AG_TOOLING_ACCEPTEDCYCLES_H

#include "ag/Pass/CycleChecker.h"
#include "ag/Tooling/Session.h"

namespace ag {

/// Finds, reads and rewrites the files of one grammar. What an entry means is
/// up to the CycleChecker.
class AcceptedFiles {
public:
  AcceptedFiles(const SessionOptions &Options, SourceManager &Sources);

  /// Whether there is no file to read.
  bool empty() const { return Paths.empty(); }

  /// Accepts the cycles that the files list, and warns of stale entries
  /// and of old versions.
  void apply(CycleChecker &Checker, Report &Out);
  /// Accepts all cycles, and returns files that list just those, in the newest
  /// version. After bad input, it returns nothing.
  std::optional<AcceptedUpdate> update(CycleChecker &Checker, Report &Out);
  /// The files with the entries \p Added, and with all that they have now.
  llvm::Expected<AcceptedUpdate> append(ArrayRef<std::string> Added);

private:
  struct Entry {
    /// An index into Paths.
    size_t File;
    /// Its whole line with the line's end, and the entry alone.
    StringRef Line, Text;
  };

  bool isVersion1(size_t File) const;
  void read(const std::string &Path, DiagnosticList &Diags);
  std::optional<EntryReview> review(CycleChecker &Checker, Report &Out);
  void startFile();
  std::string addLines(size_t File, std::string Text,
                       ArrayRef<std::string> Added) const;
  std::string rewrite(size_t File, const EntryReview &Review) const;

  const SessionOptions &Options;
  SourceManager &Sources;
  /// The files to read, and the one that new entries go to.
  std::vector<std::string> Paths;
  std::string NewEntriesPath;
  /// For each of Paths.
  std::vector<StringRef> Texts;
  /// For each of Paths, the lines that give its version. They agree.
  std::vector<std::vector<StringRef>> VersionLines;
  std::vector<Entry> Entries;
};

} // namespace ag

#endif // AG_TOOLING_ACCEPTEDCYCLES_H
