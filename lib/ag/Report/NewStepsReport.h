//===- NewStepsReport.h - Reads and calls that are not accepted -*- C++ -*-===//

#ifndef AG_REPORT_NEWSTEPSREPORT_H
#define AG_REPORT_NEWSTEPSREPORT_H

#include "ag/Analysis/NewReads.h"
#include "ag/Report/Report.h"

namespace ag {

/// Adds a finding at the first of \p Steps, each a \p Noun such as "read", with
/// a note for each other. \p Explain adds the notes that go between. It is an
/// error if the first has a witness.
void diagnoseNewSteps(ArrayRef<const NewStep *> Steps, StringRef Noun,
                      Report &Out, function_ref<void(Diagnostic &)> Explain);

/// As diagnoseWitnesses, but a cycle that passes one of \p New is reported
/// there, and before the others.
size_t diagnoseNewWitnesses(const Grammar &G, ArrayRef<Witness> Cycles,
                            ArrayRef<NewStep> New, StringRef Noun, Report &Out);

/// Adds the member "not_accepted", unless \p New is empty.
void writeNewSteps(llvm::json::OStream &J, ArrayRef<NewStep> New);

} // namespace ag

#endif // AG_REPORT_NEWSTEPSREPORT_H
