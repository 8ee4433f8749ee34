//===- Plan.h - What the runner is told -------------------------*- C++ -*-===//

#ifndef AG_REPRODUCE_PLAN_H
#define AG_REPRODUCE_PLAN_H

#include "ag/Analysis/Reference/CallCycles.h"
#include "ag/Reproduce/Options.h"

namespace ag::reproduce {

/// The input of the runner; Plan.java reads it. It is a list of records, the
/// last of them empty. Each ends with a NUL, and has a unit separator between
/// its fields, the first of which is its kind.
std::string writePlan(const CallGraph &G, const CallCycles &Result,
                      const Options &Asked);

} // namespace ag::reproduce

#endif // AG_REPRODUCE_PLAN_H
