//===- AutoAlgorithm.h - The default algorithm ------------------*- C++ -*-===//

#ifndef AG_ANALYSIS_CIRCULARITY_AUTOALGORITHM_H
#define AG_ANALYSIS_CIRCULARITY_AUTOALGORITHM_H

#include "ag/Analysis/Circularity/Budget.h"
#include "ag/Analysis/Circularity/CyclicComponents.h"
#include "llvm/ADT/DenseSet.h"

namespace ag {

/// The algorithm "auto": decides each cyclic component that SNC leaves. It can
/// be run again on the same grammar with fewer reads, and remembers what it has
/// proved.
class AutoAlgorithm {
public:
  AutoAlgorithm(const UsefulProductions &Useful, const Delta &D,
                Budget &Allowance, CircularityStats &Stats)
      : Useful(Useful), D(D), Allowance(Allowance), Stats(Stats) {}

  struct Findings {
    /// At most one for each component. Several may show the same cycle.
    std::vector<Witness> Cycles;
    /// The components on which the budget ran out, if no cycle was found.
    std::vector<MergedCycle> Undecided;
  };

  /// If there are no findings, \p Flow is non-circular.
  Findings run(const FlowGrammar &Flow, const SNCResult &SNC);

private:
  class Round;

  const UsefulProductions &Useful;
  const Delta &D;
  Budget &Allowance;
  CircularityStats &Stats;
  /// The slots of components that hold no real cycle, by production.
  llvm::DenseSet<std::pair<unsigned, Slot>> Cleared;
  bool HasFoundCycle = false;
};

} // namespace ag

#endif // AG_ANALYSIS_CIRCULARITY_AUTOALGORITHM_H
