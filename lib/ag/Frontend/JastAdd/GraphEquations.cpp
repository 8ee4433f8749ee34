//===- GraphEquations.cpp - Who defines an inherited attribute ------------===//

#include "ag/Frontend/JastAdd/GraphBuilder.h"

using namespace llvm;

namespace ag::jastadd {

/// A class's getChild() equation comes after its equation for this very child,
/// but before all equations of its superclass.
MethodList GraphBuilder::equationsFor(unsigned Slot,
                                      const Signature &Sig) const {
  const TreeShape::SlotInfo &Info = Shape.Slots[Slot];
  const Class &Owner = *Shape.Classes[G.Children[Slot].Owner].Decl;
  MethodList Found;
  uint64_t Best = ~uint64_t(0);
  for (const Class::Ancestor &A : Owner.Ancestors)
    for (const Method *M : A.Decl->named(Sig.Name)) {
      if (M->Kind != Method::ChildEquation || M->Replaced || M->Sig != &Sig ||
          A.Rank == Class::LastRank)
        continue;
      StringRef Child = M->Source->Child;
      bool IsDefault = Child == "getChild";
      if (!IsDefault && Child != Info.EquationName &&
          !(Info.Getter && Child == Info.Getter->Name))
        continue;
      uint64_t Order = uint64_t(A.Rank / 2) * 2 + IsDefault;
      if (Order < Best)
        Found.clear();
      if (Order <= Best)
        Found.push_back(M);
      Best = std::min(Best, Order);
    }
  return Found;
}

/// Whether the list in \p Slot passes requests for \p Sig on, so that it can
/// take the steps that the equation makes from one element to another.
bool GraphBuilder::leavesSiblingsToList(unsigned Slot,
                                        const Signature &Sig) const {
  const TreeShape::SlotInfo &Info = Shape.Slots[Slot];
  return Info.Holder != None && !Info.IsOverridden &&
         equationsFor(G.Classes[Info.Holder].Children[0], Sig).empty();
}

void GraphBuilder::expandDefinition(unsigned V) {
  unsigned Slot = G.Vertices[V].Owner;
  unsigned What = G.Vertices[V].Selector;
  unsigned C = G.Children[Slot].Owner;
  const Selector &S = Ways[What];
  if (S.Kind == Selector::Parent) {
    if (Shape.contains(S.Guard, C))
      addStep(C, S.Rest, {});
    return;
  }
  auto AddSibling = [&](const Route &Way, Doubt Reason) {
    addChildren(C, Ways[Way.Sibling],
                {None, None, Way.Range, {}, {}, std::max(Reason, Way.Reason)},
                Slot);
  };
  auto DoubtOf = [](const MethodList &Found) {
    return Found.size() > 1 ? Doubt::Overload : Doubt::None;
  };

  MethodList Found = equationsFor(Slot, *S.Sig);
  for (const Signature *Hook : P.hooksFor(S.Sig->Name))
    addStep(C, Ways.virtualCall(Hook), {None, None, {}, {}, {}, Doubt::Index});
  if (!Found.empty())
    G.Vertices[V].Range = rangeOf(*Found[0]);
  else
    link(vertex(Request, C, What), {});
  for (const Method *M : Found)
    for (const Route &Way : Ways.of(*M)) {
      if (Way.Sibling != None && M->Source->Child == "getChild")
        AddSibling(Way, DoubtOf(Found));
      else if (Way.Sibling == None || !leavesSiblingsToList(Slot, *S.Sig))
        addRoute(C, Way, DoubtOf(Found));
    }
  if (unsigned Home = Shape.Classes[C].Home;
      Home != None && leavesSiblingsToList(Home, *S.Sig)) {
    MethodList Above = equationsFor(Home, *S.Sig);
    for (const Method *M : Above)
      for (const Route &Way : Ways.of(*M))
        if (Way.Sibling != None && M->Source->Child != "getChild") {
          AddSibling(Way, DoubtOf(Above));
          G.Vertices[V].Range = rangeOf(*M);
        }
  }

  addOtherEquations(Slot, *S.Sig);
}

/// Adds what the equations for the other children of a node can set off.
void GraphBuilder::addOtherEquations(unsigned Slot, const Signature &Sig) {
  unsigned C = G.Children[Slot].Owner;
  bool IsAdopted = G.Children[Slot].Kind == CallGraph::Child::Adopted;
  bool Rewrites = P.Options.Rewrites != JastAddOptions::Regular &&
                  !P.userMethods(P.Rewrites->Name).empty();
  if (!IsAdopted && !Rewrites)
    return;
  for (const Class::Ancestor &A : Shape.Classes[C].Decl->Ancestors)
    for (const Method *M : A.Decl->named(Sig.Name)) {
      if (M->Kind != Method::ChildEquation || M->Sig != &Sig || M->Replaced ||
          M->Source->Child == "getChild")
        continue;
      unsigned Named = Shape.slotOf(C, P.signature(M->Source->Child));
      // An adopted child may be the value of the attribute that is named.
      if (IsAdopted && Named == None &&
          !P.GeneratedNames.contains(M->Source->Child))
        for (const Route &Way : Ways.of(*M))
          addRoute(C, Way, Doubt::Reference);
      // To see which child is asking, the evaluator gets each that is named.
      if (Rewrites && Named != None && Shape.Slots[Named].IsNumbered) {
        Selector Rewritten{Selector::Child};
        Rewritten.Rest = Ways.virtualCall(P.Rewrites);
        addDown(Named, Rewritten,
                {None,
                 None,
                 ag::rangeOf(M->Source->Child),
                 {},
                 {},
                 Doubt::Rewrite});
      }
    }
}

} // namespace ag::jastadd
