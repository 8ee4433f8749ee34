//===- ReproducedCycle.h - A cycle that an evaluator ran into ---*- C++ -*-===//

#ifndef AG_REPORT_REPRODUCEDCYCLE_H
#define AG_REPORT_REPRODUCEDCYCLE_H

#include "ag/IR/Reference/CallGraph.h"

namespace ag {

struct ReproducedCycle {
  /// Indices into CallGraph::Attributes, with the declarations that those on
  /// the cycle override.
  std::vector<unsigned> Attributes;
  /// The way round from the vertex Start. The graph need not have these edges.
  unsigned Start;
  std::vector<CallGraph::Edge> Edges;
};

} // namespace ag

#endif // AG_REPORT_REPRODUCEDCYCLE_H
