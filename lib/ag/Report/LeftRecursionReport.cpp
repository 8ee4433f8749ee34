//===- LeftRecursionReport.cpp - Left recursion, for users ----------------===//

#include "ag/Report/LeftRecursionReport.h"
#include "ag/Support/Encoding.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/JSON.h"

using namespace ag;

/// A symbol's name, or the start of the text that an anonymous one stands for.
static std::string spell(const Symbol &S) {
  constexpr size_t MostBytes = 30;
  if (!S.Type->isAnonymous() || !S.Range.isValid())
    return quote(S.Spelling);
  StringRef Text = textOf(S.Range);
  StringRef Start = Text.take_front(MostBytes).split('\n').first;
  if (Start.size() == Text.size())
    return quote(Text);
  while (isContinuationByte(*Start.end()))
    Start = Start.drop_back();
  return quote(Start.rtrim() + "...");
}

namespace {

/// The first few of some nullable symbols, which are enough for a message.
struct Sample {
  static constexpr size_t Most = 6;

  explicit Sample(ArrayRef<ArrayRef<Symbol>> Runs) {
    for (ArrayRef<Symbol> Run : Runs) {
      Total += Run.size();
      for (const Symbol &S : Run.take_front(Most - First.size()))
        First.push_back(&S);
    }
  }
  std::string list() const {
    std::vector<std::string> Names;
    for (const Symbol *S : First)
      Names.push_back(spell(*S));
    if (Total > Most)
      Names.push_back(std::to_string(Total - Most) + " more");
    return listOf(Names, Names.size());
  }

  SmallVector<const Symbol *, Most> First;
  size_t Total = 0;
};

class CycleWriter {
public:
  CycleWriter(const Grammar &G, const LeftRecursion &Found,
              DiagnosticList &Diags)
      : Spelling(*G.Spelling), Found(Found), Diags(Diags) {}

  void write(const LeftRecursion::Cycle &Cycle);
  void explainNullable(const Sample &Symbols, Diagnostic &D);

private:
  std::string describe(const LeftRecursion::Step &Step) const;

  const Notation &Spelling;
  const LeftRecursion &Found;
  DiagnosticList &Diags;
  /// The nonterminals that the current cycle's notes have explained.
  llvm::SmallDenseSet<const Nonterminal *> Explained;
};

} // namespace

/// What follows the operand of a loop that would go round without input.
static ArrayRef<Symbol> getEmptyRest(const LeftRecursion::Step &Step) {
  ArrayRef<Symbol> Rhs = Step.Prod->Rhs;
  bool IsOperand = Step.Prod->BecomesLoop && Step.Corner == &Rhs.front();
  return IsOperand ? Rhs.drop_front() : ArrayRef<Symbol>();
}

std::string CycleWriter::describe(const LeftRecursion::Step &Step) const {
  std::string Text = quote(Spelling.spellProduction(*Step.Prod)) +
                     " can begin with " + spell(*Step.Corner);
  if (Sample Prefix(Step.Prefix); Prefix.Total)
    return Text + ", after " + Prefix.list();
  return getEmptyRest(Step).empty() ? Text : Text + " and match nothing more";
}

void CycleWriter::explainNullable(const Sample &Symbols, Diagnostic &D) {
  // Past this many notes, why a nullable symbol's own parts are nullable is
  // left out.
  constexpr size_t MostNotes = 20;
  size_t Limit = D.Notes.size() + MostNotes;
  for (SmallVector<const Symbol *> Stack(llvm::reverse(Symbols.First));
       !Stack.empty();) {
    const Symbol &S = *Stack.pop_back_val();
    if (!Explained.insert(S.Type).second)
      continue;
    const Production &Empty = *Found.EmptyBy[S.Type->Id];
    Origin Kind = S.Type->MadeFor;
    if (Kind == Origin::Action || Kind == Origin::Predicate) {
      D.note(S.Range,
             Twine(Kind == Origin::Action ? "an action" : "a predicate") +
                 " matches no input");
    } else if (Kind == Origin::Optional) {
      D.note(S.Range, spell(S) + " is optional");
    } else if (Empty.Rhs.empty()) {
      D.note(Empty.Range,
             spell(S) + " can match nothing, by this empty alternative");
    } else {
      Sample Parts{ArrayRef<Symbol>(Empty.Rhs)};
      D.note(Empty.Range,
             spell(S) + " can match nothing, because " + Parts.list() + " can");
      if (D.Notes.size() < Limit)
        llvm::append_range(Stack, llvm::reverse(Parts.First));
    }
  }
}

void CycleWriter::write(const LeftRecursion::Cycle &Cycle) {
  const LeftRecursion::Step &First = Cycle.front();
  Explained.clear();
  bool IsDirect = Cycle.size() == 1;
  std::vector<std::string> Others;
  for (const LeftRecursion::Step &Step : llvm::drop_begin(Cycle))
    Others.push_back(quote(Step.Prod->Lhs->Name));
  Diagnostic &D =
      Diags
          .error(IsDirect ? First.Corner->Range : First.Prod->Range,
                 quote(First.Prod->Lhs->Name) + " is left-recursive" +
                     (IsDirect ? ": " + describe(First)
                               : " through " + listOf(Others)))
          .from("left-recursion");
  for (const LeftRecursion::Step &Step : Cycle) {
    if (!IsDirect)
      D.note(Step.Corner->Range, describe(Step));
    explainNullable(Sample(Step.Prefix), D);
    explainNullable(Sample(getEmptyRest(Step)), D);
  }
  if (std::string Hint = Spelling.explainLeftRecursion(*First.Prod, IsDirect);
      !Hint.empty())
    D.note(Hint);
}

/// Whether \p Cycle is a list or an operator, as in "list: list item".
static bool isPlain(const LeftRecursion::Cycle &Cycle,
                    const LeftRecursion &Found) {
  ArrayRef<Symbol> Rhs = Cycle.front().Prod->Rhs;
  return Cycle.size() == 1 && Cycle.front().Corner == &Rhs.front() &&
         !llvm::all_of(Rhs.drop_front(),
                       [&](const Symbol &S) { return Found.isNullable(S); });
}

/// One error for all of \p Plain, which a bottom-up parser handles.
static void summarize(ArrayRef<const LeftRecursion::Step *> Plain,
                      DiagnosticList &Diags) {
  llvm::DenseSet<const Nonterminal *> Seen;
  std::vector<std::string> Names;
  for (const LeftRecursion::Step *Step : Plain)
    if (Seen.insert(Step->Prod->Lhs).second)
      Names.push_back(quote(Step->Prod->Lhs->Name));
  Diags
      .error(Plain.front()->Corner->Range,
             listOf(Names) + (Names.size() == 1 ? " is" : " are") +
                 " left-recursive in the plain way of a list or an operator, "
                 "in " +
                 countOf(Plain.size(), "production"))
      .from("left-recursion")
      .note("-unfold shows each of them");
}

/// A front end makes "X*" and "X+" a nonterminal that ends in itself.
static void warnAboutEmptyLoops(const Grammar &G, const LeftRecursion &Found,
                                DiagnosticList &Diags) {
  for (const Production &P : G.Productions) {
    if (!P.Lhs->isAnonymous() || P.Rhs.size() != 2 || P.Rhs[1].Type != P.Lhs ||
        !Found.isNullable(P.Rhs[0]))
      continue;
    Diagnostic &D =
        Diags
            .warning(P.Rhs[1].Range, "the loop " + spell(P.Rhs[1]) +
                                         " can go round without matching input")
            .from("empty-loop");
    CycleWriter(G, Found, Diags)
        .explainNullable(Sample(ArrayRef(P.Rhs).take_front()), D);
  }
}

void ag::reportLeftRecursion(const Grammar &G, const LeftRecursion &Found,
                             Report &Out) {
  constexpr size_t MostPlain = 3;
  StringRef Generator = G.Spelling->getBottomUpGenerator();
  std::vector<const LeftRecursion::Step *> Plain;
  for (const LeftRecursion::Cycle &Cycle : Found.Cycles)
    if (!Generator.empty() && Out.folds() && isPlain(Cycle, Found))
      Plain.push_back(&Cycle.front());
  bool Summarizes = Plain.size() > MostPlain;
  if (Summarizes)
    summarize(Plain, Out.diagnostics());

  CycleWriter Writer(G, Found, Out.diagnostics());
  llvm::DenseSet<const Production *> Recursive;
  for (const LeftRecursion::Cycle &Cycle : Found.Cycles) {
    if (!Summarizes || !isPlain(Cycle, Found))
      Writer.write(Cycle);
    for (const LeftRecursion::Step &Step : Cycle)
      Recursive.insert(Step.Prod);
  }
  warnAboutEmptyLoops(G, Found, Out.diagnostics());

  size_t NumLoops = llvm::count_if(
      G.Productions, [](const Production &P) { return P.BecomesLoop; });
  if (!Found.Cycles.empty())
    Out.addVerdict(
        Outcome::Failed,
        "left-recursive: " + countOf(Found.Cycles.size(), "cycle") +
            " through " + countOf(Recursive.size(), "production") +
            (Found.IsTruncated ? ", and more that are not listed" : "") +
            (Generator.empty() ? ""
                               : "; " + Generator.str() +
                                     " handles left recursion, so this matters "
                                     "only for a top-down parser"));
  else if (NumLoops)
    Out.addVerdict(Outcome::Passed, "no left recursion, apart from " +
                                        countOf(NumLoops, "production") +
                                        " that the parser generator rewrites");
  else
    Out.addVerdict(Outcome::Passed, "no left recursion");

  Out.addSection("left_recursion", [&](llvm::json::OStream &J) {
    if (Found.IsTruncated)
      J.attribute("truncated", true);
    J.attributeArray("cycles", [&] {
      for (const LeftRecursion::Cycle &Cycle : Found.Cycles)
        J.array([&] {
          for (const LeftRecursion::Step &Step : Cycle)
            J.value(Step.Prod->getFullName());
        });
    });
  });
}
