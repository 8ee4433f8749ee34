//===- Subgraph.cpp - Parts of a call graph -------------------------------===//

#include "ag/Analysis/Reference/Subgraph.h"
#include <numeric>

using namespace ag;

unsigned Subgraph::find(unsigned Vertex) const {
  auto It = llvm::lower_bound(Vertices, Vertex);
  return It != Vertices.end() && *It == Vertex ? It - Vertices.begin()
                                               : CallGraph::None;
}

std::vector<unsigned> Subgraph::findFirstArcs() const {
  std::vector<unsigned> First(Vertices.size() + 1);
  for (const Arc &A : Arcs)
    ++First[A.From + 1];
  std::partial_sum(First.begin(), First.end(), First.begin());
  return First;
}

/// \p ForEachArc passes all arcs to its argument, in the order of their
/// sources.
template <typename VertexOfNode, typename ArcSource>
static std::vector<Subgraph>
splitNodes(unsigned NumNodes, size_t MostArcs, VertexOfNode VertexOf,
           ArcSource ForEachArc, Subgraph::VertexFilter IsWanted) {
  std::vector<unsigned> Starts(NumNodes + 1), Targets;
  Targets.reserve(MostArcs);
  ForEachArc([&](const Subgraph::Arc &A) {
    ++Starts[A.From + 1];
    Targets.push_back(A.To);
  });
  std::partial_sum(Starts.begin(), Starts.end(), Starts.begin());
  Digraph Whole(std::move(Starts), std::move(Targets));
  Components Parts(Whole);

  std::vector<Subgraph> Found;
  // For each node, its part and its node there.
  std::vector<std::pair<unsigned, unsigned>> Homes(
      NumNodes, {CallGraph::None, CallGraph::None});
  for (unsigned C = 0; C < Parts.size(); ++C) {
    if (!Parts.hasCycle(C) ||
        (IsWanted && llvm::none_of(Parts.members(C), [&](unsigned Node) {
           return IsWanted(VertexOf(Node));
         })))
      continue;
    Subgraph &Part = Found.emplace_back();
    Part.Vertices.reserve(Parts.members(C).size());
    size_t NumArcs = 0;
    for (unsigned Node : Parts.members(C)) {
      Homes[Node] = {Found.size() - 1, Part.Vertices.size()};
      Part.Vertices.push_back(VertexOf(Node));
      NumArcs += Whole.successors(Node).size();
    }
    Part.Arcs.reserve(NumArcs);
  }
  if (!Found.empty())
    ForEachArc([&](const Subgraph::Arc &A) {
      auto [Part, From] = Homes[A.From];
      if (Part != CallGraph::None && Homes[A.To].first == Part)
        Found[Part].Arcs.push_back({From, Homes[A.To].second, A.Step});
    });
  return Found;
}

std::vector<Subgraph> Subgraph::split(ArcFilter Keeps,
                                      VertexFilter IsWanted) const {
  std::vector<bool> IsKept(Arcs.size(), true);
  if (Keeps)
    for (auto [I, A] : llvm::enumerate(Arcs))
      IsKept[I] = Keeps(A);
  return splitNodes(
      Vertices.size(), Arcs.size(),
      [&](unsigned Node) { return Vertices[Node]; },
      [&](auto Visit) {
        for (size_t I = 0; I < Arcs.size(); ++I)
          if (IsKept[I])
            Visit(Arcs[I]);
      },
      IsWanted);
}

std::vector<Subgraph> ag::splitCallGraph(const CallGraph &G) {
  return splitNodes(
      G.Vertices.size(), G.Edges.size(), [](unsigned Node) { return Node; },
      [&](auto Visit) {
        for (unsigned V = 0; V < G.Vertices.size(); ++V)
          for (const CallGraph::Edge &E : G.edges(V))
            Visit({V, E.To, &E});
      },
      [&](unsigned V) { return G.attributeOf(V); });
}
