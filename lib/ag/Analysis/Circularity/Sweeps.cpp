//===- Sweeps.cpp - Jourdan and Parigot's schedules -----------------------===//

#include "ag/Analysis/Circularity/Schedules.h"
#include "ag/Analysis/Gamma.h"
#include <utility>

using namespace ag;

SweepSwitches ag::getSwitches(Algorithm A) {
  auto IsOneOf = [A](std::initializer_list<Algorithm> Those) {
    return llvm::is_contained(Those, A);
  };
  using Is = Algorithm;
  SweepSwitches Switches;
  Switches.Covering = A != Is::A1;
  Switches.Partitioning = IsOneOf({Is::A3P, Is::A4, Is::A5, Is::A6, Is::A7});
  Switches.WeakStability = IsOneOf({Is::A3S, Is::A4, Is::A5, Is::A6, Is::A7});
  Switches.SemanticStability = IsOneOf({Is::A2SS, Is::A5, Is::A7});
  Switches.StaticOrdering = IsOneOf({Is::A2NTO, Is::A6, Is::A7});
  return Switches;
}

namespace {

class Sweeper {
public:
  Sweeper(UnionEngine &Engine, const Delta &D, SweepSwitches Switches)
      : Engine(Engine), D(D), Switches(Switches),
        FreshSince(D.getNumProductions(), 0),
        IsStableProduction(D.getNumProductions()),
        IsStableSymbol(D.getNumSymbols()) {}

  /// Brings the classes of \p Symbols to their fixed point.
  void run(ArrayRef<unsigned> Symbols);

private:
  bool sweep(ArrayRef<unsigned> Productions, GraphId &PreviousBegan);
  void markStable(ArrayRef<unsigned> Productions, ArrayRef<unsigned> Symbols);

  UnionEngine &Engine;
  const Delta &D;
  SweepSwitches Switches;
  /// Stays 0 without semantic stability, so that every union is formed again.
  std::vector<GraphId> FreshSince;
  std::vector<bool> IsStableProduction, IsStableSymbol;
};

} // namespace

/// One round. Jourdan and Parigot stamp each graph with a round and a
/// production, and form a union only if one of its graphs is stamped (r-1, p-1)
/// or later. Graphs are numbered in order here, so that means "made since the
/// previous production's visit began, in the last round".
bool Sweeper::sweep(ArrayRef<unsigned> Productions, GraphId &PreviousBegan) {
  bool Changed = false;
  for (unsigned P : Productions) {
    GraphId Since = std::exchange(PreviousBegan, Engine.now());
    if (IsStableProduction[P] || !Engine.isRunning())
      continue;
    Changed |= Engine.visit(P, FreshSince[P]);
    if (Switches.SemanticStability)
      FreshSince[P] = Since;
  }
  Engine.spend(10 * Productions.size());
  return Changed;
}

void Sweeper::markStable(ArrayRef<unsigned> Productions,
                         ArrayRef<unsigned> Symbols) {
  for (unsigned P : Productions)
    IsStableProduction[P] = llvm::all_of(
        D.children(P), [&](unsigned Child) { return IsStableSymbol[Child]; });
  for (unsigned Symbol : Symbols)
    IsStableSymbol[Symbol] =
        llvm::all_of(D.productions(Symbol),
                     [&](unsigned P) { return IsStableProduction[P]; });
}

void Sweeper::run(ArrayRef<unsigned> Symbols) {
  std::vector<unsigned> Productions;
  for (unsigned Symbol : Symbols)
    llvm::append_range(Productions, D.productions(Symbol));

  uint64_t Rounds = 0;
  GraphId PreviousBegan = Engine.now();
  for (bool Again = true; Again && Engine.isRunning(); ++Rounds) {
    Again = sweep(Productions, PreviousBegan);
    if (!Switches.WeakStability)
      continue;
    markStable(Productions, Symbols);
    Again &=
        !llvm::all_of(Symbols, [&](unsigned S) { return IsStableSymbol[S]; });
  }
  CircularityStats &Stats = Engine.stats();
  Stats.MostRounds = std::max(Stats.MostRounds, Rounds);
  Stats.ProductionRounds += Rounds * Productions.size();
  if (!Engine.isRunning())
    return;
  for (unsigned P : Productions)
    Engine.finish(P);
  for (unsigned Symbol : Symbols)
    IsStableSymbol[Symbol] = true;
}

void ag::runSweeps(UnionEngine &Engine, const Delta &D,
                   SweepSwitches Switches) {
  GammaPartition Gamma(D);
  Sweeper Rounds(Engine, D, Switches);
  std::vector<unsigned> Symbols;
  for (auto [Rank, Part] : llvm::enumerate(Gamma.components())) {
    llvm::append_range(Symbols, Switches.StaticOrdering
                                    ? Gamma.getStaticOrder(Rank)
                                    : Part.Members);
    if (!Switches.Partitioning)
      continue;
    Rounds.run(std::exchange(Symbols, {}));
    if (!Engine.isRunning())
      return;
    for (unsigned Symbol : Part.Freed)
      Engine.release(Symbol);
  }
  if (Switches.Partitioning)
    return;
  if (!Switches.StaticOrdering)
    llvm::sort(Symbols);
  Rounds.run(Symbols);
}
