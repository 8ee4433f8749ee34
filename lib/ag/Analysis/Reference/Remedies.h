//===- Remedies.h - Assumptions that would settle a finding -----*- C++ -*-===//

#ifndef AG_ANALYSIS_REFERENCE_REMEDIES_H
#define AG_ANALYSIS_REFERENCE_REMEDIES_H

#include "ag/Analysis/Reference/Subgraph.h"

namespace ag {

/// The fewest steps that rule out all cycles of \p Part if they never loop.
std::optional<Trail> findRemedy(const CallGraph &G, const Subgraph &Part);

/// Attributes of which each cycle of \p Part passes one. None if it takes more
/// than a user would want to vouch for.
std::vector<unsigned> findBreakers(const CallGraph &G, const Subgraph &Part);

} // namespace ag

#endif // AG_ANALYSIS_REFERENCE_REMEDIES_H
