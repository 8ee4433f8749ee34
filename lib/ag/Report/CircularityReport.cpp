//===- CircularityReport.cpp - Cycles, for people and programs ------------===//

#include "ag/Report/CircularityReport.h"
#include "ag/IR/Printer.h"
#include "ag/Report/NewStepsReport.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/Support/JSON.h"

using namespace ag;
using llvm::json::OStream;

/// Follows \p Cycle in notes, and says which productions it merges.
static void describeMerged(const Notation &Spelling, const MergedCycle &Cycle,
                           bool Folds, Diagnostic &D) {
  size_t MostSteps = Folds ? 16 : Cycle.Steps.size();
  const Production &P = *Cycle.Top;
  for (const auto &[Target, Source, Via] :
       ArrayRef(Cycle.Steps).take_front(MostSteps)) {
    if (const Rule *R = P.Definitions[Target]) {
      SMRange At = R->findRead(Source)->Range;
      D.note(At.isValid() ? At : R->Range,
             "in " + Spelling.spellProduction(P) + ", " +
                 quote(Spelling.spellTarget(P, Target)) + " reads " +
                 quote(Spelling.spellRead(P, Source)));
      continue;
    }
    std::string Text = quote(Spelling.spellRead(P, Target)) + " may need " +
                       quote(Spelling.spellTarget(P, Source));
    if (!Via) {
      D.note(Text);
      continue;
    }
    D.note(Via->Definitions[Via->synSlot(P.describe(Target).Index)]->Range,
           Text + ", by way of " + Spelling.spellProduction(*Via));
  }
  if (Cycle.Steps.size() > MostSteps)
    D.note("then " + countOf(Cycle.Steps.size() - MostSteps, "step") +
           " more; -unfold shows them");

  // Two productions of one nonterminal are what may keep a cycle from any tree.
  llvm::MapVector<const Nonterminal *, std::vector<std::string>> ByLhs;
  for (const Production *Q : Cycle.Merged)
    ByLhs[Q->Lhs].push_back(Spelling.spellProduction(*Q));
  std::vector<std::string> Names;
  for (bool Several : {true, false})
    for (const auto &Group : ByLhs)
      if ((Group.second.size() > 1) == Several)
        llvm::append_range(Names, Group.second);
  if (!Names.empty())
    D.note("this cycle merges the graphs of " +
           listOf(Names, Folds ? 8 : Names.size()));
}

static Diagnostic &diagnoseMerged(const Grammar &G, const MergedCycle &Cycle,
                                  Severity Level, StringRef Claim,
                                  Report &Out) {
  Slot First = Cycle.Steps.front().Target;
  Diagnostic &D = Out.diagnostics().add(
      Level, Cycle.Top->Definitions[First]->Range,
      quote(G.Spelling->spellTarget(*Cycle.Top, First)) + Claim);
  describeMerged(*G.Spelling, Cycle, Out.folds(), D);
  return D;
}

void ag::writeMergedCycle(OStream &J, const MergedCycle &Cycle) {
  J.object([&] {
    J.attribute("production", Cycle.Top->getFullName());
    J.attributeArray("steps", [&] {
      for (const MergedCycle::Step &S : Cycle.Steps)
        J.object([&] {
          J.attribute("target", getPortableName(*Cycle.Top, S.Target));
          J.attribute("source", getPortableName(*Cycle.Top, S.Source));
          if (S.Via)
            J.attribute("via", S.Via->getFullName());
        });
    });
    J.attributeArray("merged", [&] {
      for (const Production *P : Cycle.Merged)
        J.value(P->getFullName());
    });
  });
}

static void writeTreeAndPath(OStream &J, const Witness &W) {
  J.attributeArray("tree", [&] {
    for (const Witness::Node &N : W.Tree)
      J.object([&] {
        J.attribute("production", N.Prod->getFullName());
        J.attributeArray("children", [&] {
          for (int Child : N.Children)
            J.value(Child == Witness::AnySubtree ? llvm::json::Value(nullptr)
                                                 : Child);
        });
      });
  });
  J.attributeArray("path", [&] {
    for (const Witness::Step &S : W.Path)
      J.object([&] {
        J.attribute("node", S.Node);
        J.attribute("rule",
                    getPortableName(W.productionAt(S), S.Reader->Target));
      });
  });
}

void ag::writeWitness(OStream &J, const Witness &W) {
  J.object([&] {
    J.attribute("production", W.top().getFullName());
    if (W.IsTruncated)
      J.attribute("truncated", true);
    else
      writeTreeAndPath(J, W);
    J.attributeArray("also_in", [&] {
      for (const Production *P : W.AlsoIn)
        J.value(P->getFullName());
    });
  });
}

static std::string adviseOnBudget(const CircularityResult &Result) {
  // Below the default, only the number of unions is lower than usual.
  uint64_t Larger =
      std::max(llvm::SaturatingMultiply<uint64_t>(Result.MaxUnions, 10),
               CircularityOptions::DefaultMaxUnions);
  return "raise the budget with -max-unions=" + std::to_string(Larger) +
         (Result.Method == Algorithm::Auto ? "" : ", or try -algorithm=auto");
}

size_t ag::diagnoseCircularity(const Grammar &G,
                               const CircularityResult &Result, Report &Out,
                               ArrayRef<NewStep> New) {
  size_t NumErrors = diagnoseNewWitnesses(G, Result.Cycles, New, "read", Out);
  std::vector<const NewStep *> Unshown;
  for (const NewStep &Step : New)
    if (!Step.Cycle)
      Unshown.push_back(&Step);
  if (!Unshown.empty())
    diagnoseNewSteps(Unshown, "read", Out, [](Diagnostic &D) {
      D.note("it is on one if a child has the dependencies of all its "
             "productions at once; a "
             "bounded search neither found a tree nor excluded one");
    });
  for (const MergedCycle &Cycle : Result.Possible)
    diagnoseMerged(G, Cycle, Severity::Warning, " may depend on itself", Out)
        .from("circularity")
        .note("the exact test ran out before it could show or exclude this "
              "cycle; " +
              adviseOnBudget(Result));
  return NumErrors;
}

size_t ag::countLazyReads(const Grammar &G) {
  size_t Count = 0;
  for (const Production &P : G.Productions)
    for (const Rule &R : P.Rules)
      for (const Read &Item : R.Reads)
        Count += Item.IsLazy && R.findRead(Item.Source) == &Item;
  return Count;
}

static bool hasAttributes(const Grammar &G) {
  return llvm::any_of(G.Productions,
                      [](const Production &P) { return P.getNumSlots() != 0; });
}

/// A verdict that passes a grammar must say that lazy reads were not followed.
static std::string spellExceptions(size_t NumLazy) {
  return NumLazy ? ", apart from cycles through " +
                       countOf(NumLazy, "lazy or accepted read")
                 : "";
}

void ag::reportCircularity(const Grammar &G, const CircularityResult &Result,
                           Report &Out, ArrayRef<NewStep> New) {
  size_t NumErrors = diagnoseCircularity(G, Result, Out, New);
  size_t NumLazy = countLazyReads(G);
  switch (Result.Answer) {
  case Verdict::Noncircular:
    Out.addVerdict(
        Outcome::Passed,
        !hasAttributes(G)
            ? "noncircular: the grammar has no attributes, so there is nothing "
              "to check"
            : "noncircular: no attribute depends on itself in any tree" +
                  spellExceptions(NumLazy));
    break;
  case Verdict::Circular:
    Out.addVerdict(Outcome::Failed,
                   "circular: " + countOf(Result.Cycles.size(), "cycle") +
                       (NumErrors < Result.Cycles.size()
                            ? ", shown as " + countOf(NumErrors, "group")
                            : "") +
                       (Result.RanOut ? "; there may be more" : ""));
    break;
  case Verdict::Unknown:
    Out.addVerdict(
        Outcome::Undecided,
        Result.Possible.empty() && !New.empty()
            ? "unknown: " + countOf(New.size(), "new read") +
                  " may be on a cycle"
            : "unknown: " + countOf(Result.Possible.size(), "possible cycle") +
                  " left undecided; " + adviseOnBudget(Result));
    break;
  }
  Out.addSection("circularity", [&](OStream &J) {
    J.attribute("verdict", getVerdictName(Result.Answer));
    J.attribute("algorithm", getAlgorithmName(Result.Method));
    J.attribute("budget_exhausted", Result.RanOut);
    J.attribute("lazy_reads", NumLazy);
    J.attributeArray("cycles", [&] {
      for (const Witness &W : Result.Cycles)
        writeWitness(J, W);
    });
    J.attributeArray("possible", [&] {
      for (const MergedCycle &Cycle : Result.Possible)
        writeMergedCycle(J, Cycle);
    });
    writeNewSteps(J, New);
  });
}

void ag::reportSNC(const Grammar &G, ArrayRef<MergedCycle> Cycles,
                   Report &Out) {
  for (const MergedCycle &Cycle : Cycles)
    diagnoseMerged(G, Cycle, Severity::Error,
                   " depends on itself if a child has the dependencies of all "
                   "its productions at once",
                   Out)
        .from("snc");
  if (Cycles.empty())
    Out.addVerdict(Outcome::Passed,
                   "SNC: the grammar is strongly non-circular" +
                       spellExceptions(countLazyReads(G)));
  else
    Out.addVerdict(Outcome::Failed,
                   "not SNC: " + countOf(Cycles.size(), "cycle") +
                       "; -circularity tells whether a "
                       "tree has one");
  Out.addSection("snc", [&](OStream &J) {
    J.attribute("holds", Cycles.empty());
    J.attributeArray("cycles", [&] {
      for (const MergedCycle &Cycle : Cycles)
        writeMergedCycle(J, Cycle);
    });
  });
}
