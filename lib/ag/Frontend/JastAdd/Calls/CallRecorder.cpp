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
  Locator Own(Sink.All, M.Static ? nullptr : M.Owner);
  Own.declareParameters(M);
  Returns Result = walkBody(M, Own);
  Sink.summary().Fresh = Result.AllFresh ? Result.Fresh : nullptr;
  Sink.summary().Tested |= Own.Tested;

  if (Member.isAccessor() && Member.Does != Access::SetParent) {
    SmallVector<Value, 2> Arguments(M.Parameters.size(), {P.Java.Unknown});
    Result.At = TreeAccess(Sink, {})
                    .call({M.Owner->Self, TreePaths::This}, M, Arguments, false)
                    .At;
  }
  if (M.Source && M.Source->Flags.Native)
    Sink.addForeign(nullptr, M.Where);
  if (!M.Abstract &&
      (Member.definesAttribute() || Member.Role == WovenMember::Contribution))
    recordEvaluator(Sink, Library);
  if (M.Result->Kind == Type::Primitive || M.Result == P.Java.String)
    return;
  PathId Found = Paths.typed(locateResult(Result), M.Result->upperClass());
  // What an equation refines is called on the parent, like any method.
  if (Member.Role != WovenMember::ChildEquation || M.isHidden())
    return Paths.assign(Sink.All.resultOf(M), Found);
  Paths.assign(Sink.All.answersTo(*Member.Attr),
               Paths.add({TreePath::Inherited, false, Found, {}, nullptr, &M}));
}

/// What a call of the method yields, given what its code returns.
PathId CallRecorder::locateResult(const Returns &Written) {
  const Method &M = Sink.Into;
  const WovenMember &Member = P.memberOf(M);
  if (Member.Role == WovenMember::Equation && !M.isHidden() &&
      P.makesChild(*Member.Attr)) {
    Sink.All.NewChildren.push_back(
        {M.Result->upperClass(), Written.At, M.Where, &M});
    TreePath Child{TreePath::Moved, false, TreePaths::This,
                   Place::child(M.Sig)};
    // The values of a parameterized one hang under one more node.
    if (!M.Parameters.empty())
      Child.Own.MostDepth = 2;
    if (!Member.Attr->iterates())
      Child.Options = {Written.At};
    return Paths.add(std::move(Child));
  }
  if (Member.Role == WovenMember::Declaration) {
    if (!P.overriddenEvaluators(M.Sig->Name).empty())
      return TreePaths::Anywhere;
    if (Member.Attr->is(InterTypeDecl::Collection))
      return Paths[Written.At].Kind == TreePath::Fresh ? Written.At
                                                       : TreePaths::Anywhere;
    if (Member.Attr->is(InterTypeDecl::Inherited))
      return Member.Attr->Source->Nonterminal
                 ? TreePaths::Anywhere
                 : Paths.either(Written.At, Sink.All.answersTo(*Member.Attr));
  }
  if (Member.Role != WovenMember::Java || Member.isAccessor() ||
      (M.Body && !M.isGenerated()) ||
      (M.Abstract && !M.isGenerated() && P.isOnlyImplementedByNodes(*M.Owner)))
    return Written.At;
  // What has no code here may return any node.
  if (Member.Child != M.Sig->Name)
    return TreePaths::Anywhere;
  return Sink.All.Tokens.emplace_back(&M, Paths.variable()).second;
}

CallRecorder::Returns CallRecorder::walkBody(const Method &M, Locator &In) {
  Returns Result;
  SaveAndRestore Locating(Where, &In);
  SaveAndRestore Leaving(Leaves, &Result);
  if (!M.Body)
    return Result;
  Value Whole = visit(*M.Body);
  // The code of a collection attribute is the expression that starts it.
  if (const WovenMember &Member = P.memberOf(M);
      Member.Role == WovenMember::Declaration &&
      Member.Attr->is(InterTypeDecl::Collection))
    Result.At = Whole.At;
  markConditional(Result.NumBeforeExit);
  return Result;
}

void CallRecorder::markConditional(size_t FirstCall) {
  std::vector<Call> &Calls = Sink.summary().Calls;
  for (size_t I = FirstCall; I < Calls.size(); ++I)
    Calls[I].IsConditional = true;
}

/// Whether \p E never lets the statement after it run.
static bool leaves(const Expr &E) {
  if (E.isStatement("{"))
    return !E.Operands.empty() && leaves(*E.Operands.back());
  return E.Kind == Expr::Return || E.isStatement("return") ||
         E.isStatement("throw") || E.isStatement("continue");
}

/// Visits each operand with the facts that hold when it is reached.
void CallRecorder::visitOperands(const Expr &E, bool IsUsedUp,
                                 SmallVectorImpl<Value> &Operands) {
  bool Branches = E.Kind == Expr::Conditional || E.isStatement("if");
  bool IsLogical =
      E.Kind == Expr::Operator && (E.Text == "&&" || E.Text == "||");
  bool IsBlock = E.isStatement("{");
  size_t NumFacts = Where->Facts.size(), NumSure = 0;
  for (auto [I, Operand] : enumerate(E.Operands)) {
    bool IsBranch = Branches && I % 2;
    size_t NumBefore = Where->Facts.size();
    if (IsBranch || (IsLogical && I))
      Where->assume(*E.Operands[I - 1], E.Text != "||");
    Operands.push_back(visit(*Operand, Closures.usesUp(E, I, IsUsedUp)));
    if (IsBranch) {
      Where->Facts.truncate(NumBefore);
      Where->assume(*E.Operands[I - 1], false);
    }
    if (IsBlock && Operand->isStatement("if") &&
        Operand->Operands.size() == 2 && leaves(*Operand->Operands[1]))
      Where->assume(*Operand->Operands[0], false);
    if (I == 0)
      NumSure = Sink.summary().Calls.size();
  }
  Where->Facts.truncate(NumFacts);
  if (Branches || IsLogical || E.isStatement("while") ||
      E.isStatement("switch"))
    markConditional(NumSure);
  if (!IsBlock && leaves(E))
    Leaves->NumBeforeExit =
        std::min(Leaves->NumBeforeExit, Sink.summary().Calls.size());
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
  visitOperands(E, IsUsedUp, Operands);

  if (E.Kind == Expr::Stringify)
    Library.use(Sink, Operands[0].Ty, Prints, E.Where, Operands[0].At);
  if (E.Kind == Expr::Return) {
    const auto *Made = dyn_cast<CallExpr>(E.Operands[0]);
    const Class *Fresh =
        Made && Made->Form == CallExpr::New ? Made->Ty->Decl : nullptr;
    Leaves->At = Paths.either(
        Leaves->At, Paths.typed(Operands[0].At, Operands[0].upperClass()));
    Leaves->AllFresh &= Fresh && (!Leaves->Fresh || Leaves->Fresh == Fresh);
    Leaves->Fresh = Fresh;
  }
  // Writing the field that a generated setter sets has the same effect.
  if (E.Kind == Expr::Assign && Operands[1].Ty != P.Java.Null)
    if (const auto *Target = dyn_cast<java::FieldExpr>(E.Operands[0])) {
      if (Target->Text == "parent" &&
          (!Target->Decl || Target->Decl->Owner == P.ASTNode))
        Sink.All.Adoptions.emplace_back(Operands[1].upperClass(), nullptr);
      if (Target->Text.starts_with("token"))
        Sink.All.TokenSetters.emplace_back(Target->Text, nullptr);
    }
  // A contribution adds to the object that its collection starts as.
  if (const WovenMember &Member = P.memberOf(Sink.Into);
      E.Kind == Expr::Declare && Member.Role == WovenMember::Contribution &&
      E.Where.data() == Member.Source->Member.Name.data() &&
      !Member.Attr->Source->Member.Flags.find("CollectionGroup") &&
      !Member.Attr->Partner)
    Operands[0].At =
        Paths.add({TreePath::Result,
                   true,
                   TreePaths::Anywhere,
                   {},
                   nullptr,
                   &P.declarationOf(*Member.Attr),
                   nullptr,
                   {},
                   {Sink.All.resultOf(P.declarationOf(*Member.Attr))}});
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
  return {Item, Paths.partOf(Range.At)};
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
