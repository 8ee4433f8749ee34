//===- Emit.cpp - The grammar, a picture or a plan, as text ---------------===//

#include "ag/Tooling/Emit.h"
#include "ag/Analysis/Ordering/Ordering.h"
#include "ag/IR/Printer.h"
#include "ag/Pass/CycleChecker.h"
#include "ag/Pass/InnerAnalyses.h"
#include "ag/Report/CircularityReport.h"
#include "ag/Report/Dot.h"
#include "ag/Report/PlanPrinter.h"
#include "ag/Support/Wording.h"

using namespace ag;

static void refuse(Report &Out, const Twine &Why) {
  Out.diagnostics().error({}, Why);
  Out.raise(Outcome::BadInput);
}

static void emitPlan(raw_ostream &OS, const Grammar &G, CycleChecker &Checker,
                     AnalysisManager &AM, Report &Out) {
  CircularityInputs In = getCircularityInputs(G, AM);
  if (!In.SNC.holds() && Checker.hasCompleteProductions()) {
    if (llvm::none_of(Out.diagnostics(),
                      [](const Diagnostic &D) { return D.Check == "snc"; }))
      reportSNC(G, explainSNC(In.Flow, In.D, In.SNC, AM.getCancellation()),
                Out);
    Out.addVerdict(Outcome::Failed, "no plan: -emit=visits needs SNC");
  } else if (llvm::Expected<EvaluationPlan> Plan =
                 planEvaluation(In, AM.getCancellation())) {
    printPlanJSON(OS, *Plan);
  } else {
    refuse(Out, toString(Plan.takeError()));
  }
}

static void emitPicture(raw_ostream &OS, StringRef Subject, const Grammar &G,
                        CycleChecker &Checker, AnalysisManager &AM,
                        Report &Out) {
  if (Subject.empty())
    Subject = Checker.hasChecked() && !Checker.getFindings().Cycles.empty()
                  ? "witness"
                  : "delta";
  if (Subject == "delta")
    return drawDelta(OS, getCircularityInputs(G, AM));

  size_t Number = 1;
  if (StringRef Rest = Subject;
      Subject == "witness" ||
      (Rest.consume_front("witness:") && !Rest.getAsInteger(10, Number))) {
    CycleFindings Found = Checker.getFindings();
    if (Number == 0 || Number > Found.Cycles.size())
      return refuse(Out, "there is no witness " + Twine(Number) +
                             " to draw: the exact test showed " +
                             countOf(Found.Cycles.size(), "cycle"));
    return drawWitness(OS, *Found.WitnessGrammar, Found.Cycles[Number - 1]);
  }

  std::vector<std::string> Names = {"delta", "witness"};
  for (const Production &P : G.Productions) {
    Names.push_back(P.getFullName());
    if (Subject == Names.back() || Subject == G.Spelling->spellProduction(P))
      return drawProduction(OS, G, P, AM.getResult<SNCAnalysis>());
  }
  Suggester Closest(Subject);
  for (const std::string &Name : Names)
    Closest.consider(Name);
  refuse(Out, "-draw takes 'delta', 'witness' or a production's full name, "
              "but not " +
                  quote(Subject) + Closest.hint());
}

void ag::emit(raw_ostream &OS, const SessionOptions &Options, Grammar &G,
              AnalysisManager &AM, Report &Out) {
  std::unique_ptr<CycleChecker> Checker = CycleChecker::create(G, AM);
  if (!Checker->hasCompleteProductions() &&
      (Options.Emit == EmitFormat::Ag || Options.Emit == EmitFormat::JSON))
    Out.diagnostics().warning(
        {}, "this holds only the dependencies that follow the tree, so "
            "checking it proves nothing about the specification");
  switch (Options.Emit) {
  case EmitFormat::None:
    return;
  case EmitFormat::Ag:
    return printGrammar(OS, G);
  case EmitFormat::JSON:
    return printGrammarJSON(OS, G);
  case EmitFormat::Dot:
    return emitPicture(OS, Options.Draw, G, *Checker, AM, Out);
  case EmitFormat::Visits:
    return emitPlan(OS, G, *Checker, AM, Out);
  case EmitFormat::JastAddConfig:
    return Checker->emitJastAddConfig(OS, Out);
  }
}
