//===- Overloads.cpp - Which of several methods a call means --------------===//
//
// Java's rules, in a logic with "maybe": a type that is not known exactly rules
// no method out, so the call is left with all that it could mean.
//
//===----------------------------------------------------------------------===//

#include "ag/Frontend/Java/Sema/Overloads.h"
#include "ag/Frontend/Java/Sema/Library.h"

using namespace llvm;

namespace ag::java {

namespace {
/// Whether a value can be passed for a parameter.
enum Fit {
  No,
  IfBoxed, ///< At best with boxing, which Java tries only if nothing else fits.
  Maybe,
  Yes,
};
} // namespace

const Type *parameterAt(const Method &M, unsigned Position) {
  if (M.isVariadic() && Position + 1 >= M.Parameters.size()) {
    const Type *Last = M.Parameters.back();
    return Last->Kind == Type::Array ? Last->Arguments[0] : Last;
  }
  return Position < M.Parameters.size() ? M.Parameters[Position] : nullptr;
}

static Fit fitPrimitive(StringRef From, StringRef To) {
  if (From == To)
    return From.empty() ? Maybe : Yes;
  if (From == "boolean" || To == "boolean")
    return No;
  if (From.empty() || To.empty())
    return Maybe;
  static constexpr StringRef Widening[] = {"byte", "short", "int",
                                           "long", "float", "double"};
  if (To == "char")
    return No;
  return find(Widening, From == "char" ? "short" : From) < find(Widening, To)
             ? Yes
             : No;
}

static bool isBox(const Class &C) {
  return C.Origin == Class::Library &&
         is_contained({"Boolean", "Character", "Byte", "Short", "Integer",
                       "Long", "Float", "Double"},
                      C.Name);
}

static Fit fitClass(const Type &From, const Type &To) {
  const Class &Sub = *From.Decl, &Super = *To.Decl;
  if (Sub.isa(&Super))
    return (From.Arguments.empty() && !Sub.Variables.empty()) ||
                   To.Arguments.empty()
               ? Yes
               : Maybe;
  // A class without source may extend anything.
  if (Sub.hasForeignSuperclass())
    return Maybe;
  if (Sub.foreignAncestor() && Super.mayBeInterface())
    return Maybe;
  if (Super.isInput())
    return No;
  // Among the classes that are described, all supertypes are listed. A class
  // without source may be one of the library's that is not.
  return any_of(Sub.Ancestors,
                [&](const Class *A) {
                  return A->isOpaque() ||
                         (Super.isOpaque() && A->Origin == Class::Library &&
                          !isAnnotated(*A, "Complete"));
                })
             ? Maybe
             : No;
}

static Fit fit(const Type *From, const Type *To) {
  if (From->Kind == Type::Null)
    return To->Kind == Type::Primitive ? No : Yes;
  bool IsSure = To->Kind < Type::Variable;
  if (!From->isExact() || !To->isExact())
    return Maybe;
  From = From->upper();
  To = To->upper();
  const Class *Sub = From->Decl, *Super = To->Decl;
  if (Sub && Sub->isOpaque() && (Sub->Origin == Class::Foreign || !Super))
    return Maybe;
  if (From->Kind == Type::Primitive && To->Kind == Type::Primitive)
    return fitPrimitive(From->Name, To->Name);
  if (To->Kind == Type::Primitive)
    return Sub && isBox(*Sub) ? IfBoxed : No;
  if (From->Kind == Type::Primitive)
    return Super && Super->Origin == Class::Library &&
                   (isBox(*Super) || Super->isOpaque() ||
                    is_contained(
                        {"Object", "Number", "Comparable", "Serializable"},
                        Super->Name))
               ? IfBoxed
               : No;
  Fit Result = No;
  if (Sub && Super)
    Result = fitClass(*From, *To);
  else if (!Sub && !Super)
    Result = areSame(From, To) ? Yes
             : From->Arguments[0]->Kind == Type::Primitive ||
                     To->Arguments[0]->Kind == Type::Primitive
                 ? No
                 : fit(From->Arguments[0], To->Arguments[0]);
  else if (Super && Super->Origin == Class::Library)
    Result = !Super->Super                                              ? Yes
             : is_contained({"Cloneable", "Serializable"}, Super->Name) ? Yes
                                                                        : No;
  return IsSure ? Result : std::min(Result, Maybe);
}

static Fit fitAll(const Method &M, ArrayRef<const Type *> Arguments) {
  if (!M.accepts(Arguments.size()))
    return No;
  Fit All = M.isVariadic() ? Maybe : Yes;
  for (auto [I, Argument] : enumerate(Arguments)) {
    Fit One = fit(Argument, parameterAt(M, I));
    // An array may be passed for all the variable arguments.
    if (M.isVariadic() && Arguments.size() == M.Parameters.size() &&
        I + 1 == Arguments.size()) {
      Fit Whole = fit(Argument, M.Parameters.back());
      One = Whole > IfBoxed ? Whole : std::min(One, IfBoxed);
    } else if (M.isVariadic() && Arguments.size() != M.Parameters.size()) {
      One = std::min(One, IfBoxed);
    }
    All = std::min(All, One);
  }
  return All;
}

bool fitsExactly(const Method &M, ArrayRef<const Type *> Arguments) {
  return equal(M.Parameters, Arguments,
               [](const Type *Formal, const Type *Actual) {
                 return Actual->isExact() && Formal->Kind < Type::Variable &&
                        areSame(Formal, Actual);
               });
}

/// Whether \p Caller is sure to be allowed to call \p M.
static bool isSurelyVisible(const Method &M, const Class &Caller) {
  if (!M.Source || M.isPrivate() || !M.Owner->isInput() ||
      M.Source->Flags.Access == Visibility::Public)
    return true;
  const FileSyntax *A = M.Names.File, *B = Caller.Names.File;
  return A == B ||
         (A->IsPackageKnown && B->IsPackageKnown && A->Package == B->Package);
}

static bool isMoreSpecific(const Method &A, const Method &B) {
  bool Differs = false;
  for (auto [Sub, Super] : zip(A.Parameters, B.Parameters)) {
    if (!areSame(Sub, Super) && fit(Sub, Super) != Yes)
      return false;
    Differs |= fit(Super, Sub) <= IfBoxed;
  }
  return Differs;
}

void narrowOverloads(MethodList &Candidates, ArrayRef<const Type *> Arguments,
                     const Class &Caller) {
  SmallVector<std::pair<const Method *, Fit>> Applicable;
  MethodList Sure;
  for (const Method *M : Candidates) {
    Fit Result = fitAll(*M, Arguments);
    if (Result != No)
      Applicable.emplace_back(M, Result);
    if (Result == Yes && isSurelyVisible(*M, Caller))
      Sure.push_back(M);
  }
  Candidates.clear();
  for (auto [M, Result] : Applicable) {
    auto IsBetter = [M = M, Result = Result](const Method *Other) {
      return Result == IfBoxed ||
             M->Parameters.size() != Other->Parameters.size() ||
             isMoreSpecific(*Other, *M);
    };
    if (none_of(Sure, IsBetter))
      Candidates.push_back(M);
  }
}

} // namespace ag::java
