//===- Classify.cpp - Which evaluator a grammar allows --------------------===//

#include "ag/Analysis/BaseAnalyses.h"
#include "ag/Analysis/Ordering/Ordering.h"

using namespace ag;
using Reason = Blame::Reason;

StringRef ag::getClassName(GrammarClass Class) {
  static constexpr StringLiteral Names[] = {
      "s-attributed", "l-attributed", "ordered", "snc",
      "noncircular",  "circular",     "unknown"};
  return Names[int(Class)];
}

/// Prefers an attribute that a rule defines to one that a root is given.
static std::optional<Blame> findInherited(const UsefulProductions &Useful) {
  auto At = [](const Production *P, Slot S) {
    return Blame{P, {{Reason::Inherited, S, S}}};
  };
  for (const Production *P : Useful.all())
    for (const Symbol *Child : P->Children)
      if (!Child->Type->Inh.empty())
        return At(P, Child->inhSlot(0));
  for (const Production *P : Useful.all())
    if (!P->Lhs->Inh.empty())
      return At(P, P->inhSlot(0));
  return std::nullopt;
}

/// Finds a cycle among the rules of \p P, or an inherited attribute that needs
/// a result of its own child or of one further right.
static std::optional<Blame> findBackwardFlow(const FlowProduction &P) {
  // For each slot, the rightmost child that it needs, and the read that does.
  std::vector<int> Rightmost = P.Supplier;
  std::vector<Slot> Through(P.getNumSlots());
  Components Parts(P.Reads);
  Blame Found{P.Original, {}};
  for (unsigned I = 0; I < Parts.size(); ++I) {
    Slot S = Parts.members(I).front();
    if (Parts.hasCycle(I)) {
      std::vector<Slot> Cycle = findShortestCycle(P.Reads, S);
      for (auto [J, Target] : llvm::enumerate(Cycle))
        Found.Steps.push_back(
            {Reason::Rule, Target, Cycle[(J + 1) % Cycle.size()]});
      Found.IsCycle = true;
      return Found;
    }
    for (Slot Source : P.Reads.successors(S))
      if (Rightmost[Source] > Rightmost[S]) {
        Rightmost[S] = Rightmost[Source];
        Through[S] = Source;
      }
  }
  for (auto [I, Child] : llvm::enumerate(P.Children))
    for (Slot Inh = Child.FirstInh; Inh < Child.FirstSyn; ++Inh)
      if (Rightmost[Inh] >= int(I)) {
        for (Slot S = Inh; P.Supplier[S] < 0; S = Through[S])
          Found.Steps.push_back({Reason::Rule, S, Through[S]});
        return Found;
      }
  return std::nullopt;
}

static Blame toBlame(const MergedCycle &Cycle) {
  const Production &P = *Cycle.Top;
  Blame Result{&P, {}, /*IsCycle=*/true};
  for (const auto &[Target, Source, Via] : Cycle.Steps)
    Result.Steps.push_back(
        {P.Definitions[Target] ? Reason::Rule : Reason::Induced, Target, Source,
         Via,
         Via ? Via->Definitions[Via->synSlot(P.describe(Target).Index)]
             : nullptr});
  return Result;
}

Classification ag::classify(const CircularityInputs &In,
                            CircularityResult Circularity,
                            const CancellationToken &Cancellation) {
  auto Unknown = [&] {
    return Classification{GrammarClass::Unknown, {}, {}, {}, {},
                          std::move(Circularity)};
  };
  if (!In.G.hasCompleteProductions())
    return Unknown();
  Classification C;
  for (const FlowProduction &P : In.Flow.Productions)
    if ((C.NotLAttributed = findBackwardFlow(P)))
      break;
  // Without inherited attributes, only a cycle can be in the way.
  if (!(C.NotSAttributed = findInherited(In.Useful)))
    C.NotSAttributed = C.NotLAttributed;
  if (C.NotLAttributed)
    C.NotOrdered = testOrdered(In, Cancellation).Cycle;
  std::vector<MergedCycle> NotSNC =
      explainSNC(In.Flow, In.D, In.SNC, Cancellation);
  if (Cancellation.isCancelled())
    return Unknown();
  if (!NotSNC.empty())
    C.NotSNC = toBlame(NotSNC.front());

  Verdict Answer = Circularity.Answer;
  C.Class = !C.NotSAttributed                ? GrammarClass::SAttributed
            : !C.NotLAttributed              ? GrammarClass::LAttributed
            : !C.NotOrdered                  ? GrammarClass::Ordered
            : !C.NotSNC                      ? GrammarClass::SNC
            : Answer == Verdict::Noncircular ? GrammarClass::Noncircular
            : Answer == Verdict::Circular    ? GrammarClass::Circular
                                             : GrammarClass::Unknown;
  C.Circularity = std::move(Circularity);
  return C;
}

Classification ag::classify(const Grammar &G,
                            const CircularityOptions &Options) {
  BaseAnalyses Base(G, Options.Cancellation);
  return classify(Base.inputs(), checkCircularity(Base.inputs(), Options),
                  Options.Cancellation);
}
