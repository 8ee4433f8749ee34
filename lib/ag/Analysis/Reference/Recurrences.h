//===- Recurrences.h - The cycles of a knot around one reference -*- C++
//-*-===//

#ifndef AG_ANALYSIS_REFERENCE_RECURRENCES_H
#define AG_ANALYSIS_REFERENCE_RECURRENCES_H

#include "ag/Analysis/Reference/Subgraph.h"

namespace ag {

/// For each reference that a call of \p Knot goes through, visits a part that
/// has all cycles made of such calls and of plain calls on the same node.
void forEachRecurrence(
    const CallGraph &G, const Subgraph &Knot,
    function_ref<void(unsigned Reference, const Subgraph &)> Visit);

/// A vertex of \p Knot that computes \p Reference, or CallGraph::None.
unsigned findDefinition(const CallGraph &G, const Subgraph &Knot,
                        unsigned Reference);

/// The instances of \p Knot, by the fewest that a cycle through them and
/// \p Start passes.
std::vector<unsigned> sortByCycleLength(const CallGraph &G,
                                        const Subgraph &Knot, unsigned Start);

} // namespace ag

#endif // AG_ANALYSIS_REFERENCE_RECURRENCES_H
