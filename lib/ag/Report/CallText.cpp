//===- CallText.cpp - Calls and their cycles in words ---------------------===//

#include "ag/Report/CallText.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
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
  /// The references that it goes through.
  ArrayRef<unsigned> Through = {};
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

std::string ag::spellVertex(const CallGraph &G, unsigned Id) {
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

std::string ag::spellReference(const Reference &R) {
  return quote(R.Name + (R.IsField ? "" : "()"));
}

static std::vector<Leg> legsOf(const CallGraph &G, const CallCycle &Cycle) {
  std::vector<Leg> Legs;
  Leg Current{Cycle.Start, Cycle.Start, {}, Doubt::None};
  for (const CallGraph::Edge *Step : Cycle.Steps) {
    if (!Current.Range.isValid())
      Current.Range = Step->Range;
    Current.Reason = std::max(Current.Reason, Step->Reason);
    if (Current.Through.empty())
      Current.Through = G.Sites[Step->Site].Through;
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

std::string ag::spellPlainly(const CallGraph &G, unsigned V) {
  std::string Text = spellVertex(G, V);
  llvm::erase(Text, '\'');
  return Text;
}

static Note describeLeg(const CallGraph &G, const Leg &Each) {
  StringRef Verb = G.Vertices[Each.To].Kind == Vertex::Definition
                       ? " is defined by "
                   : Each.Reason == Doubt::None ? " needs "
                                                : " may need ";
  std::string Text =
      spellVertex(G, Each.From) + Verb.str() + spellVertex(G, Each.To);
  if (Each.Reason == Doubt::Reference && !Each.Through.empty())
    Text += ", by way of " + spellReference(G.References[Each.Through[0]]);
  else if (Each.Reason != Doubt::None)
    Text += ("; uncertain: " + describe(Each.Reason).Explanation).str();
  return {Each.Range, Text};
}

std::vector<CallLeg> ag::describeLegs(const CallGraph &G,
                                      const CallCycle &Cycle) {
  std::vector<CallLeg> Legs;
  for (const Leg &Each : legsOf(G, Cycle))
    Legs.push_back(
        {Each.From, describeLeg(G, Each), Each.Reason == Doubt::None});
  return Legs;
}

void ag::followCycle(const CallGraph &G, const CallCycle &Cycle, Detail Wanted,
                     Diagnostic &D, unsigned Reference) {
  constexpr size_t MostLegs = 6, MostNames = 12;
  std::vector<Leg> Legs = legsOf(G, Cycle);
  auto Key = llvm::max_element(Legs, [&](const Leg &A, const Leg &B) {
    return std::pair(llvm::is_contained(A.Through, Reference), A.Reason) <
           std::pair(llvm::is_contained(B.Through, Reference), B.Reason);
  });
  if (Wanted == Detail::Brief && Legs.size() > 1) {
    SmallVector<std::string> Names;
    for (const Leg &Each : ArrayRef(Legs).take_front(MostNames))
      Names.push_back(spellPlainly(G, Each.From));
    if (Legs.size() > MostNames)
      Names.push_back("...");
    D.note("each may need the next: " + llvm::join(Names, " -> ") + " -> " +
           Names[0]);
    return D.Notes.push_back(describeLeg(G, *Key));
  }
  size_t Skipped = 0;
  for (auto [I, Each] : llvm::enumerate(Legs)) {
    if (Wanted != Detail::Full && Legs.size() > MostLegs && I >= 2 &&
        I + 1 < Legs.size() && Legs.begin() + I != Key &&
        Each.Through.empty()) {
      ++Skipped;
      continue;
    }
    if (size_t Count = std::exchange(Skipped, 0))
      D.note("then " + countOf(Count, "step") + " more; -unfold shows each");
    D.Notes.push_back(describeLeg(G, Each));
  }
}

void ag::writeSteps(OStream &J, const CallGraph &G, const CallCycle &Cycle) {
  J.attributeArray("steps", [&] {
    for (const Leg &Each : legsOf(G, Cycle))
      J.object([&] {
        J.attribute("from", spellPlainly(G, Each.From));
        J.attribute("to", spellPlainly(G, Each.To));
        if (Each.Reason != Doubt::None)
          J.attribute("uncertain", describe(Each.Reason).Name);
      });
  });
}

void ag::writeAttribute(OStream &J, const CallGraph::Attribute &A,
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

std::map<unsigned, ClassesByStatus>
ag::listClassesByStatus(const CallGraph &G, const CallCycles &Result) {
  // Each list and optional node is a class of the graph, but not of the user's.
  std::map<unsigned, std::map<StringRef, AttributeStatus>> Worst;
  for (const CallGraph::Instance &Each : G.Instances)
    for (unsigned Attribute : G.Declarations[Each.Declared]) {
      if (Result.Status[Attribute] == AttributeStatus::Safe)
        continue;
      const CallGraph::Class &C = G.Classes[Each.Class];
      AttributeStatus &Known = Worst[Attribute][C.Declaration];
      Known = std::max(Known, Result.VertexStatus[Each.Vertex]);
    }
  std::map<unsigned, ClassesByStatus> Lists;
  for (const auto &[Attribute, Statuses] : Worst)
    if (llvm::any_of(Statuses,
                     [First = Statuses.begin()->second](const auto &Each) {
                       return Each.second != First;
                     }))
      for (auto [Class, Status] : Statuses)
        Lists[Attribute][Status].push_back(Class.str());
  return Lists;
}
