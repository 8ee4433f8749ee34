//===- TypeLookup.cpp - What the name of a type means ---------------------===//

#include "ag/Frontend/Java/Parse/Parser.h"
#include "ag/Frontend/Java/Sema/Library.h"
#include "ag/Frontend/Java/Sema/Program.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace ag::java {

const Type *Program::resolve(const TypeName &Name, const Scope &In) {
  const Type *T = resolvePath(Name.Path, In);
  if (T->Kind == Type::Object && !Name.Arguments.empty()) {
    SmallVector<const Type *, 2> Arguments;
    for (const TypeName *Argument : Name.Arguments)
      Arguments.push_back(resolve(*Argument, In));
    T = objectType(T->Decl, Arguments);
  }
  for (unsigned I = 0; I < Name.Dimensions; ++I)
    T = arrayOf(T);
  if (Name.Form == TypeName::Compound)
    return subtypeOf(T);
  return Name.Form == TypeName::LowerBound ? superOf(T) : T;
}

Class *Program::findNested(Class &C, StringRef Name) {
  // Few classes have any, and then the name need not be hashed.
  auto FindIn = [&](const Class &Each) {
    return Each.Nested.empty() ? nullptr : Each.Nested.lookup(Name);
  };
  if (Class *Own = FindIn(C))
    return Own;
  link(C);
  for (const Class *Ancestor : C.Ancestors)
    if (Class *Inherited = FindIn(*Ancestor);
        Inherited && Inherited->Source->Flags.Access != Visibility::Private)
      return Inherited;
  return nullptr;
}

Class *Program::findInPackage(StringRef Package, StringRef Name) const {
  auto It = ByName.find(Name);
  if (It != ByName.end())
    for (Class *C : It->second)
      if (const FileSyntax &File = *C->Source->File;
          File.IsPackageKnown && File.Package == Package)
        return C;
  return nullptr;
}

Class *Program::findInLibrary(StringRef Package, StringRef Name) {
  std::string Qualified = (Package + "." + Name).str();
  return isKnownByName(Package, Name) ? libraryClass(Qualified)
                                      : Libraries.lookup(Qualified);
}

Class *Program::findGenerated(StringRef Name) const {
  auto It = ByName.find(Name);
  return It != ByName.end() && It->second[0]->Source->File->IsGenerated
             ? It->second[0]
             : nullptr;
}

const Type *Program::resolvePath(ArrayRef<StringRef> Path, const Scope &In) {
  const Type *T = findType(Path[0], In);
  size_t Next = 1;
  if (!T && isLibraryPackage(Path)) {
    while (Next + 1 < Path.size() && !isUpper(Path[Next][0]))
      ++Next;
    T = libraryClass(llvm::join(Path.take_front(++Next), "."))->Self;
  }
  // Otherwise the path starts with a package.
  for (; !T && Next < Path.size(); ++Next) {
    StringRef Name = Path[Next];
    std::string Package = llvm::join(Path.take_front(Next), ".");
    Class *C = findInPackage(Package, Name);
    if (Class *Generated = C ? nullptr : findGenerated(Name))
      if (const FileSyntax &File = *Generated->Source->File;
          !File.IsPackageKnown &&
          (File.PossiblePackages.empty() ||
           is_contained(File.PossiblePackages, Package)))
        C = Generated;
    if (C)
      T = C->Self;
    else if (isUpper(Name[0]))
      break;
  }
  for (; T && T->Decl && Next < Path.size(); ++Next) {
    Class *Inner = findNested(*T->Decl, Path[Next]);
    if (!Inner && T->Decl->Origin == Class::Library)
      Inner = libraryClass(T->Decl->Name + "." + Path[Next]);
    T = Inner ? Inner->Self : nullptr;
  }
  return T ? T : foreign(Path.back());
}

const Type *Program::findType(StringRef Name, const Scope &In) {
  if (isPrimitiveName(Name))
    return primitive(Name);
  if (Name == "var")
    return Unknown;
  for (const Scope *S = &In; S; S = S->Parent) {
    for (auto [Declared, T] : reverse(S->Types))
      if (Declared == Name)
        return T;
    if (Class *Member = S->Owner ? findNested(*S->Owner, Name) : nullptr)
      return Member->Self;
  }
  if (!In.File)
    return nullptr;
  // The null entry ends the search if an import refers to itself.
  auto [It, IsNew] = Globals.try_emplace({In.File, Name}, nullptr);
  if (!IsNew)
    return It->second;
  const Type *T = findGlobal(Name, *In.File);
  return Globals[{In.File, Name}] = T;
}

/// Looks \p Name up among the imports on demand.
const Type *Program::findImported(StringRef Name, const FileSyntax &File) {
  for (const auto *Imports : {&File.Imports, &File.StaticImports})
    for (ArrayRef<StringRef> Import : *Imports) {
      if (Import.size() == 1 || Import.back() != "*")
        continue;
      std::string Package = llvm::join(Import.drop_back(), ".");
      if (Class *C = findInLibrary(Package, Name))
        return C->Self;
      if (Class *C = findInPackage(Package, Name))
        return C->Self;
      if (!isUpper(Import.drop_back().back()[0]))
        continue;
      Class *Outer = resolvePath(Import.drop_back(), Scope())->Decl;
      if (Class *Inner = Outer ? findNested(*Outer, Name) : nullptr)
        return Inner->Self;
    }
  Class *Predefined = findInLibrary("java.lang", Name);
  return Predefined ? Predefined->Self : nullptr;
}

const Type *Program::findGlobal(StringRef Name, const FileSyntax &File) {
  if (&File == LibraryFile)
    return (library(Name) ? library(Name) : libraryClass(Name))->Self;
  for (const auto *Imports : {&File.Imports, &File.StaticImports})
    for (ArrayRef<StringRef> Import : *Imports) {
      if (Import.size() == 1 || Import.back() != Name)
        continue;
      const Type *T = resolvePath(Import, Scope());
      if (Imports == &File.Imports || (T->Decl && T->Decl->isInput()))
        return T;
    }
  Class *Generated = findGenerated(Name);
  if (Generated && File.IsGenerated)
    return Generated->Self;
  if (Class *Neighbour =
          File.IsPackageKnown ? findInPackage(File.Package, Name) : nullptr)
    return Neighbour->Self;

  // Where a package is in doubt, a class that may be in the same one as its
  // user may hide an import on demand.
  const Type *Imported = findImported(Name, File);
  SmallVector<Class *, 1> Rivals;
  if (Generated)
    Rivals.push_back(Generated);
  else if (File.IsGenerated)
    Rivals = ByName.lookup(Name);
  if (Imported)
    erase_if(Rivals, [&](const Class *Rival) {
      return Rival == Imported->Decl ||
             (File.IsPackageKnown && Rival->Source->File->IsPackageKnown);
    });
  if (Rivals.size() + (Imported ? 1 : 0) > 1)
    return Unknown;
  return Rivals.empty() ? Imported : Rivals[0]->Self;
}

} // namespace ag::java
