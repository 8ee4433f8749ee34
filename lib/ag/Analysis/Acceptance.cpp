//===- Acceptance.cpp - Which reads to mark as lazy -----------------------===//

#include "ag/Analysis/Acceptance.h"
#include "ag/Analysis/BaseAnalyses.h"
#include "ag/Analysis/Circularity/Slicer.h"
#include "ag/Analysis/Useful.h"
#include "llvm/ADT/DenseMap.h"

using namespace ag;

/// For each of \p Reads, whether it is in one of \p Cyclic or in the slice
/// below one. A cycle's reads are.
static std::vector<bool> areWithin(const CircularityInputs &In,
                                   ArrayRef<CyclicComponent> Cyclic,
                                   Slicer &Below, ArrayRef<RuleRead> Reads) {
  llvm::DenseMap<std::pair<unsigned, Slot>, const CyclicComponent *>
      ComponentOf;
  for (const CyclicComponent &C : Cyclic)
    for (Slot S : C.Slots)
      ComponentOf[{C.Production, S}] = &C;
  bool IsComplete = Below.mark(Cyclic) && !In.SNC.wasCancelled();

  std::vector<bool> Result;
  for (auto [P, R, Source] : Reads) {
    if (!In.Useful.contains(*P)) {
      Result.push_back(false);
      continue;
    }
    unsigned Index = In.Useful.indexOf(*P);
    const CyclicComponent *C = ComponentOf.lookup({Index, R->Target});
    Result.push_back(!IsComplete ||
                     (C && C == ComponentOf.lookup({Index, Source})) ||
                     Below.isMarked(Index, R->Target, Source));
  }
  return Result;
}

static CircularityOptions getDefaults(const CancellationToken &Cancellation) {
  CircularityOptions Defaults;
  Defaults.Cancellation = Cancellation;
  return Defaults;
}

std::vector<bool> ag::mayBeOnCycles(const CircularityInputs &In,
                                    ArrayRef<RuleRead> Reads,
                                    const CancellationToken &Cancellation) {
  CircularityOptions Defaults = getDefaults(Cancellation);
  Budget Allowance(Defaults);
  Slicer Below(In.Flow, In.D, In.SNC, Allowance);
  return areWithin(In, findCyclicComponents(In.Flow, In.SNC), Below, Reads);
}

std::vector<RuleRead>
ag::findReadsOnCycles(Grammar &G, ArrayRef<RuleRead> Lazy,
                      const CancellationToken &Cancellation) {
  if (Lazy.empty())
    return {};
  for (RuleRead Which : Lazy)
    setLazy(G, Which, false);
  BaseAnalyses Base(G, Cancellation);
  std::vector<RuleRead> Reads;
  for (const Production &P : G.Productions)
    for (const Rule &R : P.Rules)
      for (const Read &Item : R.Reads)
        if (!Item.IsLazy && R.findRead(Item.Source) == &Item)
          Reads.push_back({&P, &R, Item.Source});
  for (RuleRead Which : Lazy)
    setLazy(G, Which, true);

  // The exact test still sees all cycles of a component without a lazy read.
  CircularityOptions Defaults = getDefaults(Cancellation);
  Budget ForChoice(Defaults), ForReads(Defaults);
  Slicer BelowOne(Base.Flow, Base.D, Base.SNC, ForChoice),
      BelowAll(Base.Flow, Base.D, Base.SNC, ForReads);
  std::vector<CyclicComponent> Cyclic =
      findCyclicComponents(Base.Flow, Base.SNC);
  llvm::erase_if(Cyclic, [&](const CyclicComponent &C) {
    ForChoice.spend(Lazy.size());
    return ForChoice.hasSteps() &&
           !llvm::is_contained(areWithin(Base.inputs(), C, BelowOne, Lazy),
                               true);
  });
  std::vector<RuleRead> OnCycles;
  for (auto [Which, IsWithin] :
       llvm::zip(Reads, areWithin(Base.inputs(), Cyclic, BelowAll, Reads)))
    if (IsWithin)
      OnCycles.push_back(Which);
  return OnCycles;
}

/// Unmarks those of \p Marked that later marks have made needless.
static void prune(Grammar &G, std::vector<RuleRead> &Marked,
                  const CircularityOptions &Options) {
  const CancellationToken &Cancellation = Options.Cancellation;
  UsefulProductions Useful(G);
  Delta D = Delta::of(G, Useful);
  Partition Parts(D);
  // This is only for tidiness, so it gets a small budget. It must not prove
  // more than a check with Options can, or that check would lack a mark.
  constexpr uint64_t MostWork = 200'000'000, MostChecks = 500;
  CircularityOptions Quick;
  Quick.Method = Options.Method;
  Quick.MaxUnions = std::min<uint64_t>(10'000, Options.MaxUnions);
  Quick.Cancellation = Cancellation;
  uint64_t Work = 0;
  llvm::erase_if(Marked, [&](RuleRead Candidate) {
    if (Work > MostWork || Cancellation.isCancelled())
      return false;
    setLazy(G, Candidate, false);
    FlowGrammar Flow = FlowGrammar::of(G, Useful);
    SNCResult SNC(Flow, D, Parts, Cancellation);
    Work += std::max(SNC.getWork(), MostWork / MostChecks);
    bool IsNeedless =
        checkCircularity({G, Useful, D, Parts, Flow, SNC}, Quick).Answer ==
        Verdict::Noncircular;
    setLazy(G, Candidate, !IsNeedless);
    return IsNeedless;
  });
}

std::vector<RuleRead> ag::breakCycles(Grammar &G,
                                      const CircularityOptions &Options) {
  std::vector<RuleRead> Marked;
  auto Mark = [&](RuleRead Which) {
    if (Which.isLazy())
      return;
    setLazy(G, Which, true);
    Marked.push_back(Which);
  };
  while (!Options.Cancellation.isCancelled()) {
    CircularityResult Result = checkCircularity(G, Options);
    if (Result.Answer == Verdict::Noncircular)
      break;
    for (const Witness &W : Result.Cycles)
      Mark({&W.top(), W.Path.front().Reader, W.Path.front().Reads->Source});
    // A possible cycle may go away with a shown one, so those come first.
    if (Result.Cycles.empty())
      for (const MergedCycle &Cycle : Result.Possible)
        Mark({Cycle.Top, Cycle.Top->Definitions[Cycle.Steps.front().Target],
              Cycle.Steps.front().Source});
  }
  prune(G, Marked, Options);
  llvm::sort(Marked, [](RuleRead A, RuleRead B) {
    return std::tie(A.Prod, A.Reader, A.Source) <
           std::tie(B.Prod, B.Reader, B.Source);
  });
  return Marked;
}
