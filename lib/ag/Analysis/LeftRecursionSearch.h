//===- LeftRecursionSearch.h - The search, with cancellation ----*- C++ -*-===//

#ifndef AG_ANALYSIS_LEFTRECURSIONSEARCH_H
#define AG_ANALYSIS_LEFTRECURSIONSEARCH_H

#include "ag/Analysis/LeftRecursion.h"
#include "ag/Support/Cancellation.h"

namespace ag {

/// If it is cancelled, the result is truncated.
LeftRecursion findLeftRecursion(const Grammar &G,
                                const CancellationToken &Cancellation);

} // namespace ag

#endif // AG_ANALYSIS_LEFTRECURSIONSEARCH_H
