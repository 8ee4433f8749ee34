//===- Recurrences.cpp - The cycles of a knot around one reference --------===//

#include "ag/Analysis/Reference/Recurrences.h"
#include <deque>
#include <map>

using namespace ag;
void ag::forEachRecurrence(
    const CallGraph &G, const Subgraph &Knot,
    function_ref<void(unsigned Reference, const Subgraph &)> Visit) {
  std::map<unsigned, std::vector<const Subgraph::Arc *>> ByReference;
  std::vector<Digraph::Edge> Stays;
  auto IsPlain = [&](const Subgraph::Arc &A) {
    return A.Step->Direction == CallGraph::Move::Stay &&
           G.Sites[A.Step->Site].Through.empty();
  };
  for (const Subgraph::Arc &A : Knot.Arcs) {
    if (IsPlain(A))
      Stays.emplace_back(A.To, A.From);
    for (unsigned Reference : G.Sites[A.Step->Site].Through)
      ByReference[Reference].push_back(&A);
  }
  if (ByReference.empty())
    return;
  Digraph Callers(Knot.Vertices.size(), Stays);
  std::vector<unsigned> First = Knot.findFirstArcs();

  // Each search stays near its reference, so that all together take about as
  // long as one pass over the knot. For each node, the last reference that it
  // leads to, and its node in that one's part.
  std::vector<std::pair<unsigned, unsigned>> Marks(
      Knot.Vertices.size(), {CallGraph::None, CallGraph::None});
  for (const auto &[Reference, Along] : ByReference) {
    std::vector<unsigned> Nodes;
    auto Reach = [&, Reference = Reference](unsigned Node) {
      if (std::exchange(Marks[Node].first, Reference) != Reference)
        Nodes.push_back(Node);
    };
    for (const Subgraph::Arc *A : Along)
      Reach(A->From);
    for (size_t I = 0; I < Nodes.size(); ++I)
      for (unsigned Caller : Callers.successors(Nodes[I]))
        Reach(Caller);
    if (llvm::none_of(Along,
                      [&, Reference = Reference](const Subgraph::Arc *A) {
                        return Marks[A->To].first == Reference;
                      }))
      continue;

    llvm::sort(Nodes);
    Subgraph Part;
    for (unsigned Node : Nodes) {
      Marks[Node].second = Part.Vertices.size();
      Part.Vertices.push_back(Knot.Vertices[Node]);
    }
    for (unsigned Node : Nodes)
      for (unsigned I = First[Node]; I < First[Node + 1]; ++I)
        if (const Subgraph::Arc &A = Knot.Arcs[I];
            Marks[A.To].first == Reference &&
            (IsPlain(A) ||
             llvm::is_contained(G.Sites[A.Step->Site].Through, Reference)))
          Part.Arcs.push_back({Marks[Node].second, Marks[A.To].second, A.Step});
    Visit(Reference, Part);
  }
}

unsigned ag::findDefinition(const CallGraph &G, const Subgraph &Knot,
                            unsigned Reference) {
  auto [Class, Member] = StringRef(G.References[Reference].Name).rsplit('.');
  std::string Call = (Member + "(").str();
  unsigned Found = CallGraph::None;
  for (unsigned V : Knot.Vertices) {
    const CallGraph::Vertex &Each = G.Vertices[V];
    if (Each.Kind > CallGraph::Vertex::Helper || !Each.Range.isValid() ||
        Each.Owner == CallGraph::None ||
        !StringRef(G.Selectors[Each.Selector]).starts_with(Call))
      continue;
    if (G.Classes[Each.Owner].Name == Class)
      return V;
    if (Found == CallGraph::None)
      Found = V;
  }
  return Found;
}

std::vector<unsigned> ag::sortByCycleLength(const CallGraph &G,
                                            const Subgraph &Knot,
                                            unsigned Start) {
  std::vector<unsigned> Targets;
  Targets.reserve(Knot.Arcs.size());
  for (const Subgraph::Arc &A : Knot.Arcs)
    Targets.push_back(A.To);
  Digraph Forth(Knot.findFirstArcs(), std::move(Targets));
  std::vector<unsigned> Lengths(Knot.Vertices.size());
  for (const Digraph &Way : {Forth.reversed(), Forth}) {
    std::vector<unsigned> Distances(Lengths.size(), CallGraph::None);
    std::deque<unsigned> Nearest{Knot.find(Start)};
    for (Distances[Nearest[0]] = 0; !Nearest.empty();) {
      unsigned From = Nearest.front();
      Nearest.pop_front();
      Lengths[From] += Distances[From];
      // What a step costs depends only on its target, so the first is the best.
      for (unsigned To : Way.successors(From)) {
        if (Distances[To] != CallGraph::None)
          continue;
        bool Counts = G.attributeOf(Knot.Vertices[To]);
        Distances[To] = Distances[From] + Counts;
        Nearest.insert(Counts ? Nearest.end() : Nearest.begin(), To);
      }
    }
  }
  std::vector<std::pair<unsigned, unsigned>> Ranked;
  for (auto [Length, V] : llvm::zip(Lengths, Knot.Vertices))
    if (G.attributeOf(V))
      Ranked.emplace_back(Length, V);
  llvm::sort(Ranked);
  std::vector<unsigned> Sorted;
  llvm::append_range(Sorted, llvm::make_second_range(Ranked));
  return Sorted;
}
