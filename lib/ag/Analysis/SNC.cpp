//===- SNC.cpp - Strong non-circularity -----------------------------------===//

#include "ag/Analysis/SNC.h"
#include "ag/Analysis/BaseAnalyses.h"
#include <deque>

using namespace ag;

SNCResult::SNCResult(const FlowGrammar &Flow, const Delta &D,
                     const Partition &Parts,
                     const CancellationToken &Cancellation) {
  Relations.reserve(Flow.Symbols.size());
  for (const FlowSymbol &S : Flow.Symbols)
    Relations.emplace_back(S.NumSyn, S.NumInh);

  Closure Union;
  SmallVector<const Word *> Graphs;
  std::vector<bool> IsQueued(D.getNumProductions(), true);
  std::vector<bool> HasCycle(D.getNumProductions());
  std::deque<unsigned> Queue;
  for (unsigned I = 0; I < Parts.size(); ++I) {
    llvm::append_range(Queue, Parts.productions(I));
    for (; !Queue.empty(); Queue.pop_front()) {
      if ((WasCancelled = Cancellation.isCancelled()))
        return;
      unsigned Index = Queue.front();
      const FlowProduction &P = Flow.Productions[Index];
      IsQueued[Index] = false;
      Graphs.clear();
      for (const FlowChild &Child : P.Children)
        Graphs.push_back(Relations[Child.Symbol].words().data());
      HasCycle[Index] = Union.compute(Flow, P, Graphs);
      ++NumClosures;
      Work += Union.getWork();
      MutableArrayRef<Word> Relation = Relations[P.Lhs].words();
      if (!uniteBits(Relation.data(), Union.projection().data(),
                     Relation.size()))
        continue;
      // Users in later components are marked as queued from the start, so they
      // wait for their own component's turn.
      for (unsigned User : D.successors(Index))
        if (!IsQueued[User]) {
          IsQueued[User] = true;
          Queue.push_back(User);
        }
    }
  }
  for (unsigned P = 0; P < HasCycle.size(); ++P)
    if (HasCycle[P])
      Cyclic.push_back(P);
}

SNCResult ag::checkSNC(const Grammar &G) { return BaseAnalyses(G).SNC; }
