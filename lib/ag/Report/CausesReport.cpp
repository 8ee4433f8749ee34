//===- CausesReport.cpp - The findings in a reference grammar -------------===//

#include "ag/Report/CausesReport.h"
#include "ag/Lowering/TreeLowering.h"
#include "ag/Report/CallText.h"
#include "ag/Report/CircularityReport.h"
#include "ag/Report/NewStepsReport.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Support/JSON.h"

using namespace ag;

static std::string suggestFor(const CallGraph &G, const Cause &C) {
  AssumptionSyntax Line{Assumption::NeverLoops, {}};
  if (C.Remedy) {
    for (unsigned Id : C.Remedy->References)
      Line.Subjects.push_back(G.References[Id].Name);
    llvm::sort(Line.Subjects);
    if (C.Remedy->Climbs || C.Remedy->Descends)
      Line.Subjects.push_back(C.Remedy->Climbs ? ParentStep : ChildStep);
  } else if (C.Kind == Cause::Foreign) {
    Line.Kind = Assumption::EvaluatesNothing;
    llvm::append_range(Line.Subjects, C.Missing);
  } else {
    Line.Kind = Assumption::NeverNeedsItself;
    if (C.Kind == Cause::Definition)
      Line.Subjects = {G.References[C.Through[0]].Name};
    for (unsigned Attribute : C.Breakers)
      Line.Subjects.push_back(G.Attributes[Attribute].Name);
    llvm::sort(Line.Subjects);
    Line.Subjects.erase(llvm::unique(Line.Subjects), Line.Subjects.end());
  }
  return Line.Subjects.empty() ? "" : Line.spell();
}

FindingList::FindingList(const CallGraph &G, const CallCycles &Result)
    : G(G), Result(Result) {
  llvm::DenseSet<const char *> Conditional;
  for (unsigned V : Result.Certain)
    for (const CallGraph::Edge &E : G.edges(V))
      if (E.IsConditional && E.Range.isValid())
        Conditional.insert(E.Range.Start.getPointer());
  for (const Witness &W : Result.Exact.Cycles) {
    std::string Child = getNotation(Result).findWideChild(W);
    bool IsDoubtful =
        !Child.empty() && Result.New.empty() &&
        llvm::any_of(W.Path, [&](const Witness::Step &S) {
          return Conditional.contains(S.Reads->Range.Start.getPointer());
        });
    AssumptionSyntax Line{Assumption::HoldsOnly, {Child}, {"CLASS", "..."}};
    Findings.push_back({IsDoubtful ? Cause::Doubtful : Cause::Unconditional,
                        nullptr, &W, Child.empty() ? "" : Line.spell()});
  }
  for (const Cause &C : Result.Causes)
    Findings.push_back({C.Rank, &C, nullptr, suggestFor(G, C)});
  llvm::stable_sort(Findings, [](const Finding &A, const Finding &B) {
    return A.Rank < B.Rank;
  });
}

std::string FindingList::takeOver(const Cause *Possible, const Witness *Shown) {
  auto It = llvm::find_if(Findings, [&](const Finding &F) {
    return F.Possible == Possible && F.Shown == Shown;
  });
  std::rotate(Findings.begin() + NumTakenOver, It, It + 1);
  return Findings[NumTakenOver++].Remedy;
}

std::string FindingList::spellCounts() const {
  ArrayRef<Finding> Left = ArrayRef(Findings).drop_front(NumTakenOver);
  size_t NumShown =
      llvm::count_if(Left, [](const Finding &F) { return F.Shown; });
  std::vector<std::string> Counts;
  if (NumShown)
    Counts.push_back(countOf(NumShown, "cycle"));
  if (Left.size() > NumShown)
    Counts.push_back(countOf(Left.size() - NumShown, "cause") +
                     " of possible cycles");
  return listOf(Counts);
}

static std::vector<std::string> namesOf(const CallGraph &G,
                                        ArrayRef<unsigned> Attributes) {
  llvm::SetVector<StringRef> Names;
  for (unsigned Attribute : Attributes)
    Names.insert(G.Attributes[Attribute].Name);
  return {Names.begin(), Names.end()};
}

/// Cycles that are alike share an error, so those of one rank go together.
void FindingList::diagnoseShown(ArrayRef<Finding> Run, bool IsBrief,
                                Report &Out) const {
  std::vector<Witness> Cycles;
  for (const Finding &F : Run)
    Cycles.push_back(*F.Shown);
  Report Usual(Out.getFormat(), Out.folds());
  diagnoseNewWitnesses(*Result.Lowered, Cycles, Result.New, "call", Usual);
  for (const Diagnostic &Made : Usual.diagnostics()) {
    Diagnostic &D = Out.diagnostics().add(Made.Level, {}, "") = Made;
    const Finding *F = llvm::find_if(Run, [&](const Finding &Each) {
      return Each.Shown->Path.front().Reader->Range.Start == D.Range.Start;
    });
    if (F == Run.end())
      continue;
    // A long cycle begins with its outline, which has no place.
    if (IsBrief && Result.New.empty() && D.Notes.size() > 4) {
      D.Notes.resize(1);
      D.note("for example in the tree " +
             spellTree(*Result.Lowered, *F->Shown));
    }
    if (!F->Remedy.empty())
      D.note("if your parser builds no such tree, assume " + quote(F->Remedy));
  }
}

static std::string spellClaim(const CallGraph &G, const Cause &C) {
  std::string Start = spellVertex(G, C.Example.Start) + " may depend on itself";
  switch (C.Kind) {
  case Cause::Recurrence:
    return Start + ", if " + spellReference(G.References[C.Through[0]]) +
           " leads round in a loop";
  case Cause::Definition:
    return spellReference(G.References[C.Through[0]]) +
           " may be needed to compute itself";
  case Cause::Tangle:
    return Start + ", in a knot of longer cycles";
  case Cause::Foreign:
    return Start + ", through code that is not among the inputs";
  default:
    return Start;
  }
}

StringRef ag::spellFix(Cause::CauseKind Kind) {
  return Kind == Cause::Recurrence
             ? "detect the loop with a circular attribute, and return a "
               "harmless node in that case"
             : "declare the attributes circular, or break the cycle";
}

void FindingList::diagnoseCause(const Finding &F, bool IsBrief,
                                Report &Out) const {
  const Cause &C = *F.Possible;
  Detail Wanted = IsBrief       ? Detail::Brief
                  : Out.folds() ? Detail::Folded
                                : Detail::Full;
  std::vector<std::string> Names = namesOf(G, C.Attributes);
  auto List = [&](ArrayRef<std::string> Items) {
    return listOf(Items, Out.folds() ? 6 : Items.size());
  };
  if (C.Kind == Cause::NewCalls) {
    std::vector<const NewStep *> Calls;
    for (unsigned Id : C.New)
      Calls.push_back(&Result.New[Id]);
    return diagnoseNewSteps(Calls, "call", Out, [&](Diagnostic &D) {
      followCycle(G, C.Example, Wanted, D);
      if (!Names.empty())
        D.note("new in this knot: " + List(Names));
    });
  }

  unsigned Along = C.Kind <= Cause::Definition ? C.Through[0] : CallGraph::None;
  SMRange Range = G.Vertices[C.Example.Start].Range;
  if (Along != CallGraph::None && G.References[Along].Range.isValid())
    Range = G.References[Along].Range;
  Diagnostic &D =
      Out.diagnostics().warning(Range, spellClaim(G, C)).from("circularity");
  followCycle(G, C.Example, Wanted, D, Along);
  if (C.Example.getWorstDoubt() == Doubt::None)
    D.note(Result.Exact.RanOut
               ? "the exact test ran out before it could show or exclude this "
                 "cycle; -max-unions raises its budget"
               : "each step is certain, but no tree was found that takes them "
                 "all: it may need a node that is rewritten or never built");
  if (Names.size() > 1 || C.Kind == Cause::Definition)
    D.note((C.Kind == Cause::Recurrence   ? "these recur along it: "
            : C.Kind == Cause::Definition ? "these are on its shortest cycles: "
                                          : "these are on such cycles: ") +
           List(Names));

  std::string Fix = spellFix(C.Kind).str();
  if (C.Kind == Cause::Foreign)
    Fix = C.Missing.empty() ? "name the .java files or folders of that code too"
                            : "name the .java files or folders of " +
                                  List(C.Missing) + " too";
  // Conditions are not evaluated, so a loop that is cut still needs the line.
  StringRef When = C.Kind == Cause::Recurrence
                       ? "; then, or if no input has such a loop, assume "
                       : "; if you know better, assume ";
  D.note(Fix + (F.Remedy.empty()
                    ? "; if it is known to be harmless, run -accept-cycles"
                    : When.str() + quote(F.Remedy)));
}

void FindingList::diagnose(Report &Out) const {
  constexpr size_t MostInDetail = 5, MostPossible = 15;
  bool Folds = Out.folds() && Out.getFormat() == ReportFormat::Text;
  bool IsBrief = Folds && Findings.size() > MostInDetail;
  size_t NumPossible = 0;
  std::vector<unsigned> Untold;
  for (auto Rest = ArrayRef(Findings).drop_front(NumTakenOver);
       !Rest.empty();) {
    ArrayRef<Finding> Run = Rest.take_while(
        [&](const Finding &F) { return F.Shown && F.Rank == Rest[0].Rank; });
    if (!Run.empty())
      diagnoseShown(Run, IsBrief, Out);
    // Missing source is the one that spoils all else, and is easily mended.
    else if (!Folds || Rest[0].Possible->Kind >= Cause::Foreign ||
             ++NumPossible <= MostPossible)
      diagnoseCause(Rest[0], IsBrief, Out);
    else
      llvm::append_range(Untold, Rest[0].Possible->Attributes);
    Rest = Rest.drop_front(std::max<size_t>(Run.size(), 1));
  }
  if (NumPossible > MostPossible)
    Out.diagnostics()
        .remark({},
                countOf(NumPossible - MostPossible, "less likely cause") +
                    ", with " +
                    countOf(namesOf(G, Untold).size(), "attribute") +
                    ", left out; -unfold shows all, and -why=NAME explains one")
        .from("circularity");
}

void FindingList::write(llvm::json::OStream &J) const {
  J.attributeArray("causes", [&] {
    for (const Finding &F : Findings)
      J.object([&] {
        J.attributeArray("through", [&] {
          if (F.Possible)
            for (unsigned Id : F.Possible->Through)
              J.value(G.References[Id].Name);
        });
        std::vector<unsigned> Attributes =
            F.Possible ? F.Possible->Attributes
                       : findAttributesOn(G, Result, *F.Shown);
        J.attribute("attributes", llvm::json::Array(namesOf(G, Attributes)));
        if (F.Possible)
          writeSteps(J, G, F.Possible->Example);
        else
          J.attribute("cycle", F.Shown - Result.Exact.Cycles.data());
        if (!F.Remedy.empty())
          J.attribute("assumption", F.Remedy);
      });
  });
}
