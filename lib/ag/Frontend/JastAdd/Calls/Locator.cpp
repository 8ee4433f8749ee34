//===- Locator.cpp - Where in the tree a value lies -----------------------===//

#include "ag/Frontend/JastAdd/Calls/Locator.h"

using namespace llvm;

namespace ag::jastadd {

using java::Expr;
using java::VariableExpr;

/// A variable that is assigned to has all its values at once, everywhere.
void Locator::declare(const java::Variable &Var, Value Start) {
  if (Var.Assignments) {
    PathId First = Start.At;
    Start = {Start.Ty, All.Paths.variable()};
    All.Paths.assign(Start.At, First);
  }
  Variables[&Var] = Start;
}

/// The element that is a positive constant away from \p From.
static Element shifted(Element From, bool Forward, bool ByOne) {
  Element Near = Forward ? Element::Next : Element::Previous;
  Element Far = Forward ? Element::Later : Element::Earlier;
  if (From == Element::Same)
    return ByOne ? Near : Far;
  return From == Near || From == Far ? Far : Element::Any;
}

Value Locator::locateOperator(const Expr &E, ArrayRef<Value> Operands) const {
  Value Result{E.Ty};
  uint16_t Distance = 0;
  if ((E.Text != "+" && E.Text != "-") || Operands.size() != 2 ||
      E.Operands[1]->Kind != Expr::Literal ||
      E.Operands[1]->Text.getAsInteger(10, Distance) || !Distance)
    return Result;
  Result.Index = shifted(Operands[0].Index, E.Text == "+", Distance == 1);
  if (Operands[0].Counts && Operands[0].Index == Element::Any &&
      E.Text == "-" && Distance == 1) {
    Result.Index = Element::Last;
    Result.Counts = Operands[0].Counts;
  }
  return Result;
}

Value Locator::locate(const Expr &E, ArrayRef<Value> Operands) {
  Value Result{E.Ty};
  switch (E.Kind) {
  case Expr::Literal:
    if (E.Text == "null")
      Result.At = TreePaths::Nowhere;
    if (E.Text == "0")
      Result.Index = Element::First;
    break;
  case Expr::This:
    if (cast<java::ClassExpr>(E).Decl == Self)
      Result.At = TreePaths::This;
    break;
  case Expr::Use:
    if (auto It = Variables.find(cast<VariableExpr>(E).Var);
        It != Variables.end())
      Result = It->second;
    Result.Ty = E.Ty;
    break;
  case Expr::Declare:
    declare(*cast<VariableExpr>(E).Var,
            Operands.empty() ? Value{E.Ty, TreePaths::Nowhere} : Operands[0]);
    break;
  case Expr::Assign:
    Result.At = Operands[1].At;
    if (E.Operands[0]->Kind == Expr::Use &&
        Operands[0].At != TreePaths::Anywhere)
      All.Paths.assign(Operands[0].At, Result.At);
    break;
  case Expr::Cast:
    Result.At = Operands[0].At;
    Result.RunsInPlace = Operands[0].RunsInPlace;
    break;
  case Expr::Conditional:
    Result.At = All.Paths.either(Operands[1].At, Operands[2].At);
    break;
  case Expr::Operator:
    return locateOperator(E, Operands);
  default:
    break;
  }
  return Result;
}

PathId Locator::resultOf(const Value &Receiver, const Signature &Sig,
                         bool IsVirtual) {
  // Which class overrides a getter is settled when the step is taken.
  bool IsStep = IsVirtual && All.P.isChildGetter(Sig.Name);
  return All.Paths.add({IsStep ? TreePath::Result : TreePath::Vague,
                        Element::Any,
                        Receiver.At,
                        0,
                        Receiver.upperClass(),
                        &Sig,
                        {All.resultsOf(Sig.Name)}});
}

/// +1 or -1 if \p Step counts \p Var up or down; else 0.
static int directionOf(const Expr &Step, const java::Variable *Var) {
  if (Step.Operands.empty() || Step.Operands[0]->Kind != Expr::Use ||
      cast<VariableExpr>(Step.Operands[0])->Var != Var)
    return 0;
  if (Step.Kind == Expr::Operator ||
      (Step.Kind == Expr::Assign && Step.Operands[1]->Text == "1" &&
       Step.Operands[1]->Kind == Expr::Literal)) {
    if (Step.Text == "++" || Step.Text == "+=")
      return 1;
    if (Step.Text == "--" || Step.Text == "-=")
      return -1;
  }
  return 0;
}

const java::Variable *Locator::counterOf(const Expr &Loop) {
  const Expr &Start = *Loop.Operands[0];
  if (Start.Kind != Expr::Declare || Start.Operands.empty())
    return nullptr;
  const java::Variable *Var = cast<VariableExpr>(Start).Var;
  return Var->Ty->Name == "int" && Var->Assignments == 1 &&
                 directionOf(*Loop.Operands[2], Var)
             ? Var
             : nullptr;
}

void Locator::bindCounter(const Expr &Loop, const Value &First,
                          const Value &Limit) {
  const java::Variable *Var = counterOf(Loop);
  bool Ascends = directionOf(*Loop.Operands[2], Var) > 0;
  Value Counter{Var->Ty};
  if (Ascends
          ? Limit.Index == Element::Same
          : is_contained({Element::Previous, Element::Earlier}, First.Index))
    Counter.Index = Element::Earlier;
  else if (Ascends &&
           is_contained({Element::Next, Element::Later}, First.Index))
    Counter.Index = Element::Later;
  else if (Ascends ? First.Index == Element::First && Limit.Counts &&
                         Limit.Index == Element::Any
                   : First.Index == Element::Last)
    Counter.Index = Element::All;
  if (Counter.Index == Element::All)
    Counter.Counts = Ascends ? Limit.Counts : First.Counts;
  Variables[Var] = Counter;
}

} // namespace ag::jastadd
