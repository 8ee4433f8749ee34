//===- UnionTest.cpp - Each fresh union is formed exactly once ------------===//

#include "RandomGrammar.h"
#include "ag/Analysis/Circularity/Schedules.h"
#include "ag/Analysis/Useful.h"
#include "gtest/gtest.h"
#include <set>
#include <utility>

using namespace ag;
using namespace ag::test;

namespace {

using Union = std::pair<unsigned, std::vector<GraphId>>;

/// Runs the availability test, and watches every union that it forms.
class Observer {
public:
  Observer(const Grammar &G, bool Covering)
      : Useful(G), Flow(FlowGrammar::of(G, Useful)), Allowance(Options),
        Engine(Flow, Covering, Allowance, Stats), Final(Flow.Symbols.size()) {
    Stats.PeakClassSizes.resize(G.Nonterminals.size());
    Engine.OnUnion = [this](unsigned P, ArrayRef<GraphId> Ids) {
      note(P, Ids);
    };
    Engine.OnRelease = [this](unsigned S) { Final[S] = liveGraphs(S); };
    Delta D = Delta::of(G, Useful);
    runAvailability(Engine, D, Partition(D), Selection::DepthFirst);
  }

  /// Checks that all combinations of the final classes were formed. They are
  /// what a verdict rests on; a graph that was covered may be passed over.
  void expectNoneMissed() {
    for (auto [Index, P] : llvm::enumerate(Flow.Productions)) {
      std::vector<std::vector<GraphId>> All = {{}};
      for (const FlowChild &Child : P.Children) {
        EXPECT_FALSE(Final[Child.Symbol].empty());
        for (const std::vector<GraphId> &Start : std::exchange(All, {}))
          for (GraphId Id : Final[Child.Symbol])
            All.emplace_back(Start).push_back(Id);
      }
      for (const std::vector<GraphId> &Ids : All)
        EXPECT_TRUE(Formed.count({Index, Ids})) << "a union was missed";
    }
  }

  CircularityOptions Options{Algorithm::Availability, 20'000, nullptr};
  CircularityStats Stats;
  UsefulProductions Useful;
  FlowGrammar Flow;
  Budget Allowance;
  UnionEngine Engine;
  /// How often a production killed a graph of its own child.
  unsigned KillsInRecursion = 0;

private:
  std::set<GraphId> liveGraphs(unsigned Symbol) const {
    const GraphClass &Class = Engine.getClass(Symbol);
    std::set<GraphId> Ids;
    for (unsigned Position : Class.positions())
      if (Class.isAlive(Position))
        Ids.insert(Class.idAt(Position));
    return Ids;
  }

  void note(unsigned Index, ArrayRef<GraphId> Ids) {
    EXPECT_TRUE(Formed.emplace(Index, Ids.vec()).second)
        << "a union was formed twice";
    const FlowProduction &P = Flow.Productions[Index];
    for (auto [Child, Id] : llvm::zip_equal(P.Children, Ids)) {
      std::set<GraphId> Alive = liveGraphs(Child.Symbol);
      EXPECT_TRUE(Alive.count(Id)) << "a covered or freed graph was used";
      if (Child.Symbol != P.Lhs)
        continue;
      KillsInRecursion += Index == LastProduction &&
                          !std::includes(Alive.begin(), Alive.end(),
                                         LastAlive.begin(), LastAlive.end());
      LastAlive = std::move(Alive);
    }
    LastProduction = Index;
  }

  std::set<Union> Formed;
  std::vector<std::set<GraphId>> Final;
  unsigned LastProduction = ~0U;
  std::set<GraphId> LastAlive;
};

TEST(Unions, NoneIsFormedTwiceOrMissed) {
  unsigned Finished = 0, KillsInRecursion = 0;
  for (unsigned Seed = 0; Seed < 1500 && !HasFailure(); ++Seed) {
    auto G = makeGrammarAtTheEdge(Seed, /*IsCircular=*/false);
    for (bool Covering : {true, false}) {
      SCOPED_TRACE("seed " + std::to_string(Seed));
      Observer Run(*G, Covering);
      if (!Run.Engine.isRunning())
        continue;
      Run.expectNoneMissed();
      ++Finished;
      KillsInRecursion += Run.KillsInRecursion;
    }
  }
  EXPECT_GT(Finished, 2500U);
  EXPECT_GT(KillsInRecursion, 100U) << "the hard case was hardly tried";
}

TEST(Slices, AUnionKeepsOnlyTheEdgesInTheMask) {
  // Both synthesized attributes read both inherited ones.
  FlowGrammar Flow;
  FlowSymbol &S = Flow.Symbols.emplace_back();
  S.NumInh = S.NumSyn = 2;
  S.Mask = BitMatrix(2, 2);
  S.Mask.set(0, 1);
  S.Mask.set(1, 0);
  Flow.add({nullptr, 0, {}, Digraph(4, {{2, 0}, {2, 1}, {3, 0}, {3, 1}}), {}});
  Closure Union;
  EXPECT_FALSE(Union.compute(Flow, Flow.Productions[0], {}));
  EXPECT_EQ(Union.projection().vec(), (std::vector<Word>{0b10, 0b01}));
}

TEST(GraphClass, GraphsWithOneHashStayApart) {
  // So many that about nine pairs share their 31 bits of hash.
  constexpr Word Count = 200'000;
  GraphClass Class(/*NumWords=*/1, /*Covering=*/false);
  uint64_t Steps = 0;
  for (Word Graph = 1; Graph <= Count; ++Graph)
    Class.insert({Graph}, Graph, Steps);
  EXPECT_EQ(Class.size(), Count);
}

TEST(GraphClass, CoveringKeepsTheMaximalGraphs) {
  GraphClass Class(/*NumWords=*/1, /*Covering=*/true);
  uint64_t Steps = 0;
  EXPECT_TRUE(Class.insert({0b001}, 1, Steps));
  EXPECT_TRUE(Class.insert({0b100}, 2, Steps));
  EXPECT_TRUE(Class.insert({0b011}, 3, Steps));
  EXPECT_FALSE(Class.insert({0b001}, 4, Steps));
  EXPECT_FALSE(Class.insert({0b010}, 4, Steps));
  EXPECT_FALSE(Class.insert({0b011}, 4, Steps));
  EXPECT_EQ(Class.size(), 2U);
  EXPECT_FALSE(Class.isAlive(0));
  EXPECT_EQ(Class.firstSince(3), 2U);
}

} // namespace
