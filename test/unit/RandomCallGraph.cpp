//===- RandomCallGraph.cpp - Seeded call graphs for tests -----------------===//

#include "RandomCallGraph.h"
#include "Dice.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"
#include <map>

using namespace ag;
using namespace ag::test;

namespace {

using Class = CallGraph::Class;
using Edge = CallGraph::Edge;
using Move = CallGraph::Move;
using Vertex = CallGraph::Vertex;
/// What a vertex computes.
struct Selector {
  enum Form {
    Method,
    Synthesized,
    Inherited,
    /// Rest, on some elements of this list.
    OfElements,
    /// Rest, on the parent.
    OfParent
  } Kind;
  /// Shared by the copies of an inherited attribute.
  unsigned Original = 0;
  unsigned Rest = CallGraph::None;
  Element Which = Element::Any;
  OnCycle Role = OnCycle::Fails;
};

class CallGraphGenerator : Dice {
public:
  CallGraphGenerator(unsigned Seed, unsigned Copies);
  CallGraph run();

private:
  unsigned intern(const std::vector<unsigned> &Classes);
  unsigned pickSet(unsigned Member);
  void addChild(unsigned Owner);
  unsigned select(const std::string &Name, Selector S);
  SMRange place();

  unsigned vertex(Vertex::VertexKind Kind, unsigned Owner, unsigned What);
  unsigned onObject(unsigned C, unsigned What);
  void link(unsigned To, Edge Step);
  void linkDown(unsigned Child, unsigned What, Edge Step);
  void addCall(unsigned C, unsigned What, unsigned Caller, bool HasPosition);
  void addBody(unsigned C, unsigned Caller, bool HasPosition);
  void expand(unsigned V);

  CallGraph G;
  unsigned Seed, NumNodeClasses, NumPlaces = 0;
  /// Percentages. A graph has only some features, so that none drowns others.
  unsigned Density, Jumps, Parents, Doubts;
  std::vector<Selector> Selectors;
  /// The selectors that an equation can call, each with its copies.
  std::vector<std::vector<unsigned>> Callable;
  std::map<std::tuple<unsigned, unsigned, unsigned>, unsigned> Ids;
  /// By selector, an attribute.
  std::map<unsigned, unsigned> Overridden;
};

} // namespace

SMRange CallGraphGenerator::place() {
  static const std::string Source(1 << 16, ' ');
  return rangeOf(StringRef(Source).substr(NumPlaces++ % Source.size(), 1));
}

unsigned CallGraphGenerator::intern(const std::vector<unsigned> &Classes) {
  for (auto [Id, Set] : llvm::enumerate(G.Sets))
    if (Set.Classes == Classes)
      return Id;
  G.Sets.push_back({"Set" + llvm::utostr(G.Sets.size()), Classes});
  return G.Sets.size() - 1;
}

unsigned CallGraphGenerator::pickSet(unsigned Member) {
  std::vector<unsigned> Classes;
  for (unsigned C = 0; C < NumNodeClasses; ++C)
    if (C == Member || chance(40))
      Classes.push_back(C);
  return intern(Classes);
}

void CallGraphGenerator::addChild(unsigned Owner) {
  auto Add = [&](unsigned To, unsigned Set) {
    std::string Name = "c" + llvm::utostr(G.Children.size());
    G.Classes[To].Children.push_back(G.Children.size());
    G.Children.push_back(
        {Name, Name + "()", CallGraph::Child::Parsed, To, Set});
  };
  if (Owner > 0 && chance(60)) {
    Add(Owner, pickSet(below(Owner)));
    if (chance(15))
      G.Children.back().Kind =
          chance(50) ? CallGraph::Child::Computed : CallGraph::Child::Adopted;
    return;
  }
  unsigned Holder = G.Classes.size();
  G.Classes.push_back({G.Classes[Owner].Name + ".h" + llvm::utostr(Holder),
                       place(),
                       chance(80) ? Class::List : Class::Optional,
                       false,
                       {}});
  Add(Owner, intern({Holder}));
  Add(Holder, pickSet(below(NumNodeClasses)));
  if (chance(20)) { // A nonterminal attribute of the list itself.
    Add(Holder, pickSet(below(NumNodeClasses)));
    G.Children.back().Kind = CallGraph::Child::Computed;
  }
}

unsigned CallGraphGenerator::select(const std::string &Name, Selector S) {
  auto It = llvm::find(G.Selectors, Name);
  if (It != G.Selectors.end())
    return It - G.Selectors.begin();
  G.Selectors.push_back(Name);
  Selectors.push_back(S);
  return Selectors.size() - 1;
}

CallGraphGenerator::CallGraphGenerator(unsigned Seed, unsigned Copies)
    : Dice(Seed), Seed(Seed), NumNodeClasses(2 + below(3)),
      Density(25 + below(35)), Jumps(chance(30) ? 10 : 0),
      Parents(chance(30) ? 15 : 0), Doubts(chance(30) ? 20 : 0) {
  for (unsigned C = 0; C < NumNodeClasses; ++C)
    G.Classes.push_back(
        {"C" + llvm::utostr(C), place(), Class::Node, false, {}});
  for (unsigned C = 0; C < NumNodeClasses; ++C)
    for (unsigned I = C ? 1 + below(2) : chance(20); I--;)
      addChild(C);

  bool HasRoles = chance(50);
  for (auto [Kind, Count] : {std::pair(Selector::Inherited, 2 + below(2)),
                             std::pair(Selector::Method, below(2)),
                             std::pair(Selector::Synthesized, 1 + below(3))})
    while (Count--) {
      Selector S{Kind, unsigned(Callable.size())};
      S.Role = HasRoles ? OnCycle(below(3)) : OnCycle::Fails;
      std::string Name = "msi"[Kind] + llvm::utostr(S.Original) + "_";
      Callable.emplace_back();
      for (unsigned I = Kind == Selector::Inherited ? Copies : 1; I--;)
        Callable.back().push_back(select(Name + llvm::utostr(I) + "()", S));
    }
}

unsigned CallGraphGenerator::vertex(Vertex::VertexKind Kind, unsigned Owner,
                                    unsigned What) {
  auto [It, IsNew] = Ids.try_emplace({Kind, Owner, What}, G.Vertices.size());
  if (!IsNew)
    return It->second;
  G.Vertices.push_back({Kind, Owner, What, CallGraph::None, 0, 0, {}});
  if (Kind == Vertex::Instance) {
    G.Vertices.back().Declared = G.Declarations.size();
    G.Vertices.back().Range = place();
    // Each class overrides the declaration of a common superclass.
    auto [Base, IsFirst] = Overridden.try_emplace(What, G.Attributes.size());
    if (IsFirst)
      G.Attributes.push_back(
          {"Base." + G.Selectors[What], "", place(), Selectors[What].Role});
    G.Declarations.push_back({unsigned(G.Attributes.size()), Base->second});
    G.Attributes.push_back({G.Classes[Owner].Name + "." + G.Selectors[What], "",
                            place(), Selectors[What].Role});
  }
  return It->second;
}

unsigned CallGraphGenerator::onObject(unsigned C, unsigned What) {
  bool IsAttribute = Selectors[What].Kind == Selector::Synthesized ||
                     Selectors[What].Kind == Selector::Inherited;
  return vertex(IsAttribute ? Vertex::Instance : Vertex::Helper, C, What);
}

void CallGraphGenerator::link(unsigned To, Edge Step) {
  Step.To = To;
  G.Edges.push_back(Step);
}

void CallGraphGenerator::linkDown(unsigned Child, unsigned What, Edge Step) {
  Step.Direction = Move::Down;
  Step.Child = Child;
  unsigned Set = G.Children[Child].Set;
  std::vector<unsigned> Classes = G.Sets[Set].Classes;
  if (Classes.size() == 1)
    return link(onObject(Classes[0], What), Step);
  if (chance(15)) { // As after a cast.
    Classes.erase(Classes.begin() + below(Classes.size()));
    Set = intern(Classes);
  }
  link(vertex(Vertex::Choice, Set, What), Step);
}

/// A step to one of several elements depends on a value.
static Edge toElements(Element Which, Edge Step) {
  Step.Which = Which;
  if (llvm::is_contained({Element::Any, Element::Earlier, Element::Later},
                         Which))
    Step.Reason = std::max(Step.Reason, Doubt::Index);
  return Step;
}

/// \p HasPosition is for an equation of a list's element, which can count from
/// that element.
void CallGraphGenerator::addCall(unsigned C, unsigned What, unsigned Caller,
                                 bool HasPosition) {
  Edge Step;
  Step.Range = place();
  Step.Reason = chance(Doubts) ? Doubt::Overload : Doubt::None;
  if (chance(Jumps)) {
    Step.Direction = Move(unsigned(Move::Below) + below(3));
    Step.Reason =
        pick(std::array{Doubt::None, Doubt::Reference, Doubt::Foreign});
    return link(vertex(Vertex::Choice, pickSet(below(NumNodeClasses)), What),
                Step);
  }
  if (chance(Parents)) {
    Step.Reason = std::max(Step.Reason, Doubt::Parent);
    unsigned Via = select("getParent()." + G.Selectors[What],
                          {Selector::OfParent, 0, What});
    return link(vertex(Vertex::Request, C, Via), Step);
  }
  // Most calls on the same node go one way, or short cycles would be all there
  // is.
  unsigned Child = G.Classes[C].Children.empty() ? CallGraph::None
                                                 : pick(G.Classes[C].Children);
  bool IsInherited = Selectors[What].Kind == Selector::Inherited;
  if (Child == CallGraph::None ||
      G.Children[Child].Kind == CallGraph::Child::Adopted ||
      chance(IsInherited ? 80 : 15)) {
    if (Selectors[What].Original < Caller || chance(10))
      link(onObject(C, What), Step);
    return;
  }
  auto AmongAll = Element(below(unsigned(Element::Same)));
  bool IsElement =
      G.Classes[C].Kind != Class::Node && Child == G.Classes[C].Children[0];
  if (IsElement && HasPosition && chance(85))
    return linkDown(
        Child, What,
        toElements(Element(unsigned(Element::Same) + below(5)), Step));
  if (IsElement)
    return linkDown(Child, What, toElements(AmongAll, Step));
  if (G.Sets[G.Children[Child].Set].Classes[0] >= NumNodeClasses && chance(90))
    What = select("get(" + llvm::utostr(unsigned(AmongAll)) + ")." +
                      G.Selectors[What],
                  {Selector::OfElements, 0, What, AmongAll});
  linkDown(Child, What, Step);
}

void CallGraphGenerator::addBody(unsigned C, unsigned Caller,
                                 bool HasPosition) {
  for (unsigned I = 0; I < 3; ++I) {
    if (!chance(Density))
      continue;
    std::vector<unsigned> Copies = pick(Callable);
    // Each copy is called in the same way.
    unsigned Way = Random();
    for (unsigned What : Copies) {
      Random.seed(Way);
      addCall(C, What, Caller, HasPosition);
    }
  }
}

void CallGraphGenerator::expand(unsigned V) {
  auto [Kind, Owner, What] = std::tuple(G.Vertices[V].Kind, G.Vertices[V].Owner,
                                        G.Vertices[V].Selector);
  Selector S = Selectors[What];
  // Copies get the same equations.
  Random.seed(((Seed * 8 + Kind) * 64 + Owner) * 64 + S.Original);
  if (Kind == Vertex::Request) {
    for (auto [Id, Child] : llvm::enumerate(G.Children)) {
      if (!llvm::is_contained(G.Sets[Child.Set].Classes, Owner))
        continue;
      Random.seed((Seed * 64 + Id) * 64 + S.Original);
      link(S.Kind == Selector::OfParent || chance(65)
               ? vertex(Vertex::Definition, Id, What)
               : vertex(Vertex::Request, Child.Owner, What),
           {CallGraph::None, CallGraph::None, {}, Move::Up});
    }
  } else if (Kind == Vertex::Choice) {
    for (unsigned C : G.Sets[Owner].Classes)
      link(onObject(C, What), {});
  } else if (Kind == Vertex::Definition) {
    unsigned C = G.Children[Owner].Owner;
    if (S.Kind == Selector::OfParent)
      return link(onObject(C, S.Rest), {});
    if (G.Classes[C].Kind != Class::Node)
      link(vertex(Vertex::Request, C, What), {});
    G.Vertices[V].Range = place();
    addBody(C, Callable.size(),
            G.Classes[C].Kind == Class::List &&
                Owner == G.Classes[C].Children[0]);
  } else if (S.Kind == Selector::Inherited) {
    link(vertex(Vertex::Request, Owner, What), {});
  } else if (S.Kind == Selector::OfElements) {
    linkDown(G.Classes[Owner].Children[0], S.Rest, toElements(S.Which, {}));
  } else {
    addBody(Owner, S.Original, false);
  }
}

CallGraph CallGraphGenerator::run() {
  for (unsigned C = 0; C < NumNodeClasses; ++C)
    for (const std::vector<unsigned> &Copies : Callable)
      for (unsigned What : Copies)
        onObject(C, What);
  for (unsigned V = 0; V < G.Vertices.size(); ++V) {
    unsigned First = G.Edges.size();
    expand(V);
    G.Vertices[V].FirstEdge = First;
    G.Vertices[V].NumEdges = G.Edges.size() - First;
  }
  indexParents(G);
  return std::move(G);
}

void test::indexParents(CallGraph &G) {
  for (auto [Id, Child] : llvm::enumerate(G.Children)) {
    CallGraph::ClassSet &Set = G.Sets[Child.Set];
    if (Set.Children.empty())
      for (unsigned C : Set.Classes)
        G.Classes[C].ChildOf.push_back(Child.Set);
    Set.Children.push_back(Id);
  }
  for (auto [Id, V] : llvm::enumerate(G.Vertices)) {
    if (V.Kind != Vertex::Request && V.Kind != Vertex::Definition)
      continue;
    std::vector<unsigned> &Answers = G.Answers[V.Selector];
    Answers.resize(G.Children.size(), CallGraph::None);
    if (V.Kind == Vertex::Definition)
      Answers[V.Owner] = Id;
    else
      for (unsigned Child : G.Classes[V.Owner].Children)
        if (Answers[Child] == CallGraph::None)
          Answers[Child] = Id;
  }
}

CallGraph test::makeRandomCallGraph(unsigned Seed, unsigned Copies) {
  return CallGraphGenerator(Seed, Copies).run();
}

std::string test::print(const CallGraph &G) {
  const char *Kinds[] = {"instance", "helper",     "rewrite",
                         "request",  "definition", "choice"};
  const char *Moves[] = {"", " down", " up", " below", " above", " anywhere"};
  const char *Elements[] = {"any",      "all",     "first", "last", "same",
                            "previous", "earlier", "next",  "later"};
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  for (const CallGraph::Child &Child : G.Children) {
    OS << G.Classes[Child.Owner].Name << " has " << Child.Name << ", of kind "
       << unsigned(Child.Kind) << ':';
    for (unsigned C : G.Sets[Child.Set].Classes)
      OS << ' ' << G.Classes[C].Name;
    OS << '\n';
  }
  for (auto [Id, V] : llvm::enumerate(G.Vertices)) {
    OS << Id << ": " << Kinds[V.Kind] << ' '
       << (V.Kind == Vertex::Definition ? G.Children[V.Owner].Name
           : V.Kind == Vertex::Choice   ? G.Sets[V.Owner].Name
                                        : G.Classes[V.Owner].Name)
       << ' ' << G.Selectors[V.Selector];
    for (const Edge &E : G.edges(Id)) {
      OS << " -> " << E.To << Moves[unsigned(E.Direction)];
      if (E.Direction == Move::Down)
        OS << ' ' << G.Children[E.Child].Name << ' '
           << Elements[unsigned(E.Which)];
      OS << (E.Reason == Doubt::None ? "" : "?");
    }
    OS << '\n';
  }
  return Text;
}
