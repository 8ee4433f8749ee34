//===- Remedies.cpp - Assumptions that would settle a finding -------------===//

#include "ag/Analysis/Reference/Remedies.h"
#include "ag/Analysis/Reference/CallComponents.h"
#include <map>

using namespace ag;
using Move = CallGraph::Move;

/// Each try narrows the part again, which takes too long in a larger one.
static constexpr size_t MostArcs = 20'000;

std::optional<Trail> ag::findRemedy(const CallGraph &G, const Subgraph &Part) {
  constexpr size_t MostReferences = 8;
  if (Part.Arcs.size() > MostArcs)
    return std::nullopt;
  // A reference that is known to climb surely loops with steps to children.
  auto Goes = [&](Move Direction) {
    return llvm::any_of(Part.Arcs, [&](const Subgraph::Arc &A) {
      return A.Step->Direction == Direction &&
             !G.Sites[A.Step->Site].Through.empty();
    });
  };
  bool GoesUp = Goes(Move::Above), GoesDown = Goes(Move::Below);
  // First the ways to the receivers alone, then those to the arguments too.
  for (bool WithArguments : {false, true}) {
    Trail Needed;
    for (const Subgraph::Arc &A : Part.Arcs)
      for (const ValueFlow &Flow : G.Sites[A.Step->Site].Flows)
        if (Flow.Steps && (WithArguments || Flow.To == 0))
          Needed.add(*Flow.Steps);
    if (Needed.References.empty() || Needed.References.size() > MostReferences)
      continue;
    for (auto [Climbs, Descends] :
         {std::pair(false, false), {false, true}, {true, false}}) {
      Trail Tried = Needed;
      Tried.Climbs |= Climbs;
      Tried.Descends |= Descends;
      const Trail *Assumed = &Tried;
      if (!((Tried.Climbs || GoesUp) && (Tried.Descends || GoesDown)) &&
          CallComponentFinder(G, {}, Assumed).find(Part).empty())
        return Tried;
    }
  }
  return std::nullopt;
}

/// The declaration that all others of the instance \p V override.
static unsigned firstDeclarationOf(const CallGraph &G, unsigned V) {
  const CallGraph::Vertex &Each = G.Vertices[V];
  if (Each.Declared == CallGraph::None)
    return CallGraph::None;
  const std::vector<unsigned> &Declared = G.Declarations[Each.Declared];
  return G.Attributes[Declared[0]].IsPart ? CallGraph::None : Declared.back();
}

std::vector<unsigned> ag::findBreakers(const CallGraph &G,
                                       const Subgraph &Part) {
  constexpr size_t MostBreakers = 6;
  if (Part.Arcs.size() > MostArcs)
    return {};
  std::vector<unsigned> Breakers;
  for (std::vector<Subgraph> Left{Part}; !Left.empty();) {
    Subgraph Piece = std::move(Left.back());
    Left.pop_back();
    // Greedily, the attribute that most calls pass.
    std::map<unsigned, size_t> Calls;
    for (const Subgraph::Arc &A : Piece.Arcs)
      for (unsigned Node : {A.From, A.To})
        ++Calls[firstDeclarationOf(G, Piece.Vertices[Node])];
    Calls.erase(CallGraph::None);
    if (llvm::none_of(Breakers, [&](unsigned A) { return Calls.count(A); })) {
      if (Calls.empty() || Breakers.size() == MostBreakers)
        return {};
      Breakers.push_back(llvm::max_element(Calls, llvm::less_second())->first);
    }
    for (Subgraph &Rest :
         CallComponentFinder(G).find(Piece, [&](const Subgraph::Arc &A) {
           return !llvm::is_contained(
               Breakers, firstDeclarationOf(G, Piece.Vertices[A.From]));
         }))
      Left.push_back(std::move(Rest));
  }
  return Breakers;
}
