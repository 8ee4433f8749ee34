//===- CrashReport.h - Reproduced cycles in words ---------------*- C++ -*-===//

#ifndef AG_REPRODUCE_CRASHREPORT_H
#define AG_REPRODUCE_CRASHREPORT_H

#include "ag/Report/Report.h"
#include "ag/Reproduce/Blame.h"

namespace ag::reproduce {

/// As reportCallCycles, with an error for each culprit in place of its finding.
void reportCrashes(const CallGraph &G, const CallCycles &Result,
                   const Observations &Seen, ArrayRef<Culprit> Culprits,
                   Report &Out);

} // namespace ag::reproduce

#endif // AG_REPRODUCE_CRASHREPORT_H
