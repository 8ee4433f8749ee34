//===- NewCalls.h - Cycles that pass a call which is new --------*- C++ -*-===//

#ifndef AG_ANALYSIS_REFERENCE_NEWCALLS_H
#define AG_ANALYSIS_REFERENCE_NEWCALLS_H

#include "ag/Analysis/Reference/CallCycles.h"

namespace ag {

/// An edge that the user wrote, and that may be on a faulty cycle.
struct FaultyCall {
  /// An index into CallCycles::Components.
  unsigned Component;
  unsigned From;
  const CallGraph::Edge *Step;
};

/// All of them, in the order of their components.
std::vector<FaultyCall> findFaultyCalls(const CallCycles &Result);

/// A call that is not accepted. Each class that runs it has an edge for it.
struct NewCall {
  /// The entry that would accept it.
  std::string Entry;
  /// Not empty, and in the order of their components.
  std::vector<FaultyCall> Edges;
};

/// Adds \p Calls to \p Result, each with a witness or in a knot, and brings the
/// answer up to date. Their findings replace those that a component had, unless
/// it is in \p KeepsCauses.
void addNewCalls(const CallGraph &G, ArrayRef<NewCall> Calls,
                 const llvm::BitVector &KeepsCauses,
                 const CircularityOptions &Options, CallCycles &Result);

} // namespace ag

#endif // AG_ANALYSIS_REFERENCE_NEWCALLS_H
