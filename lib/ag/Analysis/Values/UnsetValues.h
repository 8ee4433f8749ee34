//===- UnsetValues.h - Values that are read before they exist ---*- C++ -*-===//
//
// The search goes backwards from every read, along the steps that leave its
// variable alone, until it meets the step that clears it. A copy leads to
// another variable, a call into the callee's result, and an input out to the
// callers. Cheaper inputs are followed first, so the first way to reach a gap
// is a shortest one.
//
//===----------------------------------------------------------------------===//

#ifndef AG_ANALYSIS_VALUES_UNSETVALUES_H
#define AG_ANALYSIS_VALUES_UNSETVALUES_H

#include "ag/IR/ParserFlow.h"
#include "ag/Support/Cancellation.h"

namespace ag {

/// All numbers are those of steps, unless they say otherwise.
struct UnsetValue {
  unsigned Clear, Read;
  /// The copies that take the missing value to the read, in order.
  std::vector<unsigned> Copies;
  /// Whether the value is missing from a result, and not just read too early.
  bool IsReturned = false;
  /// Whether the alternative has any way to set it: at all if it is returned,
  /// and else before the read.
  bool CanBeSet = false;
  /// The branch after which it no longer can, if there is such a one.
  unsigned Turn = ParserFlow::None;

  /// The first tokens of a shortest input, and the routine that parses it.
  static constexpr size_t MostTokens = 100;
  std::vector<StringRef> Input;
  bool IsTruncated = false;
  unsigned Root = ParserFlow::None;
};

struct UnsetValues {
  /// One for each gap that a read can see, in the order of the grammar.
  std::vector<UnsetValue> Found;
  /// False if the search was cancelled, or met this limit.
  bool IsComplete = true;
  static constexpr size_t MostStates = 5'000'000;
};

UnsetValues findUnsetValues(const ParserFlow &Flow,
                            const CancellationToken &Cancellation);

} // namespace ag

#endif // AG_ANALYSIS_VALUES_UNSETVALUES_H
