//===- CallCycleFinder.h - The state of findCallCycles ----------*- C++ -*-===//

#ifndef AG_ANALYSIS_REFERENCE_CALLCYCLEFINDER_H
#define AG_ANALYSIS_REFERENCE_CALLCYCLEFINDER_H

#include "ag/Analysis/Reference/CallComponents.h"
#include "ag/Analysis/Reference/CallCycles.h"
#include "ag/Lowering/TreeLowering.h"

namespace ag {

class CallCycleFinder {
public:
  CallCycleFinder(const CallGraph &G, const CircularityOptions &Options)
      : G(G), Options(Options), Finder(G, Options.Cancellation) {}
  CallCycles run();

private:
  /// Picks the suspects: the instances whose cycles are worth a finding.
  using VertexFilter = function_ref<bool(unsigned)>;

  bool isCancelled() const { return Options.Cancellation.isCancelled(); }
  bool hasRole(unsigned V, OnCycle Role) const {
    return G.attributeOf(V) && G.attributeOf(V)->Role == Role;
  }
  /// Whether \p V is an instance of an attribute that is not declared circular.
  bool isUndeclared(unsigned V) const {
    return G.attributeOf(V) && !hasRole(V, OnCycle::Iterates);
  }
  std::unique_ptr<Grammar> lower(ArrayRef<unsigned> Vertices, Lowering Mode);
  bool isExcluded(const Subgraph &Part);
  std::vector<Subgraph> dropExcluded(std::vector<Subgraph> Parts);
  std::vector<Subgraph> findWithout(const Subgraph &Part,
                                    VertexFilter IsLeftOut);
  std::vector<const Subgraph *> keepFaulty(const Subgraph &Part,
                                           VertexFilter IsSuspect,
                                           std::deque<Subgraph> &Storage);
  void raise(unsigned V, AttributeStatus To, unsigned ComponentId);
  void findStatuses();
  std::vector<unsigned> show(ArrayRef<unsigned> Certain, Lowering Mode);
  void listKnot(const Subgraph &Part, VertexFilter IsSuspect);
  void listPossible(ArrayRef<unsigned> Shown);

  const CallGraph &G;
  const CircularityOptions &Options;
  CallComponentFinder Finder;
  /// Of the grammar that was lowered last.
  std::shared_ptr<const TreeNotation> Names;
  std::vector<AttributeStatus> VertexStatus;
  CallCycles Result;
};

} // namespace ag

#endif // AG_ANALYSIS_REFERENCE_CALLCYCLEFINDER_H
