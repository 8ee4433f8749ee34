//===- TreeSelection.cpp - The part of a call graph to lower --------------===//

#include "ag/Lowering/TreeSelection.h"
#include "ag/Support/Digraph.h"
#include "llvm/ADT/SetVector.h"

using namespace ag;
using Vertex = CallGraph::Vertex;

/// A fault that passes more iterating attributes in a row stays "possible".
static constexpr unsigned MostLevels = 8;

/// Nothing for a vertex that is no attribute.
std::optional<OnCycle> TreeSelection::roleOf(unsigned V) const {
  const CallGraph::Attribute *Attribute = G.attributeOf(V);
  if (!Attribute)
    return std::nullopt;
  return Mode == Lowering::NewFaults && Attribute->Accepted == Acceptance::Shown
             ? OnCycle::Iterates
             : Attribute->Role;
}

/// The class whose nodes run \p V.
static unsigned classOf(const CallGraph &G, const Vertex &V) {
  return V.Kind == Vertex::Definition ? G.Children[V.Owner].Owner : V.Owner;
}

/// For a request, \p Owner is the class that asks, or the child for which it
/// \p IsPassedOn.
unsigned TreeSelection::enter(unsigned V, unsigned Level, unsigned Owner,
                              bool IsPassedOn) {
  if (roleOf(V) == OnCycle::Fails)
    Level = 0;
  Vertex As = G.Vertices[V];
  if (As.Kind == Vertex::Request)
    As.Owner = Owner;
  if (IsPassedOn)
    As.Kind = Vertex::Definition;
  auto [It, IsNew] =
      Ids.try_emplace({V, 2 * Level + IsPassedOn, As.Owner}, Items.size());
  if (IsNew)
    Items.push_back({V, As, Level, {}});
  return It->second;
}

bool TreeSelection::keeps(const CallGraph::Edge &E) const {
  return !E.leavesTree() && isGiven(E.To) &&
         (Mode == Lowering::Superset || E.Reason == Doubt::None);
}

/// Enters the definitions for each child that a node of \p Class can be.
void TreeSelection::climb(unsigned Class, unsigned Selector, unsigned Level) {
  if (G.Classes[Class].IsStray && Mode != Lowering::Superset)
    return;
  ArrayRef<unsigned> Answers = G.answersTo(Selector);
  for (unsigned Set : G.Classes[Class].ChildOf) {
    if (!Asked.insert({Set, Selector, Level}).second)
      continue;
    for (unsigned Child : G.Sets[Set].Children) {
      unsigned Answer = Answers[Child];
      if (Answer == CallGraph::None || !isGiven(Answer) ||
          G.Children[Child].Kind == CallGraph::Child::Adopted)
        continue;
      // A cycle climbs only through nodes that it has come down through.
      if (G.Vertices[Answer].Kind == Vertex::Definition)
        enter(Answer, Level);
      else if (Mode == Lowering::Written ||
               GivenClasses.contains(G.Children[Child].Owner))
        enter(Answer, Level, Child, true);
    }
  }
}

void TreeSelection::followEdges(unsigned Id) {
  static const CallGraph::Edge Copy;
  unsigned V = Items[Id].Vertex;
  unsigned Level = Items[Id].Level;
  Vertex As = Items[Id].As;
  if (As.Kind == Vertex::Request)
    return climb(As.Owner, As.Selector, Level);
  if (showsFaults(Mode) && roleOf(V) == OnCycle::Iterates &&
      ++Level == MostLevels)
    return;
  auto Step = [&](const CallGraph::Edge &E, unsigned To) {
    unsigned Entered = enter(To, Level, classOf(G, As));
    Items[Id].Steps.emplace_back(&E, Entered);
  };
  if (G.Vertices[V].Kind == Vertex::Request)
    return Step(Copy, V);
  for (const CallGraph::Edge &E : G.edges(V))
    if (keeps(E) && (E.Site <= CallSite::PassesOn ||
                     llvm::none_of(Items[Id].Steps, [&](const auto &Old) {
                       return Old.first->goesLike(E);
                     })))
      Step(E, E.To);
}

TreeSelection::TreeSelection(const CallGraph &G, ArrayRef<unsigned> Vertices,
                             Lowering Mode,
                             const CancellationToken &Cancellation)
    : G(G), Mode(Mode), Given(Vertices.begin(), Vertices.end()) {
  for (unsigned V : Vertices) {
    const Vertex &Each = G.Vertices[V];
    if (Each.Kind != Vertex::Choice && Each.Owner != CallGraph::None)
      GivenClasses.insert(classOf(G, Each));
    const CallGraph::Attribute *Attribute = G.attributeOf(V);
    if (!Attribute || G.Classes[Each.Owner].Kind == CallGraph::Class::Object)
      continue;
    if (Mode == Lowering::Superset ||
        (Attribute->Parameters.empty() &&
         (Mode == Lowering::Written || roleOf(V) != OnCycle::Iterates)))
      enter(V, 0);
  }
  for (unsigned Id = 0; Id < Items.size(); ++Id) {
    if (Cancellation.isCancelled())
      return;
    followEdges(Id);
  }
  if (showsFaults(Mode))
    dropStepsFromInsideLists();
  mergeRecursiveMethods();
  for (auto [Id, Each] : llvm::enumerate(Items))
    if (const Vertex &V = Each.As; V.Kind != Vertex::Choice)
      (V.Kind == Vertex::Definition ? ByChild : ByClass)[V.Owner].push_back(Id);
}

/// A list is lowered to a chain of cells, and an element's equation runs in
/// that element's cell. From there, "the first element" would be the element
/// itself, and any other child of the list would be the cell's own copy. A
/// cycle over such a step need not be in any tree.
void TreeSelection::dropStepsFromInsideLists() {
  auto IsElement = [&](unsigned Child) {
    const CallGraph::Class &Owner = G.Classes[G.Children[Child].Owner];
    return Owner.Kind == CallGraph::Class::List && Owner.Children[0] == Child;
  };
  llvm::SetVector<unsigned> InCell;
  for (auto [Id, Each] : llvm::enumerate(Items))
    if (const Vertex &V = Each.As;
        V.Kind == Vertex::Definition && IsElement(V.Owner))
      InCell.insert(Id);
  for (size_t I = 0; I < InCell.size(); ++I)
    llvm::erase_if(Items[InCell[I]].Steps, [&](const auto &Step) {
      const CallGraph::Edge &E = *Step.first;
      if (E.Direction == CallGraph::Move::Stay)
        InCell.insert(Step.second);
      return E.Direction == CallGraph::Move::Down &&
             (E.Which == Element::First || !IsElement(E.Child));
    });
}

/// Methods may call each other on one node without being a cycle of attributes.
/// The first of such a group makes the calls of all, and the others call it.
void TreeSelection::mergeRecursiveMethods() {
  auto IsMethod = [&](unsigned Id) {
    return Items[Id].As.Kind == Vertex::Helper;
  };
  std::vector<Digraph::Edge> Calls;
  for (auto [From, Each] : llvm::enumerate(Items))
    for (auto [E, To] : Each.Steps)
      if (E->Direction == CallGraph::Move::Stay && IsMethod(From) &&
          IsMethod(To))
        Calls.emplace_back(From, To);
  Components Groups(Digraph(Items.size(), Calls));
  static const CallGraph::Edge Delegation;
  for (unsigned Group = 0; Group < Groups.size(); ++Group) {
    if (!Groups.hasCycle(Group))
      continue;
    ArrayRef<unsigned> Members = Groups.members(Group);
    decltype(Item::Steps) Leaving;
    for (unsigned Member : Members) {
      for (auto Step : Items[Member].Steps)
        if (Step.first->Direction != CallGraph::Move::Stay ||
            Groups.componentOf(Step.second) != Group)
          Leaving.push_back(Step);
      Items[Member].Steps = {{&Delegation, Members[0]}};
    }
    Items[Members[0]].Steps = std::move(Leaving);
  }
}
