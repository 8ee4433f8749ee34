//===- Remedies.cpp - Assumptions that would settle a finding -------------===//

#include "ag/Analysis/Reference/CallCycleFinder.h"
#include "llvm/Support/SaveAndRestore.h"
#include <map>

using namespace ag;
using Move = CallGraph::Move;

/// Each try narrows the part again, which takes too long in a larger one.
static constexpr size_t MostArcs = 20'000;

/// The fewest steps that rule out all cycles of \p Part if they never loop.
std::optional<Trail> CallCycleFinder::findRemedy(const Subgraph &Part) const {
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

/// Attributes of which each faulty cycle of \p Part passes one. None if it
/// takes more than a user would want to vouch for.
std::vector<unsigned> CallCycleFinder::findBreakers(const Subgraph &Part) {
  constexpr size_t MostBreakers = 8;
  if (Part.Arcs.size() > MostArcs)
    return {};
  // Trying things out is no use of an assumption.
  llvm::SaveAndRestore KeepsUses(Result.IsUsed);
  std::vector<unsigned> Breakers;
  auto FirstDeclaration = [&](unsigned V) {
    return G.Declarations[G.Vertices[V].Declared].back();
  };
  auto IsSuspect = [&](unsigned V) { return isUndeclared(V); };
  auto IsBreaker = [&](unsigned V) {
    return G.attributeOf(V) &&
           llvm::is_contained(Breakers, FirstDeclaration(V));
  };
  std::deque<Subgraph> Storage;
  for (std::vector<const Subgraph *> Left{&Part}; !Left.empty();) {
    const Subgraph &Piece = *Left.back();
    Left.pop_back();
    if (llvm::none_of(Piece.Vertices, IsBreaker)) {
      // Greedily, the most fragile attribute that most calls pass.
      std::map<unsigned, std::pair<OnCycle, size_t>> Worth;
      for (const Subgraph::Arc &A : Piece.Arcs)
        for (unsigned V : {Piece.Vertices[A.From], Piece.Vertices[A.To]})
          if (IsSuspect(V) && !G.attributeOf(V)->IsPart) {
            auto &[Role, Calls] = Worth[FirstDeclaration(V)];
            Role = std::max(Role, G.attributeOf(V)->Role);
            ++Calls;
          }
      if (Worth.empty() || Breakers.size() == MostBreakers || isCancelled())
        return {};
      Breakers.push_back(llvm::max_element(Worth, llvm::less_second())->first);
    }
    for (Subgraph &Rest : findWithout(Piece, IsBreaker))
      llvm::append_range(Left, keepFaulty(Storage.emplace_back(std::move(Rest)),
                                          IsSuspect, Storage));
  }
  return Breakers;
}
