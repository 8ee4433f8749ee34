//===- CrashReport.cpp - Reproduced cycles in words -----------------------===//

#include "ag/Reproduce/CrashReport.h"
#include "ag/Report/CallCyclesReport.h"
#include "ag/Report/CallText.h"
#include "ag/Report/CausesReport.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

using namespace ag;
using namespace ag::reproduce;
using llvm::json::OStream;

namespace {

/// The crashes of one culprit that have one input.
using Exhibit = SmallVector<const Crash *, 1>;

class CrashReport final : public RunReport {
public:
  CrashReport(const CallGraph &G, const Observations &Seen,
              ArrayRef<Culprit> Culprits)
      : G(G), Seen(Seen), Culprits(Culprits) {}

  void diagnose(FindingList &Findings, Report &Out) override;
  std::string summarize(StringRef Counts) const override;
  void write(OStream &J) const override;

private:
  std::vector<std::string> namesOf(ArrayRef<const Crash *> Crashes) const;
  Diagnostic &accuse(const Culprit &C, Report &Out) const;
  void showCrashes(const Culprit &C, bool Folds, Diagnostic &D) const;
  void advise(const Culprit &C, StringRef Remedy, Diagnostic &D) const;
  void describeSearch(Report &Out) const;
  void write(OStream &J, const Culprit &C, const Exhibit &E) const;

  const CallGraph &G;
  const Observations &Seen;
  ArrayRef<Culprit> Culprits;
  /// The place among the causes of each finding that has been taken over.
  llvm::DenseMap<const Culprit *, unsigned> Places;
};

} // namespace

static std::vector<Exhibit> listExhibits(const Culprit &C) {
  llvm::MapVector<StringRef, Exhibit> ByInput;
  for (const Crash *Each : C.Crashes)
    ByInput[Each->Seen->Text].push_back(Each);
  auto Exhibits = llvm::make_second_range(ByInput);
  return {Exhibits.begin(), Exhibits.end()};
}

std::vector<std::string>
CrashReport::namesOf(ArrayRef<const Crash *> Crashes) const {
  llvm::SetVector<StringRef> Names;
  for (const Crash *C : Crashes)
    for (unsigned Attribute : C->Attributes)
      Names.insert(G.Attributes[Attribute].Name);
  return {Names.begin(), Names.end()};
}

Diagnostic &CrashReport::accuse(const Culprit &C, Report &Out) const {
  const Crash &First = *C.Crashes[0];
  const CallGraph::Attribute &A = G.Attributes[First.Attributes[0]];
  SMRange Range = A.Range;
  std::string Claim = quote(A.Name);
  if (First.Start != CallGraph::None) {
    Claim = spellVertex(G, First.Start);
    if (G.Vertices[First.Start].Range.isValid())
      Range = G.Vertices[First.Start].Range;
  }
  Claim += " depends on itself";

  DiagnosticList &Diags = Out.diagnostics();
  switch (C.Kind) {
  case Culprit::Checker:
    return Diags.error(G.Attributes[C.Cleared].Range,
                       "AG-OPT IS WRONG: it called " +
                           quote(G.Attributes[C.Cleared].Name) + " " +
                           getStatusName(C.ClearedAs) + ", but " + Claim);
  case Culprit::Assumption: {
    std::vector<std::string> Lines;
    for (unsigned Id : C.Assumptions)
      Lines.push_back(quote(G.Assumptions[Id].Text));
    SMRange Stated = G.Assumptions[C.Assumptions[0]].Range;
    return Diags.error(Stated.isValid() ? Stated : Range,
                       "the assumption " + listOf(Lines, Lines.size(), "or") +
                           " is false: " + Claim);
  }
  case Culprit::Accepted:
    return Diags.remark(Range, Claim + ", which is accepted");
  case Culprit::Finding:
    if (C.Possible && C.Possible->Kind == Cause::Recurrence)
      Claim += " where " +
               spellReference(G.References[C.Possible->Through[0]]) +
               " leads round in a loop";
    return Diags.error(Range, Claim);
  }
  llvm_unreachable("unknown culprit");
}

void CrashReport::showCrashes(const Culprit &C, bool Folds,
                              Diagnostic &D) const {
  for (const Exhibit &E : listExhibits(C)) {
    const Crash &First = *E[0];
    const SeenCycle &How = *First.Seen;
    bool IsMain = &First == C.Crashes[0];
    auto List = [&](ArrayRef<std::string> Names) {
      return listOf(Names, Folds ? 6 : Names.size());
    };
    if (!IsMain)
      D.note("this also makes a cycle of " + List(namesOf(&First)));
    if (IsMain || !Folds)
      followCycle(G, First.getCycle(), Folds ? Detail::Folded : Detail::Full,
                  D);
    D.note((How.Call.empty() ? (How.Sample.empty() ? "building" : "loading")
                             : How.Call) +
           (How.Thrown.empty() ? " overflows the stack"
                               : " throws \"" + How.Thrown + "\"") +
           (How.Sample.empty()
                ? " on this tree:"
                : " on this program, made from " + quote(How.Sample) + ":"));
    for (StringRef Line : llvm::split(StringRef(How.Text).rtrim(), '\n'))
      D.note("  | " + Line.rtrim());
    std::vector<std::string> Names = namesOf(E);
    if (size_t Own = namesOf(&First).size(); Names.size() > Own)
      D.note("there, these are on cycles too: " +
             List(ArrayRef(Names).drop_front(Own)));
  }
}

void CrashReport::advise(const Culprit &C, StringRef Remedy,
                         Diagnostic &D) const {
  bool IsTree = C.Crashes[0]->Seen->Sample.empty();
  if (C.Kind == Culprit::Checker) {
    D.note("if the classes were built from these very files, with the JastAdd "
           "options that ag-opt was given, and the code keeps to what the "
           "proof assumes, this is a fault in ag-opt; please report it");
  } else if (C.Kind == Culprit::Assumption) {
    D.note(IsTree ? "take the assumption back; or, if your parser builds no "
                    "such tree, search with -samples"
                  : "take the assumption back, or make it true");
  } else if (C.Kind == Culprit::Finding) {
    std::string Fix =
        spellFix(C.Possible ? C.Possible->Kind : Cause::Other).str();
    if (IsTree && !Remedy.empty() && C.Shown)
      Fix += "; if your parser builds no such tree, assume " + quote(Remedy);
    D.note(Fix);
  }
}

void CrashReport::describeSearch(Report &Out) const {
  Diagnostic &D =
      Out.diagnostics()
          .remark({}, "made " + countOf(Seen.Trials, "trial") + ", with " +
                          countOf(Seen.Evaluations, "evaluation") + " on " +
                          countOf(Seen.Trees, "tree") +
                          "; a cycle that was not found may still exist")
          .from("reproduce");
  std::vector<std::pair<uint64_t, std::string>> Failures;
  for (const auto &[What, Count] : Seen.Failures)
    Failures.emplace_back(Count, What);
  llvm::sort(Failures, std::greater<>());
  std::vector<std::string> Items;
  for (const auto &[Count, What] : Failures)
    Items.push_back(What + " (" + llvm::utostr(Count) + ")");
  if (!Items.empty())
    D.note("these ended evaluations too, but are no cycles: " +
           listOf(Items, Out.folds() ? 6 : Items.size()));

  for (unsigned Attribute : Seen.Avoided)
    Out.diagnostics()
        .warning(G.Attributes[Attribute].Range,
                 "gave up on " + quote(G.Attributes[Attribute].Name) +
                     ", which blocks, ends the JVM or uses up its memory")
        .from("reproduce");
  if (!Seen.Unlinked.empty())
    Out.diagnostics()
        .warning({}, "some attributes could not run: " + Seen.Unlinked)
        .from("reproduce");
}

void CrashReport::diagnose(FindingList &Findings, Report &Out) {
  for (const Culprit &C : Culprits) {
    std::string Remedy;
    if (C.Possible || C.Shown) {
      Remedy = Findings.takeOver(C.Possible, C.Shown);
      Places.try_emplace(&C, Places.size());
    }
    Diagnostic &D = accuse(C, Out).from("circularity");
    showCrashes(C, Out.folds(), D);
    advise(C, Remedy, D);
  }
  describeSearch(Out);
}

std::string CrashReport::summarize(StringRef Counts) const {
  size_t NumErrors = llvm::count_if(
      Culprits, [](const Culprit &C) { return C.Kind != Culprit::Accepted; });
  std::string InTrials = " reproduced in " + countOf(Seen.Trials, "trial");
  if (NumErrors == 0)
    return Counts.str() + ", and none" + InTrials;
  return countOf(NumErrors, "cause") + " of cycles" + InTrials +
         (Counts.empty() ? "" : ", besides " + Counts.str());
}

void CrashReport::write(OStream &J, const Culprit &C, const Exhibit &E) const {
  static constexpr StringLiteral Kinds[] = {"ag-opt", "assumption",
                                            "specification", "accepted"};
  const SeenCycle &How = *E[0]->Seen;
  J.attribute("attributes", llvm::json::Array(namesOf(E)));
  J.attribute(How.Sample.empty() ? "tree" : "input", How.Text);
  if (!How.Sample.empty())
    J.attribute("sample", How.Sample);
  J.attribute("fault", Kinds[C.Kind]);
  if (auto It = Places.find(&C); It != Places.end())
    J.attribute("cause", It->second);
  if (!C.Assumptions.empty())
    J.attributeArray("assumptions", [&] {
      for (unsigned Id : C.Assumptions)
        J.value(G.Assumptions[Id].Text);
    });
  J.attributeArray("cycles", [&] {
    for (const Crash *Each : E)
      J.object([&] {
        J.attribute("attributes", llvm::json::Array(namesOf(Each)));
        if (!Each->Seen->Call.empty())
          J.attribute("call", Each->Seen->Call);
        if (!Each->Seen->Thrown.empty())
          J.attribute("exception", Each->Seen->Thrown);
        writeSteps(J, G, Each->getCycle());
      });
  });
}

void CrashReport::write(OStream &J) const {
  J.attributeArray("reproduced", [&] {
    for (const Culprit &C : Culprits)
      for (const Exhibit &E : listExhibits(C))
        J.object([&] { write(J, C, E); });
  });
  J.attributeObject("search", [&] {
    J.attribute("trials", Seen.Trials);
    J.attribute("trees", Seen.Trees);
    J.attribute("evaluations", Seen.Evaluations);
    J.attributeObject("other_failures", [&] {
      for (const auto &[What, Count] : Seen.Failures)
        J.attribute(What, Count);
    });
  });
}

void reproduce::reportCrashes(const CallGraph &G, const CallCycles &Result,
                              const Observations &Seen,
                              ArrayRef<Culprit> Culprits, Report &Out) {
  CrashReport Run(G, Seen, Culprits);
  reportCallCycles(G, Result, Out, &Run);
}
