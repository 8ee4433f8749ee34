//===- GraphEquations.cpp - Who defines an inherited attribute ------------===//

#include "ag/Frontend/JastAdd/Calls/GraphBuilder.h"
#include "llvm/ADT/SmallString.h"

using namespace llvm;

namespace ag::jastadd {

/// The equations for the inherited attribute \p Sig that \p C itself has.
MethodList GraphBuilder::childEquations(const Class &C,
                                        const Signature &Sig) const {
  MethodList Found;
  SmallString<64> Name{ChildEquationPrefix, Sig.Name};
  for (const Method *M : C.named(Name))
    if (!M->isHidden() &&
        ArrayRef(M->Sig->Parameters).drop_back() == ArrayRef(Sig.Parameters))
      Found.push_back(M);
  return Found;
}

/// A class's getChild() equation comes after its equation for this very child,
/// but before all equations of its superclass.
MethodList GraphBuilder::equationsFor(unsigned Child,
                                      const Signature &Sig) const {
  const CallGraph::Child &Asking = G.Children[Child];
  for (const Class *C = Shape.Classes[Asking.Owner].Decl; C;
       C = C->superclass()) {
    MethodList Own = childEquations(*C, Sig);
    for (bool IsDefault : {false, true}) {
      MethodList Found;
      for (const Method *M : Own)
        if (const WovenMember &Member = P.memberOf(*M);
            IsDefault ? Member.For == WovenMember::AnyChild
                      : Member.For != WovenMember::AnyChild &&
                            Shape.Children[Child].Getter &&
                            Member.Child == Asking.Name)
          Found.push_back(M);
      if (!Found.empty())
        return Found;
    }
  }
  return {};
}

/// Whether the list in \p Child passes requests for \p Sig on, so that it can
/// take the steps that the equation makes from one element to another.
bool GraphBuilder::leavesSiblingsToList(unsigned Child,
                                        const Signature &Sig) const {
  const TreeShape::ChildInfo &Info = Shape.Children[Child];
  return Info.Holder != None && !Info.IsOverridden &&
         equationsFor(G.Classes[Info.Holder].Children[0], Sig).empty();
}

void GraphBuilder::expandDefinition(unsigned V) {
  unsigned Child = G.Vertices[V].Owner;
  unsigned What = G.Vertices[V].Selector;
  unsigned C = G.Children[Child].Owner;
  const Selector &S = Routes[What];
  if (S.Kind == Selector::Parent) {
    if (Shape.contains(S.Guard, C))
      addStep(C, S.Rest, {});
    return;
  }
  auto AddSibling = [&](const Route &Way, Doubt Reason) {
    addChildren(C, Routes[Way.Sibling],
                {None, None, Way.Range, {}, {}, std::max(Reason, Way.Reason)},
                Child);
  };
  auto DoubtOf = [](const MethodList &Found) {
    return Found.size() > 1 ? Doubt::Overload : Doubt::None;
  };

  MethodList Found = equationsFor(Child, *S.Sig);
  for (const Signature *Hook : P.overriddenEvaluators(S.Sig->Name))
    addStep(C, Routes.virtualCall(Hook),
            {None, None, {}, {}, {}, Doubt::Index});
  if (!Found.empty())
    G.Vertices[V].Range = rangeOf(*Found[0]);
  else
    link(vertex(Request, C, What), {});
  for (const Method *M : Found)
    for (const Route &Way : Routes.of(*M)) {
      if (Way.Sibling != None && P.memberOf(*M).For == WovenMember::AnyChild)
        AddSibling(Way, DoubtOf(Found));
      else if (Way.Sibling == None || !leavesSiblingsToList(Child, *S.Sig))
        addRoute(C, Way, DoubtOf(Found));
    }
  if (unsigned Home = Shape.Classes[C].Home;
      Home != None && leavesSiblingsToList(Home, *S.Sig)) {
    MethodList Above = equationsFor(Home, *S.Sig);
    for (const Method *M : Above)
      for (const Route &Way : Routes.of(*M))
        if (Way.Sibling != None &&
            P.memberOf(*M).For != WovenMember::AnyChild) {
          AddSibling(Way, DoubtOf(Above));
          G.Vertices[V].Range = rangeOf(*M);
        }
  }

  addOtherEquations(Child, *S.Sig);
}

/// Adds what the equations for the other children of a node can set off.
void GraphBuilder::addOtherEquations(unsigned Child, const Signature &Sig) {
  unsigned C = G.Children[Child].Owner;
  bool IsAdopted = G.Children[Child].Kind == CallGraph::Child::Adopted;
  bool Rewrites =
      P.Options.Rewrites != JastAddOptions::Regular && P.hasRewrites();
  if (!IsAdopted && !Rewrites)
    return;
  for (const Class *Ancestor : Shape.Classes[C].Decl->Ancestors)
    for (const Method *M : childEquations(*Ancestor, Sig)) {
      const WovenMember &Member = P.memberOf(*M);
      if (Member.For == WovenMember::AnyChild)
        continue;
      bool IsComponent = Member.For == WovenMember::ComponentChild;
      unsigned Named = Shape.childOf(
          C,
          P.Java.signature(((IsComponent ? "get" : "") + Member.Child).str()));
      // An adopted child may be the value of the attribute that is named.
      if (IsAdopted && Named == None && !IsComponent)
        for (const Route &Way : Routes.of(*M))
          addRoute(C, Way, Doubt::Reference);
      // To see which child is asking, the evaluator gets each that is named.
      if (Rewrites && Named != None && Shape.Children[Named].IsNumbered) {
        Selector Rewritten{Selector::Child};
        Rewritten.Rest = Routes.virtualCall(P.Rewrites);
        addDown(Named, Rewritten,
                {None,
                 None,
                 ag::rangeOf(Member.Source->Child),
                 {},
                 {},
                 Doubt::Rewrite});
      }
    }
}

} // namespace ag::jastadd
