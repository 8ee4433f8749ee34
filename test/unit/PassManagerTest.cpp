//===- PassManagerTest.cpp - Caching and invalidation ---------------------===//

#include "RandomGrammar.h"
#include "ag/Pass/InnerAnalyses.h"
#include "ag/Report/Report.h"
#include "gtest/gtest.h"
#include <utility>

using namespace ag;

namespace {

struct Log : PassInstrumentation {
  void started(StringRef Name, bool) override { Text += Name.str() + "("; }
  void finished() override { Text += ")"; }
  std::string take() { return std::exchange(Text, ""); }
  std::string Text;
};

struct PassManagerTest : testing::Test {
  std::unique_ptr<Grammar> G = test::makeRandomGrammar(1);
  Log Ran;
  AnalysisManager AM{*G, &Ran};
};

TEST_F(PassManagerTest, AnAnalysisRunsOnceAndOnDemand) {
  const Partition *First = &AM.getResult<PartitionAnalysis>();
  EXPECT_EQ(Ran.take(), "partition(delta(useful()))");
  EXPECT_EQ(&AM.getResult<PartitionAnalysis>(), First);
  AM.getResult<GammaAnalysis>();
  EXPECT_EQ(Ran.take(), "gamma()");
}

TEST_F(PassManagerTest, WhatIsNotPreservedTakesItsUsersAlong) {
  AM.getResult<PartitionAnalysis>();
  AM.invalidate(PreservedAnalyses::none()
                    .preserve<UsefulAnalysis>()
                    .preserve<PartitionAnalysis>());
  EXPECT_TRUE(AM.isCached<UsefulAnalysis>());
  EXPECT_FALSE(AM.isCached<DeltaAnalysis>());
  EXPECT_FALSE(AM.isCached<PartitionAnalysis>());
}

template <int Value> struct Namesake {
  using Result = int;
  static constexpr StringLiteral Name = "flow";
  /// Not an AnalysisKey, and so none of the manager's business.
  int Key = Value;
  Result run(const Grammar &, AnalysisManager &) const { return Key; }
};

struct Derived : SNCAnalysis {
  using Result = bool;
  Result run(const Grammar &, AnalysisManager &AM) const {
    return AM.getResult<SNCAnalysis>().holds();
  }
};

TEST_F(PassManagerTest, AnalysesOfOneNameStayApart) {
  AM.getResult<FlowAnalysis>();
  EXPECT_EQ(AM.getResult<Namesake<1>>(), 1);
  EXPECT_EQ(AM.getResult<Namesake<2>>(), 2);
  PreservedAnalyses Kept = PreservedAnalyses::none()
                               .preserve<Namesake<2>>()
                               .preserve<UsefulAnalysis>();
  EXPECT_TRUE(Kept.isPreserved("flow"));
  EXPECT_FALSE(Kept.isPreserved<FlowAnalysis>());
  AM.invalidate(Kept);
  EXPECT_TRUE(AM.isCached<Namesake<2>>());
  EXPECT_FALSE(AM.isCached<Namesake<1>>());
  EXPECT_FALSE(AM.isCached<FlowAnalysis>());
}

TEST_F(PassManagerTest, ADerivedAnalysisDoesNotInheritAKey) {
  bool Holds = AM.getResult<SNCAnalysis>().holds();
  EXPECT_FALSE(AM.isCached<Derived>());
  EXPECT_EQ(AM.getResult<Derived>(), Holds);
}

TEST_F(PassManagerTest, CancelledPassesDoNotPass) {
  AnalysisManager Cancelled(*G, &Ran, CancellationToken([] { return true; }));
  PassManager PM;
  PM.addPass("a", PassManager::PassFunction(
                      [](auto &...) { return PreservedAnalyses::all(); }));
  Report Out(ReportFormat::Text);
  PM.run(*G, Cancelled, Out);
  EXPECT_EQ(Ran.take(), "");
  EXPECT_EQ(Out.getOutcome(), Outcome::Undecided);
  EXPECT_FALSE(Cancelled.getResult<SNCAnalysis>().holds());
  EXPECT_EQ(Cancelled.getResult<CircularityAnalysis>().Answer,
            Verdict::Unknown);
}

TEST_F(PassManagerTest, NewOptionsDropTheOldResult) {
  EXPECT_EQ(AM.getResult<CircularityAnalysis>().Method, Algorithm::Auto);
  AM.registerAnalysis(CircularityAnalysis{{Algorithm::A4, 100, nullptr}});
  EXPECT_EQ(AM.getResult<CircularityAnalysis>().Method, Algorithm::A4);
}

TEST_F(PassManagerTest, PassesRunInOrderUntilOneFindsBadInput) {
  PassManager PM;
  auto Add = [&](StringRef Name, PreservedAnalyses Kept, Outcome Result) {
    PM.addPass(Name, PassManager::PassFunction(
                         [=](Grammar &, AnalysisManager &Cache, Report &Out) {
                           Cache.getResult<UsefulAnalysis>();
                           Out.raise(Result);
                           return Kept;
                         }));
  };
  Add("a", PreservedAnalyses::all(), Outcome::Failed);
  Add("b", PreservedAnalyses::none(), Outcome::Undecided);
  Add("c", PreservedAnalyses::all(), Outcome::BadInput);
  Add("d", PreservedAnalyses::all(), Outcome::Passed);
  Report Out(ReportFormat::Text);
  PM.run(*G, AM, Out);
  EXPECT_EQ(Ran.take(), "a(useful())b()c(useful())");
  EXPECT_EQ(Out.getOutcome(), Outcome::BadInput);
}

} // namespace
