//===- Kastens.cpp - The test for ordered grammars ------------------------===//
//
// First, each nonterminal collects the dependencies among its attributes that
// any production induces, from above or from below. These give its visits. The
// grammar is ordered if no production has a cycle at either stage.
//
//===----------------------------------------------------------------------===//

#include "ag/Analysis/Delta.h"
#include "ag/Analysis/Ordering/OrderGraph.h"
#include "ag/Analysis/Ordering/Ordering.h"
#include "ag/Analysis/Useful.h"
#include "llvm/ADT/Sequence.h"
#include <deque>

using namespace ag;

namespace {

/// The induced dependencies of one nonterminal.
struct Induced {
  std::vector<Need> Needs;
  /// For each need, the production and the rule that first induced it.
  std::vector<std::pair<const Production *, const Rule *>> InducedBy;
  BitMatrix IsKnown;
};

class OrderedTest {
public:
  OrderedTest(const CircularityInputs &In,
              const CancellationToken &Cancellation)
      : In(In), Cancellation(Cancellation), Symbols(In.G.Nonterminals.size()) {
    for (auto [N, S] : llvm::zip(In.G.Nonterminals, Symbols))
      S.IsKnown = BitMatrix(N.getNumAttributes(), N.getNumAttributes());
  }
  KastensResult run();

private:
  std::optional<Blame> induce();
  /// Returns whether \p Owner's nonterminal got a new dependency.
  bool learn(const Production &P, const OrderGraph &Graph, int Owner);
  Blame explain(const OrderGraph &Graph) const;

  const CircularityInputs &In;
  const CancellationToken &Cancellation;
  std::vector<Induced> Symbols;
};

} // namespace

static auto ownersOf(const Production &P) {
  return llvm::seq<int>(OrderGraph::Lhs, P.Children.size());
}

bool OrderedTest::learn(const Production &P, const OrderGraph &Graph,
                        int Owner) {
  Induced &S = Symbols[Graph.typeOf(Owner).Id];
  size_t Before = S.Needs.size();
  for (auto [From, To] : Graph.findNeeds(Owner))
    if (!S.IsKnown.test(From, To)) {
      S.IsKnown.set(From, To);
      S.Needs.emplace_back(From, To);
      S.InducedBy.emplace_back(&P,
                               P.Definitions[Graph.firstSlotOf(Owner) + From]);
    }
  return S.Needs.size() > Before;
}

Blame OrderedTest::explain(const OrderGraph &Graph) const {
  Blame Cycle = Graph.findCycle();
  for (Blame::Step &Step : Cycle.Steps) {
    if (Step.Why != Blame::Reason::Induced)
      continue;
    int Owner = Cycle.Prod->describe(Step.Target).Child;
    const Induced &S = Symbols[Graph.typeOf(Owner).Id];
    Slot First = Graph.firstSlotOf(Owner);
    auto It =
        llvm::find(S.Needs, Need(Step.Target - First, Step.Source - First));
    std::tie(Step.Via, Step.ViaRule) = S.InducedBy[It - S.Needs.begin()];
  }
  return Cycle;
}

std::optional<Blame> OrderedTest::induce() {
  std::deque<unsigned> Queue;
  for (unsigned I = 0; I < In.Parts.size(); ++I)
    llvm::append_range(Queue, In.Parts.productions(I));
  std::vector<bool> IsQueued(Queue.size(), true);
  auto Wake = [&](ArrayRef<unsigned> Productions) {
    for (unsigned Index : Productions)
      if (!IsQueued[Index]) {
        IsQueued[Index] = true;
        Queue.push_back(Index);
      }
  };
  for (; !Queue.empty() && !Cancellation.isCancelled(); Queue.pop_front()) {
    IsQueued[Queue.front()] = false;
    const Production &P = *In.Useful.all()[Queue.front()];
    OrderGraph Graph(P);
    for (int Owner : ownersOf(P))
      Graph.addNeeds(Owner, Symbols[Graph.typeOf(Owner).Id].Needs);
    if (!Graph.sort())
      return explain(Graph);
    for (int Owner : ownersOf(P))
      if (learn(P, Graph, Owner)) {
        Wake(In.D.productions(Graph.typeOf(Owner).Id));
        Wake(In.D.users(Graph.typeOf(Owner).Id));
      }
  }
  return std::nullopt;
}

KastensResult OrderedTest::run() {
  if (std::optional<Blame> Cycle = induce())
    return {std::move(Cycle), {}};
  KastensResult Result;
  for (auto [N, S] : llvm::zip(In.G.Nonterminals, Symbols)) {
    if (Cancellation.isCancelled())
      return {};
    Result.Visits.push_back(divideIntoVisits(N, S.Needs));
  }
  for (const Production *P : In.Useful.all()) {
    if (Cancellation.isCancelled())
      return {};
    OrderGraph Graph(*P);
    for (int Owner : ownersOf(*P))
      Graph.addVisits(Owner, Result.Visits[Graph.typeOf(Owner).Id]);
    if (!Graph.sort())
      return {Graph.findCycle(), {}};
  }
  return Result;
}

KastensResult ag::testOrdered(const CircularityInputs &In,
                              const CancellationToken &Cancellation) {
  return OrderedTest(In, Cancellation).run();
}
