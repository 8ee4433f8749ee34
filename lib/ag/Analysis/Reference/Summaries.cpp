//===- Summaries.cpp - Matching the way down with the way up --------------===//
//
// As in the test for strong non-circularity, each vertex gets the set of
// requests that it can lead to on its own node. A step down into a child then
// has a shortcut to the parent's definition of each request of that child.
//
// A cycle that keeps to the tree is, at its topmost node, a cycle of shortcuts
// and of steps that stay. Any other is made of stretches between jumps, and
// each stretch first climbs and then descends, with shortcuts on the way.
//
//===----------------------------------------------------------------------===//

#include "ag/Analysis/Reference/Tangles.h"
#include "ag/Support/BitMatrix.h"
#include "ag/Support/Digraph.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/bit.h"
#include <deque>

using namespace ag;

namespace {

using Move = CallGraph::Move;
using Vertex = CallGraph::Vertex;

/// A set of requests for each node.
class RequestSets {
public:
  RequestSets(unsigned Nodes, size_t Words)
      : Words(Words), Bits(Nodes, Words * WordBits) {}

  Word *operator[](unsigned Node) { return Bits.row(Node).data(); }
  /// These return whether the set grew.
  bool add(unsigned Node, unsigned Bit) {
    bool IsNew = !Bits.test(Node, Bit);
    Bits.set(Node, Bit);
    return IsNew;
  }
  bool addCommon(unsigned Node, const Word *A, const Word *B) {
    Word New = 0;
    Word *Own = (*this)[Node];
    for (size_t I = 0; I < Words; ++I) {
      New |= A[I] & B[I] & ~Own[I];
      Own[I] |= A[I] & B[I];
    }
    return New;
  }

  size_t Words;

private:
  BitMatrix Bits;
};

/// A queue that holds each node at most once.
class Worklist {
public:
  explicit Worklist(size_t Nodes) : IsQueued(Nodes) {}
  void push(unsigned Node) {
    if (!IsQueued[Node])
      Queue.push_back(Node);
    IsQueued.set(Node);
  }
  bool pop(unsigned &Node) {
    if (Queue.empty())
      return false;
    Node = Queue.front();
    Queue.pop_front();
    IsQueued.reset(Node);
    return true;
  }

private:
  llvm::BitVector IsQueued;
  std::deque<unsigned> Queue;
};

class Summaries {
public:
  Summaries(const CallGraph &G, const Subgraph &Part);
  std::vector<unsigned> run();

private:
  /// All steps into one child with one target share a node, and its shortcuts.
  /// Ports are numbered after the vertices.
  struct Port {
    unsigned Slot, Target;
    Element Which;
    /// Pairs of a request, and the node that defines it.
    std::vector<std::pair<unsigned, unsigned>> Shortcuts;
  };

  void findShortcuts(RequestSets &Leads);
  void markCycles(const Components &Parts, const llvm::BitVector &IsReal,
                  unsigned Offset, RequestSets &Needed);
  void markTreeCycles(RequestSets &Needed);
  void markJumpCycles(RequestSets &Needed);
  void markInsideShortcuts(RequestSets &Leads, RequestSets &Needed);

  const CallGraph &G;
  const Subgraph &Part;
  unsigned NumVertices, NumNodes;
  std::vector<Port> Ports;
  std::vector<Digraph::Edge> Stays, Climbs, Jumps;
  /// The bit of each selector that is requested.
  llvm::DenseMap<unsigned, unsigned> RequestBits;
  /// By slot and bit.
  llvm::DenseMap<std::pair<unsigned, unsigned>, unsigned> Definitions;
  llvm::BitVector IsMarked;
};

} // namespace

Summaries::Summaries(const CallGraph &G, const Subgraph &Part)
    : G(G), Part(Part), NumVertices(Part.Vertices.size()) {
  for (auto [Node, Id] : llvm::enumerate(Part.Vertices)) {
    const Vertex &V = G.Vertices[Id];
    if (V.Kind != Vertex::Request && V.Kind != Vertex::Definition)
      continue;
    unsigned Bit =
        RequestBits.try_emplace(V.Selector, RequestBits.size()).first->second;
    if (V.Kind == Vertex::Definition)
      Definitions[{V.Owner, Bit}] = Node;
  }
  llvm::DenseMap<std::tuple<unsigned, unsigned, unsigned>, unsigned> PortIds;
  for (const auto &[From, To, Step] : Part.Arcs) {
    if (Step->Direction != Move::Down) {
      (Step->leavesTree()            ? Jumps
       : Step->Direction == Move::Up ? Climbs
                                     : Stays)
          .emplace_back(From, To);
      continue;
    }
    auto [It, IsNew] = PortIds.try_emplace(
        {Step->Child, To, unsigned(Step->Which)}, Ports.size());
    if (IsNew)
      Ports.push_back({Step->Child, To, Step->Which, {}});
    Stays.emplace_back(From, NumVertices + It->second);
  }
  NumNodes = NumVertices + Ports.size();
  IsMarked.resize(NumNodes);
}

void Summaries::findShortcuts(RequestSets &Leads) {
  Digraph Callers = Digraph(NumNodes, Stays).reversed();
  std::vector<SmallVector<unsigned, 0>> PortsInto(NumVertices);
  std::vector<SmallVector<unsigned, 0>> ShortcutsInto(NumVertices);
  for (auto [I, P] : llvm::enumerate(Ports))
    PortsInto[P.Target].push_back(I);
  RequestSets Seen(NumVertices, Leads.Words);
  Worklist Changed(NumNodes);
  for (auto [Node, Id] : llvm::enumerate(Part.Vertices))
    if (const Vertex &V = G.Vertices[Id]; V.Kind == Vertex::Request) {
      Leads.add(Node, RequestBits.lookup(V.Selector));
      Changed.push(Node);
    }

  auto Include = [&](unsigned Node, unsigned Other) {
    if (uniteBits(Leads[Node], Leads[Other], Leads.Words))
      Changed.push(Node);
  };
  for (unsigned Node = 0; Changed.pop(Node);) {
    for (unsigned Caller : Callers.successors(Node))
      Include(Caller, Node);
    if (Node >= NumVertices)
      continue;
    for (unsigned Caller : ShortcutsInto[Node])
      Include(Caller, Node);
    for (size_t W = 0; W < Leads.Words && !PortsInto[Node].empty(); ++W) {
      uint64_t New = Leads[Node][W] & ~Seen[Node][W];
      for (Seen[Node][W] |= New; New; New &= New - 1) {
        unsigned Bit = W * 64 + llvm::countr_zero(New);
        for (unsigned I : PortsInto[Node]) {
          auto It = Definitions.find({Ports[I].Slot, Bit});
          if (It == Definitions.end())
            continue;
          Ports[I].Shortcuts.emplace_back(Bit, It->second);
          ShortcutsInto[It->second].push_back(NumVertices + I);
          Include(NumVertices + I, It->second);
        }
      }
    }
  }
}

/// Marks the nodes from \p Offset on that are in a real component.
void Summaries::markCycles(const Components &Parts,
                           const llvm::BitVector &IsReal, unsigned Offset,
                           RequestSets &Needed) {
  for (unsigned Node = 0; Node < NumNodes; ++Node) {
    unsigned Own = Parts.componentOf(Offset + Node);
    if (!IsReal[Own])
      continue;
    IsMarked.set(Node);
    if (Node >= NumVertices)
      for (auto [Bit, Definition] : Ports[Node - NumVertices].Shortcuts)
        if (Parts.componentOf(Offset + Definition) == Own)
          Needed.add(Ports[Node - NumVertices].Target, Bit);
  }
}

void Summaries::markTreeCycles(RequestSets &Needed) {
  auto Connect = [&](function_ref<bool(unsigned)> Includes) {
    std::vector<Digraph::Edge> Edges = Stays;
    for (auto [I, P] : llvm::enumerate(Ports))
      if (Includes(I))
        for (auto [Bit, Definition] : P.Shortcuts)
          Edges.emplace_back(NumVertices + I, Definition);
    return Components(Digraph(NumNodes, Edges));
  };
  // Steps to earlier elements cannot be on a cycle unless some step can lead to
  // a later one, and the other way round.
  enum : uint8_t { Back = 1, Forth = 2 };
  auto WaysOf = [&](unsigned I) -> uint8_t {
    Element Which = Ports[I].Which;
    if (Which <= Element::Same)
      return Which == Element::Same ? 0 : Back | Forth;
    return Which < Element::Next ? Back : Forth;
  };
  Components Parts = Connect([](unsigned) { return true; });
  std::vector<uint8_t> Ways(Parts.size());
  for (unsigned I = 0; I < Ports.size(); ++I)
    Ways[Parts.componentOf(NumVertices + I)] |= WaysOf(I);
  auto CanReturn = [&](unsigned I) {
    return !WaysOf(I) ||
           Ways[Parts.componentOf(NumVertices + I)] == (Back | Forth);
  };
  if (!llvm::all_of(llvm::seq<unsigned>(Ports.size()), CanReturn))
    Parts = Connect(CanReturn);
  llvm::BitVector IsReal(Parts.size());
  for (unsigned C = 0; C < Parts.size(); ++C)
    IsReal[C] = Parts.hasCycle(C);
  markCycles(Parts, IsReal, 0, Needed);
}

/// Each node is there twice: while the stretch may still climb, and after.
void Summaries::markJumpCycles(RequestSets &Needed) {
  std::vector<Digraph::Edge> Edges = Climbs;
  for (unsigned Offset : {0U, NumNodes}) {
    for (auto [From, To] : Stays)
      Edges.emplace_back(Offset + From, Offset + To);
    for (auto [From, To] : Jumps)
      Edges.emplace_back(Offset + From, To);
    for (auto [I, P] : llvm::enumerate(Ports)) {
      Edges.emplace_back(Offset + NumVertices + I, NumNodes + P.Target);
      for (auto [Bit, Definition] : P.Shortcuts)
        Edges.emplace_back(Offset + NumVertices + I, Offset + Definition);
    }
  }
  Components Parts(Digraph(2 * NumNodes, Edges));
  llvm::BitVector IsReal(Parts.size());
  for (unsigned Offset : {0U, NumNodes})
    for (auto [From, To] : Jumps)
      if (Parts.componentOf(Offset + From) == Parts.componentOf(To))
        IsReal.set(Parts.componentOf(To));
  for (unsigned Offset : {0U, NumNodes})
    markCycles(Parts, IsReal, Offset, Needed);
}

/// \p Needed holds the requests that a node is on a cycle's way to.
void Summaries::markInsideShortcuts(RequestSets &Leads, RequestSets &Needed) {
  Digraph Callees(NumNodes, Stays);
  Worklist Changed(NumNodes);
  for (unsigned Node = 0; Node < NumNodes; ++Node)
    if (haveCommonBit(Needed[Node], Leads[Node], Leads.Words))
      Changed.push(Node);
  for (unsigned Node = 0; Changed.pop(Node);) {
    IsMarked.set(Node);
    auto PassOn = [&](unsigned To) {
      if (Needed.addCommon(To, Needed[Node], Leads[To]))
        Changed.push(To);
    };
    for (unsigned Callee : Callees.successors(Node))
      PassOn(Callee);
    if (Node < NumVertices)
      continue;
    const Port &P = Ports[Node - NumVertices];
    for (auto [Bit, Definition] : P.Shortcuts)
      if (haveCommonBit(Needed[Node], Leads[Definition], Leads.Words)) {
        PassOn(Definition);
        if (Needed.add(P.Target, Bit))
          Changed.push(P.Target);
      }
  }
}

std::vector<unsigned> Summaries::run() {
  // Past this, keeping all vertices is the answer that can be afforded.
  constexpr size_t MostWords = 16 << 20;
  size_t Words = RequestBits.size() / 64 + 1;
  if (Words * NumNodes > MostWords)
    return Part.Vertices;
  RequestSets Leads(NumNodes, Words), Needed(NumNodes, Words);
  findShortcuts(Leads);
  markTreeCycles(Needed);
  if (!Jumps.empty())
    markJumpCycles(Needed);
  markInsideShortcuts(Leads, Needed);
  // A shortcut passes over the choice among the parents.
  for (auto [From, To] : Climbs)
    if (IsMarked[From] && G.Vertices[Part.Vertices[To]].Kind == Vertex::Choice)
      IsMarked.set(To);

  std::vector<unsigned> Marked;
  for (auto [Node, V] : llvm::enumerate(Part.Vertices))
    if (IsMarked[Node])
      Marked.push_back(V);
  return Marked;
}

std::vector<unsigned> ag::findReturningVertices(const CallGraph &G,
                                                const Subgraph &Part) {
  return Summaries(G, Part).run();
}
