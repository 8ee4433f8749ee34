//===- GraphBuilder.cpp - From a program to its call graph ----------------===//

#include "ag/Frontend/JastAdd/GraphBuilder.h"

using namespace llvm;

namespace ag::jastadd {

SMRange GraphBuilder::rangeOf(const Method &M) {
  if (M.Generated)
    return {};
  StringRef Name = M.Source ? M.Source->Name : M.Where;
  return Name.empty() ? SMRange() : ag::rangeOf(Name);
}

static bool definesAttribute(const Method &M) {
  return M.isAttribute() || (M.Kind == Method::Equation && !M.Replaced);
}

unsigned GraphBuilder::vertex(Role Kind, unsigned Owner, unsigned What) {
  unsigned &Id = entry(Kind, Owner, What);
  if (Id != Missing)
    return Id;
  static constexpr Vertex::VertexKind Kinds[] = {
      Vertex::Helper, Vertex::Request, Vertex::Definition, Vertex::Choice,
      Vertex::Choice};
  G.Vertices.push_back({Kinds[Kind], Owner, What, None, 0, 0, {}});
  Roles.push_back(Kind);
  LastEdgeTo.push_back(None);
  return Id = G.Vertices.size() - 1;
}

MethodList GraphBuilder::definitions(unsigned C, const Selector &S) const {
  if (S.Kind == Selector::Direct)
    return {S.Callee};
  return P.dispatch(*Shape.Classes[C].Decl, *S.Sig);
}

unsigned GraphBuilder::declared(const Class &C, const Method &Definition,
                                bool IsDirect) {
  std::vector<unsigned> Attributes;
  bool ByOwner = IsDirect && Definition.Owner->Kind != Class::Interface;
  for (const Method *M :
       P.declarations(ByOwner ? *Definition.Owner : C, *Definition.Sig))
    Attributes.push_back(AttributeIds.lookup(M));
  if (Attributes.empty() || Definition.IsSurvey)
    Attributes.push_back(AttributeIds.lookup(Definition.Declaration));
  auto [It, IsNew] =
      DeclarationIds.try_emplace(Attributes, G.Declarations.size());
  if (IsNew)
    G.Declarations.push_back(std::move(Attributes));
  return It->second;
}

/// None if it would call nothing.
unsigned GraphBuilder::onObject(unsigned C, unsigned What) {
  const Selector &S = Ways[What];
  if (unsigned Id = entry(OnObject, C, What); Id != Missing || S.isStep())
    return Id != Missing ? Id : vertex(OnObject, C, What);
  MethodList Found = definitions(C, S);
  if (all_of(Found, [&](const Method *M) {
        return M->Calls.empty() && !definesAttribute(*M) && M != P.Anything;
      }))
    return entry(OnObject, C, What) = None;

  unsigned Id = vertex(OnObject, C, What);
  Vertex &V = G.Vertices[Id];
  if (!definesAttribute(*Found[0]))
    V.Range = rangeOf(*Found[0]);
  if (S.Sig == P.Rewrites)
    V.Kind = Vertex::Rewrite;
  for (const Method *M : Found)
    if (definesAttribute(*M) && (S.Callee || M->Sig == S.Sig)) {
      V.Kind = Vertex::Instance;
      V.Declared = declared(*Shape.Classes[C].Decl, *M, S.Callee);
      V.Range = rangeOf(*M);
      break;
    }
  return Id;
}

unsigned GraphBuilder::anyOf(unsigned Set, unsigned What) {
  if (unsigned Id = entry(AnyOf, Set, What); Id != Missing)
    return Id;
  if (none_of(G.Sets[Set].Classes,
              [&](unsigned C) { return onObject(C, What) != None; }))
    return entry(AnyOf, Set, What) = None;
  return vertex(AnyOf, Set, What);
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
    if (Old.Direction == Step.Direction && Old.Child == Step.Child &&
        Old.Which == Step.Which) {
      if (Step.Reason < Old.Reason)
        Old = Step;
      return;
    }
  }
  LastEdgeTo[To] = G.Edges.size();
  G.Edges.push_back(Step);
}

void GraphBuilder::addDown(unsigned Slot, const Selector &S, Edge Step) {
  Step.Direction = Move::Down;
  Step.Child = Slot;
  unsigned Whole = G.Children[Slot].Set;
  unsigned Set = Shape.intersect(Whole, S.Guard);
  link(Set == Whole && G.Sets[Set].Classes.size() == 1
           ? onObject(G.Sets[Set].Classes[0], S.Rest)
           : anyOf(Set, S.Rest),
       Step);
}

/// \p From is the slot that relative elements are counted from.
void GraphBuilder::addChildren(unsigned C, const Selector &S, Edge Step,
                               unsigned From) {
  bool IsNode = G.Classes[C].Kind == CallGraph::Class::Node;
  if (S.Which == Element::Any || S.Which == Element::Earlier ||
      S.Which == Element::Later ||
      (IsNode && S.Which != Element::All && S.Which != Element::Same))
    Step.Reason = std::max(Step.Reason, Doubt::Index);
  Step.Which = IsNode ? Element::Any : S.Which;
  for (unsigned Slot : G.Classes[C].Children) {
    if (!Shape.Slots[Slot].IsNumbered)
      continue;
    bool IsComputed = G.Children[Slot].Kind == CallGraph::Child::Computed;
    bool IsMeant = S.Which != Element::All || !IsComputed;
    if (IsNode && S.Which == Element::Same)
      IsMeant = Slot == From;
    else if (IsNode && S.Which > Element::Same && Shape.Slots[From].IsNumbered)
      IsMeant = S.Which >= Element::Next ? Slot > From : Slot < From;
    if (IsMeant)
      addDown(Slot, S, Step);
  }
}

/// Goes to any object that the last step of \p S could end at.
void GraphBuilder::addFallback(const Selector &S, Edge Step) {
  const Selector *Last = &S;
  while (Ways[Last->Rest].isStep())
    Last = &Ways[Last->Rest];
  Step.Direction = Move::Anywhere;
  Step.Reason = std::max(Step.Reason, Doubt::Reference);
  link(anyOf(Shape.setOf(Last->Guard), Last->Rest), Step);
}

void GraphBuilder::addStep(unsigned C, unsigned What, Edge Step) {
  const Selector &S = Ways[What];
  if (!S.isStep())
    return link(onObject(C, What), Step);
  if (S.Kind == Selector::Child)
    return addChildren(C, S, Step, None);
  if (S.Kind == Selector::Parent) {
    Step.Reason = std::max(Step.Reason, Doubt::Parent);
    return link(vertex(Request, C, What), Step);
  }
  unsigned Slot = Shape.slotOf(C, S.Sig);
  if (Slot == None || Shape.Slots[Slot].IsOverridden) {
    addFallback(S, Step);
    Step.Reason = std::max(Step.Reason, Doubt::Reference);
  }
  if (Slot == None)
    return;
  Selector Next = S;
  if (!S.Sig->Parameters.empty()) {
    Next.Rest = Ways.intern(
        {Selector::Child, Element::Any, nullptr, nullptr, S.Guard, S.Rest});
    Next.Guard = nullptr;
  }
  addDown(Slot, Next, Step);
}

void GraphBuilder::addRoute(unsigned C, const Route &Way, Doubt Reason) {
  Edge Step;
  Step.Range = Way.Range;
  Step.Reason = std::max(Reason, Way.Reason);
  Step.Direction = Way.Direction;
  const Selector &S = Ways[Way.What];
  if (S.Callee && S.Callee->Static)
    return link(onObject(None, Way.What), Step);
  if (Way.Direction == Move::Stay && C != None) {
    if (Shape.contains(Way.Bound, C))
      addStep(C, Way.What, Step);
    return;
  }
  if (Way.Exact) {
    if (unsigned Only = Shape.classOf(Way.Bound); Only != None)
      link(onObject(Only, Way.What), Step);
    return;
  }
  unsigned Set = Shape.setOf(Way.Bound);
  link(anyOf(Set, Way.What), Step);
  // What no input implements is implemented somewhere else.
  if (G.Sets[Set].Classes.empty() && Way.Bound && Way.Bound->isUser() &&
      Way.Bound->Kind != Class::Node && Way.Bound->Attributes.empty() &&
      S.Sig && S.Sig->Name[0] != '<' && P.Object->named(S.Sig->Name).empty() &&
      S.Sig->Name != "compareTo") {
    Step.Reason = Doubt::Foreign;
    link(onObject(None, Ways.intern({Selector::Direct, Element::Any, nullptr,
                                     P.Anything})),
         Step);
  }
}

void GraphBuilder::expandOnObject(unsigned V) {
  unsigned C = G.Vertices[V].Owner;
  unsigned What = G.Vertices[V].Selector;
  const Selector &S = Ways[What];
  if (S.isStep())
    return addStep(C, What, {});
  if (S.Callee == P.Anything) {
    // Every attribute of every class was made before the first edge was.
    Edge Step;
    Step.Direction = Move::Anywhere;
    Step.Reason = Doubt::Foreign;
    for (unsigned To = 0; To < NumSeeds; ++To)
      link(To, Step);
    return;
  }

  MethodList Found = definitions(C, S);
  Edge Step;
  if (Found.size() > 1 && Found[0]->Kind != Method::Additive)
    Step.Reason = Doubt::Overload;
  for (const Method *M : Found) {
    if (definesAttribute(*M) && S.Sig && M->Sig != S.Sig) {
      link(onObject(C, Ways.virtualCall(M->Sig)), Step);
      continue;
    }
    for (const Route &Way : Ways.of(*M))
      addRoute(C, Way, Step.Reason);
    if (M->Kind == Method::Inherited)
      link(vertex(Request, C, Ways.virtualCall(M->Sig)), Step);
  }
  if (G.Vertices[V].Kind != Vertex::Instance)
    return;
  const Method &Attribute =
      *AttributeMethods[G.Declarations[G.Vertices[V].Declared][0]];
  if (Attribute.Kind == Method::Synthesized)
    for (const Route &Way : Ways.of(Attribute))
      addRoute(C, Way, Doubt::None);
  if (unsigned Slot = Shape.slotOf(C, Attribute.Sig); Slot != None) {
    Selector Value{Selector::Child};
    Value.Rest = Ways.virtualCall(P.Rewrites);
    if (!Attribute.Parameters.empty())
      Value.Rest = Ways.intern(Value);
    addDown(Slot, Value,
            {None, None, rangeOf(Attribute), {}, {}, Doubt::Rewrite});
  }
}

void GraphBuilder::expand(unsigned V) {
  unsigned Owner = G.Vertices[V].Owner;
  unsigned What = G.Vertices[V].Selector;
  switch (Roles[V]) {
  case OnObject:
    return expandOnObject(V);
  case Definition:
    return expandDefinition(V);
  case Request:
    for (unsigned Set : Shape.Classes[Owner].ChildOf) {
      ArrayRef<unsigned> Slots = Shape.SlotsBySet[Set];
      link(Slots.size() == 1 ? vertex(Definition, Slots[0], What)
                             : vertex(ParentOf, Set, What),
           {None, None, {}, Move::Up});
    }
    return;
  case ParentOf:
    for (unsigned Slot : Shape.SlotsBySet[Owner])
      link(vertex(Definition, Slot, What), {});
    return;
  case AnyOf:
    for (unsigned C : G.Sets[Owner].Classes)
      link(onObject(C, What), {});
    return;
  }
}

bool GraphBuilder::run() {
  for (const Method &M : P.Methods) {
    if (!M.isAttribute())
      continue;
    AttributeIds[&M] = G.Attributes.size();
    AttributeMethods.push_back(&M);
    // safeLazy does not cover nonterminal attributes.
    bool IsFragile = P.Options.VisitCheck || M.IsSurvey ||
                     Shape.Nonterminals.contains(&M) ||
                     (M.Cached && !P.Options.SafeLazy);
    OnCycle Role = IsFragile ? OnCycle::Fails : OnCycle::Tolerates;
    G.Attributes.push_back(
        {(M.Owner->Name + "." + M.Source->Name).str(), spellParameters(*M.Sig),
         rangeOf(M),
         M.Source->Circular && !M.IsSurvey ? OnCycle::Iterates : Role,
         Acceptance::None, M.IsSurvey});
  }
  auto IsTooLarge = [&] {
    return Ids.size() + G.Edges.size() > MaxCallGraphSize;
  };
  for (unsigned C = 0; C < G.Classes.size() && !IsTooLarge(); ++C)
    for (const Class::Ancestor &A : Shape.Classes[C].Decl->Ancestors)
      for (const Method *M : A.Decl->Attributes)
        onObject(C, Ways.virtualCall(M->Sig));
  NumSeeds = G.Vertices.size();

  for (unsigned V = 0; V < G.Vertices.size(); ++V) {
    if (IsTooLarge())
      return false;
    FirstEdge = G.Edges.size();
    expand(V);
    G.Vertices[V].FirstEdge = FirstEdge;
    G.Vertices[V].NumEdges = G.Edges.size() - FirstEdge;
  }
  G.Selectors = Ways.spellings();
  for (const auto &Entry : P.ForeignUsed)
    G.ForeignClasses.push_back(Entry.first().str());
  sort(G.ForeignClasses);
  return true;
}

} // namespace ag::jastadd
