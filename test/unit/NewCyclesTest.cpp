//===- NewCyclesTest.cpp - Accepted cycles hide no new one ----------------===//

#include "BruteForce.h"
#include "RandomGrammar.h"
#include "Workspace.h"
#include "ag/Analysis/Useful.h"
#include "ag/IR/LazyReads.h"
#include "ag/Support/Digraph.h"
#include "gtest/gtest.h"
#include <random>

using namespace ag;
using namespace ag::test;

namespace {

/// The attribute instances of a random tree, whose leaves may be cut off.
class RandomTree {
public:
  RandomTree(const UsefulProductions &Useful, RuleRead Watched,
             std::mt19937 &Dice)
      : Useful(Useful), Watched(Watched), Dice(Dice) {
    const Nonterminal &Top = *Useful.all()[Dice() % Useful.all().size()]->Lhs;
    NumInstances = Top.getNumAttributes();
    grow(Top, 0, 4);
  }

  bool hasCycleThroughWatched() const {
    Components Parts(Digraph(NumInstances, Edges));
    return llvm::any_of(WatchedEdges, [&](Digraph::Edge E) {
      return Parts.componentOf(E.first) == Parts.componentOf(E.second);
    });
  }

private:
  void grow(const Nonterminal &N, unsigned First, unsigned Depth) {
    const Production &P = *N.Productions[Dice() % N.Productions.size()];
    if (!Depth || !Useful.contains(P))
      return;
    unsigned Base = NumInstances;
    NumInstances += P.getNumSlots();
    auto InstanceOf = [&](Slot S) {
      return (S < N.getNumAttributes() ? First : Base) + S;
    };
    for (const Rule &R : P.Rules)
      for (const Read &Item : R.Reads) {
        Edges.emplace_back(InstanceOf(R.Target), InstanceOf(Item.Source));
        if (&R == Watched.Reader && Item.Source == Watched.Source)
          WatchedEdges.push_back(Edges.back());
      }
    for (const Symbol *Child : P.Children)
      grow(*Child->Type, Base + Child->FirstSlot, Depth - 1);
  }

  const UsefulProductions &Useful;
  RuleRead Watched;
  std::mt19937 &Dice;
  unsigned NumInstances = 0;
  std::vector<Digraph::Edge> Edges, WatchedEdges;
};

SessionResult run(const std::string &Text, const std::string &Accepted,
                  AcceptMode Mode) {
  SessionOptions Options = checkOf("g.ag");
  Options.Accept = Mode;
  return cantFail(
      Session(Options, makeFiles({{"g.ag", Text}, {"g.ag.accepted", Accepted}}))
          .run());
}

/// Nothing if there is no cycle to accept.
std::string acceptCycles(const Grammar &G) {
  SessionResult Result = run(print(G), "", AcceptMode::Update);
  const AcceptedUpdate *Update = Result.getAcceptedUpdate();
  return Update && !Update->Files.empty() ? Update->Files[0].Text : "";
}

TEST(NewCyclesTest, TheOrderOfDeclarationsPlaysNoPart) {
  unsigned NumCircular = 0;
  for (unsigned Seed = 0; Seed < 500 && !HasFailure(); ++Seed) {
    std::string Accepted = acceptCycles(*makeRandomGrammar(Seed));
    NumCircular += !Accepted.empty();
    SessionResult Result =
        run(print(*makeShuffledGrammar(Seed)), Accepted, AcceptMode::Apply);
    EXPECT_EQ(Result.getReport().getOutcome(), Outcome::Passed)
        << Seed << "\n"
        << Accepted << printed(Result);
  }
  EXPECT_GT(NumCircular, 50U);
}

TEST(NewCyclesTest, ANewReadFailsJustIfItIsOnACycle) {
  std::map<Outcome, unsigned> Counts;
  for (unsigned Seed = 0; Seed < 3000 && !HasFailure(); ++Seed) {
    std::mt19937 Dice(Seed);
    std::unique_ptr<Grammar> G = makeRandomGrammar(Seed);
    UsefulProductions Useful(*G);
    std::vector<RuleRead> Reads;
    for (const Production *P : Useful.all())
      for (const Rule &R : P->Rules)
        for (const Read &Item : R.Reads)
          Reads.push_back({P, &R, Item.Source});
    if (Reads.empty())
      continue;
    // A read that the grammar marks as lazy is as good as not yet written.
    RuleRead New = Reads[Dice() % Reads.size()];
    setLazy(*G, New, true);
    std::string Accepted = acceptCycles(*G);
    setLazy(*G, New, false);
    if (Accepted.empty())
      continue;

    std::string Text = print(*G);
    SessionResult Result = run(Text, Accepted, AcceptMode::Apply);
    SCOPED_TRACE(Text + Accepted + printed(Result));
    Outcome Answer = Result.getReport().getOutcome();
    ++Counts[Answer];
    for (unsigned Try = 0; Try < 50 && Answer == Outcome::Passed; ++Try)
      ASSERT_FALSE(RandomTree(Useful, New, Dice).hasCycleThroughWatched());

    ASSERT_TRUE(Result.getFindings());
    ArrayRef<Witness> Cycles = Result.getFindings()->Cycles;
    EXPECT_EQ(!Cycles.empty(), Answer == Outcome::Failed);
    // The witnesses pass lazy reads, which is no fault here.
    auto &Checked = const_cast<Grammar &>(*Result.getGrammar());
    for (const Witness &W : Cycles) {
      for (const Witness::Step &S : W.Path)
        setLazy(Checked, {&W.productionAt(S), S.Reader, S.Reads->Source},
                false);
      EXPECT_EQ(findWitnessFault(Checked, W), "");
      EXPECT_TRUE(llvm::any_of(W.Path, [&](const Witness::Step &S) {
        return W.productionAt(S).getFullName() == New.Prod->getFullName() &&
               S.Reader->Target == New.Reader->Target &&
               S.Reads->Source == New.Source;
      }));
    }
  }
  EXPECT_GT(Counts[Outcome::Passed], 100U);
  EXPECT_GT(Counts[Outcome::Failed], 100U);
  EXPECT_LE(Counts[Outcome::Undecided], 3U);
}

} // namespace
