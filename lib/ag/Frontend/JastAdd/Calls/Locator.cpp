//===- Locator.cpp - Where in the tree a value lies -----------------------===//

#include "ag/Frontend/JastAdd/Calls/Locator.h"

using namespace llvm;

namespace ag::jastadd {

using java::Expr;
using java::VariableExpr;

/// A variable that is assigned to has all its values at once, everywhere.
void Locator::declare(const java::Variable &Var, Value Start) {
  if (Var.Assignments) {
    PathId First = All.Paths.typed(Start.At, Start.upperClass());
    Start = {Start.Ty, All.Paths.variable()};
    All.Paths.assign(Start.At, First);
  }
  // A conversion to floating point may round.
  if (Var.Ty->Name == "float" || Var.Ty->Name == "double")
    Start = {Var.Ty};
  Variables[&Var] = Start;
}

void Locator::declareParameters(const Method &M) {
  const WovenMember &Member = All.P.memberOf(M);
  for (auto [I, Var] : enumerate(M.ParameterVariables)) {
    bool IsIndex = Member.Role == WovenMember::ChildEquation &&
                   I + 1 == M.Parameters.size();
    if (IsIndex ? !All.P.overridesOf({"getIndexOfChild"}, nullptr).empty()
                : I + 1 >= ValueFlow::MostVariables || M.isVariadic())
      continue;
    Value Given{Var->Ty};
    // An attribute takes equal arguments for the same.
    if (!Member.Attr || !All.ComparesNodes)
      Given.At = TreePaths::parameter(I + 1);
    if (hasSteadySize(M, *Var)) {
      Given.Index = Element::Same;
      Given.From = I + 1;
    }
    declare(*Var, Given);
  }
}

Value Locator::locate(const Expr &E, ArrayRef<Value> Operands) {
  Value Result{E.Ty};
  auto Typed = [&](const Value &V) {
    return All.Paths.typed(V.At, V.upperClass());
  };
  switch (E.Kind) {
  case Expr::Literal:
    Result = locateOperator(E, {});
    if (E.Text == "null")
      Result.At = TreePaths::Nowhere;
    if (E.Text == "0")
      Result.Index = Element::First;
    break;
  case Expr::This:
    if (cast<java::ClassExpr>(E).Decl == Self)
      Result.At = TreePaths::This;
    break;
  case Expr::Use: {
    const java::Variable &Var = *cast<VariableExpr>(E).Var;
    if (auto It = Variables.find(&Var); It != Variables.end())
      Result = It->second;
    Result.Ty = E.Ty;
    if (!Facts.empty())
      Result.Least = leastOf(Var);
    break;
  }
  case Expr::Declare: {
    const java::Variable &Var = *cast<VariableExpr>(E).Var;
    Value Start =
        Operands.empty() ? Value{Var.Ty, TreePaths::Nowhere} : Operands[0];
    // A view of a list can change its size.
    if (Var.Ty->Decl && Var.Ty != All.P.Java.String && Start.From)
      Start = {Start.Ty, Start.At};
    declare(Var, Start);
    break;
  }
  case Expr::Assign:
    Result.At = Operands[1].At;
    if (E.Operands[0]->Kind == Expr::Use &&
        All.Paths[Operands[0].At].Kind == TreePath::Variable)
      All.Paths.assign(Operands[0].At, Typed(Operands[1]));
    break;
  case Expr::Cast:
    Result.At = Operands[0].At;
    Result.RunsInPlace = Operands[0].RunsInPlace;
    break;
  case Expr::Conditional:
    Result.At =
        Operands[1].At == Operands[2].At && Operands[1].Ty == Operands[2].Ty
            ? Operands[1].At
            : All.Paths.either(Typed(Operands[1]), Typed(Operands[2]));
    break;
  case Expr::FieldAccess:
    if (Operands.empty())
      break;
    if (Operands[0].Ty->Kind == Type::Array) {
      Result.Index = Operands[0].Index;
      Result.From = Operands[0].From;
    } else if (E.Ty->Kind != Type::Primitive) {
      Result.At =
          All.Paths.partOf(Operands[0].At, cast<java::FieldExpr>(E).Decl);
    }
    break;
  case Expr::Subscript:
    Result.At = All.Paths.partOf(Operands[0].At);
    break;
  case Expr::Operator:
    return locateOperator(E, Operands);
  default:
    break;
  }
  return Result;
}

PathId Locator::resultOf(const Value &Receiver, const Method &Callee,
                         bool IsVirtual, ArrayRef<Argument> Arguments) {
  const Class *Static = Receiver.upperClass();
  bool IsBound = Callee.Static || Callee.isHidden() || Callee.isPrivate();
  // Which class overrides a getter is settled when the step is taken.
  bool IsStep = IsVirtual && !IsBound && All.P.isChildGetter(Callee.Sig->Name);
  bool IsFar =
      Callee.Static || Callee.isHidden() ||
      (Static && Static->Kind == Class::Plain && !All.P.isNode(*Static));
  return All.Paths.add(
      {IsStep && !IsFar ? TreePath::Getter : TreePath::Result,
       IsFar,
       Callee.Static ? TreePaths::Anywhere : Receiver.At,
       {},
       Static,
       &Callee,
       nullptr,
       Arguments,
       {IsBound ? All.resultOf(Callee) : All.resultsOf(*Callee.Sig, Static)}});
}

} // namespace ag::jastadd
