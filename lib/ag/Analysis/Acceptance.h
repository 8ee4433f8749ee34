//===- Acceptance.h - Which reads to mark as lazy ---------------*- C++ -*-===//

#ifndef AG_ANALYSIS_ACCEPTANCE_H
#define AG_ANALYSIS_ACCEPTANCE_H

#include "ag/Analysis/Circularity.h"
#include "ag/IR/LazyReads.h"

namespace ag {

/// For each of \p Reads, false if it is certainly on no cycle.
std::vector<bool> mayBeOnCycles(const CircularityInputs &In,
                                ArrayRef<RuleRead> Reads,
                                const CancellationToken &Cancellation = {});

/// The reads that may be on a cycle with one of \p Lazy, if those were
/// followed, in the grammar's order. \p G is left as it was.
std::vector<RuleRead> findReadsOnCycles(Grammar &G, ArrayRef<RuleRead> Lazy,
                                        const CancellationToken &Cancellation);

/// Marks reads of \p G as lazy until it is non-circular, and returns them in
/// the grammar's order. Each is one that closes a cycle in its topmost
/// production: such a mark hides the fewest cycles that are yet to be written.
/// If it is cancelled, cycles may be left.
std::vector<RuleRead> breakCycles(Grammar &G,
                                  const CircularityOptions &Options);

} // namespace ag

#endif // AG_ANALYSIS_ACCEPTANCE_H
