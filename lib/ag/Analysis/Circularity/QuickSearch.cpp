//===- QuickSearch.cpp - A tree for the shortest possible cycle -----------===//
//
// Works down from the component: each child must have all the dependencies that
// the cycle takes through it, so choose a production that has them all, and go
// on.
//
//===----------------------------------------------------------------------===//

#include "ag/Analysis/Circularity/ShortestPaths.h"
#include <map>

using namespace ag;

namespace {

class QuickSearch {
public:
  QuickSearch(ShortestPaths &Shortest, const FlowGrammar &Flow, const Delta &D)
      : Shortest(Shortest), Flow(Flow), D(D) {}

  /// Adds a node for \p Production whose children have \p Edges.
  bool build(unsigned Production, SmallVector<ShortestPaths::ChildEdge> Edges,
             unsigned Depth);

  Derivation Result;

private:
  /// Harder cases are left to the exact test.
  static constexpr unsigned MostDepth = 200, MostAttempts = 400;
  static constexpr int Failed = -1;

  int findSubtree(unsigned Symbol, const std::vector<Dependency> &Wanted,
                  unsigned Depth);

  ShortestPaths &Shortest;
  const FlowGrammar &Flow;
  const Delta &D;
  std::map<std::pair<unsigned, std::vector<Dependency>>, int> Known;
  unsigned Attempts = 0;
};

} // namespace

bool QuickSearch::build(unsigned Production,
                        SmallVector<ShortestPaths::ChildEdge> Edges,
                        unsigned Depth) {
  const FlowProduction &P = Flow.Productions[Production];
  llvm::sort(Edges);
  Edges.erase(std::unique(Edges.begin(), Edges.end()), Edges.end());
  Derivation::Node Node{P.Original, {}, {}};
  Node.Children.assign(P.Children.size(), Witness::AnySubtree);
  for (auto *It = Edges.begin(); It != Edges.end();) {
    unsigned Child = It->first;
    std::vector<Dependency> Wanted;
    for (; It != Edges.end() && It->first == Child; ++It)
      Wanted.push_back(It->second);
    Node.Children[Child] =
        findSubtree(P.Children[Child].Symbol, Wanted, Depth + 1);
    if (Node.Children[Child] == Failed)
      return false;
  }
  Result.Nodes.push_back(std::move(Node));
  return true;
}

/// A node for \p Symbol that has all of \p Wanted, or Failed.
int QuickSearch::findSubtree(unsigned Symbol,
                             const std::vector<Dependency> &Wanted,
                             unsigned Depth) {
  // A request that is still open counts as failed, so that a recursive
  // production does not ask for the same subtree for ever.
  auto [Entry, IsNew] = Known.try_emplace({Symbol, Wanted}, Failed);
  if (!IsNew || Depth > MostDepth ||
      !Shortest.spend(D.productions(Symbol).size()))
    return Entry->second;

  SmallVector<std::pair<uint64_t, unsigned>> Candidates;
  for (unsigned P : D.productions(Symbol)) {
    uint64_t Total = 0;
    if (llvm::all_of(Wanted, [&](Dependency Edge) {
          std::optional<uint64_t> Length = Shortest.getLength(P, Edge);
          Total += Length.value_or(0);
          return Length.has_value();
        }))
      Candidates.emplace_back(Total, P);
  }
  llvm::sort(Candidates);
  for (auto [Total, P] : Candidates) {
    if (++Attempts > MostAttempts)
      break;
    SmallVector<ShortestPaths::ChildEdge> Edges;
    for (Dependency Edge : Wanted)
      Edges.append(Shortest.getChildEdges(P, Edge));
    if (build(P, std::move(Edges), Depth)) {
      Result.Nodes.back().Provides = Wanted;
      return Entry->second = Result.Nodes.size() - 1;
    }
  }
  return Failed;
}

std::optional<Derivation> ag::findTreeForShortestCycle(const CyclicComponent &C,
                                                       ShortestPaths &Shortest,
                                                       const FlowGrammar &Flow,
                                                       const Delta &D) {
  std::vector<Slot> Cycle = Shortest.findCycle(C);
  // Short paths nearly always do. If not, try again knowing them all.
  for (uint64_t Bound : {uint64_t(0), ~uint64_t(0)}) {
    bool HasMore = Shortest.solve(Bound);
    QuickSearch Search(Shortest, Flow, D);
    if (Search.build(C.Production, Shortest.getChildEdges(C.Production, Cycle),
                     0)) {
      Search.Result.Cycle = std::move(Cycle);
      return std::move(Search.Result);
    }
    if (!HasMore)
      break;
  }
  return std::nullopt;
}
