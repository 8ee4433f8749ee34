//===- BuiltinPasses.h - The passes that come with ag-opt -------*- C++ -*-===//

#ifndef AG_PASS_BUILTINPASSES_H
#define AG_PASS_BUILTINPASSES_H

#include "ag/Pass/PassRegistry.h"

namespace ag {

/// Warns about productions that no complete tree can hold.
struct UselessProductionsPass {
  PreservedAnalyses run(Grammar &G, AnalysisManager &AM, Report &Out);

  /// Whether -left-recursion runs too. What it reports is not echoed.
  bool ChecksLeftRecursion = false;
};

/// Takes away all lazy marks.
struct IgnoreLazyPass {
  PreservedAnalyses run(Grammar &G, AnalysisManager &AM, Report &Out);
};

/// For a pass that would pass a grammar on its productions alone. If they lack
/// some dependencies, reports that \p Flag does not apply, and returns true.
bool refuseIncomplete(Grammar &G, AnalysisManager &AM, StringRef Flag,
                      Report &Out);

// Each file of passes registers its own.
void registerCircularityPasses(PassRegistry &Registry);
void registerClassifyPass(PassRegistry &Registry);
void registerStructurePasses(PassRegistry &Registry);
void registerLeftRecursionPass(PassRegistry &Registry);
void registerUnsetValuesPass(PassRegistry &Registry);

} // namespace ag

#endif // AG_PASS_BUILTINPASSES_H
