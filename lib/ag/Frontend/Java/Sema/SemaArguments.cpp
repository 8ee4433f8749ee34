//===- SemaArguments.cpp - Matching arguments to parameters ---------------===//

#include "ag/Frontend/Java/Sema/Inference.h"
#include "ag/Frontend/Java/Sema/Overloads.h"
#include "ag/Frontend/Java/Sema/Sema.h"

using namespace llvm;

namespace ag::java {

SmallVector<const Type *, 4>
Sema::argumentTypes(const PendingCall &Pending) const {
  SmallVector<const Type *, 4> Types;
  for (const Expr *Argument : Pending.Arguments)
    Types.push_back(Argument ? Argument->Ty : P.Unknown);
  return Types;
}

/// Whether the lambda or method reference \p C surely cannot be a \p Formal.
static bool isRefused(const Program &P, const Code &C, const Type *Formal) {
  if (Formal->Kind >= Type::Variable)
    return false;
  if (!Formal->Decl || !Formal->Decl->mayBeInterface())
    return true;
  const Method *Function = P.functionOf(*Formal->Decl);
  return Function && C.Kind == Code::Lambda &&
         Function->Parameters.size() + 1 != C.Parts.size();
}

Inference Sema::inferFor(const Expr &Receiver, const Method &M,
                         const PendingCall &Pending) {
  Bindings Fixed;
  SmallVector<const Type *, 2> Open;
  if (Pending.IsDiamond)
    append_range(Open, M.Owner->Variables);
  else
    Fixed = P.bindingsOf(Receiver.Ty, *M.Owner);
  for (auto [I, Declared] : enumerate(M.Names.Types))
    if (Pending.TypeArguments.size() == M.Names.Types.size())
      Fixed[Declared.second] = resolve(Pending.TypeArguments[I]);
    else
      Open.push_back(Declared.second);
  Inference Infer(P, std::move(Fixed), Open);
  if (Open.empty())
    return Infer;

  for (auto [I, Argument] : enumerate(Pending.Arguments)) {
    const Type *Formal = Argument ? parameterAt(M, I) : nullptr;
    if (!Formal)
      continue;
    // An array may be passed for all the variable arguments.
    if (M.isVariadic() && I + 1 == M.Parameters.size() &&
        Pending.Arguments.size() == M.Parameters.size() &&
        (Argument->Ty->upper()->Kind == Type::Array ||
         !Argument->Ty->upperClass()) &&
        Argument->Ty->Kind != Type::Primitive)
      Formal = M.Parameters.back();
    Infer.pass(Formal, Argument->Ty);
  }
  Infer.expect(Pending.IsDiamond ? P.objectType(M.Owner, M.Owner->Variables)
                                 : M.Result,
               Pending.Call.Target);
  return Infer;
}

/// Whether inference can be skipped for \p T, as it can for most types.
static bool isFixed(const Type *T, ArrayRef<const TypeName *> TypeArguments) {
  return T->Kind < Type::Variable && T->Arguments.empty() &&
         TypeArguments.empty();
}

const Type *Sema::targetOf(const Type *Formal, const Expr &Receiver,
                           const Method &M, const PendingCall &Pending) {
  return isFixed(Formal, Pending.TypeArguments)
             ? Formal
             : inferFor(Receiver, M, Pending).applyForClosure(Formal);
}

/// Analyzes all arguments but lambdas, and drops the candidates that they rule
/// out. An argument knows its target only if there is no choice to make.
void Sema::chooseOverloads(const Expr &Receiver, PendingCall &Pending) {
  MethodList &Found = Pending.Candidates;
  MethodList All = Found;
  for (auto [I, Argument] : enumerate(Pending.Waiting))
    if (Argument && isLambda(*Argument) && !Pending.Call.AnyArity)
      erase_if(Found, [&, I = I, Argument = Argument](const Method *M) {
        return isRefused(P, *Argument, parameterAt(*M, I));
      });
  for (auto [I, Argument] : enumerate(Pending.Waiting)) {
    if (!Argument || isLambda(*Argument))
      continue;
    const Type *Target = P.Unknown;
    if (Found.size() == 1 && !Found[0]->isVariadic())
      Target =
          targetOf(parameterAt(*Found[0], I), Receiver, *Found[0], Pending);
    Pending.Arguments[I] = analyze(std::exchange(Argument, nullptr), Target);
  }
  if (!Pending.Call.AnyArity)
    narrowOverloads(Found, argumentTypes(Pending), *Enclosing.back());
  // The code compiles, so if none of the inputs' methods seems to fit, we have
  // a type wrong. For the library's, the right one may not be described.
  if (Found.empty() && !Pending.Call.isConstruction())
    copy_if(All, std::back_inserter(Found),
            [](const Method *M) { return M->Owner->isInput(); });
  else if (Found.empty() && !All.empty() && All[0]->Owner->isInput())
    Found = All;
}

/// Analyzes the arguments that are left. Returns a type for the results of all
/// candidates, or null if there are none.
const Type *Sema::finishArguments(const Expr &Receiver, PendingCall &Pending) {
  ArrayRef<const Method *> Found = Pending.Candidates;
  const CallExpr &Call = Pending.Call;
  for (auto [I, Argument] : enumerate(Pending.Waiting)) {
    if (!Argument)
      continue;
    const Type *Target = nullptr;
    for (const Method *M : Found) {
      const Type *Formal = parameterAt(*M, I);
      const Type *Wanted =
          Formal ? targetOf(Formal, Receiver, *M, Pending) : P.Unknown;
      Target = !Target || areSame(Target, Wanted) ? Wanted : P.Unknown;
    }
    // Unknown code may pass a lambda whatever it has got hold of.
    if (!Target || Call.UnlistedOn || Call.ForeignCode)
      Target =
          Call.ForeignCode && !Call.ForeignCode->isInput()
              ? Call.ForeignCode->Self
              : P.madeFrom({Receiver.Ty, P.madeFrom(argumentTypes(Pending))});
    Pending.Arguments[I] = analyze(std::exchange(Argument, nullptr), Target);
  }

  const Type *Result = nullptr;
  for (const Method *M : Found) {
    const Type *Declared = Pending.IsDiamond
                               ? P.objectType(M->Owner, M->Owner->Variables)
                               : M->Result;
    const Type *One = Declared->Kind == Type::Primitive ||
                              isFixed(Declared, Pending.TypeArguments)
                          ? Declared
                          : inferFor(Receiver, *M, Pending).apply(Declared);
    if (!M->Static && !Call.isConstruction())
      One = P.asMemberOf(One, Receiver.Ty, *M->Owner);
    if (!M->Names.Types.empty() && !M->Static && !Call.isConstruction() &&
        isRawOnTheWay(Receiver.Ty->upper(), *M->Owner))
      One = P.subtypeOf(One);
    bool Agrees = !Result || areSame(Result, One);
    Result = Agrees || Pending.IsDiamond ? P.join(Result, One)
                                         : P.subtypeOf(P.join(Result, One));
  }
  return Result;
}

static bool isOfInputs(const Expr *E) {
  const Class *C = E->Ty->upperClass();
  return C && C->isInput();
}

CallExpr *Sema::finishCall(const Expr *Receiver, PendingCall &Pending,
                           const Type *Result) {
  SmallVector<const Expr *, 4> Operands{Receiver};
  for (auto [Waiting, Argument] : zip(Pending.Waiting, Pending.Arguments))
    Operands.push_back(Argument ? Argument : analyze(Waiting, P.Unknown));
  CallExpr *Call = P.Arena.make(Pending.Call);
  Call->Ty = Result;
  Call->Operands = P.Arena.copy(Operands);
  Call->Callees = P.Arena.copy(Pending.Candidates);
  if (const Class *C = Call->ForeignCode;
      C && C->Origin == Class::Foreign && Call->Callees.empty() &&
      (Receiver->Kind == Expr::Use || Receiver->Kind == Expr::FieldAccess ||
       any_of(Call->arguments(), isOfInputs)))
    P.CalledForeigners.insert(C->Name);
  return Call;
}

} // namespace ag::java
