//===- Sarif.h - Diagnostics as a SARIF 2.1.0 log ---------------*- C++ -*-===//

#ifndef AG_REPORT_SARIF_H
#define AG_REPORT_SARIF_H

#include "ag/Report/Document.h"

namespace ag {

/// Prints one run with a result for each diagnostic. \p Succeeded is false if
/// bad input kept the checks from running to their end.
void printSarif(raw_ostream &OS, ArrayRef<DiagnosticGroup> Groups,
                bool Succeeded);

} // namespace ag

#endif // AG_REPORT_SARIF_H
