//===- BudgetTest.cpp - Running out of unions, steps and bytes ------------===//

#include "ag/Analysis/Circularity/Budget.h"
#include "BruteForce.h"
#include "Dice.h"
#include "RandomGrammar.h"
#include "ag/Analysis/BaseAnalyses.h"
#include "ag/Analysis/Circularity/Slicer.h"
#include "gtest/gtest.h"

using namespace ag;
using namespace ag::test;

namespace {

constexpr uint64_t Plenty = uint64_t(1) << 40;

struct HardCase {
  std::unique_ptr<Grammar> G;
  CircularityResult Exact;
};

/// Grammars that are not SNC, since no other needs a budget. Half are circular.
const std::vector<HardCase> &getHardCases() {
  static const std::vector<HardCase> Cases = [] {
    std::vector<HardCase> Found;
    for (unsigned Seed = 0; Found.size() < scaled(40); ++Seed) {
      auto G = makeGrammarAtTheEdge(Seed, /*IsCircular=*/false);
      if (checkSNC(*G).holds())
        continue;
      Found.push_back({std::move(G), {}});
      Found.push_back({makeGrammarAtTheEdge(Seed, /*IsCircular=*/true), {}});
    }
    for (HardCase &S : Found)
      S.Exact = checkCircularity(*S.G);
    return Found;
  }();
  return Cases;
}

/// Runs each algorithm with each of \p Limits, which \p Check applies.
void expectNoWrongVerdict(
    ArrayRef<uint64_t> Limits,
    function_ref<CircularityResult(const CircularityInputs &,
                                   CircularityOptions &, uint64_t)>
        Check) {
  for (Algorithm A : {Algorithm::Auto, Algorithm::Availability, Algorithm::A1,
                      Algorithm::A7}) {
    SCOPED_TRACE(getAlgorithmName(A).str());
    unsigned NumUnknown = 0, NumDecided = 0;
    for (const auto &[G, Exact] : getHardCases()) {
      BaseAnalyses Base(*G);
      for (uint64_t Limit : Limits) {
        CircularityOptions Options;
        Options.Method = A;
        CircularityResult Result = Check(Base.inputs(), Options, Limit);
        for (const Witness &W : Result.Cycles)
          EXPECT_EQ(findWitnessFault(*G, W), "");
        if (Result.Answer == Verdict::Unknown) {
          ++NumUnknown;
          EXPECT_TRUE(Result.RanOut && !Result.Possible.empty());
        } else {
          ++NumDecided;
          EXPECT_EQ(Result.Answer, Exact.Answer);
          EXPECT_TRUE(Result.RanOut || listsAllCycles(*G, Result));
        }
        ASSERT_FALSE(testing::Test::HasFailure()) << "limit " << Limit << ":\n"
                                                  << print(*G);
      }
    }
    EXPECT_GT(NumUnknown, 20U);
    EXPECT_GT(NumDecided, 20U);
  }
}

/// 0, and then from \p First to \p Last in steps of a half.
std::vector<uint64_t> rising(uint64_t First, uint64_t Last) {
  std::vector<uint64_t> Limits = {0};
  for (uint64_t Limit = First; Limit <= Last; Limit += Limit / 2 + 1)
    Limits.push_back(Limit);
  return Limits;
}

TEST(Budget, TooFewUnionsGiveNoWrongVerdict) {
  expectNoWrongVerdict(
      rising(1, 100), [](auto &In, auto &Options, auto Unions) {
        Options.MaxUnions = Unions;
        CircularityResult Result = checkCircularity(In, Options);
        EXPECT_LE(Result.Stats.Unions, Unions);
        return Result;
      });
}

TEST(Budget, TooFewStepsGiveNoWrongVerdict) {
  expectNoWrongVerdict(rising(100, 500'000),
                       [](auto &In, auto &Options, auto Steps) {
                         Budget Allowance(Options, Steps, Plenty);
                         return checkWithinBudget(In, Options, Allowance);
                       });
}

TEST(Budget, TooFewBytesGiveNoWrongVerdict) {
  expectNoWrongVerdict(rising(100, 20'000),
                       [](auto &In, auto &Options, auto Bytes) {
                         Budget Allowance(Options, Plenty, Bytes);
                         return checkWithinBudget(In, Options, Allowance);
                       });
}

/// A slice that lacks a dependency would prove a circular grammar non-circular.
TEST(Budget, ASliceIsWholeOrMissing) {
  unsigned NumMissing = 0;
  for (const HardCase &S : getHardCases()) {
    BaseAnalyses Base(*S.G);
    for (const CyclicComponent &C : findCyclicComponents(Base.Flow, Base.SNC)) {
      auto CountReads = [&](uint64_t Steps) -> std::optional<size_t> {
        CircularityOptions Options;
        Budget Allowance(Options, Steps, Plenty);
        std::optional<FlowGrammar> Slice =
            Slicer(Base.Flow, Base.D, Base.SNC, Allowance).slice(C);
        if (!Slice)
          return std::nullopt;
        size_t Count = 0;
        for (const FlowProduction &P : Slice->Productions)
          Count += P.Reads.getNumEdges();
        return Count;
      };
      size_t Whole = *CountReads(Plenty);
      for (uint64_t Steps : rising(10, 100'000)) {
        std::optional<size_t> Count = CountReads(Steps);
        NumMissing += !Count;
        ASSERT_EQ(Count.value_or(Whole), Whole) << print(*S.G);
      }
    }
  }
  EXPECT_GT(NumMissing, 100U);
}

TEST(Budget, StepsAndBytesGrowWithTheUnionsButNeverShrink) {
  constexpr uint64_t Default = CircularityOptions::DefaultMaxUnions;
  for (uint64_t Unions : {uint64_t(1), Default, 3 * Default}) {
    CircularityOptions Options;
    Options.MaxUnions = Unions;
    Budget Allowance(Options);
    uint64_t Scale = std::max(Unions, Default);
    EXPECT_TRUE(Allowance.allowsBytes(128 * Scale));
    EXPECT_FALSE(Allowance.allowsBytes(128 * Scale + 1));
    Allowance.spend(1500 * Scale - 1);
    EXPECT_TRUE(Allowance.hasSteps());
    Allowance.spend(1);
    EXPECT_FALSE(Allowance.takeUnion());
  }
}

} // namespace
