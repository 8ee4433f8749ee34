//===- LeftRecursion.cpp - Productions that begin with themselves ---------===//

#include "ag/Analysis/LeftRecursionSearch.h"
#include "ag/Support/Digraph.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"

using namespace ag;

static std::vector<const Production *> findEmptyProductions(const Grammar &G) {
  std::vector<Digraph::Edge> Edges;
  std::vector<size_t> Waiting;
  std::vector<const Production *> Queue;
  for (const Production &P : G.Productions) {
    // Terminals are counted and never struck off.
    Waiting.push_back(P.Rhs.size());
    if (P.Rhs.empty())
      Queue.push_back(&P);
    for (const Symbol *Child : P.Children)
      Edges.emplace_back(Child->Type->Id, P.Id);
  }
  Digraph Users(G.Nonterminals.size(), Edges);
  std::vector<const Production *> EmptyBy(G.Nonterminals.size());
  for (size_t I = 0; I != Queue.size(); ++I) {
    unsigned Lhs = Queue[I]->Lhs->Id;
    if (EmptyBy[Lhs])
      continue;
    EmptyBy[Lhs] = Queue[I];
    for (unsigned User : Users.successors(Lhs))
      if (--Waiting[User] == 0)
        Queue.push_back(&G.Productions[User]);
  }
  return EmptyBy;
}

namespace {

constexpr unsigned None = ~0U;

/// A symbol that can come first in the user's production Top. Holder is Top, or
/// a production of the subrule that the corner numbered Outer names.
struct Corner {
  const Production *Top, *Holder;
  unsigned Position, Outer;

  const Symbol &symbol() const { return Holder->Rhs[Position]; }
  unsigned from() const { return Top->Lhs->Id; }
  unsigned to() const { return symbol().Type->Id; }
};

/// One half of a breadth-first search that works from both ends. It is used
/// again for each cycle, so a search costs only what it visits.
class HalfSearch {
public:
  explicit HalfSearch(Digraph Edges)
      : Edges(std::move(Edges)), Parents(this->Edges.size(), None) {}

  void reset() {
    for (unsigned Node : Queue)
      Parents[Node] = None;
    Queue.clear();
    Next = Cost = 0;
  }
  /// A starting point is its own parent.
  void visit(unsigned Node, unsigned Parent) {
    if (hasVisited(Node))
      return;
    Parents[Node] = Parent;
    Queue.push_back(Node);
    Cost += Edges.successors(Node).size();
  }
  bool hasVisited(unsigned Node) const { return Parents[Node] != None; }
  unsigned parent(unsigned Node) const { return Parents[Node]; }
  /// The number of edges that advance() would follow.
  size_t cost() const { return Cost; }

  /// Goes one level further. Returns where it met \p Other, or None.
  unsigned advance(const HalfSearch &Other) {
    Cost = 0;
    for (size_t End = Queue.size(); Next != End; ++Next)
      for (unsigned Node : Edges.successors(Queue[Next])) {
        visit(Node, Queue[Next]);
        if (Other.hasVisited(Node))
          return Node;
      }
    return None;
  }

private:
  Digraph Edges;
  std::vector<unsigned> Parents, Queue;
  size_t Next = 0, Cost = 0;
};

class CycleFinder {
public:
  CycleFinder(const Grammar &G, LeftRecursion &Result)
      : G(G), Result(Result), Entered(G.Nonterminals.size(), None),
        ByProduction(G.Productions.size()), Covered(G.Productions.size()) {}

  void run(const CancellationToken &Cancellation);

private:
  void addCorners(const Production &Top, const Production &Holder,
                  unsigned Outer);
  void collectCorners();
  Digraph keepRecursiveCorners();
  void addCycle(const Production &P, HalfSearch &Forward, HalfSearch &Backward);
  const Corner &chooseCorner(unsigned From, unsigned To);
  LeftRecursion::Step takeStep(const Corner &C);

  const Grammar &G;
  LeftRecursion &Result;
  std::vector<Corner> Corners;
  /// For each subrule, the last production from which it was entered.
  std::vector<unsigned> Entered;
  /// The corners that lie on cycles: by production, and by their two ends.
  std::vector<SmallVector<const Corner *, 1>> ByProduction;
  llvm::DenseMap<Digraph::Edge, SmallVector<const Corner *, 1>> ByEdge;
  std::vector<bool> Covered;
};

} // namespace

void CycleFinder::addCorners(const Production &Top, const Production &Holder,
                             unsigned Outer) {
  auto IsNullable = [&](const Symbol &S) { return Result.isNullable(S); };
  // A loop is as good as recursion only if each round consumes input.
  bool SkipFirst = Holder.BecomesLoop &&
                   !llvm::all_of(llvm::drop_begin(Holder.Rhs), IsNullable);
  for (auto [I, S] : llvm::enumerate(Holder.Rhs)) {
    if (S.Type && (I != 0 || !SkipFirst))
      Corners.push_back({&Top, &Holder, unsigned(I), Outer});
    if (!IsNullable(S))
      break;
  }
}

void CycleFinder::collectCorners() {
  for (const Production &P : G.Productions) {
    if (P.Lhs->isAnonymous())
      continue;
    size_t Next = Corners.size();
    addCorners(P, P, None);
    for (; Next != Corners.size(); ++Next) {
      const Nonterminal &N = *Corners[Next].symbol().Type;
      if (N.isAnonymous() && std::exchange(Entered[N.Id], P.Id) != P.Id)
        for (const Production *Inner : N.Productions)
          addCorners(P, *Inner, Next);
    }
  }
}

/// Returns the graph on nonterminals that those corners make.
Digraph CycleFinder::keepRecursiveCorners() {
  std::vector<Digraph::Edge> Edges;
  for (const Corner &C : Corners)
    Edges.emplace_back(C.from(), C.to());
  Components Parts(Digraph(G.Nonterminals.size(), Edges));

  Edges.clear();
  for (const Corner &C : Corners) {
    if (Parts.componentOf(C.from()) != Parts.componentOf(C.to()))
      continue;
    SmallVectorImpl<const Corner *> &Parallel = ByEdge[{C.from(), C.to()}];
    if (Parallel.empty())
      Edges.emplace_back(C.from(), C.to());
    else if (Parallel.back()->Top == C.Top)
      continue;
    Parallel.push_back(&C);
    ByProduction[C.Top->Id].push_back(&C);
  }
  for (auto &Entry : ByEdge)
    std::reverse(Entry.second.begin(), Entry.second.end());
  return Digraph(G.Nonterminals.size(), Edges);
}

/// Prefers a production that no cycle holds yet, which makes for fewer cycles.
const Corner &CycleFinder::chooseCorner(unsigned From, unsigned To) {
  SmallVectorImpl<const Corner *> &Parallel = ByEdge[{From, To}];
  while (Parallel.size() > 1 && Covered[Parallel.back()->Top->Id])
    Parallel.pop_back();
  return *Parallel.back();
}

LeftRecursion::Step CycleFinder::takeStep(const Corner &C) {
  Covered[C.Top->Id] = true;
  LeftRecursion::Step Step{C.Top, &C.symbol(), {}};
  for (const Corner *At = &C; At;
       At = At->Outer == None ? nullptr : &Corners[At->Outer])
    Step.Prefix.push_back(ArrayRef(At->Holder->Rhs).take_front(At->Position));
  std::reverse(Step.Prefix.begin(), Step.Prefix.end());
  return Step;
}

/// Always advancing the cheaper half keeps a nonterminal that lies on very many
/// cycles from being expanded for each of them.
void CycleFinder::addCycle(const Production &P, HalfSearch &Forward,
                           HalfSearch &Backward) {
  unsigned Lhs = P.Lhs->Id;
  Forward.reset();
  Backward.reset();
  Backward.visit(Lhs, Lhs);
  for (const Corner *C : ByProduction[P.Id])
    Forward.visit(C->to(), C->to());
  unsigned Meeting = Forward.hasVisited(Lhs) ? Lhs : None;
  while (Meeting == None)
    Meeting = Forward.cost() <= Backward.cost() ? Forward.advance(Backward)
                                                : Backward.advance(Forward);

  std::vector<unsigned> Path = {Meeting};
  while (Forward.parent(Path.back()) != Path.back())
    Path.push_back(Forward.parent(Path.back()));
  std::reverse(Path.begin(), Path.end());
  while (Path.back() != Lhs)
    Path.push_back(Backward.parent(Path.back()));

  const Corner *First = *llvm::find_if(
      ByProduction[P.Id], [&](const Corner *C) { return C->to() == Path[0]; });
  LeftRecursion::Cycle &Cycle = Result.Cycles.emplace_back();
  Cycle.push_back(takeStep(*First));
  for (auto [From, To] : llvm::zip(Path, llvm::drop_begin(Path)))
    Cycle.push_back(takeStep(chooseCorner(From, To)));
}

void CycleFinder::run(const CancellationToken &Cancellation) {
  collectCorners();
  Digraph Recursive = keepRecursiveCorners();
  HalfSearch Forward(Recursive), Backward(Recursive.reversed());
  size_t NumSteps = 0;
  for (const Production &P : G.Productions) {
    if (Covered[P.Id] || ByProduction[P.Id].empty())
      continue;
    if (NumSteps >= LeftRecursion::MostSteps || Cancellation.isCancelled()) {
      Result.IsTruncated = true;
      return;
    }
    addCycle(P, Forward, Backward);
    NumSteps += Result.Cycles.back().size();
  }
}

LeftRecursion ag::findLeftRecursion(const Grammar &G) {
  return findLeftRecursion(G, {});
}

LeftRecursion ag::findLeftRecursion(const Grammar &G,
                                    const CancellationToken &Cancellation) {
  LeftRecursion Result;
  Result.EmptyBy = findEmptyProductions(G);
  CycleFinder(G, Result).run(Cancellation);
  return Result;
}
