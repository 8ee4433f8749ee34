//===- CallComponents.cpp - Where a call graph may have cycles ------------===//

#include "ag/Analysis/Reference/CallComponents.h"

using namespace ag;
using Move = CallGraph::Move;

std::vector<Subgraph>
CallComponentFinder::split(const Subgraph &Part,
                           Subgraph::ArcFilter Keeps) const {
  return Part.split(Keeps, [&](unsigned V) { return G.attributeOf(V); });
}

/// A call that is only made by a vertex which has entered itself again cannot
/// be what first lets it do so.
std::vector<Subgraph>
CallComponentFinder::dropIdleComparisons(Subgraph Part) const {
  // This takes several rounds, and seldom helps in a large knot.
  constexpr size_t MostArcs = 10'000;
  llvm::BitVector IsReentered(Part.Vertices.size());
  auto IsMade = [&](const Subgraph::Arc &A) {
    return !G.Sites[A.Step->Site].IsOnlyWhenNested || IsReentered[A.From];
  };
  std::vector<Subgraph> Found;
  if (Part.Arcs.size() > MostArcs || llvm::all_of(Part.Arcs, IsMade)) {
    Found.push_back(std::move(Part));
    return Found;
  }
  for (size_t Before = -1;
       std::exchange(Before, IsReentered.count()) != IsReentered.count();) {
    Found = split(Part, IsMade);
    for (const Subgraph &Piece : Found)
      for (unsigned V : Piece.Vertices)
        IsReentered.set(Part.find(V));
  }
  return Found;
}

std::vector<Subgraph>
CallComponentFinder::narrow(std::vector<Subgraph> Candidates) {
  std::vector<Subgraph> Settled;
  auto Descend = [&](Subgraph Part) {
    return Orders.narrow(std::move(Part),
                         [&](unsigned V) { return G.attributeOf(V); });
  };
  // Matching is done once, since doing it until nothing changes could take
  // quadratic time. A huge knot is held together by references, and loses next
  // to nothing by it.
  constexpr size_t MostMatchedArcs = 500'000;
  for (Subgraph &Candidate : Candidates) {
    if (Cancellation.isCancelled()) {
      Settled.push_back(std::move(Candidate));
      continue;
    }
    for (Subgraph &Part : Descend(std::move(Candidate))) {
      llvm::BitVector Returns;
      if (Part.Arcs.size() <= MostMatchedArcs &&
          llvm::any_of(Part.Arcs, [](const Subgraph::Arc &A) {
            return A.Step->Direction == Move::Down;
          }))
        Returns = findReturningNodes(G, Part, Orders, Cancellation);
      if (Returns.all()) {
        Settled.push_back(std::move(Part));
        continue;
      }
      for (Subgraph &Matched : split(Part, [&](const Subgraph::Arc &A) {
             return Returns[A.From] && Returns[A.To];
           }))
        for (Subgraph &Piece : Descend(std::move(Matched)))
          Settled.push_back(std::move(Piece));
    }
  }
  llvm::sort(Settled, [](const Subgraph &A, const Subgraph &B) {
    return A.Vertices[0] < B.Vertices[0];
  });
  return Settled;
}

std::vector<Subgraph> CallComponentFinder::findAll() {
  std::vector<Subgraph> Candidates;
  for (Subgraph &Part : splitCallGraph(G))
    for (Subgraph &Piece : dropIdleComparisons(std::move(Part)))
      Candidates.push_back(std::move(Piece));
  return narrow(std::move(Candidates));
}

std::vector<Subgraph> CallComponentFinder::find(const Subgraph &Part,
                                                Subgraph::ArcFilter Keeps) {
  return narrow(split(Part, Keeps));
}
