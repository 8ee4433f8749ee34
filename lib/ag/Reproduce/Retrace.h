//===- Retrace.h - A seen cycle in the call graph ---------------*- C++ -*-===//

#ifndef AG_REPRODUCE_RETRACE_H
#define AG_REPRODUCE_RETRACE_H

#include "ag/Analysis/Reference/CallCycles.h"
#include "ag/Reproduce/Observations.h"

namespace ag::reproduce {

/// A seen cycle, in the terms of the call graph.
struct Crash {
  const SeenCycle *Seen = nullptr;
  /// The attribute that governs each instance on it, in order, and each once.
  std::vector<unsigned> Attributes;
  /// For each step that is an attribute, the vertices that it may be.
  std::vector<SmallVector<unsigned, 1>> Instances;
  /// The way round, from the first instance. Where the graph has none from one
  /// instance to the next, an edge is made up. None has any doubt left.
  unsigned Start = CallGraph::None;
  std::vector<CallGraph::Edge> Edges;
  /// The references on the way, sorted.
  std::vector<unsigned> Through;

  CallCycle getCycle() const;
};

/// The runner sees attributes, but not where they are called. Between two of
/// them, this takes the shortest path that keeps to the methods that ran.
std::vector<Crash> retrace(const CallGraph &G, ArrayRef<SeenCycle> Cycles);

} // namespace ag::reproduce

#endif // AG_REPRODUCE_RETRACE_H
