//===- JastAddConfig.cpp - Safe attributes, for JastAdd -------------------===//

#include "ag/Report/JastAddConfig.h"
#include "ag/IR/Reference/CallGraph.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

using namespace ag;

static void printEntry(raw_ostream &OS, const CallGraph::ConfigKey &Key) {
  llvm::json::OStream J(OS);
  J.object([&] {
    J.attribute("methodName", Key.Class + "::" + Key.Name + "(" +
                                  llvm::join(Key.ParameterNames, ", ") + ")");
    // JastAdd requires this number, and makes no use of it.
    J.attribute("sccId", 0);
    J.attribute("uniqueSCCAndNoSelfLoop", true);
    J.attribute("bridge", false);
    // It compares these values, in order, with the names of the parameters.
    J.attributeObject("paramTypes", [&] {
      for (auto [Position, Name] : llvm::enumerate(Key.ParameterNames))
        J.attribute(std::to_string(Position), Name);
    });
  });
}

static void reportAssumptions(const CallGraph &G, DiagnosticList &Diags) {
  for (const Assumption &Stated : G.Assumptions)
    if (Stated.isAboutCycles())
      Diags.remark(Stated.Range,
                   "the configuration does not rest on " + quote(Stated.Text) +
                       ", since generated code also runs on faulty programs");
    else if (Stated.IsApplied)
      Diags.warning(Stated.Range, "the configuration rests on " +
                                      quote(Stated.Text) +
                                      "; if that is false, attributes may get "
                                      "wrong values");
}

void ag::printJastAddConfig(raw_ostream &OS, const CallGraph &G,
                            ArrayRef<AttributeStatus> VertexStatus,
                            Report &Out) {
  size_t NumListed = 0;
  OS << "{\"nodes\": [";
  for (const CallGraph::ConfigKey &Key : G.ConfigKeys)
    if (llvm::all_of(Key.Vertices, [&](unsigned V) {
          return VertexStatus[V] == AttributeStatus::Safe;
        }))
      printEntry(OS << (NumListed++ ? ",\n  " : "\n  "), Key);
  OS << "\n]}\n";
  reportAssumptions(G, Out.diagnostics());
  Out.addVerdict(Outcome::Passed, "listed " + std::to_string(NumListed) +
                                      " of " +
                                      countOf(G.ConfigKeys.size(), "method") +
                                      " as on no cycle");
}
