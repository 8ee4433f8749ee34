//===- RecordCalls.cpp - What each kind of call adds ----------------------===//

#include "ag/Frontend/JastAdd/Calls/CallRecorder.h"
#include "ag/Frontend/JastAdd/Calls/TreeAccess.h"
#include "ag/Frontend/Java/Sema/Library.h"

using namespace llvm;

namespace ag::jastadd {

using java::CallExpr;
using java::Expr;

static bool mayHoldNodes(const Expr *E) {
  const Class *C = E->Ty->upperClass();
  bool IsInputStream = C && C->Origin == Class::Library &&
                       any_of(C->Ancestors, [](const Class *A) {
                         return A->Name == "InputStream" || A->Name == "Reader";
                       });
  return !IsInputStream && (!java::isData(E->Ty) || (C && C->Name == "Symbol"));
}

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
  LibraryCall Outside(Sink, Library, Call, Operands, IsUsedUp);
  if (Call.UnlistedOn)
    Outside.recordUnlisted(Call.UnlistedOn);
  bool LeavesNothing = Call.isResolved() && !Call.Callees.empty();
  for (const Method *M : Call.Callees) {
    if (!M->Owner->isInput())
      Outside.recordListed(*M);
    else if (P.mayRunLibraryCode(*M))
      Outside.recordUnlisted(Operands[0].Ty);
    LeavesNothing &= !M->Owner->isInput() && Outside.leavesNothing(*M);
  }
  noteNewChildren(Call, Operands);
  noteTokens(Call, Operands);
  const Class *Static = Operands[0].upperClass();
  // A clone has the parent of the original, until copy() clears it.
  if (Call.Text == "clone" && (Call.ByName || (Static && P.isNode(*Static))) &&
      Call.Ty->Kind != Type::Array &&
      !is_contained({"clone", "copy"}, Sink.Into.Sig->Name))
    Sink.All.Adoptions.emplace_back(nullptr, Static);
  if (Call.isConstruction()) {
    if (Static && !Static->isInput() && Call.Form == CallExpr::Delegated)
      recordBaseConstruction(Sink, *Static, Operands[0],
                             any_of(Call.arguments(), mayHoldNodes),
                             Call.Where);
    if (Static && Static->isInput())
      recordConstruction(Sink, *Static, Call.Callees, Operands[0].At,
                         Call.Form == CallExpr::New, Call.Where);
    return Static && Call.Form == CallExpr::New
               ? locateConstruction(Call, *Static)
               : Value{Call.Ty};
  }
  if (Call.ByName) {
    recordByName(Call, Operands);
    return {Call.Ty};
  }

  Value Result{Call.Ty, Call.isResolved() && !Call.Callees.empty()
                            ? TreePaths::Nowhere
                            : TreePaths::Anywhere};
  for (const Method *M : Call.Callees) {
    Value One{Call.Ty};
    if (M->Owner->isInput())
      One = recordMethod(Call, *M, Operands);
    else if (Call.Ty->Kind != Type::Primitive && Call.Ty != P.Java.String)
      One.At = Paths.partOf(Operands[M->Static && Operands.size() > 1].At);
    One.At = Paths.either(Result.At, One.At);
    One.Ty = Call.Ty;
    Result = Call.Callees.size() == 1 && Call.isResolved()
                 ? One
                 : Value{Call.Ty, One.At};
  }
  Locator::measure(Call, Operands, Result);
  Result.RunsInPlace = LeavesNothing;
  return Result;
}

Value CallRecorder::locateConstruction(const CallExpr &Call,
                                       const Class &Made) {
  if (P.isNode(Made) && !is_contained(Sink.summary().Builds, &Made))
    Sink.summary().Builds.push_back(&Made);
  // A container that is given no object has no comparator to keep.
  bool IsPlain = Made.Keeps == java::Family::Containers && !Made.isOpaque() &&
                 none_of(Call.arguments(), mayHoldNodes);
  if (!Made.isInput() && !IsPlain && !java::isAnnotated(Made, "Plain"))
    return {Call.Ty};
  return {Call.Ty,
          Paths.add(
              {TreePath::Fresh, !Made.isInput(), TreePaths::This, {}, &Made})};
}

ArrayRef<Argument> CallRecorder::describeArguments(const CallExpr &Call,
                                                   const Method &Callee,
                                                   ArrayRef<Value> Operands) {
  SmallVector<Argument, 4> Arguments;
  if (!Callee.isVariadic())
    for (auto [Each, Written] : zip(Operands.drop_front(), Call.arguments()))
      Arguments.push_back(
          {Each.At, Each.Index, Each.From,
           Written->Kind == Expr::Literal && Each.Ty == P.Java.String});
  return Paths.save(Arguments);
}

/// Notes how tokens get their values.
void CallRecorder::noteTokens(const CallExpr &Call, ArrayRef<Value> Operands) {
  const Class *On = Operands[0].upperClass();
  if (Call.isConstruction() && Call.Callees.empty() && Operands.size() > 1)
    Sink.All.Constructed.insert(Call.Form == CallExpr::New ? On
                                                           : Sink.Into.Owner);
  if (Call.Text.starts_with("set") && Operands.back().Ty != P.Java.Null &&
      (Call.ByName || any_of(Call.Callees, [&](const Method *M) {
         return M->Owner->isInput() && !P.memberOf(*M).isAccessor();
       })))
    Sink.All.TokenSetters.emplace_back(Call.Text, On);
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
  if (Receiver.RunsInPlace && !M.Static)
    return {Call.Ty};

  size_t First = Sink.summary().Calls.size();
  if (M.Static)
    Sink.addStatic(M, Reason, Call.Where);
  else if (IsVirtual)
    Sink.addVirtual(Receiver.At, Static, M.Sig, Reason, Call.Where);
  else if (M.isPrivate() || M.isHidden() || Static == Sink.Into.Owner)
    Sink.addDirect(Receiver.At, Static, M, Reason, Call.Where);
  else
    for (const Method *Inherited : Sink.All.definitions(*Static, *M.Sig))
      Sink.addDirect(Receiver.At, Static, *Inherited, Reason, Call.Where);
  ArrayRef<Argument> Arguments = describeArguments(Call, M, Operands);
  for (jastadd::Call &Made : drop_begin(Sink.summary().Calls, First))
    Made.Arguments = Arguments;
  if (Call.Ty->Kind == Type::Primitive || M.Result->Kind == Type::Primitive ||
      M.Result == P.Java.String)
    return {Call.Ty};
  return {Call.Ty, Where->resultOf(Receiver, M, IsVirtual, Arguments)};
}

/// A method's own summary knows nothing of its arguments. Where a call passes a
/// child or an index, walking the callee in place keeps what is known of them.
std::optional<Value> CallRecorder::recordInPlace(const CallExpr &Call,
                                                 ArrayRef<Value> Operands) {
  // These bound the time, and the depth of the stack.
  constexpr unsigned MostPerMethod = 16, MostNested = 3, TallestBody = 40;
  auto IsLocated = [&](const Value &V) {
    const Class *C = V.upperClass();
    return (V.Index >= Element::Same && V.From == indexOf(P, Sink.Into)) ||
           (C && C->isInput() && !Paths.isFar(V.At) &&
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
    Callee.declare(
        *Parameter,
        {Argument.Ty, Argument.At,
         Argument.Ty->Kind == Type::Primitive ? Argument.Index : Element::Any,
         TreePaths::Nowhere, false, Argument.From});
  Returns Result = walkBody(M, Callee);
  Where->Tested |= Callee.Tested;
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
    Sink.All.RewritesByHand |= P.memberOf(*M).Does == Access::Rewritten;
    if (P.memberOf(*M).Does == Access::SetParent &&
        Operands.back().Ty != P.Java.Null)
      Sink.All.Adoptions.emplace_back(Operands.back().upperClass(), Bound);
  }
}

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
  if (!isCutOff(Call)) {
    // The new object may go on to pass for one of the library's.
    if (const Class *Wanted = Call.Target ? Call.Target->upperClass() : nullptr;
        Call.Form == CallExpr::New && Wanted &&
        Wanted->Origin == Class::Library && Wanted->Super)
      Library.keptBy(Wanted->Keeps).addForeign(Call.ForeignCode, Call.Where);
    return Sink.addForeign(Call.ForeignCode, Call.Where);
  }
  // A stream may be of a class of the user's.
  for (const Value &Argument : Operands.drop_front())
    Library.use(Sink, Argument.Ty, Runs, Call.Where);
}

/// Notes the nodes that an equation hands to a constructor or to a setter.
void CallRecorder::noteNewChildren(const CallExpr &Call,
                                   ArrayRef<Value> Operands) {
  const Class *Holder = Operands[0].upperClass();
  const WovenMember &Caller = P.memberOf(Sink.Into);
  if (!Holder || !P.isNode(*Holder) ||
      (Caller.Role != WovenMember::Equation &&
       Caller.Role != WovenMember::ChildEquation))
    return;
  SmallVector<const Component *> Parameters;
  if (Call.Form == CallExpr::New && Call.Callees.empty())
    copy_if(P.componentsOf(*Holder), std::back_inserter(Parameters),
            [](const Component *Part) { return !Part->Nonterminal; });
  bool TakesChildren =
      Call.Form == CallExpr::New
          ? Holder->isa(P.List) || Holder->isa(P.Opt)
          : Call.Callees.size() == 1 && Call.Callees[0]->isGenerated() &&
                (P.memberOf(*Call.Callees[0]).Does == Access::SetChild ||
                 is_contained({"add", "addChild", "setChild", "insertChild"},
                              Call.Text));
  for (auto [I, Argument] : enumerate(Operands.drop_front()))
    if (const Class *C = Argument.upperClass();
        C && P.isNode(*C) &&
        (TakesChildren ||
         (I < Parameters.size() && Parameters[I]->Kind != Component::Token)))
      Sink.All.NewChildren.push_back(
          {C, Argument.At, Call.arguments()[I]->Where, &Sink.Into});
}

} // namespace ag::jastadd
