//===- Summaries.cpp - Matching the way down with the way up --------------===//
//
// A request is a node's asking its parent for an inherited attribute. As in the
// test for strong non-circularity, each vertex gets the set of requests that it
// can reach on its own node. A step down into a child then gets a summary edge
// to the parent's definition of each such request. That edge stands for a walk
// through the child's subtree that ends where it began.
//
// A cycle that keeps to the tree is, at its topmost node, a cycle of summary
// edges and of steps that stay on the node. Any other cycle has jumps: steps
// along a reference. Between two jumps it first climbs and then descends, with
// summary edges on the way.
//
//===----------------------------------------------------------------------===//

#include "ag/Analysis/Reference/CallComponents.h"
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
  Summaries(const CallGraph &G, const Subgraph &Part, SizeChange &Orders,
            const CancellationToken &Cancellation);
  llvm::BitVector run();

private:
  /// All steps into one child with one target have the same summary edges,
  /// so they pass one extra node. These are numbered after the vertices.
  struct Descent {
    unsigned Child, Target;
    Element Which;
    /// Pairs of a request, and the node that defines it.
    std::vector<std::pair<unsigned, unsigned>> SummaryEdges;
  };

  void findSummaryEdges(RequestSets &Reached);
  void markCycles(const Components &Parts, const llvm::BitVector &IsCyclic,
                  unsigned Offset, RequestSets &Wanted);
  void markTreeCycles(RequestSets &Wanted);
  void markJumpCycles(RequestSets &Wanted);
  void markInsideSummaries(RequestSets &Reached, RequestSets &Wanted);

  const CallGraph &G;
  const Subgraph &Part;
  SizeChange &Orders;
  const CancellationToken &Cancellation;
  unsigned NumVertices, NumNodes;
  std::vector<Descent> Descents;
  std::vector<Digraph::Edge> Stays, Climbs;
  std::vector<Subgraph::Arc> Jumps;
  /// The bit of each selector that is requested.
  llvm::DenseMap<unsigned, unsigned> RequestBits;
  /// For each bit, its entry of CallGraph::Answers.
  std::vector<const unsigned *> Answers;
  /// The nodes of the vertices that are requests or definitions.
  llvm::DenseMap<unsigned, unsigned> Answering;
  llvm::BitVector IsMarked;
};

} // namespace

Summaries::Summaries(const CallGraph &G, const Subgraph &Part,
                     SizeChange &Orders, const CancellationToken &Cancellation)
    : G(G), Part(Part), Orders(Orders), Cancellation(Cancellation),
      NumVertices(Part.Vertices.size()) {
  for (auto [Node, Id] : llvm::enumerate(Part.Vertices)) {
    const Vertex &V = G.Vertices[Id];
    if (V.Kind != Vertex::Request && V.Kind != Vertex::Definition)
      continue;
    if (RequestBits.try_emplace(V.Selector, RequestBits.size()).second)
      Answers.push_back(G.answersTo(V.Selector).data());
    Answering[Id] = Node;
  }
  llvm::DenseMap<std::tuple<unsigned, unsigned, unsigned>, unsigned> DescentIds;
  for (const auto &[From, To, Step] : Part.Arcs) {
    if (Step->leavesTree()) {
      Jumps.push_back({From, To, Step});
      continue;
    }
    if (Step->Direction != Move::Down) {
      (Step->Direction == Move::Up ? Climbs : Stays).emplace_back(From, To);
      continue;
    }
    auto [It, IsNew] = DescentIds.try_emplace(
        {Step->Child, To, unsigned(Step->Which)}, Descents.size());
    if (IsNew)
      Descents.push_back({Step->Child, To, Step->Which, {}});
    Stays.emplace_back(From, NumVertices + It->second);
  }
  NumNodes = NumVertices + Descents.size();
  IsMarked.resize(NumNodes);
}

void Summaries::findSummaryEdges(RequestSets &Reached) {
  Digraph Callers = Digraph(NumNodes, Stays).reversed();
  std::vector<SmallVector<unsigned, 0>> DescentsInto(NumVertices);
  std::vector<SmallVector<unsigned, 0>> SummariesInto(NumVertices);
  for (auto [I, D] : llvm::enumerate(Descents))
    DescentsInto[D.Target].push_back(I);
  RequestSets Seen(NumVertices, Reached.Words);
  Worklist Changed(NumNodes);
  for (auto [Node, Id] : llvm::enumerate(Part.Vertices))
    if (const Vertex &V = G.Vertices[Id]; V.Kind == Vertex::Request) {
      Reached.add(Node, RequestBits.lookup(V.Selector));
      Changed.push(Node);
    }

  auto Include = [&](unsigned Node, unsigned Other) {
    if (uniteBits(Reached[Node], Reached[Other], Reached.Words))
      Changed.push(Node);
  };
  for (unsigned Node = 0; Changed.pop(Node) && !Cancellation.isCancelled();) {
    for (unsigned Caller : Callers.successors(Node))
      Include(Caller, Node);
    if (Node >= NumVertices)
      continue;
    for (unsigned Caller : SummariesInto[Node])
      Include(Caller, Node);
    for (size_t W = 0; W < Reached.Words && !DescentsInto[Node].empty(); ++W) {
      uint64_t New = Reached[Node][W] & ~Seen[Node][W];
      for (Seen[Node][W] |= New; New; New &= New - 1) {
        unsigned Bit = W * 64 + llvm::countr_zero(New);
        for (unsigned I : DescentsInto[Node]) {
          unsigned Answer = Answers[Bit][Descents[I].Child];
          if (Answer == CallGraph::None)
            continue;
          auto It = Answering.find(Answer);
          if (It == Answering.end())
            continue;
          Descents[I].SummaryEdges.emplace_back(Bit, It->second);
          SummariesInto[It->second].push_back(NumVertices + I);
          Include(NumVertices + I, It->second);
        }
      }
    }
  }
}

/// Marks the nodes whose copy from \p Offset on is in a component with a cycle.
/// The summary edges inside such a component are then wanted.
void Summaries::markCycles(const Components &Parts,
                           const llvm::BitVector &IsCyclic, unsigned Offset,
                           RequestSets &Wanted) {
  for (unsigned Node = 0; Node < NumNodes; ++Node) {
    unsigned Own = Parts.componentOf(Offset + Node);
    if (!IsCyclic[Own])
      continue;
    IsMarked.set(Node);
    if (Node >= NumVertices)
      for (auto [Bit, Definition] : Descents[Node - NumVertices].SummaryEdges)
        if (Parts.componentOf(Offset + Definition) == Own)
          Wanted.add(Descents[Node - NumVertices].Target, Bit);
  }
}

void Summaries::markTreeCycles(RequestSets &Wanted) {
  auto Connect = [&](function_ref<bool(unsigned)> Includes) {
    std::vector<Digraph::Edge> Edges = Stays;
    for (auto [I, D] : llvm::enumerate(Descents))
      if (Includes(I))
        for (auto [Bit, Definition] : D.SummaryEdges)
          Edges.emplace_back(NumVertices + I, Definition);
    return Components(Digraph(NumNodes, Edges));
  };
  // Steps to earlier elements cannot be on a cycle unless some step can lead to
  // a later one, and the other way round.
  enum : uint8_t { Back = 1, Forth = 2 };
  auto WaysOf = [&](unsigned I) -> uint8_t {
    Element Which = Descents[I].Which;
    if (Which <= Element::Same)
      return Which == Element::Same ? 0 : Back | Forth;
    return Which < Element::Next ? Back : Forth;
  };
  Components Parts = Connect([](unsigned) { return true; });
  std::vector<uint8_t> Ways(Parts.size());
  for (unsigned I = 0; I < Descents.size(); ++I)
    Ways[Parts.componentOf(NumVertices + I)] |= WaysOf(I);
  auto CanReturn = [&](unsigned I) {
    return !WaysOf(I) ||
           Ways[Parts.componentOf(NumVertices + I)] == (Back | Forth);
  };
  if (!llvm::all_of(llvm::seq<unsigned>(0, Descents.size()), CanReturn))
    Parts = Connect(CanReturn);
  llvm::BitVector IsCyclic(Parts.size());
  for (unsigned C = 0; C < Parts.size(); ++C)
    IsCyclic[C] = Parts.hasCycle(C);
  markCycles(Parts, IsCyclic, 0, Wanted);
}

/// The graph has two copies of each node: for a walk that has not descended
/// since its last jump, and may climb, and for one that has, and may not.
void Summaries::markJumpCycles(RequestSets &Wanted) {
  static const CallGraph::Edge Stay,
      Up{CallGraph::None, CallGraph::None, {}, Move::Up},
      Down{CallGraph::None, CallGraph::None, {}, Move::Down};
  auto ForEachArc = [&](auto Visit) {
    for (auto [From, To] : Climbs)
      Visit(From, To, &Up);
    for (unsigned Offset : {0U, NumNodes}) {
      for (auto [From, To] : Stays)
        Visit(Offset + From, Offset + To, &Stay);
      for (auto [From, To, Step] : Jumps)
        Visit(Offset + From, To, Step);
      for (auto [I, D] : llvm::enumerate(Descents)) {
        Visit(Offset + NumVertices + I, NumNodes + D.Target, &Down);
        for (auto [Bit, Definition] : D.SummaryEdges)
          Visit(Offset + NumVertices + I, Offset + Definition, &Stay);
      }
    }
  };
  // Here a visit to a child that comes back up counts as staying, so an order
  // may hold that did not in the graph itself. A large knot is unlikely to have
  // one.
  constexpr size_t MostArcs = 50'000;
  std::vector<Digraph::Edge> Edges;
  if (Part.Arcs.size() > MostArcs) {
    ForEachArc([&](unsigned From, unsigned To, auto) {
      Edges.emplace_back(From, To);
    });
  } else {
    Subgraph Walks;
    llvm::append_range(Walks.Vertices, llvm::seq<unsigned>(0, 2 * NumNodes));
    ForEachArc([&](unsigned From, unsigned To, const CallGraph::Edge *Step) {
      Walks.Arcs.push_back({From, To, Step});
    });
    llvm::sort(Walks.Arcs, [](const Subgraph::Arc &A, const Subgraph::Arc &B) {
      return A.From < B.From;
    });
    for (Subgraph &Cyclic : Walks.split())
      for (const Subgraph &Piece : Orders.narrow(std::move(Cyclic)))
        for (const Subgraph::Arc &A : Piece.Arcs)
          Edges.emplace_back(Piece.Vertices[A.From], Piece.Vertices[A.To]);
  }
  Components Parts(Digraph(2 * NumNodes, Edges));
  llvm::BitVector IsCyclic(Parts.size());
  for (unsigned Offset : {0U, NumNodes})
    for (auto [From, To, Step] : Jumps)
      if (Parts.componentOf(Offset + From) == Parts.componentOf(To) &&
          Parts.hasCycle(Parts.componentOf(To)))
        IsCyclic.set(Parts.componentOf(To));
  for (unsigned Offset : {0U, NumNodes})
    markCycles(Parts, IsCyclic, Offset, Wanted);
}

/// Marks the walks that the summary edges of cycles stand for. \p Wanted holds,
/// for each node, the requests that such a walk goes on to from there.
void Summaries::markInsideSummaries(RequestSets &Reached, RequestSets &Wanted) {
  Digraph Callees(NumNodes, Stays);
  Worklist Changed(NumNodes);
  for (unsigned Node = 0; Node < NumNodes; ++Node)
    if (haveCommonBit(Wanted[Node], Reached[Node], Reached.Words))
      Changed.push(Node);
  for (unsigned Node = 0; Changed.pop(Node) && !Cancellation.isCancelled();) {
    IsMarked.set(Node);
    auto PassOn = [&](unsigned To) {
      if (Wanted.addCommon(To, Wanted[Node], Reached[To]))
        Changed.push(To);
    };
    for (unsigned Callee : Callees.successors(Node))
      PassOn(Callee);
    if (Node < NumVertices)
      continue;
    const Descent &D = Descents[Node - NumVertices];
    for (auto [Bit, Definition] : D.SummaryEdges)
      if (haveCommonBit(Wanted[Node], Reached[Definition], Reached.Words)) {
        PassOn(Definition);
        if (Wanted.add(D.Target, Bit))
          Changed.push(D.Target);
      }
  }
}

llvm::BitVector Summaries::run() {
  llvm::BitVector All(NumVertices, true);
  // Keeping all vertices is always sound, so it is what larger sets get.
  constexpr size_t MostWords = 16 << 20;
  size_t Words = RequestBits.size() / 64 + 1;
  if (Words * NumNodes > MostWords)
    return All;
  RequestSets Reached(NumNodes, Words), Wanted(NumNodes, Words);
  findSummaryEdges(Reached);
  if (Cancellation.isCancelled())
    return All;
  markTreeCycles(Wanted);
  if (!Jumps.empty())
    markJumpCycles(Wanted);
  markInsideSummaries(Reached, Wanted);
  if (Cancellation.isCancelled())
    return All;
  // A summary edge leads straight to a definition. The graph may get there
  // through other requests, which must be kept too.
  Digraph Above(NumVertices, Climbs);
  Worklist Climbing(NumVertices);
  for (auto [From, To] : Climbs)
    if (IsMarked[From])
      Climbing.push(From);
  for (unsigned Node = 0; Climbing.pop(Node);)
    for (unsigned To : Above.successors(Node))
      if (!IsMarked[To] &&
          G.Vertices[Part.Vertices[To]].Kind == Vertex::Request) {
        IsMarked.set(To);
        Climbing.push(To);
      }

  IsMarked.resize(NumVertices);
  return std::move(IsMarked);
}

llvm::BitVector ag::findReturningNodes(const CallGraph &G, const Subgraph &Part,
                                       SizeChange &Orders,
                                       const CancellationToken &Cancellation) {
  return Summaries(G, Part, Orders, Cancellation).run();
}
