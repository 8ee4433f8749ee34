//===- Flow.cpp - A grammar as bare dependency graphs ---------------------===//

#include "ag/Analysis/Flow.h"
#include "ag/Analysis/Useful.h"
#include <utility>

using namespace ag;

Digraph ag::getRuleGraph(const Production &P, FlowGrammar::RuleFilter Ignore) {
  SmallVector<Digraph::Edge, 256> Edges;
  for (const Rule &R : P.Rules)
    if (!Ignore || !Ignore(P, R))
      for (const Read &Item : R.Reads)
        if (!Item.IsLazy)
          Edges.emplace_back(R.Target, Item.Source);
  return {P.getNumSlots(), Edges};
}

FlowGrammar FlowGrammar::of(const Grammar &G, const UsefulProductions &Useful,
                            RuleFilter Ignore) {
  FlowGrammar Flow;
  Flow.Symbols.resize(G.Nonterminals.size());
  for (auto [N, S] : llvm::zip(G.Nonterminals, Flow.Symbols)) {
    S.NumInh = N.Inh.size();
    S.NumSyn = N.Syn.size();
    S.Original = &N;
  }
  Flow.Productions.reserve(Useful.all().size());
  for (const Production *P : Useful.all()) {
    FlowProduction Whole{P, P->Lhs->Id, {}, getRuleGraph(*P, Ignore), {}};
    for (auto [I, Child] : llvm::enumerate(P->Children))
      Whole.Children.push_back(
          {Child->Type->Id, Child->inhSlot(0), Child->synSlot(0), int(I)});
    Flow.add(std::move(Whole));
  }
  return Flow;
}

void FlowGrammar::add(FlowProduction P) {
  P.Supplier.assign(P.getNumSlots(), -1);
  for (auto [I, Child] : llvm::enumerate(P.Children))
    std::fill_n(P.Supplier.begin() + Child.FirstSyn,
                Symbols[Child.Symbol].NumSyn, I);
  Productions.push_back(std::move(P));
}

Delta FlowGrammar::getDelta() const {
  std::vector<unsigned> LeftSides;
  std::vector<Digraph::Edge> Uses;
  for (auto [I, P] : llvm::enumerate(Productions)) {
    LeftSides.push_back(P.Lhs);
    for (const FlowChild &Child : P.Children)
      Uses.emplace_back(I, Child.Symbol);
  }
  return Delta(Symbols.size(), std::move(LeftSides), std::move(Uses));
}

/// Nearly all rows fit in one word, and the compiler drops the loops over words
/// if \p FixedStride says so. With 0, any width works.
template <size_t FixedStride>
bool Closure::close(const FlowGrammar &G, const FlowProduction &P,
                    ArrayRef<const Word *> ChildGraphs) {
  const FlowSymbol &Lhs = G.Symbols[P.Lhs];
  size_t Stride = FixedStride ? FixedStride : Lhs.stride(), NumEdges = 0;
  Needs.assign(P.getNumSlots() * Stride, 0);
  States.assign(P.getNumSlots(), Unseen);
  Finished.clear();
  Word *Rows = Needs.data();
  State *StateOf = States.data();
  auto GraphOf = [&](unsigned Child) { return ChildGraphs[Child]; };
  auto Unite = [&](Slot Into, Slot From) {
    ++NumEdges;
    return uniteBits(Rows + Into * Stride, Rows + From * Stride, Stride);
  };

  for (Slot S = 0; S < Lhs.NumInh; ++S) {
    setBit(Rows + S * Stride, S);
    StateOf[S] = Done;
  }
  bool HasCycle = false;
  for (Slot Root = Lhs.NumInh; Root < P.getNumSlots(); ++Root) {
    if (StateOf[Root] != Unseen || P.Reads.successors(Root).empty())
      continue;
    // A slot stays on the stack until all that it reads has been seen.
    for (Stack.push_back(Root); !Stack.empty();) {
      Slot S = Stack.back();
      size_t Height = Stack.size();
      if (StateOf[S] != Done) {
        StateOf[S] = Open;
        G.forEachRead(P, S, GraphOf, [&](Slot Source) {
          if (StateOf[Source] == Done)
            Unite(S, Source);
          else if (StateOf[Source] == Unseen)
            Stack.push_back(Source);
          else
            HasCycle = true;
        });
        if (Stack.size() != Height)
          continue;
        StateOf[S] = Done;
        Finished.push_back(S);
      }
      Stack.pop_back();
    }
  }
  // On a cycle, some slot was read before its own row was complete. SNC goes on
  // past cycles and needs the full rows, so repeat until they are.
  for (bool Grew = HasCycle; std::exchange(Grew, false);)
    for (Slot S : Finished)
      G.forEachRead(P, S, GraphOf,
                    [&](Slot Source) { Grew |= Unite(S, Source); });
  Work = (P.getNumSlots() + NumEdges) * (Stride + 3);
  return HasCycle;
}

// The graphs are sparse and nearly always acyclic, so one depth-first search
// that unites rows on the way back beats Warshall's algorithm by far.
bool Closure::compute(const FlowGrammar &G, const FlowProduction &P,
                      ArrayRef<const Word *> ChildGraphs) {
  const FlowSymbol &Lhs = G.Symbols[P.Lhs];
  bool HasCycle = Lhs.stride() == 1 ? close<1>(G, P, ChildGraphs)
                                    : close<0>(G, P, ChildGraphs);
  const Word *First = Needs.data() + size_t(Lhs.NumInh) * Lhs.stride();
  Projection.assign(First, First + Lhs.numWords());
  for (auto [Bits, Kept] : llvm::zip(Projection, Lhs.Mask.words()))
    Bits &= Kept;
  return HasCycle;
}
