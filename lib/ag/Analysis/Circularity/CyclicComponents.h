//===- CyclicComponents.h - Where SNC fails ---------------------*- C++ -*-===//

#ifndef AG_ANALYSIS_CIRCULARITY_CYCLICCOMPONENTS_H
#define AG_ANALYSIS_CIRCULARITY_CYCLICCOMPONENTS_H

#include "ag/Analysis/Flow.h"
#include "ag/Analysis/SNC.h"

namespace ag {

/// A strongly connected component, with a cycle, of a production's graph in
/// which each child stands for its SNC relation. These are where SNC fails.
/// Seen from its topmost production, every cycle in a tree lies within one of
/// them, so each can be decided alone.
struct CyclicComponent {
  /// An index into FlowGrammar::Productions.
  unsigned Production;
  /// Sorted.
  std::vector<Slot> Slots;
  /// The reads among Slots, by position in it.
  Digraph Edges;
};

std::vector<CyclicComponent> findCyclicComponents(const FlowGrammar &Flow,
                                                  const SNCResult &SNC);

/// For FlowGrammar::forEachRead: gives each child of \p P its SNC relation.
inline auto relationsOf(const FlowProduction &P, const SNCResult &SNC) {
  return [&P, &SNC](unsigned Child) {
    return SNC.getRelation(P.Children[Child].Symbol).words().data();
  };
}

} // namespace ag

#endif // AG_ANALYSIS_CIRCULARITY_CYCLICCOMPONENTS_H
