//===- Ordering.h - Classes and plans, from analyses at hand ----*- C++ -*-===//

#ifndef AG_ANALYSIS_ORDERING_ORDERING_H
#define AG_ANALYSIS_ORDERING_ORDERING_H

#include "ag/Analysis/Classify.h"
#include "ag/Analysis/Plan.h"

namespace ag {

struct KastensResult {
  /// Set if the grammar is not ordered.
  std::optional<Blame> Cycle;
  /// Otherwise, the visits of each nonterminal, by Nonterminal::Id.
  std::vector<std::vector<EvaluationPlan::Visit>> Visits;
};

/// Kastens' test for ordered grammars, applied to the Bochmann normal form.
/// If it is cancelled, the result is empty.
KastensResult testOrdered(const CircularityInputs &In,
                          const CancellationToken &Cancellation = {});

Classification classify(const CircularityInputs &In,
                        CircularityResult Circularity,
                        const CancellationToken &Cancellation);

llvm::Expected<EvaluationPlan>
planEvaluation(const CircularityInputs &In,
               const CancellationToken &Cancellation);

} // namespace ag

#endif // AG_ANALYSIS_ORDERING_ORDERING_H
