//===- SNCTest.cpp - The SNC relations against their definition -----------===//

#include "Dice.h"
#include "RandomGrammar.h"
#include "ag/Analysis/BaseAnalyses.h"
#include "ag/Analysis/Circularity/ShortestPaths.h"
#include "gtest/gtest.h"
#include <utility>

using namespace ag;
using namespace ag::test;

namespace {

/// From one slot or attribute to another, the fewest rules between them.
using Distances = std::vector<std::vector<unsigned>>;
constexpr unsigned NoPath = 1 << 30;

Distances makeDistances(unsigned Size) {
  return Distances(Size, std::vector<unsigned>(Size, NoPath));
}

/// The least fixed point, by Floyd's algorithm on one production after another.
struct Definition {
  explicit Definition(const BaseAnalyses &Base) {
    for (const Nonterminal &N : Base.G.Nonterminals)
      BySymbol.push_back(makeDistances(N.getNumAttributes()));
    for (bool Changed = true; std::exchange(Changed, false);) {
      ByProduction.clear();
      for (const Production *P : Base.Useful.all()) {
        const Distances &Closed = ByProduction.emplace_back(close(*P));
        Distances &Own = BySymbol[P->Lhs->Id];
        for (Slot Syn = P->synSlot(0); Syn < Own.size(); ++Syn)
          for (Slot Inh = 0; Inh < P->synSlot(0); ++Inh) {
            Changed |= Closed[Syn][Inh] < Own[Syn][Inh];
            Own[Syn][Inh] = std::min(Own[Syn][Inh], Closed[Syn][Inh]);
          }
      }
    }
  }

  Distances close(const Production &P) const {
    Distances D = makeDistances(P.getNumSlots());
    for (const Rule &R : P.Rules)
      for (const Read &Item : R.Reads)
        D[R.Target][Item.Source] = 1;
    for (const Symbol *Child : P.Children) {
      const Distances &Below = BySymbol[Child->Type->Id];
      for (unsigned Syn = Child->Type->Inh.size(); Syn < Below.size(); ++Syn)
        llvm::copy(Below[Syn], &D[Child->FirstSlot + Syn][Child->FirstSlot]);
    }
    for (Slot Via = 0; Via < D.size(); ++Via)
      for (std::vector<unsigned> &Row : D)
        for (Slot To = 0; Row[Via] != NoPath && To < D.size(); ++To)
          Row[To] = std::min(Row[To], Row[Via] + D[Via][To]);
    return D;
  }

  std::vector<Distances> BySymbol, ByProduction;
};

/// Each layer of \p Found must be \p Expected, which is for \p Plain.
void expectRelations(const Grammar &Plain, const Definition &Expected,
                     const SNCResult &Found, unsigned Layers) {
  for (const Nonterminal &N : Plain.Nonterminals) {
    unsigned NumSyn = N.Syn.size(), NumInh = N.Inh.size();
    const Distances &D = Expected.BySymbol[N.Id];
    for (unsigned Syn = 0; Syn < Layers * NumSyn; ++Syn)
      for (unsigned Inh = 0; Inh < Layers * NumInh; ++Inh)
        ASSERT_EQ(Found.getRelation(N.Id).test(Syn, Inh),
                  Syn / NumSyn == Inh / NumInh &&
                      D[NumInh + Syn % NumSyn][Inh % NumInh] != NoPath)
            << print(Plain);
  }
}

/// Grammars with many reads, and so with many cycles and paths.
std::unique_ptr<Grammar> makeDenseGrammar(unsigned Seed) {
  return makeSaturatedGrammar(
      Seed, [](const Grammar &) { return true; }, /*OneTooMany=*/false);
}

TEST(SNC, TheRelationsAreCompleteEvenPastCycles) {
  for (unsigned Seed = 0; Seed < scaled(400) && !HasFailure(); ++Seed) {
    auto G = Seed % 2 ? makeRandomGrammar(Seed) : makeDenseGrammar(Seed);
    BaseAnalyses Base(*G);
    Definition Expected(Base);
    expectRelations(*G, Expected, Base.SNC, 1);
    if (Seed < scaled(40))
      expectRelations(*G, Expected, checkSNC(*makeLayered(*G, 35)), 35);
    for (auto [Index, D] : llvm::enumerate(Expected.ByProduction)) {
      bool HasCycle = false;
      for (Slot S = 0; S < D.size(); ++S)
        HasCycle |= D[S][S] != NoPath;
      EXPECT_EQ(llvm::is_contained(Base.SNC.getCyclicProductions(), Index),
                HasCycle)
          << print(*G);
    }
  }
}

TEST(SNC, PathsAreTheShortest) {
  unsigned NumPaths = 0;
  for (unsigned Seed = 0; Seed < scaled(1000); ++Seed) {
    auto G = makeDenseGrammar(Seed);
    BaseAnalyses Base(*G);
    Definition Expected(Base);
    ShortestPaths Shortest(Base.Flow, Base.D, Base.SNC, {});
    for (const CyclicComponent &C : findCyclicComponents(Base.Flow, Base.SNC))
      Shortest.findCycle(C);
    Shortest.solve(~uint64_t(0));
    for (auto [Index, P] : llvm::enumerate(Base.Useful.all()))
      for (unsigned Syn = 0; Syn < P->Lhs->Syn.size(); ++Syn)
        for (unsigned Inh = 0; Inh < P->Lhs->Inh.size(); ++Inh)
          if (auto Length = Shortest.getLength(Index, {Syn, Inh})) {
            ++NumPaths;
            ASSERT_EQ(*Length,
                      Expected.ByProduction[Index][P->synSlot(Syn)][Inh])
                << print(*G);
          }
  }
  EXPECT_GT(NumPaths, 1000U);
}

} // namespace
