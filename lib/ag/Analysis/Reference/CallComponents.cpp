//===- CallComponents.cpp - Where a call graph may have cycles ------------===//

#include "ag/Analysis/Reference/CallComponents.h"
#include "ag/Support/Digraph.h"

using namespace ag;
using Move = CallGraph::Move;

Subgraph CallComponentFinder::restrict(ArrayRef<unsigned> Vertices,
                                       Doubt Most) {
  Subgraph Part{Vertices, {}};
  for (auto [I, V] : llvm::enumerate(Vertices))
    Local[V] = I;
  for (unsigned V : Vertices)
    for (const CallGraph::Edge &E : G.edges(V))
      if (Local[E.To] != CallGraph::None && E.Reason <= Most &&
          (Most != Doubt::None || !E.leavesTree()))
        Part.Arcs.push_back({Local[V], Local[E.To], &E});
  for (unsigned V : Vertices)
    Local[V] = CallGraph::None;
  return Part;
}

/// The strongly connected parts that have a cycle and an attribute.
std::vector<CallComponent>
CallComponentFinder::split(const Subgraph &Part) const {
  std::vector<Digraph::Edge> Edges;
  Edges.reserve(Part.Arcs.size());
  for (const Subgraph::Arc &A : Part.Arcs)
    Edges.emplace_back(A.From, A.To);
  Components Parts(Digraph(Part.Vertices.size(), Edges));
  std::vector<CallComponent> Found;
  for (unsigned C = 0; C < Parts.size(); ++C) {
    if (!Parts.hasCycle(C))
      continue;
    CallComponent Members;
    for (unsigned I : Parts.members(C))
      Members.push_back(Part.Vertices[I]);
    if (llvm::any_of(Members, [&](unsigned V) { return G.attributeOf(V); }))
      Found.push_back(std::move(Members));
  }
  return Found;
}

std::vector<CallComponent>
CallComponentFinder::find(ArrayRef<unsigned> Vertices, Doubt Most) {
  // A component that both climbs and descends is narrowed once. Its pieces may
  // then only climb or only descend, which the second round finds. Narrowing
  // until nothing changes could take quadratic time.
  std::vector<CallComponent> Found = split(restrict(Vertices, Most));
  std::vector<CallComponent> Settled;
  for (unsigned Round = 0; Round < 2; ++Round) {
    std::vector<CallComponent> Narrower;
    for (CallComponent &Candidate : Found) {
      if (Cancellation.isCancelled()) {
        Settled.push_back(std::move(Candidate));
        continue;
      }
      Subgraph Part = restrict(Candidate, Most);
      bool Climbs = false, Descends = false;
      for (const Subgraph::Arc &A : Part.Arcs) {
        Move Direction = A.Step->Direction;
        bool IsFar = Direction == Move::Anywhere;
        Climbs |= IsFar || Direction == Move::Up || Direction == Move::Above;
        Descends |=
            IsFar || Direction == Move::Down || Direction == Move::Below;
      }
      if (!Climbs || !Descends) {
        // Nothing could undo a move, so a cycle stays on one node.
        llvm::erase_if(Part.Arcs, [](const Subgraph::Arc &A) {
          return A.Step->Direction != Move::Stay;
        });
        llvm::append_range(Settled, split(Part));
      } else if (Round == 0) {
        llvm::append_range(
            Narrower, split(restrict(
                          findReturningVertices(G, Part, Cancellation), Most)));
      } else {
        Settled.push_back(std::move(Candidate));
      }
    }
    Found = std::move(Narrower);
  }
  llvm::sort(Settled);
  return Settled;
}
