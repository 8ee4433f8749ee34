//===- CallCyclesReport.cpp - Findings in a reference grammar -------------===//

#include "ag/Report/CallCyclesReport.h"
#include "ag/Report/CallText.h"
#include "ag/Report/CausesReport.h"
#include "ag/Report/CircularityReport.h"
#include "ag/Report/NewStepsReport.h"
#include "ag/Support/Wording.h"
#include "llvm/Support/JSON.h"

using namespace ag;
using llvm::json::OStream;

static void writeSection(OStream &J, const CallGraph &G,
                         const CallCycles &Result,
                         const FindingList &Findings) {
  const CircularityResult &Exact = Result.Exact;
  J.attribute("verdict", getVerdictName(Result.Answer));
  J.attribute("algorithm", getAlgorithmName(Exact.Method));
  J.attribute("budget_exhausted", Exact.RanOut);
  J.attributeArray("cycles", [&] {
    for (const Witness &W : Exact.Cycles)
      writeWitness(J, W);
  });
  J.attributeArray("possible", [&] {
    for (const PossibleKnot &Knot : Result.Possible)
      J.object([&] {
        J.attributeArray("attributes", [&] {
          for (unsigned Attribute : Knot.Attributes)
            J.value(G.Attributes[Attribute].Name);
        });
        J.attribute("needs_missing_source", Knot.NeedsForeignCode);
        writeSteps(J, G, Knot.Example);
      });
  });
  Findings.write(J);
  writeNewSteps(J, Result.New);
  std::map<unsigned, ClassesByStatus> Differing =
      listClassesByStatus(G, Result);
  J.attributeArray("attributes", [&] {
    for (unsigned Id = 0; Id < G.Attributes.size(); ++Id)
      if (!G.Attributes[Id].IsPart)
        J.object([&] {
          writeAttribute(J, G.Attributes[Id], Result.Status[Id]);
          if (Differing.count(Id))
            J.attributeObject("classes", [&] {
              for (const auto &[Status, Classes] : Differing[Id])
                J.attribute(getStatusName(Status), llvm::json::Array(Classes));
            });
        });
  });
  if (Result.IsRestedOn.any())
    J.attributeArray("assumptions", [&] {
      for (unsigned Id : Result.IsRestedOn.set_bits())
        J.value(G.Assumptions[Id].Text);
    });
  J.attributeArray("classes_without_source", [&] {
    for (const std::string &Name : G.ForeignClasses)
      J.value(Name);
  });
}

/// Such as "12 attributes: 9 safe, 3 possible".
static std::string tally(const CallGraph &G, const CallCycles &Result) {
  std::vector<AttributeStatus> Declared;
  for (auto [A, Status] : llvm::zip(G.Attributes, Result.Status))
    if (!A.IsPart)
      Declared.push_back(Status);
  std::string Text = countOf(Declared.size(), "attribute");
  StringRef Separator = ": ";
  for (auto Status : {AttributeStatus::Safe, AttributeStatus::Declared,
                      AttributeStatus::Possible, AttributeStatus::Circular})
    if (size_t Count = llvm::count(Declared, Status))
      Text += (std::exchange(Separator, ", ") + Twine(Count) + " " +
               getStatusName(Status))
                  .str();
  return Text;
}

void ag::reportCallCycles(const CallGraph &G, const CallCycles &Result,
                          Report &Out, RunReport *Run) {
  FindingList Findings(G, Result);
  if (Run)
    Run->diagnose(Findings, Out);
  Findings.diagnose(Out);
  for (auto [Id, Stated] : llvm::enumerate(G.Assumptions))
    if (!Result.IsUsed[Id])
      Out.diagnostics()
          .warning(Stated.Range, "the assumption " + quote(Stated.Text) +
                                     " is not used: nothing depends on it")
          .from("unused-assumption");
  size_t NumAccepted = 0;
  for (auto [A, Status, Assumed] :
       llvm::zip(G.Attributes, Result.Status, Result.RestsOn)) {
    // An attribute that detects a loop is often what makes an assumption true.
    if (A.Role == OnCycle::Iterates && Status == AttributeStatus::Safe &&
        Assumed.empty())
      Out.diagnostics()
          .warning(A.Range,
                   quote(A.Name) + " is declared circular, but is on no cycle")
          .from("needless-circular");
    NumAccepted += !A.IsPart && A.Accepted != Acceptance::None &&
                   Status >= AttributeStatus::Possible;
  }

  std::string Counts = Findings.spellCounts();
  if (Result.Answer == Verdict::Noncircular) {
    Counts = "no attribute depends on itself";
    if (llvm::is_contained(Result.Status, AttributeStatus::Declared))
      Counts += ", except as declared";
  }
  std::string Line = getVerdictName(Result.Answer).str() + ": " +
                     (Run ? Run->summarize(Counts) : Counts);
  Outcome Level = Result.Answer == Verdict::Circular  ? Outcome::Failed
                  : Result.Answer == Verdict::Unknown ? Outcome::Undecided
                                                      : Outcome::Passed;
  if (NumAccepted)
    Line += ", apart from cycles among " +
            countOf(NumAccepted, "accepted attribute");
  if (size_t Count = Result.IsRestedOn.count())
    Line += ", on " + countOf(Count, "assumption");
  Out.addVerdict(Level, Line + " (" + tally(G, Result) + ")");
  Out.addSection("circularity", [&](OStream &J) {
    writeSection(J, G, Result, Findings);
    if (Run)
      Run->write(J);
  });
}
