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
  /// The attribute that governs the instance \p V.
  unsigned attributeAt(unsigned V) const {
    return G.Declarations[G.Vertices[V].Declared][0];
  }

  // CallCycles.cpp: the statuses.
  bool isExcluded(const Subgraph &Part);
  std::vector<Subgraph> assume(const Subgraph &Part, llvm::BitVector &Used);
  std::vector<Subgraph> narrow(std::vector<Subgraph> Parts);
  std::vector<Subgraph> findAmong(const Subgraph &Part,
                                  Subgraph::ArcFilter Keeps) {
    return narrow(Finder.find(Part, Keeps));
  }
  std::vector<Subgraph> findWithout(const Subgraph &Part,
                                    VertexFilter IsLeftOut);
  std::vector<const Subgraph *> keepFaulty(const Subgraph &Part,
                                           VertexFilter IsSuspect,
                                           std::deque<Subgraph> &Storage);
  void raise(unsigned V, AttributeStatus To, unsigned ComponentId);
  void findStatuses();
  std::vector<unsigned> show(ArrayRef<unsigned> Certain, Lowering Mode);

  // Knots.cpp: the knots that need a finding.
  /// Whether \p V is an instance that is undeclared, and has no error and no
  /// entry that accepts it.
  bool isUnreported(unsigned V) const {
    return isUndeclared(V) && G.attributeOf(V)->Accepted == Acceptance::None &&
           !IsShown[attributeAt(V)];
  }
  std::vector<unsigned> listAttributes(const Subgraph &Part,
                                       VertexFilter IsSuspect) const;
  void listKnot(const Subgraph &Part, bool NeedsForeignCode,
                VertexFilter IsSuspect);
  void listKnots(const Subgraph &Part);
  void listPossible(ArrayRef<unsigned> Shown);

  // Causes.cpp: the findings in one knot.
  void findCauses(const Subgraph &Knot);
  void findRecurrences(const Subgraph &Knot);
  void findDefinitionCycles(const Subgraph &Knot, size_t FirstCause);
  Cause describe(const Subgraph &Part, Cause::CauseKind Kind,
                 VertexFilter IsSuspect, unsigned Reference = CallGraph::None);
  void addCause(Cause Found);
  void rankCauses();

  // Remedies.cpp: the assumptions that would settle a finding.
  std::optional<Trail> findRemedy(const Subgraph &Part) const;
  std::vector<unsigned> findBreakers(const Subgraph &Part);

  const CallGraph &G;
  const CircularityOptions &Options;
  CallComponentFinder Finder;
  /// Of the grammar that was lowered last.
  std::shared_ptr<const TreeNotation> Names;
  /// For each assumption, its steps.
  std::vector<const Trail *> Trails;
  /// For each vertex that is assumed to be on no cycle, that assumption.
  llvm::DenseMap<unsigned, unsigned> Exempt;
  /// For each attribute, whether it is on a cycle that is shown, and whether
  /// some cause lists it.
  llvm::BitVector IsShown, IsExplained;
  CallCycles Result;
};

} // namespace ag

#endif // AG_ANALYSIS_REFERENCE_CALLCYCLEFINDER_H
