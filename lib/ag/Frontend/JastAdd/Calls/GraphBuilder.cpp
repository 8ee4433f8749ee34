//===- GraphBuilder.cpp - From a program to its call graph ----------------===//

#include "ag/Frontend/JastAdd/Calls/GraphBuilder.h"
#include "ag/Frontend/JastAdd/Calls/ConfigKeys.h"
#include "ag/Support/Diagnostic.h"

using namespace llvm;

namespace ag::jastadd {

SMRange GraphBuilder::rangeOf(const Method &M) {
  return M.Where.empty() ? SMRange() : ag::rangeOf(M.Where);
}

unsigned GraphBuilder::addVertex(VertexRole Kind, unsigned Owner,
                                 unsigned What) {
  static constexpr Vertex::VertexKind Kinds[] = {
      Vertex::Helper, Vertex::Request, Vertex::Definition, Vertex::Choice};
  G.Vertices.push_back({Kinds[Kind], Owner, What, None, 0, 0, {}});
  LastEdgeTo.push_back(None);
  return G.Vertices.size() - 1;
}

/// None if it would call nothing.
unsigned GraphBuilder::onObject(unsigned C, unsigned What) {
  unsigned &Id = entry(OnObject, C, What);
  if (Id != Missing)
    return Id;
  if (Routes[What].isStep())
    return Id = addVertex(OnObject, C, What);
  const Resolution &Runs = resolve(C, What);
  if (Runs.CallsNothing && !rewritesElements(C, Routes[What]))
    return Id = None;
  Id = addVertex(OnObject, C, What);
  G.Vertices[Id] = Runs.Made;
  G.Vertices[Id].Owner = C;
  return Id;
}

/// The older kind of rewrite is applied to all elements of a list as soon as
/// the list itself is reached.
bool GraphBuilder::rewritesElements(unsigned C, const Selector &S) const {
  return S.Kind == Selector::Virtual && S.Sig == P.Rewrites &&
         Shape.Classes[C].Decl->isa(P.List) && P.hasRewrites() &&
         P.Options.Rewrites != JastAddOptions::CircularNTA;
}

unsigned GraphBuilder::anyOf(unsigned Set, unsigned What) {
  if (unsigned Id = entry(AnyOf, Set, What); Id != Missing)
    return Id;
  if (none_of(G.Sets[Set].Classes,
              [&](unsigned C) { return onObject(C, What) != None; }))
    return entry(AnyOf, Set, What) = None;
  return entry(AnyOf, Set, What) = addVertex(AnyOf, Set, What);
}

void GraphBuilder::link(unsigned To, Edge Step) {
  if (To == None)
    return;
  Step.To = To;
  if (const CallGraph::Attribute *Callee = G.attributeOf(To);
      Callee && !Callee->Parameters.empty())
    Step.Reason = std::max(Step.Reason, Doubt::Parameter);
  // Of two calls that go the same way, the more certain one is enough.
  if (unsigned Last = LastEdgeTo[To]; Last != None && Last >= FirstEdge) {
    Edge &Old = G.Edges[Last];
    if (Old.goesLike(Step) && Old.Site == Step.Site) {
      if (std::pair(Step.Reason, Step.IsConditional) <
          std::pair(Old.Reason, Old.IsConditional))
        Old = Step;
      return;
    }
  }
  LastEdgeTo[To] = G.Edges.size();
  G.Edges.push_back(Step);
}

void GraphBuilder::addDown(unsigned Child, const Selector &S, Edge Step) {
  Step.Direction = Move::Down;
  Step.Child = Child;
  unsigned Whole = G.Children[Child].Set;
  unsigned Set = Shape.intersect(Whole, S.Guard);
  link(Set == Whole && G.Sets[Set].Classes.size() == 1
           ? onObject(G.Sets[Set].Classes[0], S.Rest)
           : anyOf(Set, S.Rest),
       Step);
}

/// \p From is the child that relative elements are counted from.
void GraphBuilder::addChildren(unsigned C, const Selector &S, Edge Step,
                               unsigned From) {
  bool IsNode = G.Classes[C].Kind == CallGraph::Class::Node;
  if (S.Which == Element::Any || S.Which == Element::Earlier ||
      S.Which == Element::Later ||
      (IsNode && S.Which != Element::All && S.Which != Element::Same))
    Step.Reason = std::max(Step.Reason, Doubt::Index);
  Step.Which = IsNode ? Element::Any : S.Which;
  for (unsigned Child : G.Classes[C].Children) {
    if (!Shape.Children[Child].IsNumbered)
      continue;
    bool IsComputed = G.Children[Child].Kind == CallGraph::Child::Computed;
    bool IsMeant = S.Which != Element::All || !IsComputed;
    if (IsNode && S.Which == Element::Same)
      IsMeant = Child == From;
    else if (IsNode && S.Which > Element::Same &&
             Shape.Children[From].IsNumbered)
      IsMeant = S.Which >= Element::Next ? Child > From : Child < From;
    if (IsMeant)
      addDown(Child, S, Step);
  }
}

/// Goes to any object that the last step of \p S could end at.
void GraphBuilder::addFallback(const Selector &S, Edge Step) {
  const Selector *Last = &S;
  while (Routes[Last->Rest].isStep())
    Last = &Routes[Last->Rest];
  Step.Direction = Move::Anywhere;
  Step.Reason = std::max(Step.Reason, Doubt::Reference);
  link(anyOf(Shape.setOf(Last->Guard), Last->Rest), Step);
}

void GraphBuilder::addStep(unsigned C, unsigned What, Edge Step) {
  const Selector &S = Routes[What];
  if (!S.isStep())
    return link(onObject(C, What), Step);
  if (S.Kind == Selector::Child)
    return addChildren(C, S, Step, None);
  if (S.Kind == Selector::Parent) {
    Step.Reason = std::max(Step.Reason, Doubt::Parent);
    return link(request(C, What), Step);
  }
  unsigned Child = Shape.childOf(C, S.Sig);
  if (Child == None || Shape.Children[Child].IsOverridden) {
    addFallback(S, Step);
    Step.Reason = std::max(Step.Reason, Doubt::Reference);
  }
  if (Child == None)
    return;
  Selector Next = S;
  if (!S.Sig->Parameters.empty()) {
    Next.Rest = Routes.intern(
        {Selector::Child, Element::Any, nullptr, nullptr, S.Guard, S.Rest});
    Next.Guard = nullptr;
  }
  addDown(Child, Next, Step);
}

void GraphBuilder::addForeign(Edge Step) {
  Step.Reason = Doubt::Foreign;
  Step.Site = CallSite::Unknown;
  link(onObject(None, Routes.intern({Selector::Direct, Element::Any, nullptr,
                                     All.Anything})),
       Step);
}

/// The vertex that \p Way leads to, whichever object it starts at.
unsigned GraphBuilder::targetOf(const Route &Way) {
  const Selector &S = Routes[Way.What];
  if (S.Callee && S.Callee->Static)
    return onObject(None, Way.What);
  if (Way.Exact) {
    unsigned Only = Shape.classOf(Way.Bound);
    return Only == None ? None : onObject(Only, Way.What);
  }
  unsigned Set = Shape.setOf(Way.Bound);
  // What no input implements is implemented somewhere else.
  if (G.Sets[Set].Classes.empty() && Way.Bound && Way.Bound->isInput() &&
      !P.isNode(*Way.Bound) && P.attributesOf(*Way.Bound).empty() && S.Sig &&
      S.Sig->Name[0] != '<' && P.Java.Object->named(S.Sig->Name).empty() &&
      S.Sig->Name != "compareTo")
    return Missing;
  return anyOf(Way.Classes ? Shape.narrow(Set, *Way.Classes) : Set, Way.What);
}

void GraphBuilder::addRoute(unsigned C, const Route &Way, Doubt Reason) {
  Edge Step{None,
            None,
            Way.Range,
            Way.Direction,
            Element::Any,
            std::max(Reason, Way.Reason),
            Way.IsConditional,
            Way.Site};
  if (Way.Direction == Move::Stay && C != None) {
    if (Shape.contains(Way.Bound, C) &&
        (!Way.Classes || Shape.contains(*Way.Classes, C)))
      addStep(C, Way.What, Step);
    return;
  }
  if (!Way.Target)
    Way.Target = targetOf(Way);
  if (Way.Target == Missing)
    addForeign(Step);
  else
    link(*Way.Target, Step);
}

void GraphBuilder::expandOnObject(unsigned V) {
  unsigned C = G.Vertices[V].Owner;
  unsigned What = G.Vertices[V].Selector;
  const Selector &S = Routes[What];
  if (S.isStep())
    return addStep(C, What, passingOn());
  if (S.Callee == All.Anything) {
    // Every attribute of every class was made before the first edge was.
    Edge Step;
    Step.Direction = Move::Anywhere;
    Step.Reason = Doubt::Foreign;
    for (unsigned To = 0; To < NumSeeds; ++To)
      link(To, Step);
    return;
  }

  const MethodList &Found = resolve(C, What).Found;
  Edge Step;
  if (Found.size() > 1 &&
      P.memberOf(*Found[0]).Role < WovenMember::Contribution &&
      Found[0]->Sig->Name != java::InitializerName)
    Step.Reason = Doubt::Overload;
  if (rewritesElements(C, S))
    addChildRewrites(C);
  for (const Method *M : Found) {
    if (M == All.Anything) {
      if (!Stated.evaluatesNothing(Shape.Classes[C].Decl->foreignAncestor()))
        addForeign({});
      continue;
    }
    if (definesAttribute(*M) && S.Sig && M->Sig != S.Sig) {
      link(onObject(C, Routes.virtualCall(M->Sig)), Step);
      continue;
    }
    for (const Route &Way : Routes.of(*M))
      addRoute(C, Way, Step.Reason);
    if (const WovenMember &Member = P.memberOf(*M);
        Member.Role == WovenMember::Declaration &&
        Member.Attr->is(InterTypeDecl::Inherited)) {
      link(request(C, Routes.virtualCall(M->Sig)), passingOn(Step.Reason));
      addSiblingRoutes(C, *M->Sig, None);
    }
  }
  if (G.Vertices[V].Kind != Vertex::Instance)
    return;
  const Method &Attribute = P.declarationOf(
      P.Woven.Attributes[G.Declarations[G.Vertices[V].Declared][0]]);
  if (unsigned Child = Shape.childOf(C, Attribute.Sig); Child != None) {
    Selector Value{Selector::Child};
    Value.Rest = Routes.virtualCall(P.Rewrites);
    if (!Attribute.Parameters.empty())
      Value.Rest = Routes.intern(Value);
    addDown(Child, Value,
            {None, None, rangeOf(Attribute), {}, {}, Doubt::Rewrite});
  }
}

void GraphBuilder::expand(unsigned V) {
  unsigned Owner = G.Vertices[V].Owner;
  unsigned What = G.Vertices[V].Selector;
  switch (G.Vertices[V].Kind) {
  case Vertex::Definition:
    return expandDefinition(V);
  case Vertex::Request:
    return expandRequest(V);
  case Vertex::Choice:
    for (unsigned C : G.Sets[Owner].Classes)
      link(onObject(C, What), passingOn());
    return;
  default:
    return expandOnObject(V);
  }
}

/// An equation that is overridden still runs if a method calls it by `super`,
/// and any code may call that method.
void GraphBuilder::addOverriddenEquations() {
  for (const Method &M : P.Java.Methods)
    for (const Call &Made : All.of(M).Calls)
      if (Made.Direct && definesAttribute(*Made.Direct) && !definesAttribute(M))
        for (unsigned C : Shape.classesUnder(M.Owner->isa(Made.Direct->Owner)
                                                 ? *M.Owner
                                                 : *Made.Direct->Owner))
          onObject(C, Routes.intern({Selector::Direct, Element::Any, nullptr,
                                     Made.Direct}));
}

bool GraphBuilder::run(DiagnosticList &Diags) {
  addAttributes();
  G.RewritesIterate =
      P.Options.Rewrites == JastAddOptions::CircularNTA && !All.RewritesByHand;
  for (unsigned C = 0; C < G.Classes.size(); ++C)
    MayMistakeChild.push_back(!childTests(C).empty());
  findContexts();
  auto IsTooLarge = [&] {
    return NumIds + G.Edges.size() +
               G.Answers.size() * (G.Classes.size() + G.Children.size()) >
           MaxCallGraphSize;
  };
  for (unsigned C = 0; C < G.Classes.size() && !IsTooLarge(); ++C)
    for (const Class *Ancestor : Shape.Classes[C].Decl->Ancestors)
      for (const Method *M : P.attributesOf(*Ancestor))
        onObject(C, Routes.virtualCall(M->Sig));
  unsigned NumInherited = G.Vertices.size();
  addOverriddenEquations();
  NumSeeds = G.Vertices.size();
  // Growing would for a moment take three times the room. Room that is never
  // touched takes no memory.
  constexpr size_t VerticesPerSeed = 6, EdgesPerSeed = 14, MostSeeds = 300'000;
  G.Vertices.reserve(VerticesPerSeed * std::min<size_t>(NumSeeds, MostSeeds));
  G.Edges.reserve(EdgesPerSeed * std::min<size_t>(NumSeeds, MostSeeds));

  for (unsigned V = 0; V < G.Vertices.size(); ++V) {
    if (IsTooLarge() || Diags.stopIfCancelled())
      return false;
    FirstEdge = G.Edges.size();
    expand(Expanding = V);
    G.Vertices[V].FirstEdge = FirstEdge;
    G.Vertices[V].NumEdges = G.Edges.size() - FirstEdge;
  }
  shieldSuperCalls();
  for (auto [Id, V] : enumerate(ArrayRef(G.Vertices).take_front(NumInherited)))
    if (V.Declared != None)
      G.Instances.push_back({V.Owner, V.Declared, unsigned(Id)});
  G.Selectors = Routes.spellings();
  for (const CallSite &Site : G.Sites)
    if (!Site.Missing.empty())
      G.ForeignClasses.push_back(Site.Missing);
  sort(G.ForeignClasses);
  G.ForeignClasses.erase(unique(G.ForeignClasses), G.ForeignClasses.end());
  Stated.finish([&](unsigned Id, const Class &Owner, StringRef Name) {
    const Vertex &V = G.Vertices[Id];
    const Selector &S = Routes[V.Selector];
    return V.Kind <= Vertex::Helper && S.Kind == Selector::Virtual &&
           S.Sig->Name == Name && Shape.Classes[V.Owner].Decl->isa(&Owner);
  });
  if (P.Options.ListsConfigKeys)
    G.ConfigKeys = findConfigKeys(All, Shape, G);
  return true;
}

} // namespace ag::jastadd
