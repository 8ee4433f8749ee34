//===- PlanTest.cpp - Evaluation plans, run on random trees ---------------===//

#include "ag/Analysis/Plan.h"
#include "RandomGrammar.h"
#include "ag/Analysis/SNC.h"
#include "gtest/gtest.h"
#include <map>
#include <random>
#include <set>

using namespace ag;
using namespace ag::test;

namespace {

struct PlanNode {
  const Production *Prod;
  std::vector<PlanNode> Children;
  /// Which of Prod's slots hold a value. Only a visit carries one between a
  /// parent and a child, as in an evaluator that passes them as arguments.
  std::vector<bool> IsKnown;
  unsigned NumVisits = 0;
};

class Evaluator {
public:
  Evaluator(const Grammar &G, const EvaluationPlan &Plan, unsigned Seed);

  bool isProductive(const Nonterminal &N) const { return Height.count(&N); }
  /// Makes a random tree, and runs the root's protocol on it.
  void run(unsigned Protocol);

private:
  static constexpr unsigned Infinite = ~0U, Depth = 5;

  unsigned heightOf(const Production &P) const;
  PlanNode grow(const Nonterminal &N, unsigned Level);
  void visit(PlanNode &N, unsigned Protocol, unsigned Visit);
  void visitChild(PlanNode &N, unsigned Child, unsigned Protocol,
                  unsigned Visit);
  void expectComplete(const PlanNode &N);

  const EvaluationPlan &Plan;
  std::mt19937 Random;
  /// The height of each productive nonterminal's lowest tree.
  std::map<const Nonterminal *, unsigned> Height;
};

Evaluator::Evaluator(const Grammar &G, const EvaluationPlan &Plan,
                     unsigned Seed)
    : Plan(Plan), Random(Seed) {
  for (size_t Round = 0; Round < G.Nonterminals.size(); ++Round)
    for (const Production &P : G.Productions)
      if (unsigned Own = heightOf(P); Own != Infinite) {
        unsigned &Least = Height.emplace(P.Lhs, Own).first->second;
        Least = std::min(Least, Own);
      }
}

unsigned Evaluator::heightOf(const Production &P) const {
  unsigned Most = 0;
  for (const Symbol *Child : P.Children) {
    if (!isProductive(*Child->Type))
      return Infinite;
    Most = std::max(Most, Height.at(Child->Type) + 1);
  }
  return Most;
}

PlanNode Evaluator::grow(const Nonterminal &N, unsigned Level) {
  std::vector<const Production *> Choices;
  for (const Production *P : N.Productions)
    if (Level < Depth ? heightOf(*P) != Infinite : heightOf(*P) <= Height[&N])
      Choices.push_back(P);
  const Production *P = Choices[Random() % Choices.size()];
  PlanNode Result{P, {}, std::vector<bool>(P->getNumSlots())};
  for (const Symbol *Child : P->Children)
    Result.Children.push_back(grow(*Child->Type, Level + 1));
  return Result;
}

void define(PlanNode &N, Slot S) {
  EXPECT_FALSE(N.IsKnown[S]) << "computed twice in " << N.Prod->getFullName();
  N.IsKnown[S] = true;
}

void use(const PlanNode &N, Slot S) {
  EXPECT_TRUE(N.IsKnown[S]) << "used too early in " << N.Prod->getFullName();
}

void Evaluator::visit(PlanNode &N, unsigned Protocol, unsigned Visit) {
  const EvaluationPlan::Protocol &Own = Plan.Protocols.at(Protocol);
  auto S = llvm::find_if(Own.Sequences,
                         [&](const auto &Each) { return Each.Prod == N.Prod; });
  ASSERT_TRUE(S != Own.Sequences.end());
  ASSERT_EQ(S->Visits.size(), Own.Visits.size());
  ASSERT_EQ(Visit, N.NumVisits++);
  for (unsigned Inh : Own.Visits.at(Visit).Inh)
    define(N, N.Prod->inhSlot(Inh));
  for (const EvaluationPlan::Step &Step : S->Visits[Visit]) {
    if (!Step.Evaluate) {
      visitChild(N, Step.Child, S->ChildProtocols.at(Step.Child),
                 Step.ChildVisit);
      continue;
    }
    for (const Read &Item : Step.Evaluate->Reads)
      if (!Item.IsLazy)
        use(N, Item.Source);
    define(N, Step.Evaluate->Target);
  }
  for (unsigned Syn : Own.Visits[Visit].Syn)
    use(N, N.Prod->synSlot(Syn));
}

void Evaluator::visitChild(PlanNode &N, unsigned Child, unsigned Protocol,
                           unsigned Visit) {
  const EvaluationPlan::Visit &V = Plan.Protocols.at(Protocol).Visits.at(Visit);
  for (unsigned Inh : V.Inh)
    use(N, N.Prod->Children[Child]->inhSlot(Inh));
  visit(N.Children[Child], Protocol, Visit);
  for (unsigned Syn : V.Syn)
    define(N, N.Prod->Children[Child]->synSlot(Syn));
}

void Evaluator::expectComplete(const PlanNode &N) {
  EXPECT_FALSE(llvm::is_contained(N.IsKnown, false))
      << "left out in " << N.Prod->getFullName();
  for (const PlanNode &Child : N.Children)
    expectComplete(Child);
}

void Evaluator::run(unsigned Protocol) {
  PlanNode Root = grow(*Plan.Protocols.at(Protocol).Type, 0);
  for (unsigned I = 0; I < Plan.Protocols[Protocol].Visits.size(); ++I)
    visit(Root, Protocol, I);
  expectComplete(Root);
}

struct PlanTally {
  unsigned Ordered = 0, WithContexts = 0, Refused = 0;
};

void checkPlan(const Grammar &G, unsigned Seed, PlanTally &Seen) {
  SCOPED_TRACE("seed " + std::to_string(Seed));
  llvm::Expected<EvaluationPlan> Plan = planEvaluation(G);
  EXPECT_EQ(bool(Plan), checkSNC(G).holds());
  if (!Plan) {
    llvm::consumeError(Plan.takeError());
    ++Seen.Refused;
    return;
  }
  std::set<const Nonterminal *> Planned, Roots;
  for (const EvaluationPlan::Protocol &Protocol : Plan->Protocols)
    Planned.insert(Protocol.Type);
  bool HasContexts = Planned.size() < Plan->Protocols.size();
  EXPECT_FALSE(Plan->IsOrdered && HasContexts);
  Seen.Ordered += Plan->IsOrdered;
  Seen.WithContexts += HasContexts;

  Evaluator Trees(G, *Plan, Seed);
  for (unsigned Root : Plan->Roots) {
    Roots.insert(Plan->Protocols.at(Root).Type);
    for (int I = 0; I < 10; ++I)
      Trees.run(Root);
  }
  for (const Nonterminal &N : G.Nonterminals)
    EXPECT_EQ(Roots.count(&N) != 0,
              Trees.isProductive(N) &&
                  (G.Roots.empty() || llvm::is_contained(G.Roots, &N)));
}

TEST(Plan, ComputesEachInstanceOnceAfterItsReads) {
  PlanTally Seen;
  for (unsigned Seed = 0; Seed < 1500 && !HasFailure(); ++Seed)
    checkPlan(*makeRandomGrammar(Seed), Seed, Seen);
  EXPECT_GT(Seen.Ordered, 100U);
  EXPECT_GT(Seen.Refused, 100U);
}

TEST(Plan, HoldsAtTheEdgeOfSNC) {
  PlanTally Seen;
  auto IsSNC = [](const Grammar &G) { return checkSNC(G).holds(); };
  for (unsigned Seed = 0; Seed < 600 && !HasFailure(); ++Seed)
    checkPlan(*makeSaturatedGrammar(Seed, IsSNC, /*OneTooMany=*/false), Seed,
              Seen);
  EXPECT_GT(Seen.WithContexts, 25U);
}

TEST(Plan, HoldsBeyondOneWordOfAttributes) {
  PlanTally Seen;
  auto IsSNC = [](const Grammar &G) { return checkSNC(G).holds(); };
  for (unsigned Seed = 0; Seed < 250 && !HasFailure(); ++Seed) {
    auto G = makeSaturatedGrammar(Seed, IsSNC, /*OneTooMany=*/false);
    if (Seed < 10 || !llvm::cantFail(planEvaluation(*G)).IsOrdered)
      checkPlan(*makeLayered(*G, 35), Seed, Seen);
  }
  EXPECT_GT(Seen.WithContexts, 5U);
}

} // namespace
