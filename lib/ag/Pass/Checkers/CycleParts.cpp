//===- CycleParts.cpp - What one cycle of calls consists of ---------------===//

#include "ag/Pass/Checkers/CycleParts.h"

using namespace ag;

CyclePartFinder::CyclePartFinder(const CallGraph &G, const CallCycles &Result)
    : G(G), Result(Result), Calls(findWrittenCalls(G, Result)) {
  for (const WrittenCall &Call : Calls)
    for (const FaultyCall &Each : Call.Edges)
      CallsBetween[{Each.From, Each.Step->To}].emplace_back(Each.Step, &Call);
  for (unsigned V : Result.Certain)
    for (const CallGraph::Edge &E : G.edges(V))
      if (E.Range.isValid() && E.Reason == Doubt::None &&
          llvm::binary_search(Result.Certain, E.To))
        CertainAt[E.Range.Start.getPointer()].emplace_back(V, &E);
}

void CyclePartFinder::addInstance(unsigned V, CycleParts &Parts) const {
  if (const CallGraph::Attribute *A = G.attributeOf(V);
      A && A->Role != OnCycle::Iterates)
    Parts.Attributes.insert(A);
}

void CyclePartFinder::addCall(unsigned From, const CallGraph::Edge &E,
                              CycleParts &Parts) const {
  if (E.Range.isValid())
    Parts.Places.insert(E.Range.Start.getPointer());
  // One edge stands for all that go the same way.
  for (auto [Step, Call] : CallsBetween.lookup({From, E.To}))
    if (Step->goesLike(E))
      Parts.Calls.insert(Call);
}

CycleParts CyclePartFinder::find(const CallCycle &Cycle) const {
  CycleParts Parts{{}, Acceptance::Possible, {}, {}};
  unsigned From = Cycle.Start;
  for (const CallGraph::Edge *Step : Cycle.Steps) {
    addInstance(From, Parts);
    addCall(From, *Step, Parts);
    From = Step->To;
  }
  return Parts;
}

CycleParts CyclePartFinder::find(const Witness &W) const {
  CycleParts Parts{{}, Acceptance::Shown, {}, {}};
  for (unsigned V : findInstancesOn(Result, W))
    addInstance(V, Parts);
  // A lowered rule and its reads keep the places of an equation and its calls.
  for (const Witness::Step &S : W.Path)
    for (auto [From, E] : CertainAt.lookup(S.Reads->Range.Start.getPointer()))
      if (!S.Reader->Range.isValid() ||
          S.Reader->Range.Start == G.Vertices[From].Range.Start)
        addCall(From, *E, Parts);
  return Parts;
}
