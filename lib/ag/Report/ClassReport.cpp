//===- ClassReport.cpp - A grammar's class, and what is to blame ----------===//

#include "ag/Report/ClassReport.h"
#include "ag/IR/Printer.h"
#include "ag/Report/CircularityReport.h"
#include "ag/Support/Wording.h"
#include "llvm/Support/JSON.h"

using namespace ag;
using llvm::json::OStream;
using Reason = Blame::Reason;

namespace {

/// A class that a Blame can keep a grammar out of.
struct MissableClass {
  GrammarClass Class;
  std::optional<Blame> Classification::*Missed;
  StringLiteral Title;
  /// The end of "'x' depends on itself".
  StringLiteral CycleUnder;
};

constexpr MissableClass MissableClasses[] = {
    {GrammarClass::SAttributed, &Classification::NotSAttributed, "S-attributed",
     ""},
    {GrammarClass::LAttributed, &Classification::NotLAttributed, "L-attributed",
     ""},
    {GrammarClass::Ordered, &Classification::NotOrdered, "ordered",
     " when each nonterminal has one order of visits"},
    {GrammarClass::SNC, &Classification::NotSNC, "SNC",
     " if a child has the dependencies of all its productions at once"}};

class BlameSpeller {
public:
  BlameSpeller(const Grammar &G, const Blame &B)
      : Spelling(*G.Spelling), B(B), P(*B.Prod) {}

  void diagnose(const MissableClass &R, Report &Out) const;

private:
  std::string name(Slot S) const {
    return quote(P.Definitions[S] ? Spelling.spellTarget(P, S)
                                  : Spelling.spellRead(P, S));
  }
  SMRange locate(const Blame::Step &Step) const;
  std::string describe(const Blame::Step &Step) const;
  std::string summarize(const MissableClass &R) const;

  const Notation &Spelling;
  const Blame &B;
  const Production &P;
};

} // namespace

SMRange BlameSpeller::locate(const Blame::Step &Step) const {
  const Rule *R = P.Definitions[Step.Target];
  switch (Step.Why) {
  case Reason::Rule:
    if (SMRange At = R->findRead(Step.Source)->Range; At.isValid())
      return At;
    return R->Range;
  case Reason::Induced:
    return Step.ViaRule ? Step.ViaRule->Range : SMRange();
  case Reason::VisitOrder:
    return {};
  case Reason::Inherited:
    return R ? R->Range : P.describe(Step.Target).Attr->Range;
  }
  llvm_unreachable("unknown reason");
}

std::string BlameSpeller::describe(const Blame::Step &Step) const {
  if (Step.Why == Reason::Rule)
    return "in " + Spelling.spellProduction(P) + ", " + name(Step.Target) +
           " reads " + quote(Spelling.spellRead(P, Step.Source));
  if (Step.Why == Reason::Induced)
    return name(Step.Target) + " may need " + name(Step.Source) +
           (Step.Via ? ", by way of " + Spelling.spellProduction(*Step.Via)
                     : "");
  int Child = P.describe(Step.Target).Child;
  const Nonterminal &N = Child < 0 ? *P.Lhs : *P.Children[Child]->Type;
  return "Kastens' order for " + quote(N.Name) + " puts " + name(Step.Target) +
         " after " + name(Step.Source);
}

std::string BlameSpeller::summarize(const MissableClass &R) const {
  const Blame::Step &First = B.Steps.front(), &Last = B.Steps.back();
  if (First.Why == Reason::Inherited)
    return name(First.Target) + " is inherited";
  if (B.IsCycle) {
    bool IsPlain = llvm::all_of(
        B.Steps, [](const Blame::Step &S) { return S.Why == Reason::Rule; });
    return name(First.Target) + " depends on itself" +
           (IsPlain ? "" : R.CycleUnder.str());
  }
  bool IsOwn = P.describe(First.Target).Child == P.describe(Last.Source).Child;
  return name(First.Target) + " needs " + name(Last.Source) +
         (IsOwn ? ", a result of the same child"
                : ", a result of a child further right");
}

void BlameSpeller::diagnose(const MissableClass &R, Report &Out) const {
  const Blame::Step &First = B.Steps.front();
  SMRange At = First.Why == Reason::Rule ? P.Definitions[First.Target]->Range
               : First.Why == Reason::Inherited ? locate(First)
                                                : P.Range;
  Diagnostic &D =
      Out.diagnostics()
          .remark(At, "not " + R.Title + ": in " + Spelling.spellProduction(P) +
                          ", " + summarize(R))
          .from("classify");
  if (B.Steps.size() == 1)
    return;
  size_t MostSteps = Out.folds() ? 16 : B.Steps.size();
  for (const Blame::Step &Step : ArrayRef(B.Steps).take_front(MostSteps))
    D.note(locate(Step), describe(Step));
  if (B.Steps.size() > MostSteps)
    D.note("then " + countOf(B.Steps.size() - MostSteps, "step") +
           " more; -unfold shows them");
}

static void writeBlame(OStream &J, const Blame &B) {
  static constexpr StringLiteral Reasons[] = {"rule", "induced", "visit-order",
                                              "inherited"};
  J.attribute("production", B.Prod->getFullName());
  J.attribute("cycle", B.IsCycle);
  J.attributeArray("steps", [&] {
    for (const Blame::Step &S : B.Steps)
      J.object([&] {
        J.attribute("reason", Reasons[int(S.Why)]);
        J.attribute("target", getPortableName(*B.Prod, S.Target));
        if (S.Why != Reason::Inherited)
          J.attribute("source", getPortableName(*B.Prod, S.Source));
        if (S.Via)
          J.attribute("via", S.Via->getFullName());
      });
  });
}

static StringRef getVerdict(GrammarClass Class) {
  switch (Class) {
  case GrammarClass::SAttributed:
    return "S-attributed: one bottom-up pass evaluates any tree";
  case GrammarClass::LAttributed:
    return "L-attributed: one left-to-right pass evaluates any tree";
  case GrammarClass::Ordered:
    return "ordered: one visit sequence for each production evaluates any tree";
  case GrammarClass::SNC:
    return "SNC: visits that depend on the context evaluate any tree";
  case GrammarClass::Noncircular:
    return "noncircular: any tree can be evaluated, on demand";
  case GrammarClass::Circular:
    return "circular: some tree has no order of evaluation";
  case GrammarClass::Unknown:
    return "unknown: not SNC, and the exact test ran out of budget";
  }
  llvm_unreachable("unknown class");
}

void ag::reportClass(const Grammar &G, const Classification &C, Report &Out) {
  for (const MissableClass &R : MissableClasses)
    if (const std::optional<Blame> &B = C.*R.Missed)
      BlameSpeller(G, *B).diagnose(R, Out);

  // One cycle is enough to blame; -circularity lists them all.
  CircularityResult First = C.Circularity;
  First.Cycles.resize(std::min<size_t>(First.Cycles.size(), 1));
  First.Possible.resize(C.Class == GrammarClass::Unknown ? 1 : 0);
  if (llvm::none_of(Out.diagnostics(), [](const Diagnostic &D) {
        return D.Check == "circularity";
      }))
    diagnoseCircularity(G, First, Out);

  size_t NumLazy = countLazyReads(G);
  Outcome Result = C.Class == GrammarClass::Circular  ? Outcome::Failed
                   : C.Class == GrammarClass::Unknown ? Outcome::Undecided
                                                      : Outcome::Passed;
  Out.addVerdict(
      Result,
      getVerdict(C.Class) +
          (NumLazy && Result == Outcome::Passed
               ? ", apart from " + countOf(NumLazy, "lazy or accepted read")
               : ""));
  Out.addSection("classify", [&](OStream &J) {
    J.attribute("class", getClassName(C.Class));
    J.attribute("lazy_reads", NumLazy);
    J.attributeObject("missed", [&] {
      for (const MissableClass &R : MissableClasses)
        if (const std::optional<Blame> &B = C.*R.Missed)
          J.attributeObject(getClassName(R.Class), [&] { writeBlame(J, *B); });
      if (!First.Cycles.empty()) {
        J.attributeBegin(getClassName(GrammarClass::Noncircular));
        writeWitness(J, First.Cycles.front());
        J.attributeEnd();
      }
    });
  });
}
