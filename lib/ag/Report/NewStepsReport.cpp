//===- NewStepsReport.cpp - Reads and calls that are not accepted ---------===//

#include "ag/Report/NewStepsReport.h"
#include "ag/Report/CircularityReport.h"
#include "ag/Support/Wording.h"
#include "llvm/Support/JSON.h"

using namespace ag;

void ag::diagnoseNewSteps(ArrayRef<const NewStep *> Steps, StringRef Noun,
                          Report &Out,
                          function_ref<void(Diagnostic &)> Explain) {
  const NewStep &First = *Steps.front();
  Diagnostic &D =
      Out.diagnostics()
          .add(First.Cycle ? Severity::Error : Severity::Warning, First.Range,
               "this " + Noun + (First.Cycle ? " is" : " may be") +
                   " on a cycle, and is not accepted: " + quote(First.Entry))
          .from("circularity");
  Explain(D);
  ArrayRef<const NewStep *> Rest = Steps.drop_front();
  size_t MostNotes = Out.folds() ? 8 : Rest.size();
  for (const NewStep *Step : Rest.take_front(MostNotes))
    D.note(Step->Range, "not accepted either: " + quote(Step->Entry));
  if (Rest.size() > MostNotes)
    D.note("and " + countOf(Rest.size() - MostNotes, Noun) +
           " more; -unfold shows each");
  D.note("if the cycle is meant, run ag-opt -accept-cycles");
}

size_t ag::diagnoseNewWitnesses(const Grammar &G, ArrayRef<Witness> Cycles,
                                ArrayRef<NewStep> New, StringRef Noun,
                                Report &Out) {
  if (New.empty())
    return diagnoseWitnesses(G, Cycles, Out);
  std::vector<std::vector<const NewStep *>> ByCycle(Cycles.size());
  for (const NewStep &Step : New)
    if (Step.Cycle)
      ByCycle[*Step.Cycle].push_back(&Step);
  std::vector<Witness> Others;
  for (auto [W, Steps] : llvm::zip(Cycles, ByCycle)) {
    if (Steps.empty()) {
      Others.push_back(W);
      continue;
    }
    Report Usual(Out.getFormat(), Out.folds());
    diagnoseWitnesses(G, W, Usual);
    const Diagnostic &Cycle = *Usual.diagnostics().begin();
    diagnoseNewSteps(Steps, Noun, Out, [&](Diagnostic &D) {
      llvm::append_range(D.note(Cycle.Range, Cycle.Message).Notes, Cycle.Notes);
    });
  }
  return Cycles.size() - Others.size() + diagnoseWitnesses(G, Others, Out);
}

void ag::writeNewSteps(llvm::json::OStream &J, ArrayRef<NewStep> New) {
  if (New.empty())
    return;
  J.attributeArray("not_accepted", [&] {
    for (const NewStep &Step : New)
      J.object([&] {
        J.attribute("entry", Step.Entry);
        if (Step.Cycle)
          J.attribute("cycle", *Step.Cycle);
      });
  });
}
