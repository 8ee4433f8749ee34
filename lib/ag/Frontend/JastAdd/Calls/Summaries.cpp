//===- Summaries.cpp - The calls that each method may make ----------------===//

#include "ag/Frontend/JastAdd/Calls/CallRecorder.h"
#include "ag/Frontend/Java/Sema/Sema.h"
#include "ag/Support/Diagnostic.h"

using namespace llvm;

namespace ag::jastadd {

Summaries::Summaries(GeneratedProgram &P) : P(P) {
  Anything = &addStatic("<anything>");
}

Method &Summaries::addStatic(StringRef Name) {
  Method &M = P.Java.addMethod(*P.Java.Object, P.Java.signature(Name));
  M.Static = true;
  return M;
}

PathId Summaries::resultsOf(StringRef Name) {
  auto [It, IsNew] = Results.try_emplace(Name);
  if (IsNew)
    It->second = Paths.variable();
  return It->second;
}

void CallSink::addVirtual(PathId Receiver, const Class *Bound,
                          const Signature *Sig, Doubt Reason,
                          StringRef Where) const {
  if (Receiver != TreePaths::Nowhere)
    summary().Calls.push_back(
        {Receiver, Bound, Sig, nullptr, Reason, false, Where});
}

void CallSink::addDirect(PathId Receiver, const Class *Bound,
                         const Method &Callee, Doubt Reason,
                         StringRef Where) const {
  if (Receiver != TreePaths::Nowhere || Callee.Static)
    summary().Calls.push_back(
        {Receiver, Bound, nullptr, &Callee, Reason, false, Where});
}

void CallSink::addForeign(const Class *Missing, StringRef Where) const {
  addStatic(*All.Anything, Doubt::Foreign, Where);
  if (Missing && Missing->Origin == Class::Foreign)
    All.ForeignUsed.insert(Missing->Name);
}

bool summarize(Summaries &All, DiagnosticList &Diags) {
  java::Program &Java = All.P.Java;
  // Local classes are appended, and analyzed where they stand.
  java::Sema Sema(Java);
  for (size_t I = 0, End = Java.Methods.size(); I < End; ++I) {
    if (Diags.stopIfCancelled())
      return false;
    if (Java.Methods[I].Owner->isInput())
      Sema.analyzeMethod(Java.Methods[I]);
  }

  Escapes Closures(All.P);
  LibraryCalls Library(All);
  // A closure comes after its creator, which decides whether it runs in place.
  for (size_t I = 0, End = Java.Methods.size(); I < End; ++I) {
    if (Diags.stopIfCancelled())
      return false;
    const Method &M = Java.Methods[I];
    if (M.Owner->isInput() && !Closures.InPlace.contains(M.Owner))
      CallRecorder({All, M}, Closures, Library).run();
  }
  for (size_t I = 0, End = Java.Classes.size(); I < End; ++I)
    Library.addCallbacks(Java.Classes[I]);
  All.Paths.solve();
  return true;
}

} // namespace ag::jastadd
