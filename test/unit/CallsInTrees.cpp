//===- CallsInTrees.cpp - A call graph's cycles, tree by tree -------------===//

#include "CallsInTrees.h"
#include "Dice.h"
#include "ag/Support/Digraph.h"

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
class Tree : Dice {
public:
  Tree(const CallGraph &G, unsigned Seed);
  void search(MutableArrayRef<Sighting> Worst) const;

private:
  void grow(Node N, unsigned Depth);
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
  unsigned MostNodes, MostElements;
  /// Some cycles need one class nested in itself many times.
  unsigned Favourite;
  std::vector<Node> Nodes;
  /// Each instance's vertex.
  std::vector<unsigned> VertexOf;
  std::vector<Call> Calls;
};

} // namespace

void Tree::grow(Node N, unsigned Depth) {
  unsigned Id = Nodes.size();
  Nodes.push_back(N);
  const Class &C = G.Classes[N.Class];
  for (unsigned Child : C.Children) {
    auto IsFull = [&] { return Depth > 12 || Nodes.size() >= MostNodes; };
    int Count = 1;
    if (C.Kind != Class::Node && Child == C.Children[0])
      Count = below(1 + (C.Kind == Class::List ? MostElements : 1));
    // A node class can end its tree by choosing first classes; a list cannot.
    if (IsFull() && C.Kind != Class::Node)
      Count = 0;
    const std::vector<unsigned> &Classes =
        G.Sets[G.Children[Child].Set].Classes;
    for (int I = 0; I < Count; ++I)
      grow({IsFull() && C.Kind == Class::Node ? Classes[0]
            : llvm::is_contained(Classes, Favourite) && chance(70)
                ? Favourite
                : pick(Classes),
            Id, Child, I, Count},
           Depth + 1);
  }
}

bool Tree::isAbove(unsigned Upper, unsigned Lower) const {
  unsigned Parent = Nodes[Lower].Parent;
  return Parent != None && (Parent == Upper || isAbove(Upper, Parent));
}

bool Tree::exists(unsigned V, unsigned At) const {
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

bool Tree::leadsTo(unsigned V, unsigned From, const Edge &E,
                   unsigned To) const {
  // An equation for a child runs on its parent.
  unsigned This =
      G.Vertices[V].Kind == Vertex::Definition ? Nodes[From].Parent : From;
  switch (E.Direction) {
  case Move::Stay:
  case Move::Up:
    return To == This;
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

Tree::Tree(const CallGraph &G, unsigned Seed)
    : Dice(Seed), G(G), MostNodes(4 + below(12 + Seed / 16 % 32)),
      MostElements(1 + below(4)), Favourite(below(8)) {
  unsigned NumNodeClasses = llvm::count_if(
      G.Classes, [](const Class &C) { return C.Kind == Class::Node; });
  grow({below(NumNodeClasses), None, None, 0, 1}, 0);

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

void Tree::searchAmong(bool OnlyCertain, bool WithIterating,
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

void Tree::search(MutableArrayRef<Sighting> Worst) const {
  for (bool OnlyCertain : {false, true})
    for (bool WithIterating : {true, false})
      searchAmong(OnlyCertain, WithIterating, Worst);
}

void test::searchRandomTree(const CallGraph &G, unsigned Seed,
                            MutableArrayRef<Sighting> Worst) {
  Tree(G, Seed).search(Worst);
}
