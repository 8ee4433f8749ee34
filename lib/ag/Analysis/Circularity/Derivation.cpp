//===- Derivation.cpp - From a reason for a cycle to a witness ------------===//
//
// Trees can be tens of thousands of nodes deep, so nothing here recurses.
//
//===----------------------------------------------------------------------===//

#include "ag/Analysis/Circularity/Derivation.h"
#include "ag/Analysis/Flow.h"
#include "ag/Analysis/Useful.h"
#include "llvm/ADT/DenseMap.h"
#include <utility>

using namespace ag;

/// A longer path is left out as a large tree is, to bound memory.
static constexpr size_t MostSteps = 10'000'000;

namespace {

class Tracer {
public:
  Tracer(const Derivation &D, const FlowGrammar &Flow,
         const UsefulProductions &Useful)
      : D(D), Flow(Flow), Useful(Useful) {}
  Witness run();

private:
  /// A walk through the slots of one tree node.
  struct Walk {
    unsigned Node;
    std::vector<Slot> Slots;
    size_t Next = 0;
  };

  const FlowProduction &flowOf(const Production *P) const;
  template <typename Fn>
  void forEachRead(const Derivation::Node &N, const FlowProduction &P, Slot S,
                   Fn Visit) const;
  std::vector<Slot> findTopCycle() const;
  std::vector<Slot> findPath(unsigned Source, Slot From, Slot To);
  unsigned addNode(unsigned Source);
  Witness::Step makeStep(unsigned Node, Slot Target, Slot Source) const;
  bool trace(std::vector<Slot> Cycle);
  bool rebuildTree();

  const Derivation &D;
  const FlowGrammar &Flow;
  const UsefulProductions &Useful;
  Witness W;
  /// For each tree node, the derivation's node that it unfolds.
  std::vector<unsigned> Sources;
  /// For findPath: the slot from which each was reached, else Unreached.
  static constexpr Slot Unreached = ~0U;
  std::vector<Slot> Previous, Queue;
};

} // namespace

const FlowProduction &Tracer::flowOf(const Production *P) const {
  return Flow.Productions[Useful.indexOf(*P)];
}

template <typename Fn>
void Tracer::forEachRead(const Derivation::Node &N, const FlowProduction &P,
                         Slot S, Fn Visit) const {
  for (Slot Source : P.Reads.successors(S))
    Visit(Source);
  int I = P.Supplier[S];
  if (I < 0 || N.Children[I] == Witness::AnySubtree)
    return;
  const std::vector<Dependency> &Provides = D.Nodes[N.Children[I]].Provides;
  unsigned Syn = S - P.Children[I].FirstSyn;
  for (auto It = llvm::lower_bound(Provides, Dependency(Syn, 0));
       It != Provides.end() && It->first == Syn; ++It)
    Visit(P.Children[I].FirstInh + It->second);
}

std::vector<Slot> Tracer::findTopCycle() const {
  const Derivation::Node &Top = D.Nodes.back();
  const FlowProduction &P = flowOf(Top.Prod);
  std::vector<Digraph::Edge> Edges;
  for (Slot S = 0; S < P.getNumSlots(); ++S)
    forEachRead(Top, P, S, [&](Slot Source) { Edges.emplace_back(S, Source); });
  std::vector<Slot> Cycle = findShortCycle(Digraph(P.getNumSlots(), Edges));
  assert(!Cycle.empty() && "a derivation has a cycle at its top");
  return Cycle;
}

/// A shortest path inside the derivation's node \p Source, both ends included.
std::vector<Slot> Tracer::findPath(unsigned Source, Slot From, Slot To) {
  const Derivation::Node &N = D.Nodes[Source];
  const FlowProduction &P = flowOf(N.Prod);
  if (Previous.size() < P.getNumSlots())
    Previous.resize(P.getNumSlots(), Unreached);
  Queue = {From};
  Previous[From] = From;
  for (size_t I = 0; Previous[To] == Unreached; ++I) {
    assert(I < Queue.size() && "a node has the dependencies that it provides");
    forEachRead(N, P, Queue[I], [&](Slot Next) {
      if (Previous[Next] == Unreached) {
        Previous[Next] = Queue[I];
        Queue.push_back(Next);
      }
    });
  }
  std::vector<Slot> Path = {To};
  while (Path.back() != From)
    Path.push_back(Previous[Path.back()]);
  std::reverse(Path.begin(), Path.end());
  for (Slot S : Queue)
    Previous[S] = Unreached;
  return Path;
}

unsigned Tracer::addNode(unsigned Source) {
  const Production *P = D.Nodes[Source].Prod;
  W.Tree.push_back(
      {P, SmallVector<int, 2>(P->Children.size(), Witness::AnySubtree)});
  Sources.push_back(Source);
  return W.Tree.size() - 1;
}

Witness::Step Tracer::makeStep(unsigned Node, Slot Target, Slot Source) const {
  const Rule *R = W.Tree[Node].Prod->Definitions[Target];
  return {Node, R, R->findRead(Source)};
}

/// Unfolds the derivation along \p Cycle. Returns false if that gets too large.
bool Tracer::trace(std::vector<Slot> Cycle) {
  Cycle.push_back(Cycle.front());
  std::vector<Walk> Stack = {{addNode(D.Nodes.size() - 1), std::move(Cycle)}};
  llvm::DenseMap<std::pair<unsigned, Slot>, unsigned> StepAt;
  while (!Stack.empty()) {
    Walk &Current = Stack.back();
    if (Current.Next + 1 == Current.Slots.size()) {
      Stack.pop_back();
      continue;
    }
    unsigned Node = Current.Node;
    Slot Target = Current.Slots[Current.Next++];
    Slot Source = Current.Slots[Current.Next];
    const Production &P = *W.Tree[Node].Prod;
    if (P.Definitions[Target]) {
      // A walk that meets itself has closed a shorter cycle.
      auto [It, IsNew] = StepAt.try_emplace({Node, Target}, W.Path.size());
      if (!IsNew) {
        W.Path.erase(W.Path.begin(), W.Path.begin() + It->second);
        return true;
      }
      W.Path.push_back(makeStep(Node, Target, Source));
      continue;
    }
    Occurrence Syn = P.describe(Target);
    unsigned Below = D.Nodes[Sources[Node]].Children[Syn.Child];
    if (W.Tree[Node].Children[Syn.Child] == Witness::AnySubtree) {
      int Added = addNode(Below);
      W.Tree[Node].Children[Syn.Child] = Added;
    }
    if (W.Tree.size() > Witness::MostNodes || W.Path.size() > MostSteps)
      return false;
    const Production &Q = *D.Nodes[Below].Prod;
    Stack.push_back({unsigned(W.Tree[Node].Children[Syn.Child]),
                     findPath(Below, Q.synSlot(Syn.Index),
                              Q.inhSlot(P.describe(Source).Index))});
  }
  return true;
}

/// Drops the nodes that the path does not pass, and adds those from a root down
/// to the topmost one. Returns false if that makes too many.
bool Tracer::rebuildTree() {
  std::vector<bool> IsPassed(W.Tree.size());
  for (const Witness::Step &S : W.Path)
    IsPassed[S.Node] = true;
  unsigned Top = llvm::find(IsPassed, true) - IsPassed.begin();

  std::vector<UsefulProductions::Use> Way;
  for (auto Up = Useful.getWayIn(*W.Tree[Top].Prod->Lhs); Up.Parent;
       Up = Useful.getWayIn(*Up.Parent->Lhs))
    Way.push_back(Up);
  std::vector<Witness::Node> Tree;
  for (auto [Parent, Child] : llvm::reverse(Way)) {
    Tree.push_back({Parent, SmallVector<int, 2>(Parent->Children.size(),
                                                Witness::AnySubtree)});
    Tree.back().Children[Child] = Tree.size();
  }

  std::vector<int> NewIndex(W.Tree.size(), Witness::AnySubtree);
  for (unsigned I = Top; I < W.Tree.size(); ++I)
    if (IsPassed[I]) {
      NewIndex[I] = Tree.size();
      Tree.push_back(std::move(W.Tree[I]));
    }
  for (Witness::Node &N : llvm::drop_begin(Tree, Way.size()))
    for (int &Child : N.Children)
      if (Child != Witness::AnySubtree)
        Child = NewIndex[Child];
  for (Witness::Step &S : W.Path)
    S.Node = NewIndex[S.Node];
  W.Tree = std::move(Tree);
  return W.Tree.size() <= Witness::MostNodes;
}

/// Starts the path at the rule that the user most likely has to change: one of
/// the topmost node that feeds a child, and that the user wrote.
static void startAtClosingRule(Witness &W) {
  auto Rank = [&](const Witness::Step &S) {
    const Production &P = W.productionAt(S);
    return std::tuple(S.Node, !S.Reader->DerivedAs.empty(), W.isCopy(S),
                      P.describe(S.Reader->Target).Child < 0, S.Reader);
  };
  unsigned Top = llvm::min_element(W.Path, [](const auto &A, const auto &B) {
                   return A.Node < B.Node;
                 })->Node;
  auto Best = llvm::find_if(W.Path, [&](auto &S) { return S.Node == Top; });
  for (auto It = Best; It != W.Path.end(); ++It)
    if (It->Node == Top && Rank(*It) < Rank(*Best))
      Best = It;
  std::rotate(W.Path.begin(), Best, W.Path.end());
}

Witness Tracer::run() {
  std::vector<Slot> Cycle = D.Cycle.empty() ? findTopCycle() : D.Cycle;
  if (!trace(Cycle) || !rebuildTree()) {
    W = Witness();
    W.IsTruncated = true;
    addNode(D.Nodes.size() - 1);
    for (auto [I, Target] : llvm::enumerate(Cycle))
      if (W.Tree[0].Prod->Definitions[Target])
        W.Path.push_back(makeStep(0, Target, Cycle[(I + 1) % Cycle.size()]));
  }
  startAtClosingRule(W);
  return std::move(W);
}

Witness ag::traceWitness(const Derivation &D, const FlowGrammar &Flow,
                         const UsefulProductions &Useful) {
  return Tracer(D, Flow, Useful).run();
}

bool Witness::isCopy(const Step &S) const {
  const Production &P = productionAt(S);
  if (S.Reads->IsAdded || P.describe(S.Reader->Target).Attr->Name !=
                              P.describe(S.Reads->Source).Attr->Name)
    return false;
  return !S.Reader->DerivedAs.empty() ||
         llvm::all_of(S.Reader->Reads, [&](const Read &Other) {
           return Other.Source == S.Reads->Source;
         });
}
