//===- Features.h - Diagnostics and answers, from a check -------*- C++ -*-===//

#ifndef AG_SERVER_FEATURES_H
#define AG_SERVER_FEATURES_H

#include "ag/Server/Navigator.h"
#include "ag/Server/Text.h"
#include "ag/Server/Transport.h"
#include "ag/Server/Workspace.h"

namespace ag::lsp {

/// A diagnostic as it is published, and what its quick fixes need.
struct Finding {
  /// Empty if it concerns the whole grammar.
  std::string Path;
  json::Object Members;
  size_t FirstLine = 0, LastLine = 0;
  /// For a cycle, its diagnostic in the check's result; otherwise null.
  const Diagnostic *Cycle = nullptr;

  /// Tells it from the other findings of this check, and of any later one.
  std::string getFingerprint() const;
};

std::vector<Finding> listFindings(const Target &Source,
                                  const project::CheckedGrammar &Checked);

/// A check that found a grammar. It answers questions about the text as it is
/// now, which may since have been edited into something that does not parse.
class Snapshot {
public:
  explicit Snapshot(SessionResult Checked);

  enum class Question { Hover, Declaration, Definition, References, Outline };
  /// Adds to \p Answers what they lack: locations, symbols, or Markdown.
  void answer(Question Asked, const Buffers &Now, const std::string &Path,
              Position At, json::Array &Answers);
  /// The steps of a finding of this check; null if they are not known.
  const Trace *findTrace(const Finding &F) const {
    return Result.getIndex()->findTrace(*F.Cycle).first;
  }

private:
  Navigator &getNavigator();
  std::string describe(unsigned Id) const;

  SessionResult Result;
  std::vector<SourceFile> Files;
  std::unique_ptr<Navigator> Cached;
};

} // namespace ag::lsp

#endif // AG_SERVER_FEATURES_H
