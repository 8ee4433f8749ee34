//===- Knots.cpp - The knots that need a finding --------------------------===//

#include "ag/Analysis/Reference/CallCycleFinder.h"

using namespace ag;

std::vector<unsigned>
CallCycleFinder::listAttributes(const Subgraph &Part,
                                VertexFilter IsSuspect) const {
  llvm::BitVector IsListed(G.Attributes.size());
  for (unsigned V : Part.Vertices)
    if (IsSuspect(V))
      IsListed.set(attributeAt(V));
  std::vector<unsigned> Attributes;
  for (unsigned A : IsListed.set_bits())
    Attributes.push_back(A);
  return Attributes;
}

void CallCycleFinder::listKnot(const Subgraph &Part, bool NeedsForeignCode,
                               VertexFilter IsSuspect) {
  std::vector<unsigned> Attributes = listAttributes(Part, IsSuspect);
  // Subclasses that inherit the same equations each have a part with the same
  // attributes.
  if (Attributes.empty() || isCancelled() ||
      llvm::any_of(Result.Possible, [&](const PossibleKnot &Other) {
        return Other.Attributes == Attributes;
      }))
    return;
  size_t First = Result.Causes.size();
  if (NeedsForeignCode)
    addCause(describe(Part, Cause::Foreign, IsSuspect));
  else
    findCauses(Part);
  Result.Possible.push_back(
      {std::move(Attributes),
       First < Result.Causes.size()
           ? Result.Causes[First].Example
           : describe(Part, Cause::Other, IsSuspect).Example,
       NeedsForeignCode});
}

/// Code without source ties everything together, and would hide the knots that
/// stand without it.
void CallCycleFinder::listKnots(const Subgraph &Part) {
  auto IsUnreported = [&](unsigned V) { return isUnreported(V); };
  auto HasSource = [](const Subgraph::Arc &A) {
    return A.Step->Reason != Doubt::Foreign;
  };
  if (llvm::all_of(Part.Arcs, HasSource))
    return listKnot(Part, false, IsUnreported);
  llvm::BitVector IsListed(G.Attributes.size());
  for (const Subgraph &Inner : findAmong(Part, HasSource)) {
    std::deque<Subgraph> Storage;
    for (const Subgraph *Faulty : keepFaulty(Inner, IsUnreported, Storage)) {
      listKnot(*Faulty, false, IsUnreported);
      for (unsigned Attribute : listAttributes(*Faulty, IsUnreported))
        IsListed.set(Attribute);
    }
  }
  listKnot(Part, true, [&](unsigned V) {
    return isUnreported(V) && !IsListed[attributeAt(V)];
  });
}

void CallCycleFinder::listPossible(ArrayRef<unsigned> Shown) {
  IsShown.resize(G.Attributes.size());
  IsExplained.resize(G.Attributes.size());
  for (unsigned V : Shown)
    if (isUndeclared(V))
      IsShown.set(attributeAt(V));
  auto HasError = [&](unsigned V) {
    return G.attributeOf(V) && IsShown[attributeAt(V)];
  };
  auto List = [&](const Subgraph &Part) {
    std::deque<Subgraph> Storage;
    for (const Subgraph *Faulty : keepFaulty(
             Part, [&](unsigned V) { return isUnreported(V); }, Storage))
      listKnots(*Faulty);
  };
  // What is only on cycles with an attribute that has an error needs no second
  // finding. A large knot stands without those few.
  constexpr size_t MostArcs = 50'000;
  for (unsigned Id : Result.Faulty) {
    const Subgraph &Whole = Result.Components[Id];
    if (isCancelled())
      return;
    if (Whole.Arcs.size() > MostArcs || llvm::none_of(Whole.Vertices, HasError))
      List(Whole);
    else
      for (const Subgraph &Rest : findWithout(Whole, HasError))
        List(Rest);
  }

  auto Key = [](const PossibleKnot &K) {
    return std::tuple(K.NeedsForeignCode, K.Example.getWorstDoubt(),
                      K.Attributes.size(), K.Attributes);
  };
  llvm::stable_sort(Result.Possible,
                    [&](const PossibleKnot &A, const PossibleKnot &B) {
                      return Key(A) < Key(B);
                    });
  rankCauses();
}
