//===- RecordCalls.cpp - What each kind of call adds ----------------------===//

#include "ag/Frontend/JastAdd/Calls/CallRecorder.h"
#include "ag/Frontend/JastAdd/Calls/TreeAccess.h"
#include "ag/Frontend/Java/Sema/Library.h"

using namespace llvm;

namespace ag::jastadd {

using java::CallExpr;
using java::Expr;

Value CallRecorder::visitCall(const CallExpr &Call, bool IsUsedUp) {
  SmallVector<Value, 4> Operands(Call.Operands.size());
  // Closures come last, since they run after all else is evaluated.
  for (bool Late : {false, true})
    for (auto [I, Operand] : enumerate(Call.Operands)) {
      if (Late != (I && Operand->Kind == Expr::Closure))
        continue;
      Operands[I] = visit(*Operand, Closures.usesUp(Call, I, IsUsedUp));
      if (I == 0 && visitForEachCall(Call, Operands[0]))
        return {Call.Ty};
    }
  if (std::optional<Value> Walked = recordInPlace(Call, Operands))
    return *Walked;

  if (Call.ForeignCode)
    recordForeign(Call, Operands);
  Library.call(Sink, Call, Operands, IsUsedUp);
  const Class *Static = Operands[0].upperClass();
  if (Call.isConstruction()) {
    if (!Static || !Static->isInput())
      return {Call.Ty};
    bool IsNew = Call.Form == CallExpr::New;
    recordConstruction(*Static, Call.Callees, Operands[0].At, IsNew,
                       Call.Where);
    if (IsNew && P.isNode(*Static) &&
        !is_contained(Sink.summary().Builds, Static))
      Sink.summary().Builds.push_back(Static);
    return {Call.Ty, Paths.add({TreePath::Fresh,
                                Element::Any,
                                TreePaths::This,
                                AtFar,
                                Static,
                                nullptr,
                                {}})};
  }
  if (Call.ByName) {
    recordByName(Call, Operands);
    return {Call.Ty};
  }

  Value Result{Call.Ty, Call.isResolved() && !Call.Callees.empty()
                            ? TreePaths::Nowhere
                            : TreePaths::Anywhere};
  for (const Method *M : Call.Callees) {
    Value One =
        M->Owner->isInput() ? recordMethod(Call, *M, Operands) : Value{Call.Ty};
    Result.At = Paths.either(Result.At, One.At);
    Result.IsCount = One.IsCount && Call.Callees.size() == 1;
  }
  return Result;
}

Value CallRecorder::recordMethod(const CallExpr &Call, const Method &M,
                                 ArrayRef<Value> Operands) {
  const Value &Receiver = Operands[0];
  const Class *Static = Receiver.upperClass();
  const WovenMember &Member = P.memberOf(M);
  bool IsVirtual = Call.Form == CallExpr::Virtual && !M.isPrivate();
  Doubt Reason =
      all_of(Call.Callees,
             [&](const Method *Other) { return Other->Sig == M.Sig; })
          ? Doubt::None
          : Doubt::Overload;
  if (Member.isAccessor())
    return TreeAccess(Sink, Call.Where)
        .call(Receiver, M, Operands.drop_front(), IsVirtual);
  Sink.summary().Copies |= Member.Does == Access::Copy;
  if (M.Static) {
    Sink.addStatic(M, Reason, Call.Where);
    return {Call.Ty};
  }
  if (Receiver.RunsInPlace)
    return {Call.Ty};

  if (IsVirtual)
    Sink.addVirtual(Receiver.At, Static, M.Sig, Reason, Call.Where);
  else if (M.isPrivate() || M.isHidden() || Static == Sink.Into.Owner)
    Sink.addDirect(Receiver.At, Static, M, Reason, Call.Where);
  else
    for (const Method *Inherited : P.dispatch(*Static, *M.Sig))
      Sink.addDirect(Receiver.At, Static, *Inherited, Reason, Call.Where);
  // A class may inherit the method from a library class, which calls back.
  if (M.Abstract && Member.Role == WovenMember::Java &&
      M.Owner->Kind == Class::Interface)
    Library.callInherited(Sink, Receiver, Call.Where);
  if (Call.Ty->Kind == Type::Primitive || M.isHidden() ||
      (Static->Kind == Class::Plain && !P.isNode(*Static)))
    return {Call.Ty};
  return {Call.Ty, Where->resultOf(Receiver, *M.Sig, IsVirtual)};
}

/// A method's own summary knows nothing of its arguments. Where a call passes a
/// child or an index, walking the callee in place keeps what is known of them.
std::optional<Value> CallRecorder::recordInPlace(const CallExpr &Call,
                                                 ArrayRef<Value> Operands) {
  // These bound the time, and the depth of the stack.
  constexpr unsigned MostPerMethod = 16, MostNested = 3, TallestBody = 40;
  auto IsLocated = [&](const Value &V) {
    const Class *C = V.upperClass();
    return V.Index >= Element::Same ||
           (C && C->isInput() && V.At != TreePaths::Anywhere &&
            Paths[V.At].Kind != TreePath::Fresh);
  };
  if (!Call.isResolved() || Call.Callees.size() != 1 || Call.AnyArity ||
      Call.isConstruction() || none_of(Operands.drop_front(), IsLocated))
    return std::nullopt;
  const Method &M = *Call.Callees[0];
  const WovenMember &Member = P.memberOf(M);
  if (!M.Body || Member.Role != WovenMember::Java ||
      P.written(M.Sig->Name) != ArrayRef(&M) ||
      M.Source->Body->Height > TallestBody || M.isVariadic() ||
      (Member.Source && Member.Source->Refines) ||
      P.declared(M.Owner->Name) != M.Owner ||
      !(M.Static ||
        (Operands[0].At == TreePaths::This && P.isNode(*M.Owner))) ||
      NumInPlace == MostPerMethod || WalkedInPlace.size() == MostNested ||
      is_contained(WalkedInPlace, &M) || &Sink.Into == &M)
    return std::nullopt;

  ++NumInPlace;
  WalkedInPlace.push_back(&M);
  Locator Callee(Sink.All, M.Static ? nullptr : M.Owner);
  for (auto [Parameter, Argument] :
       zip(M.ParameterVariables, Operands.drop_front()))
    Callee.declare(*Parameter, {Argument.Ty, Argument.At, Argument.Index});
  Returns Result = walkBody(M, Callee);
  WalkedInPlace.pop_back();
  return Value{Call.Ty, Result.At};
}

void CallRecorder::recordByName(const CallExpr &Call,
                                ArrayRef<Value> Operands) {
  const Class *Bound = Operands[0].upperClass();
  std::optional<unsigned> Arity;
  if (!Call.AnyArity)
    Arity = Call.arguments().size();
  const Signature *Sig = P.Java.byName(Call.Text, Arity);
  Sink.addVirtual(Operands[0].At, Bound, Sig,
                  Bound && Bound != P.Java.Object ? Doubt::Overload
                                                  : Doubt::Untyped,
                  Call.Where);
  for (const Method *M : P.Java.methodsNamed(Call.Text)) {
    if (!M->matches(*Sig))
      continue;
    // Its class may have no instance to be found through.
    if (M->Static && (!Bound || M->Owner->isa(Bound) || Bound->isa(M->Owner)))
      Sink.addStatic(*M, Doubt::Untyped, Call.Where);
    Sink.summary().Copies |= P.memberOf(*M).Does == Access::Copy;
    if (P.memberOf(*M).Does == Access::SetParent &&
        Operands.back().Ty != P.Java.Null)
      Sink.All.Adoptions.emplace_back(Operands.back().upperClass(), Bound);
  }
}

static bool mayHoldNodes(const Expr *E) { return !java::isPlainData(E->Ty); }

/// Whether \p Call is static, or on an object that has just been made, and has
/// no way to a node through its operands.
static bool isCutOff(const CallExpr &Call) {
  if (Call.AnyArity || any_of(Call.arguments(), mayHoldNodes))
    return false;
  if (Call.receiver().Kind == Expr::ClassName)
    return Call.Form != CallExpr::Delegated;
  const auto *Made = dyn_cast<CallExpr>(&Call.receiver());
  return Made && Made->Form == CallExpr::New && Made->ForeignCode &&
         isCutOff(*Made);
}

void CallRecorder::recordForeign(const CallExpr &Call,
                                 ArrayRef<Value> Operands) {
  if (!isCutOff(Call))
    return Sink.addForeign(Call.ForeignCode, Call.Where);
  // A stream may be of a class of the user's.
  for (const Value &Argument : Operands.drop_front())
    Library.run(Sink, Argument.Ty, Call.Where);
}

/// If \p Exact, the new object's class is \p C itself, and not a subclass.
void CallRecorder::recordConstruction(const Class &C,
                                      ArrayRef<const Method *> Constructors,
                                      PathId Instance, bool Exact,
                                      StringRef At) {
  size_t First = Sink.summary().Calls.size();
  for (const Method *M : Constructors)
    Sink.addDirect(Instance, &C, *M, Doubt::Overload, At);
  // A constructor that names no other starts with `super()`.
  for (const Class *Super = C.superclass(); Super; Super = Super->superclass())
    for (const Method *M : Super->named(java::ConstructorName))
      if (Super->isInput() && !M->isHidden() && M->accepts(0))
        Sink.addDirect(Instance, &C, *M, Doubt::Overload, At);
  Sink.addVirtual(Instance, &C, P.Java.signature(java::InitializerName),
                  Doubt::None, At);
  if (P.isNode(C))
    for (StringRef Name : {"setChild", "init$Children"})
      if (!P.written(Name).empty())
        Sink.addVirtual(Instance, &C, P.Java.byName(Name, std::nullopt),
                        Doubt::None, At);
  for (Call &Made : drop_begin(Sink.summary().Calls, First))
    Made.Exact = Exact;
  if (C.hasForeignSuperclass())
    Sink.addForeign(nullptr, At);
}

} // namespace ag::jastadd
