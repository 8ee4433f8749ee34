//===- CallCycles.h - Cycles in a reference attribute grammar ---*- C++ -*-===//
//
/// \file
/// With references, no algorithm decides circularity. This analysis bounds the
/// answer from both sides. The call graph shows which attributes are on no
/// cycle; the exact test, run on the certain steps, shows cycles that are real.
/// What lies between is possible.
//
//===----------------------------------------------------------------------===//

#ifndef AG_ANALYSIS_REFERENCE_CALLCYCLES_H
#define AG_ANALYSIS_REFERENCE_CALLCYCLES_H

#include "ag/Analysis/Findings.h"
#include "ag/Analysis/NewReads.h"
#include "ag/Analysis/Reference/Subgraph.h"
#include <deque>

namespace ag {

/// A cycle of the call graph, which no tree need have.
struct CallCycle {
  unsigned Start = CallGraph::None;
  std::vector<const CallGraph::Edge *> Steps;

  Doubt getWorstDoubt() const;
};

/// A knot: attributes that may all depend on each other.
struct PossibleKnot {
  /// Those that would fail on a cycle, and are not accepted.
  std::vector<unsigned> Attributes;
  CallCycle Example;
  /// The attributes are only suspect because of code without source.
  bool NeedsForeignCode = false;
  /// Indices into CallCycles::New. The example begins with the first.
  std::vector<unsigned> New;
};

/// The grammars and cycles point into the graph, which must outlive this.
struct CallCycles {
  Verdict Answer = Verdict::Noncircular;
  /// The certain steps that could be on a faulty cycle, which is one that the
  /// evaluator cannot handle. Null if there are none.
  std::unique_ptr<Grammar> Lowered;
  /// The exact test on Lowered. Its cycles are those that are not accepted.
  CircularityResult Exact;
  /// Those that are not accepted, the most likely first.
  std::vector<PossibleKnot> Possible;
  /// The calls that are not accepted, in knots that otherwise are.
  std::vector<NewStep> New;
  /// For each attribute of the graph, whether it is accepted or not.
  std::vector<AttributeStatus> Status;
  /// Likewise for each of CallGraph::Instances.
  std::vector<AttributeStatus> InstanceStatus;
  /// For each attribute, the mark that would accept all of today's cycles.
  std::vector<Acceptance> NeededAcceptance;

  /// The parts of the graph that may hold a cycle.
  std::deque<Subgraph> Components;
  /// The indices of those that may hold a faulty one.
  std::vector<unsigned> Faulty;
  /// The vertices that may be on a faulty cycle of certain steps, sorted.
  std::vector<unsigned> Certain;
  /// For each attribute that is not safe, the index of a component that holds
  /// it, and its vertex there.
  std::vector<std::pair<unsigned, unsigned>> Evidence;
};

/// If it is cancelled, the answer is not Noncircular and no status is too good,
/// but the lists of cycles and knots may be incomplete.
CallCycles findCallCycles(const CallGraph &G,
                          const CircularityOptions &Options = {});

/// A cycle through \p Attribute, which must not be safe.
CallCycle explainAttribute(const CallGraph &G, const CallCycles &Result,
                           unsigned Attribute);

} // namespace ag

#endif // AG_ANALYSIS_REFERENCE_CALLCYCLES_H
