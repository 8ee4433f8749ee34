//===- Blame.h - What each crash is put down to -----------------*- C++ -*-===//

#ifndef AG_REPRODUCE_BLAME_H
#define AG_REPRODUCE_BLAME_H

#include "ag/Reproduce/Retrace.h"

namespace ag::reproduce {

/// What explains some crashes, and is reported once for all of them.
struct Culprit {
  /// In the order of the report.
  enum CulpritKind : uint8_t {
    Checker,    ///< ag-opt has ruled out a cycle that exists.
    Assumption, ///< It has done so on the user's word.
    Finding,    ///< It has suspected or shown it.
    Accepted,   ///< The user has accepted it as circular.
  };

  CulpritKind Kind = Finding;
  /// For a finding, at most one of these. There is none for a possible cycle
  /// that was accepted, or left to the finding of another attribute.
  const Cause *Possible = nullptr;
  const Witness *Shown = nullptr;
  /// The assumptions of which one at least is broken.
  std::vector<unsigned> Assumptions;
  /// For the checker, the attribute that was cleared.
  unsigned Cleared = CallGraph::None;
  AttributeStatus ClearedAs = AttributeStatus::Safe;
  /// The simplest first, and none whose attributes an earlier one has all of.
  std::vector<const Crash *> Crashes;
};

std::vector<Culprit> blame(const CallGraph &G, const CallCycles &Result,
                           ArrayRef<Crash> Crashes);

/// Makes the attributes of the crashes circular, and sets the verdict.
void convict(ArrayRef<Culprit> Culprits, CallCycles &Result);

} // namespace ag::reproduce

#endif // AG_REPRODUCE_BLAME_H
