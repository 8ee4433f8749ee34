//===- Causes.cpp - Splitting a knot into findings ------------------------===//
//
// Most faults have one shape: attributes recur along a reference that the input
// can bend into a loop. A knot of hundreds of attributes holds many of these,
// and each has a remedy of its own.
//
//===----------------------------------------------------------------------===//

#include "ag/Analysis/Reference/CallCycleFinder.h"
#include "ag/Analysis/Reference/Examples.h"
#include "ag/Analysis/Reference/Recurrences.h"
#include <map>
#include <set>

using namespace ag;
using Move = CallGraph::Move;
using Vertex = CallGraph::Vertex;
/// A finding with more attributes is of little use.
static constexpr size_t MostAttributes = 50;

/// Whether evaluation cannot get off \p Cycle: no code skips a step of it, and
/// whatever class an object has, it goes on within \p Part.
static bool isUnconditional(const CallGraph &G, const Subgraph &Part,
                            const CallCycle &Cycle) {
  return llvm::all_of(Cycle.Steps, [&](const CallGraph::Edge *Step) {
    const Vertex &To = G.Vertices[Step->To];
    if (Step->IsConditional || Step->Reason > Doubt::Reference ||
        Step->Reason == Doubt::Index)
      return false;
    if (To.Kind != Vertex::Choice && To.Kind != Vertex::Request)
      return true;
    if (To.Kind == Vertex::Choice &&
        To.NumEdges < G.Sets[To.Owner].Classes.size())
      return false;
    return llvm::all_of(G.edges(Step->To), [&](const CallGraph::Edge &E) {
      return Part.find(E.To) != CallGraph::None;
    });
  });
}

/// A cause for the suspects of \p Part, which must have some. Its example goes
/// through \p Reference, if that is given.
Cause CallCycleFinder::describe(const Subgraph &Part, Cause::CauseKind Kind,
                                VertexFilter IsSuspect, unsigned Reference) {
  size_t MostTries = Kind >= Cause::Tangle ? 1 : 4;
  Cause Found;
  Found.Kind = Kind;
  Found.Attributes = listAttributes(Part, IsSuspect);
  bool AnyFails = llvm::any_of(Part.Vertices, [&](unsigned V) {
    return hasRole(V, OnCycle::Fails) && IsSuspect(V);
  });
  SmallVector<unsigned> Starts;
  for (unsigned V : Part.Vertices) {
    if (!IsSuspect(V) || (AnyFails && !hasRole(V, OnCycle::Fails)))
      continue;
    auto *Known = llvm::find_if(Starts, [&](unsigned Start) {
      return attributeAt(Start) == attributeAt(V);
    });
    // An example reads best if it starts in the class that declares the
    // attribute, and not in some subclass.
    if (Known == Starts.end() && Starts.size() < MostTries)
      Starts.push_back(V);
    else if (Known != Starts.end() &&
             StringRef(G.attributeOf(V)->Name).split('.').first ==
                 G.Classes[G.Vertices[V].Owner].Name)
      *Known = V;
  }
  auto IsKey = [&](const CallGraph::Edge &E) {
    return Kind == Cause::Foreign
               ? E.Reason == Doubt::Foreign
               : llvm::is_contained(G.Sites[E.Site].Through, Reference);
  };
  auto Cost = [&](const CallCycle &Cycle) {
    return std::tuple(!isUnconditional(G, Part, Cycle), Cycle.getWorstDoubt(),
                      Cycle.Steps.size());
  };
  for (unsigned Start : Starts) {
    CallCycle Cycle = Kind == Cause::Foreign || Reference != CallGraph::None
                          ? findExampleCycle(G, Part, Start, IsKey)
                          : findExampleCycle(G, Part, Start);
    if (Start == Starts[0] || Cost(Cycle) < Cost(Found.Example))
      Found.Example = std::move(Cycle);
  }

  if (Reference != CallGraph::None)
    Found.Through = {Reference};
  else if (Kind == Cause::Other)
    for (const CallGraph::Edge *Step : Found.Example.Steps)
      for (unsigned Passed : G.Sites[Step->Site].Through)
        if (!llvm::is_contained(Found.Through, Passed))
          Found.Through.push_back(Passed);
  if (Kind == Cause::Foreign) {
    std::set<StringRef> Missing;
    for (const Subgraph::Arc &A : Part.Arcs)
      if (StringRef Class = G.Sites[A.Step->Site].Missing; !Class.empty())
        Missing.insert(Class);
    Found.Missing = {Missing.begin(), Missing.end()};
  }
  if (Kind != Cause::Foreign)
    Found.Breakers = findBreakers(Part);
  if (Kind >= Cause::Tangle) {
    Found.Rank = Cause::Last;
    return Found;
  }
  Found.Remedy = findRemedy(Part);
  if (isUnconditional(G, Part, Found.Example))
    Found.Rank = Cause::Unconditional;
  else if (llvm::any_of(Found.Through,
                        [&](unsigned Id) { return G.References[Id].IsLookup; }))
    Found.Rank = Cause::Lookup;
  return Found;
}

void CallCycleFinder::addCause(Cause Found) {
  for (unsigned Attribute : Found.Attributes)
    IsExplained.set(Attribute);
  Result.Causes.push_back(std::move(Found));
}

/// Adds a cause for each piece of \p Knot that has only the calls along one
/// reference, and calls on the same node.
void CallCycleFinder::findRecurrences(const Subgraph &Knot) {
  auto IsUnreported = [&](unsigned V) { return isUnreported(V); };
  forEachRecurrence(G, Knot, [&](unsigned Reference, const Subgraph &Along) {
    if (isCancelled())
      return;
    auto Passes = [&](const Subgraph::Arc &A) {
      return llvm::is_contained(G.Sites[A.Step->Site].Through, Reference);
    };
    for (const Subgraph &Piece : findAmong(Along, nullptr)) {
      std::deque<Subgraph> Storage;
      for (const Subgraph *Faulty : keepFaulty(Piece, IsUnreported, Storage))
        if (llvm::any_of(Faulty->Arcs, Passes))
          addCause(
              describe(*Faulty, Cause::Recurrence, IsUnreported, Reference));
    }
  });
}

/// In a large knot, the reference that most attributes recur along is often
/// also needed to compute itself: a superclass is found by a lookup, which
/// searches the superclass. That gets a finding, with the nearest attributes.
void CallCycleFinder::findDefinitionCycles(const Subgraph &Knot,
                                           size_t FirstCause) {
  constexpr size_t MostReferences = 2;
  std::map<unsigned, std::set<unsigned>> Recurring;
  std::set<unsigned> Mixed;
  for (const Cause &Each : llvm::drop_begin(Result.Causes, FirstCause)) {
    if (Each.Kind != Cause::Recurrence)
      continue;
    Recurring[Each.Through[0]].insert(Each.Attributes.begin(),
                                      Each.Attributes.end());
    if (!Each.Remedy || Each.Remedy->References.size() > 1)
      Mixed.insert(Each.Through[0]);
  }
  std::vector<unsigned> Ranked;
  for (const auto &Entry : Recurring)
    if (G.References[Entry.first].IsLookup && !Mixed.count(Entry.first))
      Ranked.push_back(Entry.first);
  llvm::stable_sort(Ranked, [&](unsigned A, unsigned B) {
    return Recurring[A].size() > Recurring[B].size();
  });
  for (unsigned Reference : ArrayRef(Ranked).take_front(MostReferences)) {
    unsigned Start = findDefinition(G, Knot, Reference);
    if (Start == CallGraph::None || isCancelled())
      continue;
    Cause Found{Cause::Definition,
                Cause::Lookup,
                {Reference},
                {},
                findExampleCycle(G, Knot, Start),
                {},
                {}};
    for (unsigned V : sortByCycleLength(G, Knot, Start))
      if (isUndeclared(V) && G.attributeOf(V)->Accepted == Acceptance::None &&
          Found.Attributes.size() < MostAttributes &&
          !llvm::is_contained(Found.Attributes, attributeAt(V)))
        Found.Attributes.push_back(attributeAt(V));
    addCause(std::move(Found));
  }
}

/// Each suspect of \p Knot goes to the causes with the simplest cycles that it
/// is on.
void CallCycleFinder::findCauses(const Subgraph &Knot) {
  size_t First = Result.Causes.size();
  auto IsUnreported = [&](unsigned V) { return isUnreported(V); };
  auto IsLeft = [&](unsigned V) {
    return isUnreported(V) && !IsExplained[attributeAt(V)];
  };
  auto NeedsNoReference = [&](const Subgraph::Arc &A) {
    return G.Sites[A.Step->Site].Through.empty() &&
           A.Step->Direction != Move::Anywhere;
  };
  auto AddSmall = [&](const Subgraph &Part) {
    bool IsSmall = listAttributes(Part, IsUnreported).size() <= MostAttributes;
    std::deque<Subgraph> Storage;
    if (IsSmall)
      for (const Subgraph *Faulty : keepFaulty(Part, IsLeft, Storage))
        addCause(describe(*Faulty, Cause::Other, IsLeft));
    return IsSmall;
  };
  if (!llvm::all_of(Knot.Arcs, NeedsNoReference))
    for (const Subgraph &InTree : findAmong(Knot, NeedsNoReference))
      if (!AddSmall(InTree))
        for (const Subgraph &OnNode :
             findAmong(InTree, [](const Subgraph::Arc &A) {
               return A.Step->Direction == Move::Stay;
             }))
          AddSmall(OnNode);
  findRecurrences(Knot);
  if (llvm::none_of(Knot.Vertices, IsLeft))
    return;
  if (listAttributes(Knot, IsLeft).size() > MostAttributes)
    findDefinitionCycles(Knot, First);
  if (size_t NumLeft = listAttributes(Knot, IsLeft).size())
    addCause(describe(
        Knot, NumLeft > MostAttributes ? Cause::Tangle : Cause::Other, IsLeft));
}

/// Joins the causes that have one reference, and puts the most likely first.
void CallCycleFinder::rankCauses() {
  auto Worth = [](const Cause &C) {
    return std::tuple(C.Rank, C.Example.getWorstDoubt(),
                      C.Example.Steps.size());
  };
  std::vector<Cause> &Causes = Result.Causes;
  llvm::stable_sort(Causes, [&](const Cause &A, const Cause &B) {
    return Worth(A) < Worth(B);
  });
  std::vector<Cause> Joined;
  std::map<unsigned, size_t> ByReference;
  for (Cause &Each : Causes) {
    size_t Home = Joined.size();
    if (Each.Kind == Cause::Recurrence)
      Home = ByReference.try_emplace(Each.Through[0], Home).first->second;
    if (Home == Joined.size()) {
      Joined.push_back(std::move(Each));
      continue;
    }
    Cause &Into = Joined[Home];
    for (unsigned Attribute : Each.Attributes)
      if (!llvm::is_contained(Into.Attributes, Attribute))
        Into.Attributes.push_back(Attribute);
    if (Into.Breakers.empty() || Each.Breakers.empty())
      Into.Breakers = Each.Breakers = {};
    for (unsigned Attribute : Each.Breakers)
      if (!llvm::is_contained(Into.Breakers, Attribute))
        Into.Breakers.push_back(Attribute);
    if (Into.Remedy && Each.Remedy)
      Into.Remedy->add(*Each.Remedy);
    if (!Each.Remedy ||
        (Into.Remedy && Into.Remedy->Climbs && Into.Remedy->Descends))
      Into.Remedy.reset();
  }
  // The more attributes, the more inputs come that way. What a reference needs
  // goes with what recurs along it.
  std::map<unsigned, size_t> Weights;
  for (auto [Reference, Home] : ByReference)
    Weights[Reference] = Joined[Home].Attributes.size();
  auto Key = [&](const Cause &C) {
    return std::tuple(C.Rank, C.Kind == Cause::Foreign,
                      ~(C.Kind == Cause::Definition ? Weights[C.Through[0]]
                                                    : C.Attributes.size()),
                      C.Kind);
  };
  llvm::stable_sort(
      Joined, [&](const Cause &A, const Cause &B) { return Key(A) < Key(B); });
  Causes = std::move(Joined);
}
