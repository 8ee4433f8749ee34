//===- Sema.cpp - Typing all the code of a program ------------------------===//

#include "ag/Frontend/Java/Sema/Sema.h"
#include "ag/Support/Diagnostic.h"

namespace ag::java {

bool analyzeMethods(Program &P, DiagnosticList &Diags) {
  if (std::exchange(P.IsAnalyzed, true))
    return true;
  Sema Analyzer(P);
  // Local classes are appended, and analyzed where they stand.
  for (size_t I = 0, End = P.Methods.size(); I < End; ++I) {
    if (Diags.stopIfCancelled())
      return false;
    if (P.Methods[I].Owner->isInput())
      Analyzer.analyzeMethod(P.Methods[I]);
  }
  return true;
}

} // namespace ag::java
