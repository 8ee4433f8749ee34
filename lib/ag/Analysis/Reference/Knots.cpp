//===- Knots.cpp - Grouping possible cycles into findings -----------------===//

#include "ag/Analysis/Reference/CallCycleFinder.h"
#include "llvm/ADT/DenseSet.h"
#include <set>

using namespace ag;

/// Adds the suspects of \p Part as a knot, with the best of a few example
/// cycles.
void CallCycleFinder::listKnot(const Subgraph &Part, VertexFilter IsSuspect) {
  ArrayRef<unsigned> C = Part.Vertices;
  constexpr unsigned MostTries = 4;
  PossibleKnot Knot;
  SmallVector<unsigned> Starts;
  llvm::DenseSet<unsigned> Seen;
  bool AnyFails = llvm::any_of(C, [&](unsigned V) {
    return hasRole(V, OnCycle::Fails) && IsSuspect(V);
  });
  for (unsigned V : C) {
    if (!IsSuspect(V) || (AnyFails && !hasRole(V, OnCycle::Fails)))
      continue;
    unsigned Attribute = G.Declarations[G.Vertices[V].Declared][0];
    if (Seen.insert(Attribute).second && Starts.size() < MostTries)
      Starts.push_back(V);
    // An example reads best if it starts in the class that declares the
    // attribute, and not in some subclass.
    if (StringRef(G.Attributes[Attribute].Name).split('.').first ==
        G.Classes[G.Vertices[V].Owner].Name)
      for (unsigned &Start : Starts)
        if (G.Vertices[Start].Declared == G.Vertices[V].Declared)
          Start = V;
  }
  for (unsigned V : C)
    if (IsSuspect(V))
      Seen.insert(G.Declarations[G.Vertices[V].Declared][0]);
  if (Starts.empty() || isCancelled())
    return;
  Knot.Attributes.assign(Seen.begin(), Seen.end());
  llvm::sort(Knot.Attributes);

  auto Cost = [](const CallCycle &Cycle) {
    return std::pair(Cycle.getWorstDoubt(), Cycle.Steps.size());
  };
  for (unsigned Start : Starts) {
    CallCycle Cycle{Start, findExampleCycle(G, Part, Start)};
    if (Start == Starts[0] || Cost(Cycle) < Cost(Knot.Example))
      Knot.Example = std::move(Cycle);
  }
  Result.Possible.push_back(std::move(Knot));
}

void CallCycleFinder::listPossible(ArrayRef<unsigned> Shown) {
  llvm::DenseSet<unsigned> Reported;
  for (unsigned V : Shown)
    if (isUndeclared(V))
      Reported.insert(G.Vertices[V].Declared);
  auto IsNew = [&](unsigned V) {
    return isUndeclared(V) && G.attributeOf(V)->Accepted == Acceptance::None;
  };
  for (unsigned Id : Result.Faulty) {
    std::deque<Subgraph> Storage;
    for (const Subgraph *Part :
         keepFaulty(Result.Components[Id], IsNew, Storage))
      listKnot(*Part, IsNew);
  }

  // Rank the knots. Subclasses that inherit the same equations each have a
  // component with the same attributes, so list those once.
  auto Key = [](const PossibleKnot &K) {
    return std::tuple(K.NeedsForeignCode, K.Example.getWorstDoubt(),
                      K.Attributes.size(), ArrayRef(K.Attributes).vec());
  };
  llvm::stable_sort(Result.Possible,
                    [&](const PossibleKnot &A, const PossibleKnot &B) {
                      return Key(A) < Key(B);
                    });
  std::set<std::vector<unsigned>> Seen;
  llvm::erase_if(Result.Possible, [&](const PossibleKnot &K) {
    return !Seen.insert(K.Attributes).second;
  });
}
