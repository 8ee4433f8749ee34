//===- JastAddConfig.h - Safe attributes, for JastAdd -----------*- C++ -*-===//

#ifndef AG_REPORT_JASTADDCONFIG_H
#define AG_REPORT_JASTADDCONFIG_H

#include "ag/Analysis/Findings.h"
#include "ag/Report/Report.h"

namespace ag {

struct CallGraph;

/// Prints the file for JastAdd's --optimisation-config, with a line for each of
/// \p G's keys whose vertices are all safe, and tells \p Out what it rests on.
/// \p VertexStatus must owe nothing to an assumption about cycles.
void printJastAddConfig(raw_ostream &OS, const CallGraph &G,
                        ArrayRef<AttributeStatus> VertexStatus, Report &Out);

} // namespace ag

#endif // AG_REPORT_JASTADDCONFIG_H
