//===- Circularity.cpp - The exact circularity test -----------------------===//

#include "ag/Analysis/Circularity.h"
#include "ag/Analysis/BaseAnalyses.h"
#include "ag/Analysis/Circularity/AutoAlgorithm.h"
#include "ag/Analysis/Circularity/CycleList.h"
#include "ag/Analysis/Circularity/Schedules.h"
#include "ag/Analysis/Useful.h"
#include <utility>

using namespace ag;

/// In the order of the enumeration.
static constexpr StringLiteral AlgorithmNames[] = {
    "auto", "availability", "a1", "a2",    "a3p", "a3s",
    "a4",   "a2ss",         "a5", "a2nto", "a6",  "a7"};

StringRef ag::getAlgorithmName(Algorithm A) { return AlgorithmNames[int(A)]; }

std::optional<Algorithm> ag::parseAlgorithm(StringRef Name) {
  const StringLiteral *It = llvm::find(AlgorithmNames, Name);
  if (It == std::end(AlgorithmNames))
    return std::nullopt;
  return Algorithm(It - std::begin(AlgorithmNames));
}

StringRef ag::getVerdictName(Verdict V) {
  return V == Verdict::Noncircular ? "noncircular"
         : V == Verdict::Circular  ? "circular"
                                   : "unknown";
}

/// Runs a published algorithm on the whole grammar, up to its first cycle.
static AutoAlgorithm::Findings runAsPublished(const CircularityInputs &In,
                                              Budget &Allowance,
                                              CircularityResult &Result) {
  bool IsBelmonte = Result.Method == Algorithm::Availability;
  SweepSwitches Switches = getSwitches(Result.Method);
  UnionEngine Engine(In.Flow, Switches.Covering, Allowance, Result.Stats);
  if (IsBelmonte)
    runAvailability(Engine, In.D, In.Parts, Selection::DepthFirst);
  else
    runSweeps(Engine, In.D, Switches);

  AutoAlgorithm::Findings Found;
  if (Engine.getStatus() == UnionEngine::Status::FoundCycle)
    if (Derivation Reason = Engine.getDerivation(); !Allowance.isCancelled())
      Found.Cycles.push_back(traceWitness(Reason, In.Flow, In.Useful));
  if (Engine.getStatus() == UnionEngine::Status::OutOfBudget) {
    Result.RanOut = true;
    Found.Undecided =
        explainSNC(In.Flow, In.D, In.SNC, Allowance.getCancellation());
  }
  return Found;
}

CircularityResult ag::checkWithinBudget(const CircularityInputs &In,
                                        const CircularityOptions &Options,
                                        Budget &Allowance) {
  CircularityResult Result;
  Result.Method = Options.Method;
  Result.MaxUnions = Options.MaxUnions;
  Result.IsSNC = In.SNC.holds();
  Result.Stats.SNCClosures = In.SNC.getNumClosures();
  Result.Stats.PeakClassSizes.resize(In.G.Nonterminals.size());

  if (In.SNC.wasCancelled()) {
    Result.Answer = Verdict::Unknown;
    Result.RanOut = true;
    return Result;
  }

  // A published algorithm's figures are its own, up to its first cycle.
  bool IsAuto = Options.Method == Algorithm::Auto;
  CircularityStats Unreported = Result.Stats;
  AutoAlgorithm Search(In.Useful, In.D, Allowance,
                       IsAuto ? Result.Stats : Unreported);
  AutoAlgorithm::Findings Found = IsAuto
                                      ? Search.run(In.Flow, In.SNC)
                                      : runAsPublished(In, Allowance, Result);

  // Break the cycles found, and look again, until none is left.
  CycleList Listed;
  while (!Found.Cycles.empty()) {
    Listed.add(std::exchange(Found.Cycles, {}));
    if (!Allowance.hasSteps()) {
      Result.RanOut = true;
      break;
    }
    FlowGrammar Rest = FlowGrammar::of(In.G, In.Useful,
                                       [&](const Production &P, const Rule &R) {
                                         return Listed.isClosingRule(P, R);
                                       });
    SNCResult SNC(Rest, In.D, In.Parts, Options.Cancellation);
    // Building the graphs and finding the components cost some closures' worth.
    Allowance.spend(20 * SNC.getWork());
    Found = Search.run(Rest, SNC);
  }

  Result.Cycles = Listed.take();
  Result.Possible = std::move(Found.Undecided);
  bool IsCutShort = !Result.Possible.empty() || Allowance.isCancelled();
  Result.RanOut |= IsCutShort;
  bool IsOpen = IsCutShort || !In.G.hasCompleteProductions();
  Result.Answer = !Result.Cycles.empty() ? Verdict::Circular
                  : IsOpen               ? Verdict::Unknown
                                         : Verdict::Noncircular;
  return Result;
}

CircularityResult ag::checkCircularity(const CircularityInputs &In,
                                       const CircularityOptions &Options) {
  Budget Allowance(Options);
  return checkWithinBudget(In, Options, Allowance);
}

CircularityResult ag::checkCircularity(const Grammar &G,
                                       const CircularityOptions &Options) {
  return checkCircularity(BaseAnalyses(G, Options.Cancellation).inputs(),
                          Options);
}
