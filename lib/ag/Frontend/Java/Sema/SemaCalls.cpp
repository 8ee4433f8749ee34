//===- SemaCalls.cpp - The methods that a call may mean -------------------===//

#include "ag/Frontend/Java/Sema/Inference.h"
#include "ag/Frontend/Java/Sema/Library.h"
#include "ag/Frontend/Java/Sema/Overloads.h"
#include "ag/Frontend/Java/Sema/Sema.h"

using namespace llvm;

namespace ag::java {

Sema::PendingCall Sema::startCall(const Code &C,
                                  ArrayRef<const Code *> Arguments,
                                  const Type *Target) {
  PendingCall Pending;
  static_cast<Expr &>(Pending.Call) = {Expr::Call, C.Text, C.Where, {}, {}};
  Pending.Call.Target = Target;
  Pending.Waiting.assign(Arguments.begin(), Arguments.end());
  Pending.Arguments.resize(Arguments.size());
  if (C.Kind == Code::Call && C.Type)
    Pending.TypeArguments = C.Type->Arguments;
  return Pending;
}

/// Whether \p M is a member of \p C: a private method is not inherited, nor
/// is the static method of an interface.
static bool isMember(const Method &M, const Class &C) {
  return !M.isHidden() &&
         (M.Owner == &C ||
          !(M.isPrivate() || (M.Static && M.Owner->Kind == Class::Interface)));
}

static bool hasMethod(const Class &C, StringRef Name) {
  HashedName Key(Name);
  return any_of(C.Ancestors, [&](const Class *Ancestor) {
    return any_of(Ancestor->named(Key),
                  [&](const Method *M) { return isMember(*M, C); });
  });
}

void Sema::collectMethods(const Class &C, PendingCall &Pending) const {
  const Class &Caller = Enclosing.back()->outermost();
  bool IsConstruction = Pending.Call.isConstruction();
  HashedName Key(IsConstruction ? StringRef(ConstructorName)
                                : Pending.Call.Text);
  MethodList &Found = Pending.Candidates;
  for (const Class *Ancestor :
       ArrayRef(C.Ancestors).take_front(IsConstruction ? 1 : ~0U))
    for (const Method *M : Ancestor->named(Key)) {
      if (!isMember(*M, C) ||
          (M->isPrivate() && &M->Owner->outermost() != &Caller) ||
          !(Pending.Call.AnyArity || M->accepts(Pending.Arguments.size())))
        continue;
      auto IsSame = [&](const Method *Other) {
        return Other->Sig == M->Sig &&
               (Other->Owner->isInput() && M->Owner->isInput()
                    ? M->Sig->isExact()
                    : Other->Owner != M->Owner);
      };
      // A class comes before all interfaces, but those are in no order.
      auto *Known = find_if(Found, IsSame);
      if (Known == Found.end())
        Found.push_back(M);
      else if (M->Owner->isa((*Known)->Owner) && M->Owner != (*Known)->Owner)
        *Known = M;
    }
}

/// A type for the results of all that a call by name may mean.
const Type *Sema::typeByName(const Expr &Receiver, const PendingCall &Pending) {
  const Class *Bound = Receiver.Ty->upperClass();
  const Type *Joined = nullptr;
  for (const Method *M : P.methodsNamed(Pending.Call.Text))
    if ((Pending.Call.AnyArity || M->accepts(Pending.Arguments.size())) &&
        (!Bound || M->Owner->isa(Bound) || Bound->isa(M->Owner) ||
         M->Owner->Kind == Class::Interface || Bound->Kind == Class::Interface))
      Joined = P.join(Joined, M->Result);
  return Joined ? P.subtypeOf(Joined) : nullptr;
}

CallExpr *Sema::resolveCall(const Expr *Receiver, PendingCall &Pending) {
  CallExpr &Call = Pending.Call;
  const Type *Ty = Receiver->Ty->upper();
  if (Ty->Kind == Type::Array && Call.Text == "clone")
    return finishCall(Receiver, Pending, Ty);
  // An array has the methods of Object, and a number those of its box.
  const Class *C = Ty->Kind == Type::Array ? P.Object : Ty->Decl;
  if (Ty->Kind == Type::Primitive)
    C = P.SomeData->Decl;
  if (C)
    collectMethods(*C, Pending);
  chooseOverloads(*Receiver, Pending);
  const MethodList &Found = Pending.Candidates;

  // Where the declarations that we have may not be all, one that we lack may
  // fit better, unless one of ours fits exactly.
  bool IsSettled =
      Found.size() == 1 && fitsExactly(*Found[0], argumentTypes(Pending));
  Call.ByName = !Receiver->Ty->isExact() || !C ||
                (C == P.Object && Found.empty() && Ty->Kind != Type::Array);
  if (!C || (C == P.Object && Call.ByName) ||
      (mayHaveUnlisted(*C, Call.Text) &&
       (Found.empty() || (!IsSettled && all_of(Found, [](const Method *M) {
          return M->Owner->isInput();
        })))))
    Call.UnlistedOn = Receiver->Ty;
  if (C && (C->hasForeignSuperclass() ? !IsSettled || Found[0]->Abstract ||
                                            !Found[0]->Owner->isInput()
                                      : Found.empty() && C->foreignAncestor()))
    Call.ForeignCode = C->foreignAncestor();
  if (Found.empty() && Call.isResolved()) {
    if (!Call.Where.empty() && !Call.AnyArity)
      P.Warnings.push_back(
          {Call.Where, ("'" + C->Name + "' has no method '" + Call.Text +
                        "' for these arguments, so this call may evaluate any "
                        "attribute")
                           .str()});
    Call.ForeignCode = C;
  }

  const Type *Result = finishArguments(*Receiver, Pending);
  if (Call.ByName)
    if (const Type *Namesakes = typeByName(*Receiver, Pending))
      Result = P.join(Result, Namesakes);
  if (Call.ByName && Result)
    Result = P.subtypeOf(Result);
  // What is not described may return a value of one of its type arguments.
  if (Call.UnlistedOn && !Pending.TypeArguments.empty())
    Result = P.Unknown;
  if (Call.ForeignCode &&
      (Found.empty() || !Found[0]->Owner->isInput() || !IsSettled))
    Result = Call.ForeignCode->isInput() ? P.foreign(Call.Text)
                                         : Call.ForeignCode->Self;
  else if (Call.UnlistedOn || !Result)
    Result = typeOfUnlisted(P,
                            Receiver->Kind == Expr::ClassName && C &&
                                    !C->isInput() && !C->IsData
                                ? P.SomeLibraryObject
                                : Receiver->Ty,
                            argumentTypes(Pending), Result);
  return finishCall(Receiver, Pending, Result);
}

CallExpr *Sema::resolveConstruction(const Expr *Receiver,
                                    PendingCall &Pending) {
  CallExpr &Call = Pending.Call;
  const Class *C = Receiver->Ty->upperClass();
  if (C)
    collectMethods(*C, Pending);
  chooseOverloads(*Receiver, Pending);
  if (!C || C->Origin == Class::Foreign)
    Call.ForeignCode = C ? C : P.foreign(Call.Text)->Decl;
  else if (C->Origin == Class::Library && Pending.Candidates.empty())
    Call.UnlistedOn = Receiver->Ty;
  const Type *Result = finishArguments(*Receiver, Pending);
  if (!Pending.IsDiamond || !C)
    return finishCall(Receiver, Pending, Receiver->Ty);
  if (C->Origin == Class::Library && C->isOpaque()) {
    Result =
        P.objectType(Receiver->Ty->Decl, P.madeFrom(argumentTypes(Pending)));
  } else if (!Result || !Result->Decl) {
    Inference Infer(P, Bindings(), C->Variables);
    const Type *Made = P.objectType(Receiver->Ty->Decl, C->Variables);
    for (const Type *Argument : argumentTypes(Pending))
      if (Argument->Kind != Type::Primitive)
        for (const Type *Variable : C->Variables)
          Infer.pass(Variable, P.madeFrom(Argument));
    Infer.expect(Made, Call.Target);
    Result = Infer.apply(Made);
  }
  return finishCall(Receiver, Pending, Result);
}

const Expr *Sema::implicitCall(const Expr *Receiver, StringRef Name,
                               const Code &At) {
  PendingCall Pending = startCall(At, {}, P.Void);
  Pending.Call.Text = Name;
  return resolveCall(Receiver, Pending);
}

/// The object or class that an unqualified call is made on. A class on the way
/// out that may have the method, unknown to us, leaves its mark on \p Pending.
const Expr *Sema::findReceiver(const Code &C, PendingCall &Pending) {
  const Expr *Unsure = nullptr;
  auto Consider = [&](const Expr *Receiver) {
    const Class &Owner = *Receiver->Ty->Decl;
    if (hasMethod(Owner, C.Text))
      return true;
    if (Owner.hasForeignSuperclass())
      Pending.Call.ForeignCode = Owner.foreignAncestor();
    else if (mayHaveUnlisted(Owner, C.Text))
      Pending.Call.UnlistedOn = Receiver->Ty;
    else
      return false;
    if (!Unsure || Owner.hasForeignSuperclass())
      Unsure = Receiver;
    return false;
  };
  for (Class *Around : reverse(Enclosing))
    if (const Expr *Receiver = thisOf(*Around, C); Consider(Receiver))
      return Receiver;
  // Static imports are all on one level, so any may have the best overload.
  SmallVector<const Type *, 1> Owners = staticImports(C.Text);
  auto *Having = find_if(Owners, [&](const Type *Owner) {
    return hasMethod(*Owner->Decl, C.Text);
  });
  if (Having != Owners.end()) {
    for (const Type *Other : make_range(Having + 1, Owners.end()))
      collectMethods(*Other->Decl, Pending);
    return make(Expr::ClassName, C, *Having);
  }
  for (const Type *Owner : Owners)
    Consider(make(Expr::ClassName, C, Owner));
  return Unsure ? Unsure : thisOf(*Enclosing.back(), C);
}

const Expr *Sema::analyzeBoundCall(const Code &C, const BoundCall &Bound,
                                   const Type *Target) {
  Class &Owner = *Outermost->Owner;
  const Expr *Receiver =
      Bound.HasReceiver ? analyze(C.Parts[0]) : thisOf(Owner, C);
  PendingCall Pending = startCall(C, C.Parts.drop_front(), Target);
  Pending.Call.Form = CallExpr::Direct;
  if (Bound.Callee)
    for (const Class *Ancestor : Owner.Ancestors)
      for (const Method *M : Ancestor->named(Outermost->Sig->Name))
        if (M->Source == Bound.Callee)
          Pending.Candidates.push_back(M);
  finishArguments(*Receiver, Pending);
  return finishCall(Receiver, Pending,
                    Bound.Callee ? Outermost->Result : P.Unknown);
}

const Expr *Sema::analyzeCall(const Code &C, const Type *Target) {
  for (const BoundCall &Bound : Outermost->Source->BoundCalls)
    if (Bound.Call == &C)
      return analyzeBoundCall(C, Bound, Target);
  const Code *Qualifier = C.Parts[0];
  PendingCall Pending = startCall(C, C.Parts.drop_front(), Target);
  if (C.Text == "this" || C.Text == "super") {
    Code Keyword{C.Text == "this" ? Code::This : Code::Super,
                 1,
                 C.Text,
                 C.Where,
                 nullptr,
                 {}};
    Pending.Call.Form = CallExpr::Delegated;
    return make(Expr::Sequence, C, P.Void,
                {analyze(Qualifier),
                 resolveConstruction(analyzeThis(Keyword), Pending)});
  }
  if (Qualifier && Qualifier->Kind == Code::Super)
    Pending.Call.Form = CallExpr::Direct;
  return resolveCall(Qualifier ? analyze(Qualifier) : findReceiver(C, Pending),
                     Pending);
}

const Expr *Sema::analyzeNew(const Code &C, const Type *Made,
                             const Type *Target) {
  PendingCall Pending = startCall(C, C.Parts, Target);
  Pending.IsDiamond = C.Type->Form == TypeName::Diamond;
  Pending.Call.Form = C.Class ? CallExpr::Delegated : CallExpr::New;
  const CallExpr *Call =
      resolveConstruction(make(Expr::ClassName, C, Made), Pending);
  if (!C.Class)
    return Call;
  Class &Anonymous =
      P.declareLocal(*C.Class, *Names, Enclosing.back(), Call->Ty);
  analyzeClass(Anonymous);
  SmallVector<const Expr *, 1> Construction;
  if (Anonymous.superclass() != P.Object || !C.Parts.empty())
    Construction.push_back(Call);
  auto *Node = make<ClassExpr>(Expr::Closure, C, Anonymous.Self, Construction);
  Node->Decl = &Anonymous;
  return Node;
}

} // namespace ag::java
