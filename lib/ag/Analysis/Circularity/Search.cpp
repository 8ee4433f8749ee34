//===- Search.cpp - The default algorithm ---------------------------------===//

#include "ag/Analysis/Circularity/Search.h"
#include "ag/Analysis/Circularity/Routes.h"
#include "ag/Analysis/Circularity/Schedules.h"
#include "ag/Analysis/Circularity/Slicer.h"
#include <utility>

using namespace ag;

/// Once the verdict is certain, further cycles get this small a part of the
/// budget: they are not worth a long wait.
static constexpr unsigned SharesAfterVerdict = 8;
/// Each knot first gets a small part, so that a hard one starves no other.
static constexpr unsigned SharesAtFirst = 64;

class KnotSearch::Round {
public:
  Round(KnotSearch &Search, const FlowGrammar &Flow, const SNCResult &SNC)
      : Search(Search), Flow(Flow), SNC(SNC),
        Shortest(Flow, Search.D, SNC, Search.Allowance.getCancellation()),
        Slices(Flow, Search.D, SNC, Search.Allowance) {}
  Findings run();

private:
  void record(const Derivation &Found);
  bool findQuickly(const Knot &K);
  bool decide(const Knot &K);

  KnotSearch &Search;
  const FlowGrammar &Flow;
  const SNCResult &SNC;
  Routes Shortest;
  Slicer Slices;
  Findings Result;
};

void KnotSearch::Round::record(const Derivation &Found) {
  const Witness &W =
      Result.Cycles.emplace_back(traceWitness(Found, Flow, Search.Useful));
  Search.Allowance.spend(200 * (W.IsTruncated ? Witness::MostNodes
                                              : W.Path.size() + W.Tree.size()));
  if (!std::exchange(Search.HasFoundCycle, true))
    Search.Allowance.shrink(SharesAfterVerdict);
}

/// Looks for a cycle without forming a union. A cycle among the production's
/// own rules is always found, which matters because a slice leaves those out.
bool KnotSearch::Round::findQuickly(const Knot &K) {
  std::optional<Derivation> Found =
      realizeShortestCycle(K, Shortest, Flow, Search.D);
  const FlowProduction &P = Flow.Productions[K.Production];
  if (!Found && !findShortCycle(P.Reads.restrictTo(K.Slots)).empty())
    Found = {{{P.Origin,
               SmallVector<int, 2>(P.Children.size(), Witness::AnySubtree),
               {}}},
             {}};
  if (Found)
    record(*Found);
  return Found.has_value();
}

/// Runs the availability test on the slice of \p K. Returns false if the budget
/// ran out.
bool KnotSearch::Round::decide(const Knot &K) {
  std::optional<FlowGrammar> Slice = Slices.slice(K);
  if (!Slice)
    return false;
  ++Search.Stats.Slices;
  // Most large classes have nothing to do with why a knot is harmless, so they
  // are widened first. Without widening, no run is inconclusive.
  for (size_t MostGraphs : {size_t(8), size_t(128), ~size_t(0)}) {
    UnionEngine Engine(*Slice, /*Covering=*/true, Search.Allowance,
                       Search.Stats);
    Engine.widenAbove(MostGraphs);
    runOnSlice(Engine, *Slice);
    switch (Engine.getStatus()) {
    case UnionEngine::Status::Running:
      for (Slot S : K.Slots)
        Search.Cleared.insert({K.Production, S});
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

KnotSearch::Findings KnotSearch::Round::run() {
  Budget &Allowance = Search.Allowance;
  std::vector<Knot> Open = findKnots(Flow, SNC);
  llvm::erase_if(Open, [&](const Knot &K) {
    if (Allowance.isCancelled())
      return true;
    // With fewer reads, a knot only shrinks or splits.
    if (Search.Cleared.contains({K.Production, K.Slots.front()}))
      return true;
    return (Result.Cycles.empty() || Allowance.hasSteps()) && findQuickly(K);
  });
  Allowance.spend(Shortest.getWork());

  // The caller breaks the cycles found, and comes back. Until then, other knots
  // would spend the budget on finding the same ones below them.
  for (bool IsFirstTry : {true, false}) {
    size_t Left = Open.size();
    llvm::erase_if(Open, [&](const Knot &K) {
      if (!Result.Cycles.empty() || Allowance.isCancelled())
        return false;
      Allowance.ration(IsFirstTry ? (Left > 1 ? SharesAtFirst : 1) : Left--);
      return decide(K);
    });
    if (IsFirstTry && Left == 1)
      break;
  }
  Allowance.ration(1);
  if (Result.Cycles.empty())
    for (const Knot &K : Open)
      if (!Allowance.isCancelled())
        Result.Undecided.push_back(Shortest.explain(K));
  return std::move(Result);
}

KnotSearch::Findings KnotSearch::run(const FlowGrammar &Flow,
                                     const SNCResult &SNC) {
  if (SNC.holds())
    return {};
  return Round(*this, Flow, SNC).run();
}
