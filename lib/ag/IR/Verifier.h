//===- Verifier.h - Well-formedness of the IR -------------------*- C++ -*-===//

#ifndef AG_IR_VERIFIER_H
#define AG_IR_VERIFIER_H

#include "ag/IR/Grammar.h"

namespace ag {

class DiagnosticList;

/// Reports rules that define an input or repeat another's target, and, with
/// \p ReportMissing, outputs and locals that no rule defines.
void verifyProduction(const Production &P, const Notation &Spelling,
                      DiagnosticList &Diags, bool ReportMissing = true);

/// Reports nonterminals without a production that leave a root without a tree,
/// since a file was probably left out. It is an error if no root has a tree:
/// every check would then pass without looking at anything.
void verifyRoots(const Grammar &G, DiagnosticList &Diags);

} // namespace ag

#endif // AG_IR_VERIFIER_H
