//===- TreeAccess.cpp - What the generated accessors do -------------------===//

#include "ag/Frontend/JastAdd/Calls/TreeAccess.h"

using namespace llvm;

namespace ag::jastadd {

void TreeAccess::reach(const Value &Node) {
  const Type *Ty = Node.Ty->upper();
  if (P.hasRewrites() && Ty->Kind != Type::Array && Ty->Kind != Type::Primitive)
    Sink.addVirtual(Node.At, Ty->Decl, P.Rewrites, Doubt::Rewrite, Where);
}

Value TreeAccess::childOf(const Value &Holder, Element Which, Anchor From) {
  const Class *Static = Holder.upperClass();
  Value Child{
      P.Java.bindingsOf(Holder.Ty, *P.ASTNode).lookup(P.ASTNode->Variables[0]),
      Paths.add({TreePath::Child,
                 false,
                 Holder.At,
                 {Place::Below, 0, 1, false, Which, From},
                 Static})};
  // Where the tree says which classes the child can have, the type arguments
  // need not be trusted.
  reach({Paths.followsTree(Holder.At) ? P.Java.Unknown : Child.Ty, Child.At});
  if (callChildOverrides(Holder))
    Child.At = Paths.either(Child.At, TreePaths::Anywhere);
  callOverrides(Holder, {"getNumChild", "numChildren", "getNumChildNoTransform",
                         "astChildIterator"});
  return Child;
}

void TreeAccess::advance(const Type *Item) {
  reach({Item});
  callChildOverrides({P.ASTNode->Self});
  callOverrides({P.ASTNode->Self},
                {"getNumChild", "numChildren", "getNumChildNoTransform"});
}

bool TreeAccess::callOverrides(const Value &Node, ArrayRef<StringRef> Names) {
  MethodList Found = P.overridesOf(Names, Node.upperClass());
  for (const Method *M : Found)
    Sink.addVirtual(Node.At, M->Owner, M->Sig, Doubt::Overload, Where);
  return !Found.empty();
}

void TreeAccess::attach() {
  callOverrides({P.ASTNode->Self}, {"setChild", "addChild", "setParent",
                                    "getNumChildNoTransform", "numChildren"});
}

/// Every accessor of a child goes through getChild(). Returns whether that may
/// yield some other node.
bool TreeAccess::callChildOverrides(const Value &Holder) {
  if (P.hasRewrites())
    callOverrides(Holder, {"setChild", "is$Final", "state"});
  return callOverrides(Holder, {"getChild", "getChildNoTransform"}) ||
         !P.overridesOf({"rewrittenNode"}, nullptr).empty();
}

/// The list or optional node whose elements \p Accessor works on.
Value TreeAccess::getHolder(const Value &Receiver, const Method &Accessor) {
  const Signature *Sig = P.Java.signature(P.memberOf(Accessor).Child);
  const Method *Getter = nullptr;
  for (const Class *Ancestor : Accessor.Owner->Ancestors)
    for (const Method *M : Ancestor->named(Sig->Name))
      if (!Getter && M->Sig == Sig && !M->isHidden())
        Getter = M;
  if (P.memberOf(*Getter).Does == Access::Child)
    return call(Receiver, *Getter, {}, true);
  Sink.addVirtual(Receiver.At, Receiver.upperClass(), Sig, Doubt::None, Where);
  return {Getter->Result,
          Locator(Sink.All, nullptr).resultOf(Receiver, *Getter, true)};
}

Value TreeAccess::call(const Value &Receiver, const Method &Accessor,
                       ArrayRef<Value> Arguments, bool IsVirtual) {
  const Class *Static = Receiver.upperClass();
  const WovenMember &Member = P.memberOf(Accessor);
  Value Result{P.Java.substitute(
      Accessor.Result, P.Java.bindingsOf(Receiver.Ty, *Accessor.Owner))};
  Element Which = Arguments.empty() ? Element::Any : Arguments[0].Index;
  Anchor From = Arguments.empty() ? NoAnchor : Arguments[0].From;
  if (From < ValueFlow::MostVariables)
    Sink.summary().Tested |= 1U << From;
  // A loop over another node's children may run on into this one's computed
  // children.
  if (Which == Element::All && Member.Does == Access::ChildAt &&
      Arguments[0].Counts != Receiver.At && !(Static && Static->isa(P.List)))
    Which = Element::Any;
  bool IsOverridden = IsVirtual && P.isOverridden(*Accessor.Sig, Static);
  if (IsOverridden)
    Sink.addVirtual(Receiver.At, Static, Accessor.Sig, Doubt::None, Where);

  switch (Member.Does) {
  case Access::Child:
    Result.At =
        IsVirtual
            ? Locator(Sink.All, nullptr).resultOf(Receiver, Accessor, true)
            : Paths.moved(Receiver.At, Place::child(Accessor.Sig));
    reach(Result);
    if (callChildOverrides(Receiver))
      Result.At = Paths.either(Result.At, TreePaths::Anywhere);
    return Result;
  case Access::ListAlias:
    Result.At = getHolder(Receiver, Accessor).At;
    break;
  case Access::Element:
    Result.At =
        childOf(getHolder(Receiver, Accessor),
                Accessor.Parameters.empty() ? Element::All : Which, From)
            .At;
    break;
  case Access::ChildAt:
    Result.At = childOf(Receiver, Which, From).At;
    break;
  case Access::ElementCount:
  case Access::ChildCount: {
    Value Holder = Member.Does == Access::ElementCount
                       ? getHolder(Receiver, Accessor)
                       : Receiver;
    const Class *Counted = Holder.upperClass();
    // Counting a list applies the older kind of rewrite to its elements.
    if (P.Options.Rewrites != JastAddOptions::CircularNTA &&
        (!Counted || Counted->isa(P.List) || P.List->isa(Counted)))
      childOf(Holder, Element::Any);
    IsOverridden |=
        callOverrides(Holder, {"numChildren", "getNumChildNoTransform"});
    if (Member.Does == Access::ElementCount)
      IsOverridden |= callOverrides(Holder, {"getNumChild"});
    if (!IsOverridden)
      Result.Counts = Holder.At;
    break;
  }
  case Access::IndexOfChild:
    if (!IsOverridden && !Arguments.empty() &&
        Arguments[0].At == TreePaths::This &&
        Paths[Receiver.At].Kind == TreePath::Parent &&
        Paths[Receiver.At].Base == TreePaths::This) {
      Result.Index = Element::Same;
      Result.From = OwnIndex;
    }
    if (P.Options.Rewrites == JastAddOptions::Regular)
      break;
    [[fallthrough]];
  case Access::Children:
    childOf(Receiver, Element::Any);
    break;
  case Access::Rewritten:
    Sink.All.RewritesByHand |=
        !Sink.Into.isGenerated() && Accessor.Sig->Name != "rewrittenNode";
    reach(Receiver);
    break;
  case Access::Unrewritten:
    Result.At = Paths.below(Receiver.At);
    IsOverridden |= callOverrides(Receiver, {"getChildNoTransform"});
    if (!Member.Child.empty()) {
      IsOverridden |= callOverrides(
          Receiver, StringRef((Member.Child + "NoTransform").str()));
      IsOverridden |= callOverrides(
          {P.List->Self},
          {"getChildNoTransform", "getNumChildNoTransform", "numChildren"});
    }
    break;
  case Access::Parent:
    Result.At = Paths.add(
        {TreePath::Parent, false, Receiver.At, Place::parent(), Static});
    if (P.Options.Rewrites != JastAddOptions::CircularNTA)
      callOverrides({P.ASTNode->Self}, {"is$Final", "state"});
    break;
  case Access::SetParent:
    // Generated code only gives a node the parent that holds it.
    if (!Arguments.empty() && Arguments[0].Ty != P.Java.Null &&
        !Sink.Into.isGenerated())
      Sink.All.Adoptions.emplace_back(Arguments[0].upperClass(), Static);
    break;
  case Access::SetChild:
    if (StringRef Name = Accessor.Sig->Name;
        Name.drop_front() != Member.Child.drop_front()) {
      callOverrides(Receiver, StringRef((Member.Child + "NoTransform").str()));
      if (!Name.ends_with("NoTransform"))
        getHolder(Receiver, Accessor);
    }
    attach();
    Result.At = Receiver.At;
    break;
  case Access::None:
  case Access::Copy:
    llvm_unreachable("these have bodies");
  }
  if (IsOverridden)
    Result.At = Paths.either(Result.At, TreePaths::Anywhere);
  return Result;
}

} // namespace ag::jastadd
