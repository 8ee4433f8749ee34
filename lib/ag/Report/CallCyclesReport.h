//===- CallCyclesReport.h - Findings in a reference grammar -----*- C++ -*-===//

#ifndef AG_REPORT_CALLCYCLESREPORT_H
#define AG_REPORT_CALLCYCLESREPORT_H

#include "ag/Analysis/Reference/CallCycles.h"
#include "ag/Report/Report.h"

namespace ag {

/// Adds findings, a verdict and the section "circularity".
void reportCallCycles(const CallGraph &G, const CallCycles &Result,
                      Report &Out);

/// Says of each attribute that one of \p Names stands for, such as "Expr.type"
/// or "type", why it has its status. Adds the section "why".
void reportWhy(const CallGraph &G, const CallCycles &Result,
               ArrayRef<std::string> Names,
               const CancellationToken &Cancellation, Report &Out);

} // namespace ag

#endif // AG_REPORT_CALLCYCLESREPORT_H
