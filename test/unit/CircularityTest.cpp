//===- CircularityTest.cpp - Verdicts against brute force -----------------===//

#include "BruteForce.h"
#include "Dice.h"
#include "RandomGrammar.h"
#include "ag/Analysis/Acceptance.h"
#include "ag/Analysis/Circularity/Schedules.h"
#include "ag/Analysis/Circularity/Slicer.h"
#include "ag/Analysis/Classify.h"
#include "ag/Analysis/Plan.h"
#include "ag/Analysis/Useful.h"
#include "ag/IR/Builder.h"
#include "ag/IR/Reference/CallGraph.h"
#include "ag/Support/Diagnostic.h"
#include "llvm/ADT/Sequence.h"
#include "gtest/gtest.h"

using namespace ag;
using namespace ag::test;

namespace {

/// The verdict of slices alone: in the default algorithm, the quick search
/// finds most cycles before a slice could miss them. Nothing if widening
/// classes above \p MostGraphs leaves it open.
std::optional<bool> isCircularBySlices(const Grammar &G, size_t MostGraphs) {
  UsefulProductions Useful(G);
  Delta D = Delta::of(G, Useful);
  FlowGrammar Flow = FlowGrammar::of(G, Useful);
  SNCResult SNC(Flow, D, Partition(D));
  CircularityOptions Defaults;
  Budget Allowance(Defaults);
  CircularityStats Stats;
  Stats.PeakClassSizes.resize(G.Nonterminals.size());
  Slicer Slices(Flow, D, SNC, Allowance);
  bool Found = llvm::any_of(Flow.Productions, [](const FlowProduction &P) {
    return !findShortCycle(P.Reads).empty();
  });
  for (const CyclicComponent &C : findCyclicComponents(Flow, SNC)) {
    FlowGrammar Slice = *Slices.slice(C);
    UnionEngine Engine(Slice, /*Covering=*/true, Allowance, Stats);
    Engine.widenAbove(MostGraphs);
    // No verdict shows whether classes are widened, but speed rests on it.
    Engine.OnRelease = [&](unsigned Symbol) {
      EXPECT_LE(Engine.getClass(Symbol).size(), MostGraphs);
    };
    runOnSlice(Engine, Slice);
    if (Engine.getStatus() == UnionEngine::Status::Inconclusive)
      return std::nullopt;
    if (Engine.getStatus() != UnionEngine::Status::FoundCycle)
      continue;
    Found = true;
    EXPECT_EQ(
        findWitnessFault(G, traceWitness(Engine.getDerivation(), Flow, Useful)),
        "");
  }
  return Found;
}

struct Tally {
  unsigned Circular = 0, SNC = 0, OnlyExact = 0, Inconclusive = 0;

  void check(const Grammar &G) { check(G, G); }

  /// Compares every algorithm on \p G with brute force on \p Like.
  void check(const Grammar &G, const Grammar &Like) {
    std::optional<bool> Expected = isCircularByBruteForce(Like);
    if (!Expected)
      return;
    SCOPED_TRACE(print(Like));
    EXPECT_EQ(isCircularBySlices(G, ~size_t(0)), Expected);
    for (size_t MostGraphs : {1, 2}) {
      std::optional<bool> Widened = isCircularBySlices(G, MostGraphs);
      EXPECT_EQ(Widened.value_or(*Expected), *Expected);
      Inconclusive += !Widened;
    }
    CircularityResult Result;
    for (int A = 0; A <= int(Algorithm::A7); ++A) {
      CircularityOptions Options;
      Options.Method = Algorithm(A);
      SCOPED_TRACE(getAlgorithmName(Options.Method).str());
      Result = checkCircularity(G, Options);
      EXPECT_EQ(Result.Answer,
                *Expected ? Verdict::Circular : Verdict::Noncircular);
      EXPECT_FALSE(Result.IsSNC && *Expected);
      for (const Witness &W : Result.Cycles)
        EXPECT_EQ(findWitnessFault(G, W), "");
      EXPECT_TRUE(llvm::is_sorted(Result.Cycles, [](auto &X, auto &Y) {
        return X.Path.size() < Y.Path.size();
      }));
    }
    ++(*Expected ? Circular : Result.IsSNC ? SNC : OnlyExact);
  }
};

TEST(Circularity, AgreesWithBruteForceOnRandomGrammars) {
  Tally Seen;
  for (unsigned Seed = 0; Seed < scaled(600) && !HasFailure(); ++Seed)
    Seen.check(*makeRandomGrammar(Seed));
  EXPECT_GT(Seen.Circular, 100U);
  EXPECT_GT(Seen.SNC, 100U);
}

TEST(Circularity, AgreesWithBruteForceAtTheEdge) {
  Tally Seen;
  for (unsigned Seed = 0; Seed < scaled(2000) && !HasFailure(); ++Seed)
    Seen.check(*makeGrammarAtTheEdge(Seed, Seed % 2));
  EXPECT_GT(Seen.Circular, 100U);
  EXPECT_GT(Seen.OnlyExact, 15U);
  EXPECT_GT(Seen.Inconclusive, 15U);
}

TEST(Circularity, AgreesWithBruteForceBeyondOneWordOfAttributes) {
  Tally Seen;
  for (unsigned Seed = 0; Seen.OnlyExact < scaled(8) && !HasFailure(); ++Seed) {
    auto Plain = makeGrammarAtTheEdge(Seed, /*IsCircular=*/false);
    if (checkSNC(*Plain).holds())
      continue;
    Seen.check(*makeLayered(*Plain, 35), *Plain);
    Plain = makeGrammarAtTheEdge(Seed, /*IsCircular=*/true);
    Seen.check(*makeLayered(*Plain, 35), *Plain);
  }
  EXPECT_GT(Seen.Circular, 4U);
}

TEST(Circularity, TheProductionsOfAReferenceGrammarProveNothing) {
  GrammarBuilder B;
  B.addProduction("Node", "Leaf");
  B.setCallGraph(std::make_shared<CallGraph>());
  DiagnosticList Diags;
  std::unique_ptr<Grammar> G = llvm::cantFail(B.build(Diags));
  EXPECT_EQ(checkCircularity(*G).Answer, Verdict::Unknown);
  EXPECT_EQ(classify(*G).Class, GrammarClass::Unknown);
  EXPECT_FALSE(llvm::expectedToOptional(planEvaluation(*G)));
}

TEST(Circularity, TheOrderOfDeclarationsDoesNotMatter) {
  for (unsigned Seed = 0; Seed < scaled(500); ++Seed) {
    CircularityResult Plain = checkCircularity(*makeRandomGrammar(Seed));
    CircularityResult Shuffled = checkCircularity(*makeShuffledGrammar(Seed));
    EXPECT_EQ(Plain.Answer, Shuffled.Answer) << "seed " << Seed;
    EXPECT_EQ(Plain.IsSNC, Shuffled.IsSNC) << "seed " << Seed;
  }
}

TEST(Circularity, WithoutTheClosingRulesNoCycleIsLeft) {
  unsigned Several = 0;
  for (unsigned Seed = 0; Seed < scaled(500); ++Seed) {
    auto G = makeRandomGrammar(Seed);
    CircularityResult Result = checkCircularity(*G);
    Several += Result.Cycles.size() > 1;
    EXPECT_TRUE(listsAllCycles(*G, Result)) << print(*G);
  }
  EXPECT_GT(Several, 30U);
}

TEST(Acceptance, MarksEnoughReadsAndNoMore) {
  // In this grammar, a needless mark hides only a cycle of the merged graphs.
  std::vector<unsigned> Seeds = {3815};
  llvm::append_range(Seeds, llvm::seq(0U, scaled(300)));
  unsigned NumMarked = 0;
  for (unsigned Seed : Seeds) {
    auto G = makeRandomGrammar(Seed);
    std::vector<RuleRead> Marked = breakCycles(*G, {});
    NumMarked += Marked.size();
    EXPECT_FALSE(isCircularByBruteForce(*G).value_or(false)) << print(*G);
    for (RuleRead Which : Marked) {
      setLazy(*G, Which, false);
      EXPECT_TRUE(isCircularByBruteForce(*G).value_or(true)) << print(*G);
      setLazy(*G, Which, true);
    }
  }
  EXPECT_GT(NumMarked, 100U);
}

} // namespace
