//===- Types.cpp - Making and comparing types -----------------------------===//

#include "ag/Frontend/Java/Sema/Types.h"
#include "ag/Frontend/Java/Parse/Scanner.h"
#include "ag/Frontend/Java/Sema/Library.h"

using namespace llvm;

namespace ag::java {

/// Bounds can only be cyclic in code that Java rejects.
static constexpr unsigned LongestBound = 16;

static bool hasUpperBound(const Type *T) {
  return T->Kind >= Type::Variable && !T->Arguments.empty();
}

const Type *Type::upper() const {
  const Type *T = this;
  for (unsigned Step = 0; hasUpperBound(T) && Step < LongestBound; ++Step)
    T = T->Arguments[0];
  return T;
}

bool Type::isExact() const {
  const Type *T = this;
  for (unsigned Step = 0; T->Kind != Unknown && Step < LongestBound; ++Step) {
    if (!hasUpperBound(T))
      return true;
    T = T->Arguments[0];
  }
  return false;
}

bool areSame(const Type *A, const Type *B) {
  return A == B || (A->Kind == B->Kind && A->Kind != Type::Variable &&
                    A->Decl == B->Decl && A->Name == B->Name &&
                    equal(A->Arguments, B->Arguments, areSame));
}

TypeContext::TypeContext(SyntaxArena &Arena) : Arena(Arena) {
  Unknown = Arena.make(Type{});
  Null = Arena.make(Type{Type::Null, 1, nullptr, {}, {}});
  Void = primitive("void");
  Boolean = primitive("boolean");
  Int = primitive("int");
  Number = primitive("");
}

const Type *TypeContext::objectType(Class *C,
                                    ArrayRef<const Type *> Arguments) {
  // Substitution can double a type at every call in a chain.
  constexpr unsigned LargestType = 64;
  if (Arguments.empty() && C->Self)
    return C->Self;
  Type New{Type::Object, 1, C, {}, Arena.copy(Arguments)};
  for (const Type *Argument : Arguments)
    New.Size += Argument->Size;
  return New.Size > LargestType ? madeFrom({C->Self, madeFrom(Arguments)})
                                : Arena.make(New);
}

const Type *TypeContext::arrayOf(const Type *Item) {
  if (Item->Size > MaxNesting)
    return madeFrom(Item);
  const Type *&Known = Arrays[Item];
  if (!Known)
    Known = Arena.make(Type{
        Type::Array, Item->Size + 1, nullptr, {}, Arena.copy(ArrayRef(Item))});
  return Known;
}

const Type *TypeContext::primitive(StringRef Name) {
  auto &Entry = *Primitives.try_emplace(Name).first;
  if (!Entry.second)
    Entry.second =
        Arena.make(Type{Type::Primitive, 1, nullptr, Entry.first(), {}});
  return Entry.second;
}

const Type *TypeContext::superOf(const Type *Lower) {
  if (Lower->Kind == Type::LowerBound)
    return Lower;
  const Type *Bounds[] = {Object->Self, Lower};
  return Arena.make(Type{Type::LowerBound,
                         Lower->Size + 1,
                         nullptr,
                         {},
                         Arena.copy(ArrayRef(Bounds))});
}

const Type *TypeContext::subtypeOf(const Type *Bound) {
  Bound = Bound->upper();
  if (Bound->Kind == Type::Primitive || Bound->Kind == Type::Null ||
      Bound == SomeData || Bound == SomeLibraryObject ||
      (Bound->Decl && Bound->Decl->Origin == Class::Foreign))
    return Bound;
  if (Bound->Decl == Object || Bound->Kind >= Type::Variable)
    return Unknown;
  return Arena.make(Type{Type::Unknown,
                         Bound->Size + 1,
                         nullptr,
                         {},
                         Arena.copy(ArrayRef(Bound))});
}

const Type *TypeContext::madeFrom(ArrayRef<const Type *> Inputs) {
  for (const Type *Input : Inputs) {
    if (const Class *C = Input->upperClass(); C && C->Origin == Class::Foreign)
      return C->Self;
    if (Input->Kind == Type::Variable)
      continue;
    if (const Type *Inner = madeFrom(Input->Arguments); Inner != Unknown)
      return Inner;
  }
  return Unknown;
}

const Type *TypeContext::elementOf(const Type *T) {
  T = T->upper();
  if (T->Kind == Type::Array)
    return T->Arguments[0];
  return T == SomeData || T == SomeLibraryObject ? T : madeFrom(T);
}

const Type *TypeContext::join(const Type *A, const Type *B) {
  if (!A || !B)
    return A ? A : B;
  if (A == Null || B == Null) {
    const Type *Other = A == Null ? B : A;
    return Other->Kind == Type::Primitive ? SomeData : Other;
  }
  if (areSame(A, B))
    return A;
  if (A->Kind == Type::Primitive && B->Kind == Type::Primitive)
    return A == Boolean || B == Boolean ? SomeData : Number;
  if (isData(A) && isData(B) &&
      !(A->upperClass() && A->upperClass() == B->upperClass()))
    return SomeData;
  const Type *Vague = madeFrom({A, B});
  const Class *First = A->upperClass(), *Second = B->upperClass();
  if (Vague != Unknown || !First || !Second)
    return Vague;
  // Java's answer also has the common interfaces, so ours is only a bound.
  const Class *Common = Second->isa(First) ? First : Second;
  if (!First->isa(Common))
    for (Common = First; Common && !Second->isa(Common);)
      Common = Common->superclass();
  if (!Common)
    return Unknown;
  Bindings InFirst = bindingsOf(A, *Common), InSecond = bindingsOf(B, *Common);
  SmallVector<const Type *, 2> Arguments;
  for (const Type *Variable : Common->Variables) {
    const Type *Own = InFirst.lookup(Variable);
    Arguments.push_back(areSame(Own, InSecond.lookup(Variable)) ? Own
                                                                : Unknown);
  }
  const Type *Joined = objectType(Common->Self->Decl, Arguments);
  bool IsOneOfThem =
      (Common == First || Common == Second) && A->isExact() && B->isExact();
  return IsOneOfThem ? Joined : subtypeOf(Joined);
}

const Type *TypeContext::substitute(const Type *T, const Bindings &Bound) {
  if (T->Kind == Type::Variable) {
    const Type *Value = Bound.lookup(T);
    return Value ? Value : T;
  }
  if (T->Arguments.empty() || Bound.empty())
    return T;
  SmallVector<const Type *, 2> Arguments;
  for (const Type *Argument : T->Arguments)
    Arguments.push_back(substitute(Argument, Bound));
  if (T->Arguments == ArrayRef(Arguments))
    return T;
  switch (T->Kind) {
  case Type::Array:
    return arrayOf(Arguments[0]);
  case Type::LowerBound:
    return superOf(Arguments[1]);
  case Type::Unknown:
    return subtypeOf(Arguments[0]);
  default:
    return objectType(T->Decl, Arguments);
  }
}

/// A direct supertype of \p C that is an \p Ancestor, or null.
static const Type *supertypeToward(const Class &C, const Class &Ancestor) {
  if (C.Super && C.Super->Decl->isa(&Ancestor))
    return C.Super;
  for (const Type *Interface : C.Interfaces)
    if (Interface->Decl->isa(&Ancestor))
      return Interface;
  return nullptr;
}

Bindings TypeContext::bindingsOf(const Type *T, const Class &Ancestor) {
  Bindings Bound;
  if (Ancestor.Variables.empty() && !Ancestor.Outer)
    return Bound;
  // A type does not record the arguments of the classes around its own.
  auto Start = [&](const Class &C) {
    Bound.clear();
    for (const Class *Around = C.Outer; Around; Around = Around->Outer)
      for (const Type *Variable : Around->Variables)
        Bound[Variable] = subtypeOf(Variable);
  };
  const Type *Otherwise = madeFrom(T);
  for (T = T->upper(); T && T->Decl;) {
    const Class &C = *T->Decl;
    Start(C);
    for (auto [I, Variable] : enumerate(C.Variables)) {
      const Class *Limit = Variable->upperClass();
      const Type *Given = I < T->Arguments.size() ? T->Arguments[I] : nullptr;
      // A raw type has the erasures of its variables.
      const Type *Erased = Limit ? Limit->Self : Unknown;
      // A wildcard also has the bound of the variable that it stands for.
      bool IsWider = Given && Limit && Limit != Object &&
                     (Given->upperClass() == Object || Given == Unknown);
      Bound[Variable] = !Given             ? Erased
                        : !IsWider         ? Given
                        : Given->isExact() ? Erased
                                           : subtypeOf(Erased);
    }
    if (&C == &Ancestor)
      return Bound;
    T = supertypeToward(C, Ancestor);
    if (T)
      T = substitute(T, Bound);
  }
  Start(Ancestor);
  for (const Type *Variable : Ancestor.Variables)
    Bound[Variable] = Otherwise;
  return Bound;
}

bool isRawOnTheWay(const Type *T, const Class &Ancestor) {
  for (; T && T->Decl; T = supertypeToward(*T->Decl, Ancestor))
    if (T->Arguments.empty() && !T->Decl->Variables.empty())
      return true;
  return false;
}

const Type *TypeContext::asMemberOf(const Type *T, const Type *Receiver,
                                    const Class &Owner) {
  if (T->Arguments.empty() || T->Kind >= Type::Variable ||
      !isRawOnTheWay(Receiver->upper(), Owner))
    return T;
  if (T->Kind == Type::Array)
    return arrayOf(asMemberOf(T->Arguments[0], Receiver, Owner));
  SmallVector<const Type *, 2> Arguments;
  for (const Type *Argument : T->Arguments)
    Arguments.push_back(subtypeOf(Argument));
  return objectType(T->Decl, Arguments);
}

const Type *TypeContext::erasure(const Type *T) {
  if (T->Kind == Type::Array) {
    const Type *Item = erasure(T->Arguments[0]);
    return Item ? arrayOf(Item) : nullptr;
  }
  return T->Kind == Type::Primitive ? T : T->Decl ? T->Decl->Self : nullptr;
}

} // namespace ag::java
