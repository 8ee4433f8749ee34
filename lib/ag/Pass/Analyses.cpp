//===- Analyses.cpp - The analyses that an AnalysisManager runs -----------===//

#include "ag/Analysis/LeftRecursionSearch.h"
#include "ag/Pass/InnerAnalyses.h"

using namespace ag;

AnalysisKey<LeftRecursionAnalysis> LeftRecursionAnalysis::Key;
AnalysisKey<UsefulAnalysis> UsefulAnalysis::Key;
AnalysisKey<SNCAnalysis> SNCAnalysis::Key;
AnalysisKey<CircularityAnalysis> CircularityAnalysis::Key;

LeftRecursion LeftRecursionAnalysis::run(const Grammar &G,
                                         AnalysisManager &AM) const {
  return findLeftRecursion(G, AM.getCancellation());
}

Delta DeltaAnalysis::run(const Grammar &G, AnalysisManager &AM) const {
  return Delta::of(G, AM.getResult<UsefulAnalysis>());
}

Partition PartitionAnalysis::run(const Grammar &, AnalysisManager &AM) const {
  return Partition(AM.getResult<DeltaAnalysis>());
}

GammaPartition GammaAnalysis::run(const Grammar &, AnalysisManager &AM) const {
  return GammaPartition(AM.getResult<DeltaAnalysis>());
}

FlowGrammar FlowAnalysis::run(const Grammar &G, AnalysisManager &AM) const {
  return FlowGrammar::of(G, AM.getResult<UsefulAnalysis>());
}

SNCResult SNCAnalysis::run(const Grammar &, AnalysisManager &AM) const {
  return {AM.getResult<FlowAnalysis>(), AM.getResult<DeltaAnalysis>(),
          AM.getResult<PartitionAnalysis>(), AM.getCancellation()};
}

CircularityResult CircularityAnalysis::run(const Grammar &G,
                                           AnalysisManager &AM) const {
  return checkCircularity(getCircularityInputs(G, AM), Options);
}

CircularityInputs ag::getCircularityInputs(const Grammar &G,
                                           AnalysisManager &AM) {
  return {G,
          AM.getResult<UsefulAnalysis>(),
          AM.getResult<DeltaAnalysis>(),
          AM.getResult<PartitionAnalysis>(),
          AM.getResult<FlowAnalysis>(),
          AM.getResult<SNCAnalysis>()};
}

PreservedAnalyses ag::getStructuralAnalyses() {
  return PreservedAnalyses::none()
      .preserve<UsefulAnalysis>()
      .preserve<DeltaAnalysis>()
      .preserve<PartitionAnalysis>()
      .preserve<GammaAnalysis>();
}
