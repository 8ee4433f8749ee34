//===- Check.h - A session for each grammar of a project --------*- C++ -*-===//

#ifndef AG_PROJECT_CHECK_H
#define AG_PROJECT_CHECK_H

#include "ag/Project/Project.h"
#include "ag/Tooling/Session.h"

namespace ag::project {

struct CheckOptions {
  /// For every grammar, which then supplies its inputs and its own options.
  SessionOptions Common;
  /// Applies what the user has set, which overrides a grammar's options.
  std::function<void(FrontendOptions &)> Override;
  /// Whether a run without passes takes those of the configuration.
  bool UsesChecks = true;
  /// Whether passes and observers may be used by several threads at once.
  bool IsParallel = true;
};

struct CheckedGrammar {
  Outcome getOutcome() const {
    return Result ? Result->getReport().getOutcome() : Outcome::BadInput;
  }

  /// Less the extras that were left out, and with warnings about those.
  GrammarSpec Spec;
  /// Nothing if Spec has an error.
  std::optional<SessionResult> Result;
  size_t NumPasses = 0;
};

/// Takes the grammars out of \p P, and checks each by itself. A tentative one
/// that is bad input becomes a warning in \p P. It is an error only if the
/// options make no sense.
llvm::Expected<std::vector<CheckedGrammar>>
checkGrammars(Project &P, const CheckOptions &Options);

} // namespace ag::project

#endif // AG_PROJECT_CHECK_H
