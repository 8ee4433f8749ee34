//===- Inference.cpp - The type arguments of one call ---------------------===//

#include "ag/Frontend/Java/Sema/Inference.h"
#include "llvm/ADT/StringSwitch.h"

using namespace llvm;

namespace ag::java {

const Type *boxed(Program &P, const Type *T) {
  if (T->Kind != Type::Primitive)
    return T;
  StringRef Box = StringSwitch<StringRef>(T->Name)
                      .Case("boolean", "Boolean")
                      .Case("char", "Character")
                      .Case("int", "Integer")
                      .Case("long", "Long")
                      .Case("double", "Double")
                      .Default("");
  return Box.empty() ? P.SomeData : P.library(Box)->Self;
}

void Inference::passArguments(const Type *Formal, const Type *Actual) {
  const Class &Wide = *Formal->Decl;
  const Type *Given = Actual->upper();
  // The type of a lambda has that of its result as an argument.
  if (Given->Decl && Given->Decl->Kind == Class::Lambda) {
    const Method *Function = P.functionOf(Wide);
    if (Function && !Given->Arguments.empty())
      return pass(P.substitute(Function->Result,
                               P.bindingsOf(Formal, *Function->Owner)),
                  Given->Arguments[0]);
  }
  bool IsKnown = Given->Decl && Given->Decl->isa(&Wide) &&
                 (!Given->Arguments.empty() || Given->Decl->Variables.empty());
  Bindings Bound = IsKnown ? P.bindingsOf(Actual, Wide) : Bindings();
  for (auto [I, Inner] : enumerate(Formal->Arguments)) {
    const Type *Match =
        I < Wide.Variables.size() ? Bound.lookup(Wide.Variables[I]) : nullptr;
    pass(Inner, Match ? Match : P.madeFrom(Actual));
  }
}

void Inference::pass(const Type *Formal, const Type *Actual) {
  if (Open.empty() || Actual->Kind == Type::Null || Actual == P.Void)
    return;
  if (is_contained(Open, Formal)) {
    Passed[Formal] = P.join(Passed.lookup(Formal), boxed(P, Actual));
  } else if (Formal->Kind == Type::Array) {
    const Type *Given = Actual->upper();
    pass(Formal->Arguments[0],
         Given->Kind == Type::Array ? Given->Arguments[0] : P.madeFrom(Actual));
  } else if (Formal->Kind == Type::Object && !Formal->Arguments.empty()) {
    passArguments(Formal, Actual);
  }
}

void Inference::match(const Type *Formal, const Type *Target) {
  if (Target->Kind == Type::LowerBound)
    Target = Target->Arguments[1];
  if (is_contained(Open, Formal)) {
    Wanted.try_emplace(Formal, Target);
    return;
  }
  if (Formal->Kind == Type::LowerBound)
    return match(Formal->Arguments[1], Target);
  if (Formal->Kind != Type::Object || Formal->Arguments.empty())
    return;
  if (!Target->isExact()) {
    for (const Type *Inner : Formal->Arguments)
      match(Inner, P.madeFrom(Target));
  } else if (Target->Decl && Formal->Decl->isa(Target->Decl)) {
    Bindings Bound = P.bindingsOf(Formal, *Target->Decl);
    for (auto [Variable, Inner] :
         zip(Target->Decl->Variables, Target->Arguments))
      match(Bound.lookup(Variable), Inner);
  }
}

/// A variable that is the whole result is not widened by the target.
void Inference::expect(const Type *Result, const Type *Target) {
  if (Target && !Open.empty() && Result->Kind == Type::Object)
    match(Result, Target);
}

const Type *Inference::apply(const Type *T) {
  if (Open.empty())
    return P.substitute(T, Fixed);
  Bindings All = Fixed;
  for (const Type *Variable : Open) {
    const Type *Lower = Passed.lookup(Variable);
    const Type *Upper = Wanted.lookup(Variable);
    // The target may be no more than a guess from the arguments before this
    // one.
    if (Lower && Upper && !areSame(Lower, Upper))
      All[Variable] =
          Upper->isExact() ? P.subtypeOf(P.join(Lower, Upper)) : Lower;
    else if (Lower || Upper)
      All[Variable] = Lower ? Lower : Upper;
    else if (const Class *Bound = Variable->upperClass())
      All[Variable] = P.subtypeOf(Bound->Self);
    else
      All[Variable] = P.Unknown;
  }
  return P.substitute(T, All);
}

const Type *Inference::applyForClosure(const Type *T) {
  Bindings Known = Passed;
  for (auto [Variable, Target] : Wanted)
    if (!Target->isExact())
      Passed.erase(Variable);
  const Type *Result = apply(T);
  Passed = std::move(Known);
  return Result;
}

} // namespace ag::java
