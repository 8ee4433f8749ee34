//===- CircularityPasses.cpp - The checks for cycles ----------------------===//

#include "ag/Pass/BuiltinPasses.h"
#include "ag/Pass/CycleChecker.h"
#include "ag/Pass/InnerAnalyses.h"
#include "ag/Report/CircularityReport.h"
#include "llvm/ADT/StringExtras.h"

using namespace ag;

bool ag::refuseIncomplete(Grammar &G, AnalysisManager &AM, StringRef Flag,
                          Report &Out) {
  if (CycleChecker::create(G, AM)->hasCompleteProductions())
    return false;
  Out.diagnostics().error({}, Flag + " does not apply to reference attributes, "
                                     "which do not follow the tree");
  Out.raise(Outcome::BadInput);
  return true;
}

PreservedAnalyses IgnoreLazyPass::run(Grammar &G, AnalysisManager &, Report &) {
  for (Production &P : G.Productions)
    for (Rule &R : P.Rules)
      for (Read &Item : R.Reads)
        Item.IsLazy = false;
  return getStructuralAnalyses();
}

namespace {

struct CircularityPass {
  PreservedAnalyses run(Grammar &G, AnalysisManager &AM, Report &Out) {
    CycleChecker::create(G, AM)->check(Out);
    return PreservedAnalyses::all();
  }
};

struct SNCPass {
  PreservedAnalyses run(Grammar &G, AnalysisManager &AM, Report &Out) {
    if (refuseIncomplete(G, AM, "-snc", Out))
      return PreservedAnalyses::all();
    CircularityInputs In = getCircularityInputs(G, AM);
    std::vector<MergedCycle> Cycles =
        explainSNC(In.Flow, In.D, In.SNC, AM.getCancellation());
    if (!AM.isCancelled())
      reportSNC(G, Cycles, Out);
    return PreservedAnalyses::all();
  }
};

struct StatsPass {
  PreservedAnalyses run(Grammar &G, AnalysisManager &AM, Report &Out) {
    CircularityInputs In = getCircularityInputs(G, AM);
    const CircularityResult &Result = AM.getResult<CircularityAnalysis>();
    uint64_t Avoided = 0;
    if (Result.Method == Algorithm::Availability) {
      uint64_t ByWeakStability =
          checkCircularity(In, {Algorithm::A4, Result.MaxUnions, nullptr,
                                AM.getCancellation()})
              .Stats.Visits;
      Avoided =
          std::max(ByWeakStability, Result.Stats.Visits) - Result.Stats.Visits;
    }
    Verdict Answer = CycleChecker::create(G, AM)->getFindings().Answer;
    if (!AM.isCancelled())
      reportStats(In, Result, Answer, Avoided, Out);
    return PreservedAnalyses::all();
  }
};

struct PrintSNCPass {
  PreservedAnalyses run(Grammar &G, AnalysisManager &AM, Report &Out) {
    if (refuseIncomplete(G, AM, "-print-snc", Out))
      return PreservedAnalyses::all();
    const SNCResult &SNC = AM.getResult<SNCAnalysis>();
    if (AM.isCancelled())
      return PreservedAnalyses::all();
    Out.listing() << "SNC relations:\n";
    for (const Nonterminal &N : G.Nonterminals)
      for (auto [I, Syn] : llvm::enumerate(N.Syn)) {
        SmallVector<StringRef> Needed;
        forEachBit(SNC.getRelation(N.Id).row(I),
                   [&](unsigned Inh) { Needed.push_back(N.Inh[Inh].Name); });
        Out.listing() << "  " << N.Name << '.' << Syn.Name << " needs {"
                      << llvm::join(Needed, ", ") << "}\n";
      }
    return PreservedAnalyses::all();
  }
};

} // namespace

void ag::registerCircularityPasses(PassRegistry &Registry) {
  Registry.add<CircularityPass>(
      "circularity", "Prove that no tree has a cycle, or show one that has");
  Registry.add<SNCPass>("snc",
                        "Check for strong non-circularity (SNC), a stricter\n"
                        "condition that many evaluator generators require");
  Registry.add<StatsPass>("circularity-stats",
                          "Print how much work the algorithm does");
  Registry.add<PrintSNCPass>(
      "print-snc",
      "Print the inherited attributes that each synthesized one may need");
}
