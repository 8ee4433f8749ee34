//===- CallRecorder.cpp - From a typed tree to its calls ------------------===//

#include "ag/Frontend/JastAdd/Calls/CallRecorder.h"
#include "ag/Frontend/JastAdd/Calls/TreeAccess.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace ag::jastadd {

using java::CallExpr;
using java::Expr;
using java::VariableExpr;

void CallRecorder::run() {
  const Method &M = Sink.Into;
  const WovenMember &Member = P.memberOf(M);
  Locator Own(Sink.All, M.Owner);
  if (Member.Role == WovenMember::ChildEquation &&
      P.overridesOf({"getIndexOfChild"}, nullptr).empty())
    Own.declare(*M.ParameterVariables.back(),
                {P.Java.Int, TreePaths::Anywhere, Element::Same});
  Returns Result = walkBody(M, Own);
  Sink.summary().Fresh = Result.AllFresh ? Result.Fresh : nullptr;

  if (Member.isAccessor()) {
    SmallVector<Value, 2> Arguments(M.Parameters.size(), {P.Java.Unknown});
    if (Member.Does != Access::SetParent)
      Result.At =
          TreeAccess(Sink, {})
              .call({M.Owner->Self, TreePaths::This}, M, Arguments, false)
              .At;
  } else if (Member.Role == WovenMember::Java &&
             (M.isGenerated() ||
              (!M.Body && (!M.Abstract || P.Java.functionOf(*M.Owner) ||
                           P.mayInheritLibraryCode(*M.Owner))))) {
    // What has no code here, such as a token or a lambda, may return any node.
    Result.At = TreePaths::Anywhere;
  }
  if (M.Source && M.Source->Flags.Native)
    Sink.addForeign(nullptr, M.Where);
  if (!M.Abstract &&
      (Member.definesAttribute() || Member.Role == WovenMember::Contribution))
    recordEvaluator(Sink, Library);
  if (M.Result->Kind == Type::Primitive)
    return;

  StringRef Name = M.Sig->Name;
  if (Member.Role == WovenMember::ChildEquation) {
    Name = Member.Attr->Name;
    PathId FromAncestor = Paths.variable(Sink.All.Ancestors);
    Paths.assign(FromAncestor, Result.At);
    Result.At = FromAncestor;
  } else if (Member.Role == WovenMember::Equation && !M.isHidden() &&
             P.makesChild(*Member.Attr)) {
    Sink.All.NewChildren.push_back(
        {M.Result->upperClass(), Result.At, M.Where, &M});
    Result.At = Paths.moved(TreePaths::This, AtBelow);
  } else if (Member.Role == WovenMember::Declaration &&
             (Member.Attr->is(InterTypeDecl::Collection) ||
              !P.overriddenEvaluators(Name).empty())) {
    Result.At = TreePaths::Anywhere;
  }
  Paths.assign(Sink.All.resultsOf(Name), Result.At);
}

CallRecorder::Returns CallRecorder::walkBody(const Method &M, Locator &In) {
  Returns Result;
  SaveAndRestore Locating(Where, &In);
  SaveAndRestore Leaving(Leaves, &Result);
  if (M.Body)
    visit(*M.Body);
  return Result;
}

Value CallRecorder::visit(const Expr &E, bool IsUsedUp) {
  switch (E.Kind) {
  case Expr::Call:
    return visitCall(cast<CallExpr>(E), IsUsedUp);
  case Expr::Closure:
    return visitClosure(cast<java::ClassExpr>(E), IsUsedUp);
  case Expr::For:
    visitFor(E);
    return {E.Ty};
  case Expr::ForEach:
    visitForEach(cast<VariableExpr>(E));
    return {E.Ty};
  default:
    break;
  }
  SmallVector<Value, 3> Operands;
  for (auto [I, Operand] : enumerate(E.Operands))
    Operands.push_back(visit(*Operand, Closures.usesUp(E, I, IsUsedUp)));

  if (E.Kind == Expr::Stringify)
    Library.use(Sink, Operands[0].Ty, Prints, E.Where, Operands[0].At);
  if (E.Kind == Expr::Return) {
    const auto *Made = dyn_cast<CallExpr>(E.Operands[0]);
    const Class *Fresh =
        Made && Made->Form == CallExpr::New ? Made->Ty->Decl : nullptr;
    Leaves->At = Paths.either(Leaves->At, Operands[0].At);
    Leaves->AllFresh &= Fresh && (!Leaves->Fresh || Leaves->Fresh == Fresh);
    Leaves->Fresh = Fresh;
  }
  // Writing the field that setParent() sets has the same effect.
  if (E.Kind == Expr::Assign && Operands[1].Ty != P.Java.Null)
    if (const auto *Target = dyn_cast<java::FieldExpr>(E.Operands[0]);
        Target && Target->Text == "parent" &&
        (!Target->Decl || Target->Decl->Owner == P.ASTNode))
      Sink.All.Adoptions.emplace_back(Operands[1].upperClass(), nullptr);
  return Where->locate(E, Operands);
}

Value CallRecorder::visitClosure(const java::ClassExpr &E, bool IsUsedUp) {
  const Class &C = *E.Decl;
  for (const Expr *Operand : E.Operands)
    visit(*Operand);
  Value Instance{E.Ty};
  Instance.RunsInPlace =
      IsUsedUp && (C.Kind == Class::Lambda || !Closures.leaksItself(C));
  if (Instance.RunsInPlace) {
    Closures.InPlace.insert(&C);
    for (const auto &[Name, Overloads] : C.Methods)
      for (const Method *M : Overloads) {
        walkBody(*M, *Where);
        Library.runResult(Sink, C, *M);
      }
  } else if (C.Anonymous) {
    Sink.addVirtual(TreePaths::Anywhere, &C,
                    P.Java.signature(java::InitializerName), Doubt::None,
                    E.Where);
  }
  return Instance;
}

void CallRecorder::visitFor(const Expr &E) {
  const java::Variable *Counter = Locator::counterOf(E);
  if (!Counter) {
    for (const Expr *Operand : E.Operands)
      visit(*Operand);
    return;
  }
  Value First = visit(*E.Operands[0]->Operands[0]);
  const Expr &Test = *E.Operands[1];
  Value Limit;
  Where->declare(*Counter, {Counter->Ty});
  if (Test.Kind == Expr::Operator && Test.Text == "<" &&
      Test.Operands.size() == 2 && Test.Operands[0]->Kind == Expr::Use &&
      cast<VariableExpr>(Test.Operands[0])->Var == Counter)
    Limit = visit(*Test.Operands[1]);
  else
    visit(Test);
  Where->bindCounter(E, First, Limit);
  visit(*E.Operands[3]);
}

Value CallRecorder::iterate(const Value &Range, const Type *Item,
                            StringRef At) {
  const Class *C = Range.upperClass();
  if (C && P.isNode(*C) &&
      (C->isa(P.List) || !C->isa(P.Java.library("Iterable"))) &&
      !P.isOverridden(*P.Java.signature("iterator"), C))
    return TreeAccess(Sink, At).childOf(Range, Element::All);
  if (Range.Ty->upper()->Kind != Type::Array)
    Library.iterate(Sink, Range, Item, At);
  return {Item};
}

void CallRecorder::visitForEach(const VariableExpr &E) {
  const Expr &Range = *E.Operands[0];
  const auto *Call = dyn_cast<CallExpr>(&Range);
  // Iterating over `x.astChildren()` is iterating over the children of x.
  bool IsOverChildren = Call && Call->Text == "astChildren" &&
                        Call->isResolved() && P.written(Call->Text).empty();
  Where->declare(*E.Var, IsOverChildren ? TreeAccess(Sink, Call->Where)
                                              .childOf(visit(Call->receiver()),
                                                       Element::All)
                                        : iterate(visit(Range), E.Ty, E.Where));
  visit(*E.Operands[1]);
}

/// Handles `getAList().forEach(a -> ...)` as the loop that it is.
bool CallRecorder::visitForEachCall(const CallExpr &Call,
                                    const Value &Receiver) {
  const Class *Static = Receiver.upperClass();
  if (Call.Text != "forEach" || Call.arguments().size() != 1 || !Static ||
      !Static->isa(P.List) || !P.written(Call.Text).empty())
    return false;
  const auto *Action = dyn_cast<java::ClassExpr>(Call.arguments()[0]);
  if (!Action || Action->Decl->Kind != Class::Lambda)
    return false;
  const Method &Body = *Action->Decl->named(java::LambdaName)[0];
  if (Body.ParameterVariables.size() != 1)
    return false;
  const java::Variable &Item = *Body.ParameterVariables[0];
  Where->declare(Item, iterate(Receiver, Item.Ty, Call.Where));
  visitClosure(*Action, true);
  return true;
}

} // namespace ag::jastadd
