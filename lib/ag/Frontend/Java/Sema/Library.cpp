//===- Library.cpp - What is known of Java's library ----------------------===//

#include "ag/Frontend/Java/Sema/Library.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace ag::java {

ArrayRef<LibraryPart> getLibraryParts() {
  static constexpr LibraryPart Parts[] = {
      {
          Family::None,
#include "ag/Frontend/Java/Sema/Library/Values.inc"
      },
      {
          Family::Containers,
#include "ag/Frontend/Java/Sema/Library/Containers.inc"
      },
      {
          Family::Functions,
#include "ag/Frontend/Java/Sema/Library/Functions.inc"
      },
      {
          Family::Streams,
#include "ag/Frontend/Java/Sema/Library/Streams.inc"
      },
      {
          Family::Files,
#include "ag/Frontend/Java/Sema/Library/Files.inc"
      },
      {
          Family::Throwables,
#include "ag/Frontend/Java/Sema/Library/Throwables.inc"
      },
  };
  return Parts;
}

bool isLibraryPackage(ArrayRef<StringRef> Path) {
  if (Path.size() < 2)
    return false;
  return Path[0] == "java" || Path[0] == "javax" ||
         (Path[0] == "org" && (Path[1] == "w3c" || Path[1] == "xml")) ||
         (Path[0] == "beaver" && Path[1] == "Symbol");
}

bool isKnownByName(StringRef Package, StringRef Class) {
  static constexpr std::pair<StringRef, StringRef> Packages[] = {
#include "ag/Frontend/Java/Sema/Library/Names.inc"
  };
  return any_of(Packages, [&](const auto &Entry) {
    return Entry.first == Package &&
           is_contained(split(Entry.second, ' '), Class);
  });
}

bool isAnnotated(const Class &C, StringRef Name) {
  return C.Origin == Class::Library && C.Source && C.Source->Flags.find(Name);
}

const Annotation *findAnnotation(const Method &M, StringRef Name) {
  const Modifiers &Own = M.Source->Flags;
  return (Own.Annotations.empty() && !M.Static ? M.Owner->Source->Flags : Own)
      .find(Name);
}

bool isData(const Type *Ty) {
  Ty = Ty->upper();
  if (Ty->Kind == Type::Array)
    return isData(Ty->Arguments[0]);
  return Ty->Decl ? Ty->Decl->IsData
                  : Ty->Kind == Type::Primitive || Ty->Kind == Type::Null;
}

static bool isLibraryBase(const Class &C) {
  return C.Origin == Class::Library && C.Super;
}

bool inheritsLibraryCode(const Class &C) {
  for (const Class *Super = C.superclass(); Super; Super = Super->superclass())
    if (isLibraryBase(*Super))
      return !isAnnotated(*Super, "Complete");
  return false;
}

/// Whether \p Ancestor, a class of the library, may have a method \p Name that
/// a subclass can override, and that it does not list.
static bool mayDeclare(const Class &Ancestor, StringRef Name) {
  if (Ancestor.isOpaque())
    return true;
  return !isAnnotated(Ancestor, "Complete") &&
         getLibraryParts()[unsigned(Ancestor.Keeps)].Overridable.contains(
             (" " + Name + " ").str());
}

bool isKnownToLibrary(const Class &C, StringRef Name) {
  return any_of(C.Ancestors, [&](const Class *A) {
    return isLibraryBase(*A) && !(A->IsData && isAnnotated(*A, "Complete")) &&
           (!A->named(Name).empty() || mayDeclare(*A, Name));
  });
}

bool mayHaveUnlisted(const Class &C, StringRef Name) {
  if (C.Origin == Class::Library)
    return true;
  return any_of(C.Ancestors, [&](const Class *A) {
    return isLibraryBase(*A) && mayDeclare(*A, Name);
  });
}

/// A generic method can return a value of any type that it has the Class of.
static bool isClassObject(const Type *Ty) {
  const Class *C = Ty->upperClass();
  return C && C->IsData && C->Name == "Class";
}

static bool mayBeUsers(const Type *Ty) {
  if (isClassObject(Ty))
    return true;
  if (Ty->Kind >= Type::Variable)
    return !isData(Ty);
  if (const Class *C = Ty->Decl; C && !C->IsData &&
                                 (C->Origin != Class::Library || !C->Super ||
                                  Ty->Arguments.size() < C->Variables.size()))
    return true;
  return !isData(Ty) && any_of(Ty->Arguments, mayBeUsers);
}

const Type *typeOfUnlisted(Program &P, const Type *Receiver,
                           ArrayRef<const Type *> Arguments,
                           const Type *Otherwise) {
  SmallVector<const Type *> Inputs(Arguments);
  Inputs.push_back(Receiver);
  if (Otherwise)
    Inputs.push_back(Otherwise);
  if (all_of(Inputs, isData) && none_of(Inputs, isClassObject))
    return P.SomeData;
  return none_of(Inputs, mayBeUsers) ? P.SomeLibraryObject : P.madeFrom(Inputs);
}

} // namespace ag::java
