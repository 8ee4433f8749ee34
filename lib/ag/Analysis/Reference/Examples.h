//===- Examples.h - A cycle to show for a component -------------*- C++ -*-===//

#ifndef AG_ANALYSIS_REFERENCE_EXAMPLES_H
#define AG_ANALYSIS_REFERENCE_EXAMPLES_H

#include "ag/Analysis/Reference/CallCycles.h"

namespace ag {

/// A short and plausible cycle through the vertex \p Start. If \p IsKey is
/// given, it takes one such edge. \p Part must be strongly connected, and have
/// one.
CallCycle
findExampleCycle(const CallGraph &G, const Subgraph &Part, unsigned Start,
                 function_ref<bool(const CallGraph::Edge &)> IsKey = nullptr);

/// Of the cycles through any of \p Starts that fit a tree best, the one that
/// passes the fewest equations and methods.
CallCycle findShortestCallCycle(const CallGraph &G, const Subgraph &Part,
                                ArrayRef<unsigned> Starts);

} // namespace ag

#endif // AG_ANALYSIS_REFERENCE_EXAMPLES_H
