//===- ClassifyPass.cpp - The -classify check -----------------------------===//

#include "ag/Analysis/Ordering/Ordering.h"
#include "ag/Pass/BuiltinPasses.h"
#include "ag/Pass/InnerAnalyses.h"
#include "ag/Report/ClassReport.h"

using namespace ag;

namespace {

struct ClassifyPass {
  PreservedAnalyses run(Grammar &G, AnalysisManager &AM, Report &Out) {
    if (refuseIncomplete(G, AM, "-classify", Out))
      return PreservedAnalyses::all();
    Classification Result =
        classify(getCircularityInputs(G, AM),
                 AM.getResult<CircularityAnalysis>(), AM.getCancellation());
    if (!AM.isCancelled())
      reportClass(G, Result, Out);
    return PreservedAnalyses::all();
  }
};

} // namespace

void ag::registerClassifyPass(PassRegistry &Registry) {
  Registry.add<ClassifyPass>("classify",
                             "Say which kind of evaluator the grammar allows");
}
