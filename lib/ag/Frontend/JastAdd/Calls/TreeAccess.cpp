//===- TreeAccess.cpp - What the generated accessors do -------------------===//

#include "ag/Frontend/JastAdd/Calls/TreeAccess.h"

using namespace llvm;

namespace ag::jastadd {

void TreeAccess::reach(const Value &Node) {
  const Type *Ty = Node.Ty->upper();
  if (P.hasRewrites() && Ty->Kind != Type::Array && Ty->Kind != Type::Primitive)
    Sink.addVirtual(Node.At, Ty->Decl, P.Rewrites, Doubt::Rewrite, Where);
}

Value TreeAccess::childOf(const Value &Holder, Element Which) {
  const Class *Static = Holder.upperClass();
  Value Child{
      P.Java.bindingsOf(Holder.Ty, *P.ASTNode).lookup(P.ASTNode->Variables[0]),
      Paths.add(
          {TreePath::Child, Which, Holder.At, AtBelow, Static, nullptr, {}})};
  // A list may be raw, or be cast to a list of something else, so the class of
  // the child is only known where the tree says it.
  reach(
      {Holder.At == TreePaths::Anywhere ? Child.Ty : P.Java.Unknown, Child.At});
  // Every accessor of a child goes through these two.
  for (const Signature *Sig : {P.Java.signature("getChild", P.Java.Int),
                               P.Java.signature("getNumChild")})
    if (P.isOverridden(*Sig, Static)) {
      Sink.addVirtual(Holder.At, Static, Sig, Doubt::None, Where);
      Child.At = Paths.either(Child.At, TreePaths::Anywhere);
    }
  return Child;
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
          Locator(Sink.All, nullptr).resultOf(Receiver, *Sig, true)};
}

Value TreeAccess::call(const Value &Receiver, const Method &Accessor,
                       ArrayRef<Value> Arguments, bool IsVirtual) {
  const Class *Static = Receiver.upperClass();
  const WovenMember &Member = P.memberOf(Accessor);
  Value Result{P.Java.substitute(
      Accessor.Result, P.Java.bindingsOf(Receiver.Ty, *Accessor.Owner))};
  Element Which = Arguments.empty() ? Element::Any : Arguments[0].Index;
  bool IsOverridden = IsVirtual && P.isOverridden(*Accessor.Sig, Static);
  if (IsOverridden)
    Sink.addVirtual(Receiver.At, Static, Accessor.Sig, Doubt::None, Where);

  switch (Member.Does) {
  case Access::Child:
    Result.At =
        IsVirtual
            ? Locator(Sink.All, nullptr).resultOf(Receiver, *Accessor.Sig, true)
            : Paths.moved(Receiver.At, AtBelow);
    reach(Result);
    if (P.isOverridden(*P.Java.signature("getChild", P.Java.Int), Static))
      Result.At = Paths.either(Result.At, childOf(Receiver, Which).At);
    return Result;
  case Access::ListAlias:
    Result.At = getHolder(Receiver, Accessor).At;
    break;
  case Access::Element:
    Result.At = childOf(getHolder(Receiver, Accessor),
                        Accessor.Parameters.empty() ? Element::All : Which)
                    .At;
    break;
  case Access::ChildAt:
    Result.At = childOf(Receiver, Which).At;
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
    Result.IsCount = !IsOverridden;
    break;
  }
  case Access::Children:
    childOf(Receiver, Element::Any);
    break;
  case Access::Unrewritten:
    Result.At = Paths.moved(Receiver.At, AtBelow);
    break;
  case Access::Parent:
    Result.At = Paths.add({TreePath::Parent,
                           Element::Any,
                           Receiver.At,
                           AtAbove,
                           Static,
                           nullptr,
                           {}});
    break;
  case Access::SetParent:
    if (!Arguments.empty() && Arguments[0].Ty != P.Java.Null)
      Sink.All.Adoptions.emplace_back(Arguments[0].upperClass(), Static);
    break;
  case Access::SetChild:
    if (StringRef Name = Accessor.Sig->Name;
        !Name.ends_with("NoTransform") &&
        Name.drop_front() != Member.Child.drop_front())
      getHolder(Receiver, Accessor);
    for (StringRef Name : {"setChild", "addChild"})
      if (!P.written(Name).empty())
        Sink.addVirtual(TreePaths::Anywhere, P.ASTNode,
                        P.Java.byName(Name, std::nullopt), Doubt::Reference,
                        Where);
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
