//===- ClassifyTest.cpp - Classes against their definitions ---------------===//

#include "ag/Analysis/Classify.h"
#include "RandomGrammar.h"
#include "ag/Analysis/Useful.h"
#include "gtest/gtest.h"
#include <map>
#include <set>

using namespace ag;
using namespace ag::test;

namespace {

/// Pairs of what needs, and what is needed.
using Relation = std::set<std::pair<unsigned, unsigned>>;

/// Returns whether the closure is acyclic.
bool closeUp(Relation &R, unsigned Size) {
  for (unsigned Via = 0; Via < Size; ++Via)
    for (unsigned From = 0; From < Size; ++From)
      if (R.count({From, Via}))
        for (auto It = R.lower_bound({Via, 0});
             It != R.end() && It->first == Via; ++It)
          R.emplace(From, It->second);
  return llvm::none_of(R, [](auto Pair) { return Pair.first == Pair.second; });
}

/// The textbook definitions, with no thought of speed.
class Definitions {
public:
  explicit Definitions(const Grammar &G) {
    UsefulProductions Useful(G);
    for (const Production *P : Useful.all()) {
      Relation Reads;
      for (const Rule &R : P->Rules)
        for (const Read &Item : R.Reads)
          if (!Item.IsLazy)
            Reads.emplace(R.Target, Item.Source);
      HasNormalForm &= closeUp(Reads, P->getNumSlots());
      Relation &Own = NormalForms.emplace_back(P, Relation()).second;
      for (auto [Target, Source] : Reads)
        if (P->describe(Source).isInput())
          Own.emplace(Target, Source);
    }
  }

  bool isSAttributed() const {
    return HasNormalForm && llvm::all_of(NormalForms, [](const auto &Each) {
             return Each.first->Lhs->Inh.empty();
           });
  }

  bool isLAttributed() const {
    for (const auto &[P, Reads] : NormalForms)
      for (auto [Target, Source] : Reads)
        if (int Child = P->describe(Target).Child;
            Child >= 0 && P->describe(Source).Child >= Child)
          return false;
    return HasNormalForm;
  }

  bool isOrdered() {
    if (!HasNormalForm || !induce())
      return false;
    for (auto &[N, Induced] : Symbols)
      addPartition(*N, Induced);
    return induce();
  }

private:
  /// Pastes and projects until nothing changes, or a production has a cycle.
  bool induce() {
    for (bool Grew = true; std::exchange(Grew, false);)
      for (auto [P, Reads] : NormalForms) {
        std::vector<std::pair<const Nonterminal *, Slot>> Owners{{P->Lhs, 0}};
        for (const Symbol *Child : P->Children)
          Owners.emplace_back(Child->Type, Child->FirstSlot);
        for (auto [N, First] : Owners)
          for (auto [From, To] : Symbols[N])
            Reads.emplace(First + From, First + To);
        if (!closeUp(Reads, P->getNumSlots()))
          return false;
        for (auto [N, First] : Owners)
          for (auto [From, To] : Reads)
            if (std::max(From - First, To - First) < N->getNumAttributes())
              Grew |= Symbols[N].emplace(From - First, To - First).second;
      }
    return true;
  }

  /// Peels off what nothing left needs, synthesized and inherited in turn.
  static void addPartition(const Nonterminal &N, Relation &Induced) {
    std::map<unsigned, unsigned> Set;
    for (unsigned K = 0; Set.size() < N.getNumAttributes(); ++K)
      for (unsigned Round = 0; Round < N.getNumAttributes(); ++Round)
        for (unsigned A = 0; A < N.getNumAttributes(); ++A)
          if ((A < N.Inh.size()) == K % 2 &&
              llvm::all_of(Induced, [&](auto Pair) {
                return Pair.second != A || Set.count(Pair.first);
              }))
            Set.emplace(A, K);
    for (auto [A, Later] : Set)
      for (auto [B, Earlier] : Set)
        if (Later < Earlier)
          Induced.emplace(A, B);
  }

  bool HasNormalForm = true;
  std::vector<std::pair<const Production *, Relation>> NormalForms;
  std::map<const Nonterminal *, Relation> Symbols;
};

void expectChain(const std::optional<Blame> &B) {
  if (!B)
    return;
  ASSERT_FALSE(B->Steps.empty());
  const Production &P = *B->Prod;
  for (auto [I, S] : llvm::enumerate(B->Steps)) {
    if (B->IsCycle || I + 1 < B->Steps.size()) {
      EXPECT_EQ(S.Source, B->Steps[(I + 1) % B->Steps.size()].Target);
    }
    if (S.Why == Blame::Reason::Rule)
      EXPECT_TRUE(P.Definitions[S.Target]->findRead(S.Source));
    else
      EXPECT_EQ(P.describe(S.Target).Child, P.describe(S.Source).Child);
    if (S.Via) {
      EXPECT_EQ(S.Via->describe(S.ViaRule->Target).Attr,
                P.describe(S.Target).Attr);
    }
  }
}

TEST(Classify, AgreesWithTheDefinitions) {
  std::map<GrammarClass, unsigned> Seen;
  unsigned FailedByVisitOrder = 0;
  auto Check = [&](const Grammar &G) {
    Classification C = classify(G);
    Definitions Expected(G);
    EXPECT_EQ(!C.NotSAttributed, Expected.isSAttributed());
    EXPECT_EQ(!C.NotLAttributed, Expected.isLAttributed());
    EXPECT_EQ(!C.NotOrdered, Expected.isOrdered());
    EXPECT_EQ(!C.NotSNC, checkSNC(G).holds());
    GrammarClass Class = GrammarClass::SAttributed;
    for (const std::optional<Blame> &B :
         {C.NotSAttributed, C.NotLAttributed, C.NotOrdered, C.NotSNC}) {
      EXPECT_EQ(B.has_value(), Class < C.Class);
      expectChain(B);
      Class = GrammarClass(int(Class) + 1);
    }
    ++Seen[C.Class];
    FailedByVisitOrder +=
        C.NotOrdered && llvm::any_of(C.NotOrdered->Steps, [](const auto &S) {
          return S.Why == Blame::Reason::VisitOrder;
        });
  };
  auto IsOrdered = [](const Grammar &G) { return !classify(G).NotOrdered; };
  for (unsigned Seed = 0; Seed < 600 && !HasFailure(); ++Seed) {
    SCOPED_TRACE("seed " + std::to_string(Seed));
    Check(*makeRandomGrammar(Seed));
    if (Seed < 200)
      Check(*makeSaturatedGrammar(Seed, IsOrdered, /*OneTooMany=*/Seed % 2));
  }
  for (GrammarClass Class :
       {GrammarClass::SAttributed, GrammarClass::LAttributed,
        GrammarClass::Ordered, GrammarClass::SNC, GrammarClass::Circular})
    EXPECT_GT(Seen[Class], 5U) << getClassName(Class).str();
  EXPECT_GT(FailedByVisitOrder, 0U);
}

TEST(Classify, AWideGrammarIsInTheClassOfOneLayer) {
  auto IsOrdered = [](const Grammar &G) { return !classify(G).NotOrdered; };
  for (unsigned Seed = 0; Seed < 20; ++Seed) {
    auto G = makeSaturatedGrammar(Seed, IsOrdered, /*OneTooMany=*/Seed % 2);
    EXPECT_EQ(classify(*makeLayered(*G, 35)).Class, classify(*G).Class)
        << print(*G);
  }
}

} // namespace
