//===- Sizes.cpp - How one integer or length compares with another --------===//

#include "ag/Frontend/JastAdd/Calls/Locator.h"

using namespace llvm;

namespace ag::jastadd {

using java::CallExpr;
using java::Expr;
using java::VariableExpr;

static void noteTest(const Value &V, unsigned &Tested) {
  if (V.From < ValueFlow::MostVariables)
    Tested |= 1U << V.From;
}

static std::optional<int> constantOf(const Expr &E) {
  if (E.Kind == Expr::Operator && E.Text == "-" && E.Operands.size() == 1 &&
      E.Operands[0]->Kind == Expr::Literal)
    if (std::optional<int> Negated = constantOf(*E.Operands[0]))
      return -*Negated;
  uint16_t Number = 0;
  if (E.Kind != Expr::Literal || E.Text.getAsInteger(10, Number) ||
      (E.Text[0] == '0' && E.Text.size() > 1))
    return std::nullopt;
  return Number;
}

/// Gives \p Result the size that is \p By from that of \p Base.
static void shift(const Value &Base, Element By, Value &Result) {
  Result.Index = offset(Base.Index, By);
  Result.From = Result.Index == Element::Any ? NoAnchor : Base.From;
}

Value Locator::locateOperator(const Expr &E, ArrayRef<Value> Operands) {
  Value Result{E.Ty};
  Result.Least = constantOf(E);
  if (is_contained({"<", "<=", ">", ">=", "==", "!="}, E.Text))
    for (const Value &Operand : Operands)
      noteTest(Operand, Tested);
  if (Operands.size() != 2 || E.Ty->Kind != Type::Primitive)
    return Result;
  bool IsTurned = E.Text == "+" && constantOf(*E.Operands[0]);
  const Value &Base = Operands[IsTurned];
  int By = constantOf(*E.Operands[!IsTurned]).value_or(0);
  if (By <= 0)
    return Result;
  if (Base.Least >= 1 && (E.Text == ">>" ? By < 32 : E.Text == "/" && By > 1))
    shift(Base, Element::Earlier, Result);
  if (E.Text == "+") {
    shift(Base, By == 1 ? Element::Next : Element::Later, Result);
    if (Base.Least)
      Result.Least = std::min(*Base.Least + By, 1);
  } else if (E.Text == "-") {
    shift(Base, By == 1 ? Element::Previous : Element::Earlier, Result);
    if (Base.Counts && Base.Index == Element::Any && By == 1) {
      Result.Index = Element::Last;
      Result.Counts = Base.Counts;
    }
  }
  return Result;
}

void Locator::measure(const CallExpr &Call, ArrayRef<Value> Operands,
                      Value &Result) {
  const Class *On = Operands[0].upperClass();
  if (!On || !Call.isResolved() || On->Origin != Class::Library)
    return;
  // A slice that is out of range throws.
  auto Slice = [&](const Value &Whole, ArrayRef<Value> Ends) {
    const Value &End = Ends.size() == 2 ? Ends[1] : Whole;
    shift(End, Ends[0].Least >= 1 ? Element::Earlier : Element::Same, Result);
    if (Result.Index == Element::Any && Ends[0].Least >= 1 &&
        On->Name != "Arrays")
      shift(Whole, Element::Earlier, Result);
    if (Result.Index >= Element::Next)
      shift({}, Element::Any, Result);
  };
  bool IsString = On->Name == "String";
  if (Operands.size() == 1 && (Call.Text == "size" || Call.Text == "length")) {
    shift(Operands[0], Element::Same, Result);
    Result.Least = 0;
  } else if (Operands.size() > 1 &&
             (IsString ? Call.Text == "substring" : Call.Text == "subList")) {
    Slice(Operands[0], Operands.drop_front());
  } else if (On->Name == "Arrays" && Call.Text == "copyOfRange" &&
             Operands.size() == 4) {
    Slice(Operands[1], Operands.drop_front(2));
  } else if (IsString && Operands.size() > 1 &&
             (Call.Text == "indexOf" || Call.Text == "lastIndexOf")) {
    Result.Least = -1;
    // The empty string is also found at the end.
    if (const Expr &Sought = *Call.arguments()[0];
        Sought.Kind == Expr::Literal && Sought.Text != "\"\"" &&
        !Sought.Text.starts_with("\"\"\""))
      shift(Operands[0], Element::Earlier, Result);
  } else if (IsString && Call.Text == "trim" &&
             Operands[0].Index == Element::Earlier) {
    shift(Operands[0], Element::Same, Result);
  }
}

/// Whether \p E does more with \p List than read it.
static bool mayResize(const Expr &E, const java::Variable &List) {
  if (E.Kind == Expr::Use)
    return cast<VariableExpr>(E).Var == &List;
  ArrayRef<const Expr *> Operands = E.Operands;
  if (E.Kind == Expr::Closure || E.Kind == Expr::LocalClass)
    return true;
  if ((E.Kind == Expr::ForEach ||
       (E.Kind == Expr::Call && is_contained({"size", "isEmpty", "get",
                                              "subList", "contains", "indexOf"},
                                             E.Text))) &&
      Operands[0]->Kind == Expr::Use)
    Operands = Operands.drop_front();
  return any_of(Operands,
                [&](const Expr *Operand) { return mayResize(*Operand, List); });
}

bool hasSteadySize(const Method &M, const java::Variable &Parameter) {
  const Type *Ty = Parameter.Ty;
  if (Ty->Kind == Type::Primitive)
    return Ty->Name == "int" || Ty->Name == "long";
  const Class *C = Ty->Decl;
  return Ty->Kind == Type::Array ||
         (C && C->Origin == Class::Library &&
          (C->Name == "String" ||
           (C->Name == "List" && !mayResize(*M.Body, Parameter))));
}

std::optional<int> Locator::leastOf(const java::Variable &Var) const {
  std::optional<int> Least = Variables.lookup(&Var).Least;
  for (auto [Of, Known] : Facts)
    if (Of == &Var)
      Least = std::max(Least.value_or(Known), Known);
  return Least;
}

void Locator::assume(const Expr &Test, bool Outcome) {
  if (Test.Kind != Expr::Operator)
    return;
  if (Test.Text == "!")
    return assume(*Test.Operands[0], !Outcome);
  if (Test.Text == (Outcome ? "&&" : "||"))
    for (const Expr *Operand : Test.Operands)
      assume(*Operand, Outcome);
  if (Test.Operands.size() != 2 || Test.Operands[0]->Kind != Expr::Use)
    return;
  const java::Variable &Var = *cast<VariableExpr>(Test.Operands[0])->Var;
  std::optional<int> Limit = constantOf(*Test.Operands[1]);
  if (!Limit || Var.Assignments || Var.Ty->Name != "int")
    return;
  if (Test.Text == (Outcome ? ">=" : "<"))
    Facts.emplace_back(&Var, *Limit);
  else if (Test.Text == (Outcome ? ">" : "<=") ||
           (Test.Text == (Outcome ? "!=" : "==") && leastOf(Var) == Limit))
    Facts.emplace_back(&Var, *Limit + 1);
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
          : is_contained({Element::Previous, Element::Earlier}, First.Index)) {
    Counter.Index = Element::Earlier;
    Counter.From = Ascends ? Limit.From : First.From;
  } else if (Ascends &&
             is_contained({Element::Next, Element::Later}, First.Index)) {
    Counter.Index = Element::Later;
    Counter.From = First.From;
  } else if (Ascends ? First.Index == Element::First && Limit.Counts &&
                           Limit.Index == Element::Any
                     : First.Index == Element::Last) {
    Counter.Index = Element::All;
    Counter.Counts = Ascends ? Limit.Counts : First.Counts;
  }
  noteTest(Counter, Tested);
  Variables[Var] = Counter;
}

} // namespace ag::jastadd
