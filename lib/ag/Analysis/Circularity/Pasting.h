//===- Pasting.h - Taking a production's children one at a time -*- C++ -*-===//
//
// A production with n children has a union for each combination of their
// graphs. Pasting rewrites it as a chain of n productions, each of which adds
// one child to a *partial* symbol. Its attributes are just the dependencies
// that cross between the children pasted so far and the rest. Choices that
// differ only inside those children then give one graph, so the cost is a sum
// over the children, not a product.
//
//===----------------------------------------------------------------------===//

#ifndef AG_ANALYSIS_CIRCULARITY_PASTING_H
#define AG_ANALYSIS_CIRCULARITY_PASTING_H

#include "ag/Analysis/Flow.h"

namespace ag {

class Budget;

/// An attribute of a symbol in a slice, as a production sees it.
struct SlicedOccurrence {
  /// An index into Production::Children, or -1 for the left side.
  int Child;
  /// Among the symbol's inherited or synthesized attributes. Which kind follows
  /// from Child, and from whether this is an output or an input.
  unsigned Index;
};

/// An output of a production, and an input that it needs.
struct LocalDependency {
  SlicedOccurrence Output, Input;
};

/// Adds to \p Slice the chain for \p Original, whose left side is \p Lhs and
/// whose dependencies are \p Dependencies. \p SymbolOf gives a child's symbol
/// in the slice. Children without dependencies are left out. Stops early if \p
/// Allowance runs out.
void pasteChildByChild(FlowGrammar &Slice, const Production &Original,
                       unsigned Lhs, ArrayRef<LocalDependency> Dependencies,
                       function_ref<unsigned(unsigned)> SymbolOf,
                       Budget &Allowance);

} // namespace ag

#endif // AG_ANALYSIS_CIRCULARITY_PASTING_H
