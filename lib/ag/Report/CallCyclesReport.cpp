//===- CallCyclesReport.cpp - Findings in a reference grammar -------------===//

#include "ag/Report/CallCyclesReport.h"
#include "ag/Report/CircularityReport.h"
#include "ag/Report/NewStepsReport.h"
#include "ag/Support/Wording.h"
#include "llvm/Support/JSON.h"

using namespace ag;
using llvm::json::OStream;
using Vertex = CallGraph::Vertex;

namespace {

/// The edges from one piece of the user's code to the next, taken as one.
struct Leg {
  unsigned From, To;
  SMRange Range;
  Doubt Reason;
};

struct DoubtWords {
  StringLiteral Name, Explanation;
};

} // namespace

static DoubtWords describe(Doubt Reason) {
  static constexpr DoubtWords Words[] = {
      {"", ""},
      {"parameter", "the arguments may differ each time"},
      {"index", "which child it is depends on an index"},
      {"parent", "the node is found through getParent()"},
      {"overload", "several methods fit this call"},
      {"reference", "the receiver is a reference, which may lead elsewhere"},
      {"collection", "the node may contribute to another, or not at all"},
      {"rewrite", "the node may need no rewriting"},
      {"untyped", "the receiver's type is not known, so only the name matches"},
      {"callback", "library code may or may not call back"},
      {"no source", "the code that is called is not among the inputs"},
  };
  return Words[unsigned(Reason)];
}

static std::string spellVertex(const CallGraph &G, unsigned Id) {
  const Vertex &V = G.Vertices[Id];
  StringRef Name = G.Selectors[V.Selector];
  if (V.Kind == Vertex::Definition) {
    const CallGraph::Child &Child = G.Children[V.Owner];
    return quote(G.Classes[Child.Owner].getWrittenName() + "." + Child.Getter +
                 "." + Name);
  }
  if (V.Owner == CallGraph::None || Name.contains("::"))
    return quote(Name);
  StringRef Class = G.Classes[V.Owner].Name;
  if (V.Kind == Vertex::Rewrite)
    return "the rewrite of " + quote(Class);
  if (Class == "<lambda>")
    return "a lambda";
  if (Name == "<new>" || Name == "<initializer>")
    return "the construction of " + quote(Class);
  if (Name.consume_front("<") && Name.consume_back(">"))
    return "the contribution of " + quote(Class) + " to " +
           quote(Name.rtrim('?') + "()");
  return quote(Class + "." + Name);
}

static std::vector<Leg> legsOf(const CallGraph &G, const CallCycle &Cycle) {
  std::vector<Leg> Legs;
  Leg Current{Cycle.Start, Cycle.Start, {}, Doubt::None};
  for (const CallGraph::Edge *Step : Cycle.Steps) {
    if (!Current.Range.isValid())
      Current.Range = Step->Range;
    Current.Reason = std::max(Current.Reason, Step->Reason);
    const Vertex &From = G.Vertices[Current.From], &To = G.Vertices[Step->To];
    // A list and its owner share the work of one equation.
    bool IsSameEquation =
        From.Kind == Vertex::Definition && To.Kind == Vertex::Definition &&
        !Current.Range.isValid() && Step != Cycle.Steps.back();
    if (!To.Range.isValid() || IsSameEquation)
      continue;
    Current.To = Step->To;
    if (!Current.Range.isValid())
      Current.Range = G.Vertices[Step->To].Range;
    Legs.push_back(Current);
    Current = {Step->To, Step->To, {}, Doubt::None};
  }
  return Legs;
}

static void followCycle(const CallGraph &G, const CallCycle &Cycle, bool Folds,
                        Diagnostic &D) {
  constexpr size_t MostLegs = 6;
  std::vector<Leg> Legs = legsOf(G, Cycle);
  Doubt Worst = Cycle.getWorstDoubt();
  auto Weakest = llvm::find_if(
      Legs, [&](const Leg &Each) { return Each.Reason == Worst; });
  size_t Skipped = 0;
  auto Flush = [&] {
    if (size_t Count = std::exchange(Skipped, 0))
      D.note("then " + countOf(Count, "step") + " more; -unfold shows each");
  };
  for (auto [I, Each] : llvm::enumerate(Legs)) {
    if (Folds && Legs.size() > MostLegs && I >= 2 && I + 1 < Legs.size() &&
        Legs.begin() + I != Weakest) {
      ++Skipped;
      continue;
    }
    Flush();
    const Vertex &To = G.Vertices[Each.To];
    StringRef Verb = To.Kind == Vertex::Definition ? " is defined by "
                     : Each.Reason == Doubt::None  ? " needs "
                                                   : " may need ";
    std::string Text =
        spellVertex(G, Each.From) + Verb.str() + spellVertex(G, Each.To);
    if (Each.Reason != Doubt::None)
      Text += ("; uncertain: " + describe(Each.Reason).Explanation).str();
    D.note(Each.Range, Text);
  }
}

static std::vector<std::string> namesIn(const CallGraph &G,
                                        const PossibleKnot &Knot) {
  std::vector<std::string> Names;
  for (unsigned Attribute : Knot.Attributes)
    Names.push_back(G.Attributes[Attribute].Name);
  return Names;
}

static void diagnoseNewCalls(const CallGraph &G, const PossibleKnot &Knot,
                             const CallCycles &Result, Report &Out) {
  std::vector<const NewStep *> Calls;
  for (unsigned Id : Knot.New)
    Calls.push_back(&Result.New[Id]);
  diagnoseNewSteps(Calls, "call", Out, [&](Diagnostic &D) {
    followCycle(G, Knot.Example, Out.folds(), D);
    if (std::vector<std::string> Names = namesIn(G, Knot); !Names.empty())
      D.note("new in this knot: " +
             listOf(Names, Out.folds() ? 6 : Names.size()));
  });
}

static void diagnoseKnot(const CallGraph &G, const PossibleKnot &Knot,
                         const CallCycles &Result, Report &Out) {
  if (!Knot.New.empty())
    return diagnoseNewCalls(G, Knot, Result, Out);
  const Vertex &Start = G.Vertices[Knot.Example.Start];
  std::string Claim =
      spellVertex(G, Knot.Example.Start) + " may depend on itself" +
      (Knot.NeedsForeignCode ? ", through code that is not among the inputs"
                             : "");
  Diagnostic &D =
      Out.diagnostics().warning(Start.Range, Claim).from("circularity");
  followCycle(G, Knot.Example, Out.folds(), D);
  if (Knot.Example.getWorstDoubt() == Doubt::None)
    D.note(Result.Exact.RanOut
               ? "the exact test ran out before it could show or exclude this "
                 "cycle; -max-unions raises its budget"
               : "each step is certain, but no tree was found that takes them "
                 "all: it may need a node that is rewritten or never built");
  std::vector<std::string> Names = namesIn(G, Knot);
  if (Names.size() > 1)
    D.note("this knot holds " + countOf(Names.size(), "attribute") +
           " not declared circular: " +
           listOf(Names, Out.folds() ? 6 : Names.size()) +
           "; -why=NAME explains one");
  if (Knot.Example.getWorstDoubt() == Doubt::Foreign || Knot.NeedsForeignCode)
    if (!G.ForeignClasses.empty())
      D.note(
          "no input declares " +
          listOf(G.ForeignClasses, Out.folds() ? 6 : G.ForeignClasses.size()) +
          "; name their .java files or folders too");
}

static void writeSteps(OStream &J, const CallGraph &G, const CallCycle &Cycle) {
  auto Plain = [&](unsigned V) {
    std::string Text = spellVertex(G, V);
    llvm::erase(Text, '\'');
    return Text;
  };
  J.attributeArray("steps", [&] {
    for (const Leg &Each : legsOf(G, Cycle))
      J.object([&] {
        J.attribute("from", Plain(Each.From));
        J.attribute("to", Plain(Each.To));
        if (Each.Reason != Doubt::None)
          J.attribute("uncertain", describe(Each.Reason).Name);
      });
  });
}

static void writeAttribute(OStream &J, const CallGraph::Attribute &A,
                           AttributeStatus Status) {
  J.attribute("name", A.Name);
  if (!A.Parameters.empty())
    J.attribute("parameters", A.Parameters);
  J.attribute("status", getStatusName(Status));
  if (A.Role == OnCycle::Iterates)
    J.attribute("declared_circular", true);
  if (A.Accepted != Acceptance::None)
    J.attribute("accepted", true);
}

static void writeSection(OStream &J, const CallGraph &G,
                         const CallCycles &Result,
                         const CircularityResult &Exact) {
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
  writeNewSteps(J, Result.New);
  J.attributeArray("attributes", [&] {
    for (auto [A, Status] : llvm::zip(G.Attributes, Result.Status))
      if (!A.IsPart)
        J.object(
            [&, &A = A, &Status = Status] { writeAttribute(J, A, Status); });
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
                          Report &Out) {
  if (Result.Lowered)
    diagnoseNewWitnesses(*Result.Lowered, Result.Exact.Cycles, Result.New,
                         "call", Out);
  for (const PossibleKnot &Knot : Result.Possible)
    diagnoseKnot(G, Knot, Result, Out);
  size_t NumAccepted = 0;
  for (auto [A, Status] : llvm::zip(G.Attributes, Result.Status)) {
    if (A.Role == OnCycle::Iterates && Status == AttributeStatus::Safe)
      Out.diagnostics()
          .warning(A.Range,
                   quote(A.Name) + " is declared circular, but is on no cycle")
          .from("needless-circular");
    NumAccepted += !A.IsPart && A.Accepted != Acceptance::None &&
                   Status >= AttributeStatus::Possible;
  }

  std::string Knots =
      countOf(Result.Possible.size(), "knot") + " of possible cycles";
  std::string Line = "noncircular: no attribute depends on itself";
  if (llvm::is_contained(Result.Status, AttributeStatus::Declared))
    Line += ", except as declared";
  Outcome Level = Outcome::Passed;
  if (Result.Answer == Verdict::Circular) {
    Level = Outcome::Failed;
    Line = "circular: " + countOf(Result.Exact.Cycles.size(), "cycle") +
           (Result.Possible.empty() ? "" : " and " + Knots);
  } else if (Result.Answer == Verdict::Unknown) {
    Level = Outcome::Undecided;
    Line = "unknown: " + Knots;
  }
  if (NumAccepted)
    Line += ", apart from cycles among " +
            countOf(NumAccepted, "accepted attribute");
  Out.addVerdict(Level, Line + " (" + tally(G, Result) + ")");
  Out.addSection("circularity",
                 [&](OStream &J) { writeSection(J, G, Result, Result.Exact); });
}

void ag::reportWhy(const CallGraph &G, const CallCycles &Result,
                   ArrayRef<std::string> Names,
                   const CancellationToken &Cancellation, Report &Out) {
  static constexpr StringLiteral Claims[] = {
      " is safe: it is on no cycle",
      " is only on cycles that are declared circular, such as this one",
      " may be on a cycle that the evaluator cannot handle",
      " is on a cycle that is shown with a tree"};
  std::vector<std::pair<unsigned, CallCycle>> Answers;
  for (StringRef Name : Names) {
    Name.consume_back("()");
    Suggester Closest(Name);
    size_t Before = Answers.size();
    for (auto [Id, A] : llvm::enumerate(G.Attributes)) {
      StringRef Own = Name.contains('.') ? StringRef(A.Name)
                                         : StringRef(A.Name).split('.').second;
      Closest.consider(Own);
      if (!A.IsPart && (Own == Name || A.getFullName() == Name))
        Answers.emplace_back(Id, CallCycle());
    }
    if (Answers.size() == Before) {
      Out.diagnostics().error({}, "-why: no attribute is declared as " +
                                      quote(Name) + Closest.hint());
      return Out.raise(Outcome::BadInput);
    }
  }
  for (auto &[Id, Cycle] : Answers) {
    if (Cancellation.isCancelled())
      return;
    const CallGraph::Attribute &A = G.Attributes[Id];
    AttributeStatus Status = Result.Status[Id];
    Diagnostic &D =
        Out.diagnostics()
            .remark(A.Range, quote(A.getFullName()) + Claims[unsigned(Status)])
            .from("why");
    if (Status == AttributeStatus::Safe)
      continue;
    Cycle = explainAttribute(G, Result, Id);
    followCycle(G, Cycle, /*Folds=*/false, D);
  }
  Out.addSection("why", [&](OStream &J) {
    J.attributeArray("attributes", [&] {
      for (const auto &Answer : Answers)
        J.object([&] {
          writeAttribute(J, G.Attributes[Answer.first],
                         Result.Status[Answer.first]);
          writeSteps(J, G, Answer.second);
        });
    });
  });
}
