//===- GraphEquations.cpp - Who defines an inherited attribute ------------===//

#include "ag/Frontend/JastAdd/Calls/GraphBuilder.h"
#include "llvm/ADT/SmallString.h"

using namespace llvm;

namespace ag::jastadd {

/// The equations for the inherited attribute \p Sig, by the class that has
/// them.
const GraphBuilder::EquationTable &
GraphBuilder::equationsOf(const Signature &Sig) const {
  auto [It, IsNew] = Equations.try_emplace(&Sig);
  if (!IsNew)
    return It->second;
  SmallString<64> Name{ChildEquationPrefix, Sig.Name};
  for (const Method *M : P.Java.methodsNamed(Name))
    if (!M->isHidden() &&
        ArrayRef(M->Sig->Parameters).drop_back() == ArrayRef(Sig.Parameters))
      It->second[M->Owner].push_back(M);
  return It->second;
}

ArrayRef<const Method *>
GraphBuilder::childEquations(const Class &C, const Signature &Sig) const {
  const EquationTable &Table = equationsOf(Sig);
  auto It = Table.find(&C);
  return It == Table.end() ? ArrayRef<const Method *>() : ArrayRef(It->second);
}

/// The user's replacements for the methods by which a node of class \p C finds
/// out which of its children is asking.
MethodList GraphBuilder::childTests(unsigned C) const {
  const Class &Decl = *Shape.Classes[C].Decl;
  MethodList Found =
      P.overridesOf({"getChildNoTransform", "getIndexOfChild"}, &Decl);
  bool GetsChild = P.Options.Rewrites != JastAddOptions::Regular;
  if (GetsChild)
    append_range(Found, P.overridesOf({"getChild"}, &Decl));
  for (const Component *Part : P.componentsOf(Decl)) {
    std::string Getter = getterOf(*Part);
    append_range(Found,
                 P.overridesOf(StringRef(Getter + "NoTransform"), &Decl));
    if (GetsChild && Part->Kind == Component::Single)
      for (const Method *M : P.overridesOf(StringRef(Getter), &Decl))
        if (P.memberOf(*M).Role == WovenMember::Java || !Part->Nonterminal)
          Found.push_back(M);
  }
  erase_if(Found, [&](const Method *M) { return !Decl.isa(M->Owner); });
  return Found;
}

/// Whether \p Equation, which names a child, is for \p Child.
GraphBuilder::Match GraphBuilder::matches(const Method &Equation,
                                          unsigned Child) const {
  const WovenMember &Member = P.memberOf(Equation);
  const CallGraph::Child &Asking = G.Children[Child];
  const TreeShape::ChildInfo &Info = Shape.Children[Child];
  if (Member.For == WovenMember::ComponentChild)
    return Info.Getter && Info.IsNumbered && Asking.Name == Member.Child
               ? Match::Yes
               : Match::No;
  // An adopted child may be the value of the attribute that is named.
  if (Asking.Kind == CallGraph::Child::Adopted)
    return Shape.childOf(Asking.Owner, P.Java.signature(Member.Child)) == None
               ? Match::Maybe
               : Match::No;

  // JastAdd takes the first attribute whose name and parameters start like
  // this.
  auto IsNamed = [&](StringRef Name) {
    return Name.consume_front(Member.Child) && (Name.empty() || Name[0] == '_');
  };
  if (!Info.Getter || !IsNamed(Info.Getter->Name))
    return Match::No;
  for (const Class *Ancestor : Equation.Owner->Ancestors)
    for (const Method *Other : P.attributesOf(*Ancestor))
      if (Other->Sig != Info.Getter && IsNamed(Other->Sig->Name))
        return Match::Maybe;
  // Each class that has an equation for the attribute keeps the value in a
  // field of its own, and this equation only looks into the one that it can
  // see.
  return P.dispatch(*Equation.Owner, *Info.Getter) ==
                 P.dispatch(*Shape.Classes[Asking.Owner].Decl, *Info.Getter)
             ? Match::Yes
             : Match::Maybe;
}

/// A class's getChild() equation comes after its equation for this very child,
/// but before all equations of its superclass.
GraphBuilder::Answers GraphBuilder::equationsFor(unsigned Child,
                                                 const Signature &Sig) const {
  unsigned Owner = G.Children[Child].Owner;
  Answers Found;
  const EquationTable &Table = equationsOf(Sig);
  for (const Class *C = Shape.Classes[Owner].Decl; C; C = C->superclass()) {
    auto Own = Table.find(C);
    if (Own == Table.end())
      continue;
    for (bool IsDefault : {false, true}) {
      unsigned Answered = 0;
      for (const Method *M : Own->second) {
        const WovenMember &Member = P.memberOf(*M);
        if (IsDefault != (Member.For == WovenMember::AnyChild))
          continue;
        Match Fit = IsDefault ? Match::Yes : matches(*M, Child);
        if (!IsDefault && MayMistakeChild[Owner])
          Fit = Match::Maybe;
        if (Fit != Match::No)
          Found.Equations.push_back(M);
        if (Fit == Match::Yes)
          Answered |= Member.In;
      }
      if (Answered == AllVersions) {
        Found.IsSettled = true;
        return Found;
      }
    }
  }
  return Found;
}

/// Whether the list that is \p Child passes requests for \p Sig on, so that it
/// can take the steps that the equation makes from one element to another.
bool GraphBuilder::leavesSiblingsToList(unsigned Child,
                                        const Signature &Sig) const {
  const TreeShape::ChildInfo &Info = Shape.Children[Child];
  return Info.Holder != None && !Info.IsOverridden && !Info.HasSubclasses &&
         !MayMistakeChild[G.Children[Child].Owner] &&
         !MayMistakeChild[Info.Holder] && !G.Classes[Info.Holder].IsStray &&
         equationsFor(G.Classes[Info.Holder].Children[0], Sig)
             .Equations.empty();
}

/// Adds those steps for a request that comes to \p List from its child \p From.
/// If that is no element, the equation's index is -1, and relates to none.
void GraphBuilder::addSiblingRoutes(unsigned List, const Signature &Sig,
                                    unsigned From) {
  unsigned Home = Shape.Classes[List].Home;
  if (Home == None || !leavesSiblingsToList(Home, Sig))
    return;
  Answers Above = equationsFor(Home, Sig);
  for (const Method *M : Above.Equations)
    for (const Route &Way : Routes.of(*M)) {
      if (Way.Sibling == None || P.memberOf(*M).For == WovenMember::AnyChild)
        continue;
      Selector Step = Routes[Way.Sibling];
      if (From != G.Classes[List].Children[0])
        Step.Which = Element::Any;
      else
        G.Vertices[Expanding].Range = rangeOf(*M);
      addChildren(List, Step,
                  {None,
                   None,
                   Way.Range,
                   {},
                   {},
                   std::max(Above.doubt(), Way.Reason),
                   Way.IsConditional},
                  From);
    }
}

/// Calls, unless it is plain that expandDefinition() would add none.
GraphBuilder::Reply GraphBuilder::replyTo(unsigned Child,
                                          const Signature &Sig) {
  unsigned C = G.Children[Child].Owner;
  if (GetsChildToAnswer || MayMistakeChild[C])
    return Reply::Calls;
  auto Calls = [&](const Method *M) { return !All.of(*M).Calls.empty(); };
  Answers Found = equationsFor(Child, Sig);
  if (any_of(Found.Equations, Calls) ||
      (!Found.IsSettled && !Found.Equations.empty()))
    return Reply::Calls;
  if (unsigned Home = Shape.Classes[C].Home; Home != None)
    for (const Method *M : equationsFor(Home, Sig).Equations)
      if (any_of(Routes.of(*M),
                 [](const Route &Way) { return Way.Sibling != None; }))
        return Reply::Calls;
  return Found.IsSettled ? Reply::Nothing : Reply::PassesOn;
}

void GraphBuilder::expandDefinition(unsigned V) {
  unsigned Child = G.Vertices[V].Owner;
  unsigned What = G.Vertices[V].Selector;
  unsigned C = G.Children[Child].Owner;
  const Selector &S = Routes[What];
  if (S.Kind == Selector::Parent)
    return addStep(C, S.Rest, passingOn());

  Answers Found = equationsFor(Child, *S.Sig);
  // Code that takes over the search may ask on behalf of any child.
  for (const Signature *Override : P.overriddenEvaluators(S.Sig->Name)) {
    addStep(C, Routes.virtualCall(Override),
            {None, None, {}, {}, {}, Doubt::Index});
    if (P.dispatch(*Shape.Classes[C].Decl, *Override).empty())
      continue;
    Found.IsSettled = false;
    for (const Class *Ancestor : Shape.Classes[C].Decl->Ancestors)
      for (const Method *M : childEquations(*Ancestor, *S.Sig))
        for (const Route &Way : Routes.of(*M))
          addRoute(C, Way, Doubt::Overload);
  }
  if (!Found.Equations.empty())
    G.Vertices[V].Range = rangeOf(*Found.Equations[0]);
  if (!Found.IsSettled)
    link(request(C, What), passingOn(Found.doubt()));
  for (const Method *M : Found.Equations)
    for (const Route &Way : Routes.of(*M)) {
      bool IsDefault = P.memberOf(*M).For == WovenMember::AnyChild;
      if (Way.Sibling != None && IsDefault && Shape.Children[Child].IsNumbered)
        addChildren(C, Routes[Way.Sibling],
                    {None,
                     None,
                     Way.Range,
                     {},
                     {},
                     std::max(Found.doubt(), Way.Reason),
                     Way.IsConditional,
                     Way.Site},
                    Child);
      else if (Way.Sibling == None || IsDefault ||
               !leavesSiblingsToList(Child, *S.Sig))
        addRoute(C, Way, Found.doubt());
    }
  addSiblingRoutes(C, *S.Sig, Child);
  addChildTests(Child, *S.Sig);
}

void GraphBuilder::addChildRewrites(unsigned C) {
  Selector Rewritten{Selector::Child};
  Rewritten.Rest = Routes.virtualCall(P.Rewrites);
  addChildren(C, Rewritten, {None, None, {}, {}, {}, Doubt::Rewrite}, None);
}

/// Whether the parent of a node of class \p List may have an equation for its
/// elements, and then asks it for the element's index.
bool GraphBuilder::mayNeedIndex(unsigned List, const Signature &Sig) const {
  if (G.Classes[List].Kind == CallGraph::Class::Node)
    return false;
  return any_of(G.Classes[List].ChildOf, [&](unsigned Set) {
    return any_of(G.Sets[Set].Children, [&](unsigned Child) {
      return Shape.Children[Child].Holder != None &&
             any_of(equationsFor(Child, Sig).Equations, [&](const Method *M) {
               return P.memberOf(*M).For != WovenMember::AnyChild;
             });
    });
  });
}

/// Adds what a node sets off by finding out that it is \p Child who asks.
void GraphBuilder::addChildTests(unsigned Child, const Signature &Sig) {
  unsigned C = G.Children[Child].Owner;
  bool Rewrites = GetsChildToAnswer;
  if (!Rewrites && !MayMistakeChild[C])
    return;
  bool NeedsIndex = mayNeedIndex(C, Sig);
  bool HasEquations = false;
  for (const Class *Ancestor : Shape.Classes[C].Decl->Ancestors)
    for (const Method *M : childEquations(*Ancestor, Sig)) {
      const WovenMember &Member = P.memberOf(*M);
      HasEquations = true;
      NeedsIndex |= Member.For == WovenMember::AnyChild;
      if (!Rewrites || Member.For != WovenMember::ComponentChild)
        continue;
      // With circular rewrites, the node gets each single child that is named.
      Selector Rewritten{Selector::Child};
      Rewritten.Rest = Routes.virtualCall(P.Rewrites);
      if (unsigned Named =
              Shape.childOf(C, P.Java.signature(("get" + Member.Child).str()));
          Named != None)
        addDown(Named, Rewritten,
                {None,
                 None,
                 ag::rangeOf(Member.Source->Child),
                 {},
                 {},
                 Doubt::Rewrite});
    }
  if (HasEquations || NeedsIndex)
    for (const Method *M : childTests(C))
      addStep(C, Routes.virtualCall(M->Sig),
              {None, None, rangeOf(*M), {}, {}, Doubt::Overload});
  // A child that a rewrite has made, or that is not in the row, does not know
  // its index, so the node gets its children until it meets that one.
  if (Rewrites && NeedsIndex &&
      (!Shape.Children[Child].IsNumbered ||
       any_of(G.Sets[G.Children[Child].Set].Classes,
              [&](unsigned Each) { return G.Classes[Each].Rewritten; })))
    addChildRewrites(C);
}

} // namespace ag::jastadd
