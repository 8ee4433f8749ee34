//===- CallCyclesReport.h - Findings in a reference grammar -----*- C++ -*-===//

#ifndef AG_REPORT_CALLCYCLESREPORT_H
#define AG_REPORT_CALLCYCLESREPORT_H

#include "ag/Analysis/Reference/CallCycles.h"
#include "ag/Report/Report.h"

namespace ag {

class FindingList;

/// What running the evaluator adds to a report.
class RunReport {
public:
  virtual ~RunReport() = default;
  /// Adds its own findings, which come first, and takes over those that they
  /// replace.
  virtual void diagnose(FindingList &Findings, Report &Out) = 0;
  /// Adds its words to \p Counts, which has those for the findings left.
  virtual std::string summarize(StringRef Counts) const = 0;
  /// Writes more members of the section.
  virtual void write(llvm::json::OStream &J) const = 0;
};

/// Adds findings, a verdict and the section "circularity".
void reportCallCycles(const CallGraph &G, const CallCycles &Result, Report &Out,
                      RunReport *Run = nullptr);

/// Says of each attribute that one of \p Names stands for, such as "Expr.type"
/// or "type", why it has its status. Adds the section "why".
void reportWhy(const CallGraph &G, const CallCycles &Result,
               ArrayRef<std::string> Names,
               const CancellationToken &Cancellation, Report &Out);

} // namespace ag

#endif // AG_REPORT_CALLCYCLESREPORT_H
