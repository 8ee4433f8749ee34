//===- Escapes.cpp - Which closures outlive their use ---------------------===//

#include "ag/Frontend/JastAdd/Calls/Escapes.h"
#include "ag/Frontend/JastAdd/Calls/LibraryCalls.h"

using namespace llvm;

namespace ag::jastadd {

using java::Expr;

Escapes::Escapes(const GeneratedProgram &P) : P(P) {
  for (const Method &M : P.Java.Methods) {
    for (const java::Variable *Parameter : M.ParameterVariables)
      Declaring[Parameter] = &M;
    if (M.Body)
      scan(*M.Body, false, M);
  }
  IsScanned = true;
}

void Escapes::scan(const Expr &E, bool IsUsedUp, const Method &In) {
  // A closure that mentions a value may outlive the code around it.
  if (const auto *Named = dyn_cast<java::VariableExpr>(&E)) {
    if (E.Kind != Expr::Use)
      Declaring[Named->Var] = &In;
    else if (!IsUsedUp || Declaring.lookup(Named->Var) != &In)
      Kept.insert(Named->Var);
  } else if (E.Kind == Expr::This) {
    const Class *Of = cast<java::ClassExpr>(E).Decl;
    if (Of->Anonymous && (!IsUsedUp || Of != In.Owner))
      Kept.insert(Of);
  }
  for (auto [I, Operand] : enumerate(E.Operands))
    scan(*Operand, usesUp(E, I, IsUsedUp), In);
}

/// Whether every method of the user's that may stand for \p M is done with the
/// closure in \p Parameter when it returns.
bool Escapes::overridesOnlyRun(const Method &M, unsigned Parameter) const {
  return all_of(P.written(M.Sig->Name), [&](const Method *Other) {
    if (!Other->accepts(M.Parameters.size()) || !Other->matches(*M.Sig))
      return true;
    if (!IsScanned)
      return false;
    if (P.memberOf(*Other).Role != WovenMember::Java || Other->isVariadic() ||
        Other->Source->Flags.Native)
      return false;
    return Other->Abstract ||
           (Parameter < Other->ParameterVariables.size() &&
            !Kept.contains(Other->ParameterVariables[Parameter]));
  });
}

bool Escapes::callUsesUp(const java::CallExpr &Call, unsigned Position,
                         bool IsUsedUp) const {
  if (!Call.isResolved() || Call.Callees.empty() ||
      (Call.isConstruction() && Position == 0))
    return false;
  return all_of(Call.Callees, [&](const Method *M) {
    // The user's override of a library method may keep what the library would
    // not.
    if (!M->Owner->isInput())
      return LibraryCall::usesUp(*M, Position, IsUsedUp) &&
             (Position == 0 || M->Static || Call.isConstruction() ||
              overridesOnlyRun(*M, Position - 1));
    if (Call.isConstruction())
      return false;
    // The methods of an anonymous class are checked by leaksItself().
    if (Position == 0)
      return M->Abstract || M->Owner->Anonymous;
    return !M->isGenerated() && !P.Java.functionOf(*M->Owner) &&
           overridesOnlyRun(*M, Position - 1);
  });
}

bool Escapes::usesUp(const Expr &E, unsigned Position, bool IsUsedUp) const {
  switch (E.Kind) {
  case Expr::Call:
    return callUsesUp(cast<java::CallExpr>(E), Position, IsUsedUp);
  case Expr::Cast:
    return IsUsedUp;
  case Expr::FieldAccess:
    return E.Operands[0]->Kind == Expr::This;
  case Expr::Declare: {
    const java::Variable *Var = cast<java::VariableExpr>(E).Var;
    return IsScanned && !Var->Name.empty() && !Var->Assignments &&
           !Kept.contains(Var) && E.Operands[0]->Kind == Expr::Closure;
  }
  default:
    return false;
  }
}

bool Escapes::leaksItself(const Class &C) const {
  if (Kept.contains(&C) || C.superclass() != P.Java.Object ||
      !C.Nested.empty() || C.foreignAncestor())
    return true;
  return any_of(drop_begin(C.Ancestors), [](const Class *Ancestor) {
    return Ancestor->isInput() &&
           any_of(Ancestor->Methods, [](const auto &Entry) {
             return any_of(Entry.second,
                           [](const Method *M) { return !M->Abstract; });
           });
  });
}

} // namespace ag::jastadd
