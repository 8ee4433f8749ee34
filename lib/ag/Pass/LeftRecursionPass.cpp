//===- LeftRecursionPass.cpp - The -left-recursion check ------------------===//

#include "ag/Pass/Analyses.h"
#include "ag/Pass/BuiltinPasses.h"
#include "ag/Report/LeftRecursionReport.h"

using namespace ag;

namespace {

struct LeftRecursionPass {
  PreservedAnalyses run(Grammar &G, AnalysisManager &AM, Report &Out) {
    if (G.HasConcreteSyntax) {
      const LeftRecursion &Result = AM.getResult<LeftRecursionAnalysis>();
      if (!AM.isCancelled())
        reportLeftRecursion(G, Result, Out);
    } else {
      Out.diagnostics().error({}, "-left-recursion needs concrete syntax, and "
                                  "this language describes only trees");
      Out.raise(Outcome::BadInput);
    }
    return PreservedAnalyses::all();
  }
};

} // namespace

void ag::registerLeftRecursionPass(PassRegistry &Registry) {
  Registry.add<LeftRecursionPass>(
      "left-recursion", "Find productions that can begin with themselves");
}
