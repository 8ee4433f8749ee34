//===- AutoAlgorithm.cpp - The default algorithm --------------------------===//

#include "ag/Analysis/Circularity/AutoAlgorithm.h"
#include "ag/Analysis/Circularity/Schedules.h"
#include "ag/Analysis/Circularity/ShortestPaths.h"
#include "ag/Analysis/Circularity/Slicer.h"
#include <utility>

using namespace ag;

/// Once the verdict is certain, further cycles get this small a part of the
/// budget: they are not worth a long wait.
static constexpr unsigned SharesAfterVerdict = 8;
/// Each component first gets a small part, so that a hard one starves no other.
static constexpr unsigned SharesAtFirst = 64;

class AutoAlgorithm::Round {
public:
  Round(AutoAlgorithm &Search, const FlowGrammar &Flow, const SNCResult &SNC)
      : Search(Search), Flow(Flow), SNC(SNC),
        Shortest(Flow, Search.D, SNC, Search.Allowance.getCancellation()),
        Slices(Flow, Search.D, SNC, Search.Allowance) {}
  Findings run();

private:
  void record(const Derivation &Found);
  bool findQuickly(const CyclicComponent &C);
  bool decide(const CyclicComponent &C);

  AutoAlgorithm &Search;
  const FlowGrammar &Flow;
  const SNCResult &SNC;
  ShortestPaths Shortest;
  Slicer Slices;
  Findings Result;
};

void AutoAlgorithm::Round::record(const Derivation &Found) {
  if (Search.Allowance.isCancelled())
    return;
  const Witness &W =
      Result.Cycles.emplace_back(traceWitness(Found, Flow, Search.Useful));
  Search.Allowance.spend(200 * (W.IsTruncated ? Witness::MostNodes
                                              : W.Path.size() + W.Tree.size()));
  if (!std::exchange(Search.HasFoundCycle, true))
    Search.Allowance.shrink(SharesAfterVerdict);
}

/// Looks for a cycle without forming a union. A cycle among the production's
/// own rules is always found, which matters because a slice leaves those out.
bool AutoAlgorithm::Round::findQuickly(const CyclicComponent &C) {
  std::optional<Derivation> Found =
      findTreeForShortestCycle(C, Shortest, Flow, Search.D);
  const FlowProduction &P = Flow.Productions[C.Production];
  if (!Found && !findShortCycle(P.Reads.restrictTo(C.Slots)).empty())
    Found = {{{P.Original,
               SmallVector<int, 2>(P.Children.size(), Witness::AnySubtree),
               {}}},
             {}};
  if (Found)
    record(*Found);
  return Found.has_value();
}

/// Runs the availability test on the slice of \p C. Returns false if the budget
/// ran out.
bool AutoAlgorithm::Round::decide(const CyclicComponent &C) {
  std::optional<FlowGrammar> Slice = Slices.slice(C);
  if (!Slice)
    return false;
  ++Search.Stats.Slices;
  // A proof rarely needs the detail of a large class, so try widening those
  // first. The last run does not widen, and so is never inconclusive.
  for (size_t MostGraphs : {size_t(8), size_t(128), ~size_t(0)}) {
    UnionEngine Engine(*Slice, /*Covering=*/true, Search.Allowance,
                       Search.Stats);
    Engine.widenAbove(MostGraphs);
    runOnSlice(Engine, *Slice);
    switch (Engine.getStatus()) {
    case UnionEngine::Status::Running:
      for (Slot S : C.Slots)
        Search.Cleared.insert({C.Production, S});
      return true;
    case UnionEngine::Status::FoundCycle:
      record(Engine.getDerivation());
      return true;
    case UnionEngine::Status::OutOfBudget:
      return false;
    case UnionEngine::Status::Inconclusive:
      break;
    }
  }
  return false;
}

AutoAlgorithm::Findings AutoAlgorithm::Round::run() {
  Budget &Allowance = Search.Allowance;
  std::vector<CyclicComponent> Open = findCyclicComponents(Flow, SNC);
  llvm::erase_if(Open, [&](const CyclicComponent &C) {
    if (Allowance.isCancelled())
      return true;
    // Later rounds only take reads away, so a component that shares a slot with
    // a cleared one is part of it.
    if (Search.Cleared.contains({C.Production, C.Slots.front()}))
      return true;
    return (Result.Cycles.empty() || Allowance.hasSteps()) && findQuickly(C);
  });
  Allowance.spend(Shortest.getWork());

  // The caller breaks the cycles found, and comes back. Until then, other
  // components would spend the budget on finding the same ones below them.
  for (bool IsFirstTry : {true, false}) {
    size_t Left = Open.size();
    llvm::erase_if(Open, [&](const CyclicComponent &C) {
      if (!Result.Cycles.empty() || Allowance.isCancelled())
        return false;
      Allowance.ration(IsFirstTry ? (Left > 1 ? SharesAtFirst : 1) : Left--);
      return decide(C);
    });
    if (IsFirstTry && Left == 1)
      break;
  }
  Allowance.ration(1);
  if (Result.Cycles.empty())
    for (const CyclicComponent &C : Open)
      if (!Allowance.isCancelled())
        Result.Undecided.push_back(Shortest.explain(C));
  return std::move(Result);
}

AutoAlgorithm::Findings AutoAlgorithm::run(const FlowGrammar &Flow,
                                           const SNCResult &SNC) {
  if (SNC.holds())
    return {};
  return Round(*this, Flow, SNC).run();
}
