//===- Dispatch.cpp - Which method a virtual call runs --------------------===//

#include "ag/Frontend/Java/Sema/Library.h"
#include "ag/Frontend/Java/Sema/Program.h"

using namespace llvm;

namespace ag::java {

bool Method::matches(const Signature &Wanted) const {
  if (Sig == &Wanted)
    return true;
  if (Wanted.ByName)
    return Wanted.AnyArity || accepts(Wanted.Parameters.size());
  return equal(Sig->Parameters, Wanted.Parameters,
               [](const Type *A, const Type *B) { return A == B || !A || !B; });
}

/// Whether \p Sub, which has the signature of \p Super, surely overrides it.
static bool overrides(const Method &Sub, const Method &Super) {
  if (Sub.Sig != Super.Sig || !Sub.Sig->isExact() || Sub.Owner == Super.Owner ||
      Super.isPrivate() || Super.Static ||
      (Sub.Source && Sub.Source->MayBeAbsent))
    return false;
  if (Super.Owner->Kind == Class::Interface)
    return Sub.Owner->Kind != Class::Interface || Sub.Owner->isa(Super.Owner);
  const FileSyntax *A = Sub.Names.File, *B = Super.Names.File;
  return Sub.Owner->Kind != Class::Interface &&
         (!Super.Source || Super.Source->Flags.Access != Visibility::Package ||
          A == B ||
          (A->IsPackageKnown && B->IsPackageKnown && A->Package == B->Package));
}

MethodList Program::dispatch(const Class &C, const Signature &Sig) const {
  MethodList Found;
  if (C.Kind == Class::Lambda && Sig.Name[0] != '<' &&
      Object->named(Sig.Name).empty()) {
    const Method *Function =
        C.Interfaces.empty() ? nullptr : functionOf(*C.Interfaces[0]->Decl);
    const Method *Body = C.named(LambdaName)[0];
    if ((!Function || Function->Sig->Name == Sig.Name) &&
        (Sig.AnyArity || Body->Sig->AnyArity ||
         Body->Sig->Parameters.size() == Sig.Parameters.size() ||
         (Function && Function->isVariadic())))
      Found.push_back(Body);
  }
  bool AllRun = Sig.Name == InitializerName;
  for (const Class *Ancestor : C.Ancestors) {
    if (!Ancestor->isInput())
      continue;
    for (const Method *M : Ancestor->named(Sig.Name)) {
      if (M->Abstract || M->isHidden() || !M->matches(Sig))
        continue;
      // Only a call that could not be resolved may mean one of these.
      if (!AllRun && !Sig.ByName && (M->isPrivate() || M->Static))
        continue;
      if (AllRun || none_of(Found, [&](const Method *Nearer) {
            return overrides(*Nearer, *M);
          }))
        Found.push_back(M);
    }
  }
  return Found;
}

const Method *Program::functionOf(const Class &C) const {
  if (!C.Source || C.Source->Kind != ClassSyntax::Interface)
    return nullptr;
  const Method *Only = nullptr;
  for (const Class *Ancestor : C.Ancestors)
    for (const auto &[Name, Overloads] : Ancestor->Methods)
      for (const Method *M : Overloads) {
        if (!M->Abstract || !Object->named(Name).empty())
          continue;
        // A nearer interface may have given it a default.
        if (Ancestor != &C && any_of(C.Ancestors, [&](const Class *Other) {
              return Other != Ancestor && Other->isa(Ancestor) &&
                     any_of(Other->named(M->Sig->Name), [&](const Method *D) {
                       return !D->Abstract && D->matches(*M->Sig);
                     });
            }))
          continue;
        if (Only && Only->Sig->Name != Name)
          return nullptr;
        if (!Only)
          Only = M;
      }
  return Only;
}

bool Program::mayImplement(const Class &C, const Class &Other) const {
  if (C.Kind == Class::Lambda && C.Interfaces.empty())
    return Other.isOpaque() || functionOf(Other);
  return any_of(C.Ancestors, [&](const Class *A) {
    if (!A->isOpaque())
      return false;
    if (A->Origin == Class::Foreign)
      return !C.Source || !C.Source->File || !C.Names.File->IsGenerated;
    if (isInLibraryPackage("java.io", A->Name) ||
        isInLibraryPackage("java.lang", A->Name) || isLibraryInterface(A->Name))
      return Other.Origin == Class::Library && !isContainer(Other);
    return Other.Origin == Class::Library;
  });
}

} // namespace ag::java
