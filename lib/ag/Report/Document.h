//===- Document.h - Parts of a report, for one that joins several -*- C++
//-*-===//

#ifndef AG_REPORT_DOCUMENT_H
#define AG_REPORT_DOCUMENT_H

#include "ag/Report/Report.h"

namespace ag {

/// Diagnostics, and the sources that they point into.
struct DiagnosticGroup {
  const DiagnosticList *Diags;
  const SourceManager *Sources;
};

/// Writes the members of an ag-report object: the sections of \p Checks, which
/// may be null, and the diagnostics of \p Groups.
void writeReportMembers(llvm::json::OStream &J, const Report *Checks,
                        ArrayRef<DiagnosticGroup> Groups);

} // namespace ag

#endif // AG_REPORT_DOCUMENT_H
