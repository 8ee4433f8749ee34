//===- SemaClosures.cpp - Lambdas and local classes -----------------------===//

#include "ag/Frontend/Java/Sema/Sema.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace ag::java {

void Sema::analyzeClass(Class &C) {
  Enclosing.push_back(&C);
  SmallVector<Method *> Members;
  for (const auto &[Name, Overloads] : C.Methods)
    append_range(Members, Overloads);
  for (Method *M : Members)
    analyzeBody(*M);
  for (const ClassSyntax *Inner : C.Source->Nested)
    analyzeClass(*C.Nested.lookup(Inner->Name));
  Enclosing.pop_back();
}

/// The calls that the method reference \p C may make, with arguments of the
/// types \p Parameters, or with any if those are not known.
const Expr *
Sema::callReferenced(const Code &C, const Expr *Qualifier,
                     std::optional<ArrayRef<const Type *>> Parameters,
                     const Type *Target) {
  auto Call = [&](const Expr *Receiver, ArrayRef<const Type *> Types) {
    PendingCall Pending = startCall(C, {}, Target);
    Pending.Call.AnyArity = !Parameters;
    for (const Type *Ty : Types) {
      Pending.Waiting.push_back(nullptr);
      Pending.Arguments.push_back(make(Expr::Opaque, C, Ty));
    }
    if (C.Text == "new") {
      Pending.Call.Form = CallExpr::New;
      Pending.IsDiamond = Receiver->Ty->Arguments.empty() &&
                          !Receiver->Ty->Decl->Variables.empty();
      return resolveConstruction(Receiver, Pending);
    }
    if (C.Parts[0] && C.Parts[0]->Kind == Code::Super)
      Pending.Call.Form = CallExpr::Direct;
    return resolveCall(Receiver, Pending);
  };
  const Type *Named = Qualifier->Ty;
  if (C.Text == "new" && !Named->Decl)
    return make(Expr::Opaque, C, Named);
  ArrayRef<const Type *> Types = Parameters.value_or(P.Unknown);
  if (Qualifier->Kind != Expr::ClassName || C.Text == "new" || Types.empty())
    return Call(Qualifier, Types);

  // `C::m` passes all arguments to a static method, or makes the first the
  // receiver. That has its own type, if it is one of C's.
  const Class *First = Types[0]->upperClass();
  bool IsOwn = Parameters && First && First->isa(Named->Decl);
  const Expr *Instance = make(Expr::Opaque, C,
                              IsOwn        ? Types[0]
                              : Parameters ? Named
                                           : P.subtypeOf(Named));
  ArrayRef<const Type *> Rest = Parameters ? Types.drop_front() : Types;
  bool IsStatic = false, IsVirtual = false;
  if (Named->Decl)
    for (const Class *Ancestor : Named->Decl->Ancestors)
      for (const Method *M : Ancestor->named(C.Text))
        (M->Static ? IsStatic : IsVirtual) |=
            !Parameters || M->accepts((M->Static ? Types : Rest).size());
  if (IsStatic != IsVirtual)
    return IsStatic ? Call(Qualifier, Types) : Call(Instance, Rest);
  const Expr *Static = Call(Qualifier, Types), *Virtual = Call(Instance, Rest);
  return make(Expr::Sequence, C, P.subtypeOf(P.join(Static->Ty, Virtual->Ty)),
              {Static, Virtual});
}

const Expr *Sema::analyzeClosure(const Code &C, const Type *Target) {
  // The receiver of a method reference is evaluated at once.
  const Expr *Qualifier = nullptr;
  SmallVector<const Expr *, 1> Captured;
  if (C.Kind == Code::MethodRef) {
    Qualifier = C.Type ? make(Expr::ClassName, C, resolve(C.Type))
                       : analyze(C.Parts[0]);
    if (Qualifier->Kind != Expr::ClassName && Qualifier->Kind != Expr::This) {
      auto *Holder = make<VariableExpr>(Expr::Declare, C, P.Void, Qualifier);
      Holder->Var = declare({}, Qualifier->Ty);
      Captured.push_back(Holder);
      Qualifier = use(Holder->Var, C);
    }
  }

  const Type *Supplied = Target ? P.madeFrom(Target) : P.Unknown;
  if (Target && !(Target->Decl && Target->Decl->mayBeInterface()))
    Target = nullptr;
  const Method *Function = Target ? P.functionOf(*Target->Decl) : nullptr;
  if (Function && C.Kind == Code::Lambda &&
      Function->Parameters.size() + 1 != C.Parts.size())
    Function = nullptr;
  SmallVector<const Type *> Types;
  const Type *Result = P.Unknown;
  if (Function) {
    Bindings Bound = P.bindingsOf(Target, *Function->Owner);
    for (auto &Entry : Bound)
      if (Entry.second->Kind == Type::LowerBound)
        Entry.second = Entry.second->Arguments[1];
    for (const Type *Parameter : Function->Parameters)
      Types.push_back(P.substitute(Parameter, Bound));
    Result = P.substitute(Function->Result, Bound);
  } else if (C.Kind == Code::Lambda) {
    Types.assign(C.Parts.size() - 1, Supplied);
  }

  // What a class without source yields has that class's type, whatever it is.
  Class &Lambda = P.declareLambda(
      Target && Target->Decl->Origin != Class::Foreign ? Target : nullptr);
  std::optional<unsigned> Arity;
  if (Function || C.Kind == Code::Lambda)
    Arity = Types.size();
  Method &Body = P.addMethod(Lambda, P.byName(LambdaName, Arity));
  Body.Where = C.Where;
  BlockScope Parameters(*this);
  SaveAndRestore InLambda(ReturnTarget, Result);
  SaveAndRestore Fresh(Returned, static_cast<const Type *>(nullptr));
  SaveAndRestore Statements(InSwitchExpression, false);
  if (C.Kind == Code::Lambda) {
    SmallVector<const Variable *> Declared;
    for (auto [Parameter, Ty] : zip(C.Parts, Types))
      Declared.push_back(declare(
          Parameter->Text, Parameter->Type && !Parameter->Type->isInferred()
                               ? resolve(Parameter->Type)
                               : Ty));
    Body.ParameterVariables = P.Arena.copy(Declared);
    Body.Body = analyze(C.Parts.back(), P.Void);
  } else {
    Body.Body = callReferenced(
        C, Qualifier, Function ? std::optional(ArrayRef(Types)) : std::nullopt,
        Result);
    Returned = Body.Body->Ty;
  }
  Body.Result = Returned ? Returned : P.Void;

  // The type of a lambda has that of its result as an argument.
  auto *Node = make<ClassExpr>(Expr::Closure, C,
                               P.objectType(&Lambda, Body.Result), Captured);
  Node->Decl = &Lambda;
  return Node;
}

} // namespace ag::java
