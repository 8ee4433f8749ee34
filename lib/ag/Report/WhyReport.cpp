//===- WhyReport.cpp - The answers to -why --------------------------------===//

#include "ag/Analysis/Reference/Examples.h"
#include "ag/Report/CallCyclesReport.h"
#include "ag/Report/CallText.h"
#include "ag/Support/Wording.h"
#include "llvm/Support/JSON.h"

using namespace ag;
using Vertex = CallGraph::Vertex;
namespace {

/// What a name stands for, and why it has its status.
struct Answer {
  /// For anything but a declaration, only its name and its place are set.
  CallGraph::Attribute Subject;
  AttributeStatus Status = AttributeStatus::Safe;
  CallCycle Cycle = {};
  unsigned Declaration = CallGraph::None;
  /// It is a reference that the cycle goes through.
  bool IsPassed = false;
};

class Explainer {
public:
  Explainer(const CallGraph &G, const CallCycles &Result)
      : G(G), Result(Result) {}
  /// Fails if \p Name stands for nothing.
  llvm::Error explain(StringRef Name, std::vector<Answer> &Answers) const;

private:
  bool explainDeclarations(StringRef Name, std::vector<Answer> &Answers) const;
  bool explainVertex(StringRef Name, std::vector<Answer> &Answers) const;
  bool explainReference(StringRef Name, std::vector<Answer> &Answers) const;

  const CallGraph &G;
  const CallCycles &Result;
};

} // namespace

/// "getLeft.type" for "'getLeft().type(int)'".
static std::string dropArguments(StringRef Name) {
  std::string Bare;
  int Depth = 0;
  for (char C : Name) {
    Depth += C == '(';
    if (Depth == 0 && C != '\'')
      Bare += C;
    Depth -= C == ')';
  }
  return Bare;
}

bool Explainer::explainDeclarations(StringRef Name,
                                    std::vector<Answer> &Answers) const {
  size_t Before = Answers.size();
  Name.consume_back("()");
  for (auto [Id, A] : llvm::enumerate(G.Attributes)) {
    std::string Full = A.getFullName();
    if (A.IsPart || !llvm::is_contained({StringRef(Full), StringRef(A.Name),
                                         StringRef(Full).split('.').second,
                                         StringRef(A.Name).split('.').second},
                                        Name))
      continue;
    Answers.push_back({A, Result.Status[Id], {}, unsigned(Id)});
    if (auto [Part, Start] = Result.Evidence[Id];
        Result.Status[Id] != AttributeStatus::Safe)
      Answers.back().Cycle =
          findExampleCycle(G, Result.Components[Part], Start);
  }
  return Answers.size() > Before;
}

/// For an equation, a method or a rewrite: the worst of the vertices that have
/// this name.
bool Explainer::explainVertex(StringRef Name,
                              std::vector<Answer> &Answers) const {
  std::string Wanted = dropArguments(Name);
  std::optional<Answer> Worst;
  const Subgraph *Home = nullptr;
  for (auto [V, Each] : llvm::enumerate(G.Vertices)) {
    if (!Each.Range.isValid())
      continue;
    std::string Spelled = spellPlainly(G, V), Bare = dropArguments(Spelled);
    if (Bare != Wanted && !StringRef(Bare).ends_with("." + Wanted) &&
        (Each.Kind != Vertex::Rewrite || G.Classes[Each.Owner].Name != Wanted))
      continue;
    Answer Found{{Spelled, "", Each.Range}};
    const Subgraph *Part = nullptr;
    for (auto [Id, Component] : llvm::enumerate(Result.Components))
      if (Found.Status < AttributeStatus::Possible &&
          Component.find(V) != CallGraph::None) {
        Part = &Component;
        Found.Cycle.Start = V;
        Found.Status = llvm::is_contained(Result.Faulty, Id)
                           ? AttributeStatus::Possible
                           : AttributeStatus::Declared;
      }
    Found.Status = std::max(Found.Status, Result.VertexStatus[V]);
    if (!Worst || Found.Status > Worst->Status) {
      Worst = std::move(Found);
      Home = Part;
    }
  }
  if (!Worst)
    return false;
  if (Home)
    Worst->Cycle = findExampleCycle(G, *Home, Worst->Cycle.Start);
  Answers.push_back(std::move(*Worst));
  return true;
}

/// Adds the first finding that goes through the reference, if there is one.
bool Explainer::explainReference(StringRef Name,
                                 std::vector<Answer> &Answers) const {
  std::string Wanted = dropArguments(Name);
  for (auto [Id, R] : llvm::enumerate(G.References)) {
    if (R.Name != Wanted && StringRef(R.Name).rsplit('.').second != Wanted)
      continue;
    for (const Cause &C : Result.Causes)
      if (C.Kind != Cause::Definition && llvm::is_contained(C.Through, Id)) {
        Answers.push_back({{R.Name, "", R.Range},
                           AttributeStatus::Possible,
                           C.Example,
                           CallGraph::None,
                           true});
        return true;
      }
  }
  return false;
}

llvm::Error Explainer::explain(StringRef Name,
                               std::vector<Answer> &Answers) const {
  bool IsFound = explainDeclarations(Name.trim('\''), Answers) ||
                 explainVertex(Name, Answers);
  if (explainReference(Name, Answers) || IsFound)
    return llvm::Error::success();
  std::string Bare = dropArguments(Name);
  // A token or a field computes nothing.
  for (const Reference &R : G.References)
    if (R.Name == Bare) {
      Answers.push_back({{R.Name, "", R.Range}});
      return llvm::Error::success();
    }
  // A call on a child is asked about by what it calls.
  if (auto [Path, Last] = StringRef(Bare).rsplit('.');
      Name.contains(").") && explainDeclarations(Last, Answers))
    return llvm::Error::success();
  Suggester Closest(Bare);
  for (const CallGraph::Attribute &A : G.Attributes)
    Closest.consider(Name.contains('.') ? StringRef(A.Name)
                                        : StringRef(A.Name).split('.').second);
  return llvm::createStringError(
      "-why: no attribute, equation or method is called " + quote(Bare) +
      Closest.hint());
}

void ag::reportWhy(const CallGraph &G, const CallCycles &Result,
                   ArrayRef<std::string> Names,
                   const CancellationToken &Cancellation, Report &Out) {
  static constexpr StringLiteral Claims[] = {
      " is safe: it is on no cycle",
      " is only on cycles that are declared circular, such as this one",
      " may be on a cycle that the evaluator cannot handle",
      " is on a cycle that is shown with a tree"};
  std::vector<Answer> Answers;
  for (StringRef Name : Names) {
    if (Cancellation.isCancelled())
      return;
    if (llvm::Error Unknown = Explainer(G, Result).explain(Name, Answers)) {
      Out.diagnostics().error({}, toString(std::move(Unknown)));
      return Out.raise(Outcome::BadInput);
    }
  }
  std::map<unsigned, ClassesByStatus> Differing =
      listClassesByStatus(G, Result);
  for (const Answer &Each : Answers) {
    StringRef Claim = Each.IsPassed
                          ? " may lead round in a loop, and close this cycle"
                          : Claims[unsigned(Each.Status)];
    Diagnostic &D = Out.diagnostics()
                        .remark(Each.Subject.Range,
                                quote(Each.Subject.getFullName()) + Claim)
                        .from("why");
    followCycle(G, Each.Cycle, Detail::Full, D);
    if (Each.Declaration == CallGraph::None)
      continue;
    for (const auto &[Status, Classes] : Differing[Each.Declaration])
      D.note("it is " + getStatusName(Status) + " in " +
             listOf(Classes, Out.folds() ? 6 : Classes.size()));
    for (unsigned Id : Result.RestsOn[Each.Declaration])
      D.note(G.Assumptions[Id].Range,
             "this rests on the assumption " + quote(G.Assumptions[Id].Text));
  }
  Out.addSection("why", [&](llvm::json::OStream &J) {
    J.attributeArray("attributes", [&] {
      for (const Answer &Each : Answers)
        J.object([&] {
          writeAttribute(J, Each.Subject, Each.Status);
          writeSteps(J, G, Each.Cycle);
        });
    });
  });
}
