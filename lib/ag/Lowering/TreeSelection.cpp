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

unsigned TreeSelection::enter(unsigned V, unsigned Level) {
  if (roleOf(V) == OnCycle::Fails)
    Level = 0;
  auto [It, IsNew] = Ids.try_emplace({V, Level}, Items.size());
  if (IsNew)
    Items.push_back({V, Level, {}});
  return It->second;
}

bool TreeSelection::keeps(const CallGraph::Edge &E) const {
  if (E.leavesTree() || (Mode != Lowering::Written && !Given.contains(E.To)))
    return false;
  const Vertex &To = G.Vertices[E.To];
  if (To.Kind == Vertex::Definition &&
      G.Children[To.Owner].Kind == CallGraph::Child::Adopted)
    return false;
  return Mode == Lowering::Superset || E.Reason == Doubt::None;
}

TreeSelection::TreeSelection(const CallGraph &G, ArrayRef<unsigned> Vertices,
                             Lowering Mode,
                             const CancellationToken &Cancellation)
    : G(G), Mode(Mode), Given(Vertices.begin(), Vertices.end()) {
  for (unsigned V : Vertices) {
    const CallGraph::Attribute *Attribute = G.attributeOf(V);
    if (!Attribute ||
        G.Classes[G.Vertices[V].Owner].Kind == CallGraph::Class::Object)
      continue;
    if (Mode == Lowering::Superset ||
        (Attribute->Parameters.empty() &&
         (Mode == Lowering::Written || roleOf(V) != OnCycle::Iterates)))
      enter(V, 0);
  }
  for (unsigned Id = 0; Id < Items.size(); ++Id) {
    if (Cancellation.isCancelled())
      return;
    unsigned V = Items[Id].Vertex;
    unsigned Level = Items[Id].Level;
    if (showsFaults(Mode) && roleOf(V) == OnCycle::Iterates &&
        ++Level == MostLevels)
      continue;
    for (const CallGraph::Edge &E : G.edges(V))
      if (keeps(E)) {
        unsigned To = enter(E.To, Level);
        Items[Id].Steps.emplace_back(&E, To);
      }
  }
  if (showsFaults(Mode))
    dropStepsFromInsideLists();
  mergeRecursiveMethods();
  for (auto [Id, Each] : llvm::enumerate(Items))
    if (const Vertex &V = G.Vertices[Each.Vertex]; V.Kind != Vertex::Choice)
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
    if (const Vertex &V = G.Vertices[Each.Vertex];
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
    return G.Vertices[Items[Id].Vertex].Kind == Vertex::Helper;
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
