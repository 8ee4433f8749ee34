//===- Knots.cpp - Grouping possible cycles into findings -----------------===//

#include "ag/Analysis/Reference/CallCycleFinder.h"
#include "llvm/ADT/DenseSet.h"
#include <set>

using namespace ag;

/// Adds the suspects of \p C as a knot, with the best of a few example cycles.
void CallCycleFinder::listKnot(const CallComponent &C, VertexFilter IsSuspect,
                               Doubt Most) {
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

  Subgraph Part = Finder.restrict(C, Most);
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

void CallCycleFinder::listPossible(ArrayRef<CallComponent> Faulty,
                                   ArrayRef<unsigned> Shown) {
  llvm::DenseSet<unsigned> Reported;
  for (unsigned V : Shown)
    if (isUndeclared(V))
      Reported.insert(G.Vertices[V].Declared);
  auto IsNew = [&](unsigned V) {
    return isUndeclared(V) && G.attributeOf(V)->Accepted == Acceptance::None;
  };
  for (const CallComponent &Whole : Faulty) {
    if (isCancelled())
      return;
    // Attributes on a shown cycle have their error already.
    CallComponent Rest = Whole;
    llvm::erase_if(Rest, [&](unsigned V) {
      return G.attributeOf(V) && Reported.contains(G.Vertices[V].Declared);
    });
    for (const CallComponent &C : keepFaulty(
             Rest.size() == Whole.size() ? std::vector<CallComponent>{Whole}
                                         : find(Rest),
             IsNew)) {
      // Code without source ties everything together, and would hide the knots
      // that stand without it.
      if (llvm::none_of(Finder.restrict(C).Arcs, [](const Subgraph::Arc &A) {
            return A.Step->Reason == Doubt::Foreign;
          })) {
        listKnot(C, IsNew, Doubt::Foreign);
        continue;
      }
      llvm::DenseSet<unsigned> Listed;
      for (const CallComponent &Inner :
           keepFaulty(find(C, Doubt::Callback), IsNew, Doubt::Callback)) {
        listKnot(Inner, IsNew, Doubt::Callback);
        for (unsigned V : Inner)
          if (G.attributeOf(V))
            Listed.insert(G.Declarations[G.Vertices[V].Declared][0]);
      }
      size_t Before = Result.Possible.size();
      listKnot(
          C,
          [&](unsigned V) {
            return IsNew(V) &&
                   !Listed.contains(G.Declarations[G.Vertices[V].Declared][0]);
          },
          Doubt::Foreign);
      if (Result.Possible.size() > Before)
        Result.Possible.back().NeedsForeignCode = true;
    }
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
