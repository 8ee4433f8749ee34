//===- CallsInTrees.cpp - A call graph's cycles, tree by tree -------------===//

#include "CallsInTrees.h"
#include "Dice.h"
#include "ag/Support/Digraph.h"
#include "gtest/gtest.h"

using namespace ag;
using namespace ag::test;

namespace {

using Class = CallGraph::Class;
using Edge = CallGraph::Edge;
using Move = CallGraph::Move;
using Vertex = CallGraph::Vertex;
constexpr unsigned None = CallGraph::None;

struct Node {
  unsigned Class, Parent;
  /// Which child of the parent it is, and as which of how many elements.
  unsigned Child;
  int Position, NumElements;
};

/// An instance is a vertex at a node. A definition, and a choice among
/// definitions, are at the node that asks.
class CallTree : Dice {
public:
  CallTree(const CallGraph &G, unsigned Seed, const Witness *Pattern);
  void search(MutableArrayRef<Sighting> Worst) const;

private:
  int shownChild(int Shown, StringRef Label) const;
  SmallVector<int> shownElements(int Cell) const;
  unsigned shownClass(int Shown) const;
  void grow(Node N, int Shown);
  bool isAbove(unsigned Upper, unsigned Lower) const;
  bool exists(unsigned V, unsigned At) const;
  bool leadsTo(unsigned V, unsigned From, const Edge &E, unsigned To) const;
  void searchAmong(bool OnlyCertain, bool WithIterating,
                   MutableArrayRef<Sighting> Worst) const;

  struct Call {
    unsigned From, To;
    bool IsCertain;
  };

  const CallGraph &G;
  const Witness *Pattern;
  unsigned MostNodes, MostElements;
  std::vector<Node> Nodes;
  /// Each instance's vertex.
  std::vector<unsigned> VertexOf;
  std::vector<Call> Calls;
};

} // namespace

/// The child \p Label of the witness's node \p Shown, if it shows both.
int CallTree::shownChild(int Shown, StringRef Label) const {
  if (Shown == Witness::AnySubtree)
    return Shown;
  const Witness::Node &N = Pattern->Tree[Shown];
  for (auto [Symbol, Child] : llvm::zip(N.Prod->Children, N.Children))
    if (Symbol->Name == Label)
      return Child;
  return Witness::AnySubtree;
}

/// A witness has a list as a chain of cells, each with a head and a tail.
SmallVector<int> CallTree::shownElements(int Cell) const {
  SmallVector<int> Elements;
  for (; Cell != Witness::AnySubtree; Cell = shownChild(Cell, "tail"))
    if (!Pattern->Tree[Cell].Prod->Name.ends_with("Empty"))
      Elements.push_back(shownChild(Cell, "head"));
  return Elements;
}

/// The lowering names the production of a node after its class.
unsigned CallTree::shownClass(int Shown) const {
  for (auto [Id, C] : llvm::enumerate(G.Classes))
    if (Shown != Witness::AnySubtree &&
        C.Name == Pattern->Tree[Shown].Prod->Name)
      return Id;
  return None;
}

/// Follows the witness's node \p Shown as far as that goes, and chance below.
void CallTree::grow(Node N, int Shown) {
  unsigned Id = Nodes.size();
  Nodes.push_back(N);
  const Class &C = G.Classes[N.Class];
  for (unsigned Child : C.Children) {
    bool IsFull = Nodes.size() >= MostNodes;
    SmallVector<int> Below = {shownChild(Shown, G.Children[Child].Name)};
    if (C.Kind != Class::Node && Child == C.Children[0]) {
      Below = shownElements(Shown);
      if (Shown == Witness::AnySubtree && !IsFull)
        Below.assign(below(1 + (C.Kind == Class::List ? MostElements : 1)),
                     Shown);
    } else if (C.Kind != Class::Node && IsFull &&
               Below[0] == Witness::AnySubtree) {
      continue; // A list's computed child could make the tree endless.
    }
    const std::vector<unsigned> &Classes =
        G.Sets[G.Children[Child].Set].Classes;
    for (auto [I, Each] : llvm::enumerate(Below)) {
      unsigned Chosen = shownClass(Each);
      if (Chosen == None)
        Chosen = IsFull ? Classes[0] : pick(Classes);
      EXPECT_TRUE(llvm::is_contained(Classes, Chosen));
      grow({Chosen, Id, Child, int(I), int(Below.size())}, Each);
    }
  }
}

bool CallTree::isAbove(unsigned Upper, unsigned Lower) const {
  unsigned Parent = Nodes[Lower].Parent;
  return Parent != None && (Parent == Upper || isAbove(Upper, Parent));
}

bool CallTree::exists(unsigned V, unsigned At) const {
  const Vertex &Each = G.Vertices[V];
  if (Each.Kind == Vertex::Definition)
    return Each.Owner == Nodes[At].Child;
  if (Each.Kind == Vertex::Choice)
    return llvm::is_contained(G.Sets[Each.Owner].Classes, Nodes[At].Class);
  return Each.Owner == Nodes[At].Class;
}

/// \p Own is the position of the element whose equation is running.
static bool isMeant(Element Which, const Node &N, int Own) {
  switch (Which) {
  case Element::Any:
  case Element::All:
    return true;
  case Element::First:
    return N.Position == 0;
  case Element::Last:
    return N.Position == N.NumElements - 1;
  case Element::Same:
    return N.Position == Own;
  case Element::Previous:
    return N.Position == Own - 1;
  case Element::Earlier:
    return N.Position < Own;
  case Element::Next:
    return N.Position == Own + 1;
  case Element::Later:
    return N.Position > Own;
  }
  llvm_unreachable("unknown element");
}

bool CallTree::leadsTo(unsigned V, unsigned From, const Edge &E,
                       unsigned To) const {
  // An equation for a child runs on its parent.
  unsigned This =
      G.Vertices[V].Kind == Vertex::Definition ? Nodes[From].Parent : From;
  switch (E.Direction) {
  case Move::Stay:
    return To == This;
  case Move::Up:
    // A definition is kept at the child, and a request at the parent.
    if (G.Vertices[E.To].Kind == Vertex::Definition)
      return To == This;
    return To == Nodes[This].Parent &&
           G.answersTo(G.Vertices[V].Selector)[Nodes[This].Child] == E.To;
  case Move::Down:
    return Nodes[To].Parent == This && Nodes[To].Child == E.Child &&
           isMeant(E.Which, Nodes[To], Nodes[From].Position);
  case Move::Below:
    return isAbove(This, To);
  case Move::Above:
    return isAbove(To, This);
  case Move::Anywhere:
    return true;
  }
  llvm_unreachable("unknown move");
}

CallTree::CallTree(const CallGraph &G, unsigned Seed, const Witness *Pattern)
    : Dice(Seed), G(G), Pattern(Pattern),
      MostNodes(Pattern ? 0 : 4 + below(16)), MostElements(1 + below(4)) {
  unsigned NumNodeClasses = llvm::count_if(
      G.Classes, [](const Class &C) { return C.Kind == Class::Node; });
  grow({Pattern ? shownClass(0) : below(NumNodeClasses), None, None, 0, 1},
       Pattern ? 0 : Witness::AnySubtree);

  // For each vertex, pairs of a node and the instance there.
  std::vector<SmallVector<std::pair<unsigned, unsigned>>> Instances(
      G.Vertices.size());
  for (unsigned V = 0; V < G.Vertices.size(); ++V)
    for (unsigned At = 0; At < Nodes.size(); ++At)
      if (exists(V, At)) {
        Instances[V].emplace_back(At, VertexOf.size());
        VertexOf.push_back(V);
      }
  for (unsigned V = 0; V < G.Vertices.size(); ++V)
    for (const Edge &E : G.edges(V))
      for (auto [From, Caller] : Instances[V])
        for (auto [To, Callee] : Instances[E.To])
          if (leadsTo(V, From, E, To))
            Calls.push_back(
                {Caller, Callee, E.Reason == Doubt::None && !E.leavesTree()});
}

void CallTree::searchAmong(bool OnlyCertain, bool WithIterating,
                           MutableArrayRef<Sighting> Worst) const {
  auto HasRole = [&](unsigned Instance, OnCycle Role) {
    const CallGraph::Attribute *A = G.attributeOf(VertexOf[Instance]);
    return A && A->Role == Role;
  };
  std::vector<Digraph::Edge> Edges;
  for (const Call &C : Calls)
    if ((C.IsCertain || !OnlyCertain) &&
        (WithIterating || !HasRole(C.To, OnCycle::Iterates)))
      Edges.emplace_back(C.From, C.To);
  Components Parts(Digraph(VertexOf.size(), Edges));
  for (unsigned I = 0; I < Parts.size(); ++I) {
    if (!Parts.hasCycle(I))
      continue;
    bool IsFaulty =
        !WithIterating || llvm::any_of(Parts.members(I), [&](unsigned Each) {
          return HasRole(Each, OnCycle::Fails);
        });
    Sighting Seen = !IsFaulty     ? Sighting::Cycle
                    : OnlyCertain ? Sighting::CertainFaultyCycle
                                  : Sighting::FaultyCycle;
    for (unsigned Instance : Parts.members(I))
      if (unsigned Declared = G.Vertices[VertexOf[Instance]].Declared;
          Declared != None)
        for (unsigned Attribute : G.Declarations[Declared])
          Worst[Attribute] = std::max(Worst[Attribute], Seen);
  }
}

void CallTree::search(MutableArrayRef<Sighting> Worst) const {
  for (bool OnlyCertain : {false, true})
    for (bool WithIterating : {true, false})
      searchAmong(OnlyCertain, WithIterating, Worst);
}

void test::searchRandomTree(const CallGraph &G, unsigned Seed,
                            MutableArrayRef<Sighting> Worst) {
  CallTree(G, Seed, nullptr).search(Worst);
}

void test::searchShownTree(const CallGraph &G, const Witness &W,
                           MutableArrayRef<Sighting> Worst) {
  CallTree(G, 0, &W).search(Worst);
}
