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
#include "llvm/ADT/BitVector.h"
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
};

/// One finding: possible cycles that have one explanation, and so one remedy.
struct Cause {
  enum CauseKind : uint8_t {
    Recurrence, ///< The attributes call themselves along a reference.
    Definition, ///< The reference may be needed to compute itself.
    Other,      ///< The example is all that there is to say.
    Tangle,     ///< What is left of a large knot.
    Foreign,    ///< The cycles need code without source.
    NewCalls,   ///< Calls have joined a knot that is accepted.
  };
  /// The most likely to be a fault come first.
  enum CauseRank : uint8_t { Unconditional, Lookup, Ordinary, Doubtful, Last };

  CauseKind Kind = Other;
  CauseRank Rank = Ordinary;
  /// Indices into CallGraph::References.
  std::vector<unsigned> Through;
  /// Those that would fail on a cycle, and are not accepted.
  std::vector<unsigned> Attributes;
  CallCycle Example;
  /// If these steps never loop, there are no such cycles.
  std::optional<Trail> Remedy;
  /// Indices into CallCycles::New. The example begins with the first.
  std::vector<unsigned> New;
  /// The classes without source that the cycles go through.
  std::vector<std::string> Missing = {};
  /// A few attributes, of which each such cycle passes one; or none.
  std::vector<unsigned> Breakers = {};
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
  /// The same cycles, grouped by what a user can do about them, and ranked.
  std::vector<Cause> Causes;
  /// The calls that are not accepted, in knots that otherwise are.
  std::vector<NewStep> New;
  /// For each attribute of the graph, whether it is accepted or not.
  std::vector<AttributeStatus> Status;
  /// Likewise for each vertex that is an instance.
  std::vector<AttributeStatus> VertexStatus;
  /// For each assumption, whether a status rests on it; and whether that or a
  /// finding does.
  llvm::BitVector IsRestedOn, IsUsed;
  /// For each attribute, the assumptions about cycles that have narrowed a part
  /// of the graph with it. Any other that is applied may bear on it too.
  std::vector<SmallVector<unsigned, 0>> RestsOn;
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

class TreeNotation;
/// That of CallCycles::Lowered, which must be there.
const TreeNotation &getNotation(const CallCycles &Result);

/// The instances of attributes on \p W, which is one of \p Result's cycles.
std::vector<unsigned> findInstancesOn(const CallCycles &Result,
                                      const Witness &W);
/// For each of those, the attribute that governs it.
std::vector<unsigned> findAttributesOn(const CallGraph &G,
                                       const CallCycles &Result,
                                       const Witness &W);

} // namespace ag

#endif // AG_ANALYSIS_REFERENCE_CALLCYCLES_H
