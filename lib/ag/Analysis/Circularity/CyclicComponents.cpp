//===- CyclicComponents.cpp - Where SNC fails -----------------------------===//

#include "ag/Analysis/Circularity/CyclicComponents.h"
#include "ag/Analysis/Circularity/ShortestPaths.h"

using namespace ag;

std::vector<CyclicComponent> ag::findCyclicComponents(const FlowGrammar &Flow,
                                                      const SNCResult &SNC) {
  std::vector<CyclicComponent> Cyclic;
  std::vector<Digraph::Edge> Edges;
  for (unsigned Index : SNC.getCyclicProductions()) {
    const FlowProduction &P = Flow.Productions[Index];
    Edges.clear();
    for (Slot S = 0; S < P.getNumSlots(); ++S)
      Flow.forEachRead(P, S, relationsOf(P, SNC),
                       [&](Slot Source) { Edges.emplace_back(S, Source); });
    Digraph Whole(P.getNumSlots(), Edges);
    Components Parts(Whole);
    for (unsigned I = 0; I < Parts.size(); ++I)
      if (Parts.hasCycle(I))
        Cyclic.push_back({Index, Parts.members(I).vec(),
                          Whole.restrictTo(Parts.members(I))});
  }
  return Cyclic;
}

std::vector<MergedCycle> ag::explainSNC(const FlowGrammar &Flow, const Delta &D,
                                        const SNCResult &SNC,
                                        const CancellationToken &Cancellation) {
  ShortestPaths Shortest(Flow, D, SNC, Cancellation);
  std::vector<MergedCycle> Cycles;
  for (const CyclicComponent &C : findCyclicComponents(Flow, SNC))
    if (!Cancellation.isCancelled())
      Cycles.push_back(Shortest.explain(C));
  llvm::stable_sort(Cycles, [](const MergedCycle &A, const MergedCycle &B) {
    return A.Steps.size() < B.Steps.size();
  });
  return Cycles;
}
