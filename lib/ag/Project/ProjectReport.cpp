//===- ProjectReport.cpp - One report for all grammars --------------------===//

#include "ag/Project/ProjectReport.h"
#include "ag/Report/Document.h"
#include "ag/Report/Page.h"
#include "ag/Report/Sarif.h"
#include "ag/Support/Encoding.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

using namespace ag;
using namespace ag::project;

static std::string describeOrigin(const GrammarSpec &G) {
  std::vector<std::string> Options = G.JastAddFlags;
  if (G.UUAGCSelf)
    Options.emplace_back("--self");
  if (G.UUAGCModCopy)
    Options.emplace_back("--modcopy");
  return G.Name + ": " + G.Origin +
         (G.JastAddVersion.empty() ? "" : "; JastAdd " + G.JastAddVersion) +
         (Options.empty() ? "" : "; with " + llvm::join(Options, " "));
}

ProjectReport::ProjectReport(const Project &P,
                             MutableArrayRef<CheckedGrammar> Grammars,
                             ReportFormat Format)
    : P(P), Grammars(Grammars), Format(Format) {
  // A code review has no use for these.
  if (Format != ReportFormat::SARIF)
    for (CheckedGrammar &C : Grammars)
      if (!C.Spec.Origin.empty())
        C.Spec.Diags.remark({}, describeOrigin(C.Spec));
}

Outcome ProjectReport::getOutcome() const {
  Outcome Worst = P.Diags.hasErrors() ? Outcome::BadInput : Outcome::Passed;
  for (const CheckedGrammar &C : Grammars)
    Worst = std::max(Worst, C.getOutcome());
  return Worst;
}

void ProjectReport::printDiagnostics(raw_ostream &OS) const {
  auto Print = [&](const DiagnosticList &Diags) {
    for (const Diagnostic &D : Diags)
      printDiagnostic(OS, D, P.Sources);
  };
  Print(P.Diags);
  for (const CheckedGrammar &C : Grammars) {
    // What is said about a named file explains its errors, so it comes last.
    if (P.IsDiscovered)
      Print(C.Spec.Diags);
    if (C.Result)
      C.Result->getReport().printDiagnostics(OS, C.Result->getSources());
    if (!P.IsDiscovered)
      Print(C.Spec.Diags);
  }
}

void ProjectReport::printText(raw_ostream &OS) const {
  for (const CheckedGrammar &C : Grammars) {
    const AcceptedUpdate *Update =
        C.Result ? C.Result->getAcceptedUpdate() : nullptr;
    std::string Text = Update ? Update->Summary + "\n" : "";
    if (C.Result)
      Text += C.Result->getReport().getText();
    if (Grammars.size() == 1) {
      OS << Text;
      continue;
    }
    if (C.getOutcome() == Outcome::BadInput)
      Text += "bad input\n";
    SmallVector<StringRef> Lines;
    StringRef(Text).split(Lines, '\n', /*MaxSplit=*/-1, /*KeepEmpty=*/false);
    // More lines than verdicts means that a pass has printed a listing.
    if (Lines.size() > C.NumPasses + 1)
      OS << C.Spec.Name << ":\n" << Text;
    else
      OS << C.Spec.Name << ": " << llvm::join(Lines, "; ") << '\n';
  }
}

static void addDiagnostics(const Project &P, const CheckedGrammar &C,
                           std::vector<DiagnosticGroup> &Groups) {
  if (C.Result)
    Groups.push_back(
        {&C.Result->getReport().diagnostics(), &C.Result->getSources()});
  Groups.push_back({&C.Spec.Diags, &P.Sources});
}

static std::vector<PageGrammar>
getPageGrammars(const Project &P, ArrayRef<CheckedGrammar> Grammars) {
  std::vector<PageGrammar> All;
  for (const CheckedGrammar &C : Grammars) {
    const GrammarSpec &Spec = C.Spec;
    All.push_back({Spec.Name.empty() ? listOf(Spec.Files, 2) : Spec.Name,
                   C.getOutcome(),
                   C.Result ? C.Result->getReport().getText() : "",
                   {},
                   C.Result ? C.Result->getIndex() : nullptr});
    addDiagnostics(P, C, All.back().Groups);
  }
  if (All.empty())
    All.push_back({"", Outcome::BadInput, "", {}});
  for (PageGrammar &G : All)
    G.Groups.push_back({&P.Diags, &P.Sources});
  return All;
}

void ProjectReport::printDocument(raw_ostream &OS) const {
  if (Format == ReportFormat::HTML)
    return printPage(OS, getPageGrammars(P, Grammars));
  std::vector<DiagnosticGroup> Outer;
  if (Format == ReportFormat::SARIF || Grammars.size() == 1)
    for (const CheckedGrammar &C : Grammars)
      addDiagnostics(P, C, Outer);
  Outer.push_back({&P.Diags, &P.Sources});
  if (Format == ReportFormat::SARIF)
    return printSarif(OS, Outer, getOutcome() != Outcome::BadInput);

  llvm::json::OStream J(OS);
  auto ReportOf = [](const CheckedGrammar &C) {
    return C.Result ? &C.Result->getReport() : nullptr;
  };
  auto WriteGrammar = [&](const CheckedGrammar &C) {
    J.attribute("name", toValidUTF8(C.Spec.Name));
    J.attributeArray("files", [&] {
      for (const std::string &Path :
           C.Result ? C.Result->getSources().getOpenedPaths()
                    : ArrayRef(C.Spec.Files))
        if (!StringRef(Path).ends_with(".accepted"))
          J.value(toValidUTF8(Path));
    });
    std::vector<DiagnosticGroup> Own;
    addDiagnostics(P, C, Own);
    writeReportMembers(J, ReportOf(C), Own);
  };
  J.object([&] {
    writeReportMembers(
        J, Grammars.size() == 1 ? ReportOf(Grammars[0]) : nullptr, Outer);
    if (Grammars.size() > 1)
      J.attributeArray("grammars", [&] {
        for (const CheckedGrammar &C : Grammars)
          J.object([&] { WriteGrammar(C); });
      });
  });
  OS << '\n';
}
