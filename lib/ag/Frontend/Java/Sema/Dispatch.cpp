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
      Object->named(Sig.Key).empty()) {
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
    for (const Method *M : Ancestor->named(Sig.Key)) {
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
                     any_of(Other->named(M->Sig->Key), [&](const Method *D) {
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

/// Whether \p C has code of its own for all that \p Interface leaves abstract.
static bool hasMethodsOf(const Class &C, const Class &Interface) {
  auto IsDefined = [&](const Method *Wanted) {
    return !Wanted->Abstract || any_of(C.Ancestors, [&](const Class *A) {
      return any_of(A->named(Wanted->Sig->Key), [&](const Method *M) {
        return M->Parameters.size() == Wanted->Parameters.size();
      });
    });
  };
  return all_of(Interface.Ancestors, [&](const Class *Declaring) {
    return all_of(Declaring->Methods, [&](const auto &Entry) {
      return all_of(Entry.second, IsDefined);
    });
  });
}

bool Program::mayImplement(const Class &C, const Class &Other) const {
  if (Other.Self == SomeData)
    return any_of(C.Ancestors, [](const Class *A) {
      return A->IsData && !isAnnotated(*A, "Complete");
    });
  // Such a value has come out of the library, which has therefore been told to
  // call all that it can on it.
  if (Other.Self == SomeLibraryObject ||
      (Other.Source && Other.Source->Flags.Final))
    return false;
  // The library's side of the hierarchy is only described in part.
  if (Other.isOpaque() && any_of(C.Ancestors, [](const Class *A) {
        return A->Origin == Class::Library && !isAnnotated(*A, "Complete");
      }))
    return true;
  if (C.Kind == Class::Lambda)
    return (C.Interfaces.empty() || C.Interfaces[0]->Decl->isOpaque()) &&
           (Other.isOpaque() || functionOf(Other) ||
            (Other.Kind == Class::Interface && Other.Methods.empty()));
  const Class *Base = &C;
  while (Base->isInput())
    Base = Base->superclass();
  auto MayExtend = [&](const Class *A) {
    return A->isOpaque() && (A->Origin == Class::Foreign || !Other.isInput());
  };
  return MayExtend(Base) ||
         (Other.mayBeInterface() && any_of(C.Ancestors, MayExtend) &&
          (inheritsLibraryCode(C) || hasMethodsOf(C, Other)));
}

} // namespace ag::java
