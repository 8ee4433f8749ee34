//===- Classes.cpp - Declaring classes and their supertypes ---------------===//

#include "ag/Frontend/Java/Parse/Parser.h"
#include "ag/Frontend/Java/Sema/Library.h"
#include "ag/Frontend/Java/Sema/Program.h"

using namespace llvm;

namespace ag::java {

const Class *Class::foreignAncestor() const {
  for (const Class *Ancestor : Ancestors)
    if (Ancestor->Origin == Foreign)
      return Ancestor;
  return nullptr;
}

bool Class::hasForeignSuperclass() const {
  const Class *C = this;
  while (C->Origin != Foreign && C->Super)
    C = C->superclass();
  return C->Origin == Foreign;
}

void Program::declareLibrary() {
  FileSyntax &File = Arena.newFile();
  LibraryFile = &File;
  for (const LibraryPart &Part : getLibraryParts()) {
    std::vector<Token> Tokens;
    scan(Part.Source, Tokens);
    Parser Reader(Tokens, File, Arena);
    size_t First = Classes.size();
    while (!Reader.atEnd()) {
      Reader.parsePackage();
      const ClassSyntax *Syntax = Reader.parseClass(Reader.parseModifiers());
      Libraries[File.Package + "." + Syntax->Name.str()] =
          &declare(*Syntax, Class::Library, nullptr, nullptr);
    }
    assert(!Reader.Error && "the description of the library is valid");
    for (Class &C : drop_begin(Classes, First)) {
      C.Keeps = Part.Keeps;
      C.IsData = isAnnotated(C, "Data");
      Described[C.Name] = &C;
    }
  }
  Object = library("Object");
  String = library("String")->Self;
  SomeData = libraryClass("<data>")->Self;
  SomeData->Decl->IsData = true;
  SomeLibraryObject = libraryClass("<library>")->Self;
}

Program::Program(SyntaxArena &Arena, ArrayRef<const ClassSyntax *> TopLevel)
    : TypeContext(Arena) {
  declareLibrary();
  for (const ClassSyntax *Syntax : TopLevel) {
    const FileSyntax &In = *Syntax->File;
    if (Class *Old = findInPackage(In.Package, Syntax->Name);
        Old && !In.IsGenerated && !Old->Source->File->IsGenerated) {
      Errors.push_back(
          {Syntax->Name,
           ("class '" + Syntax->Name + "' is declared twice").str()});
      continue;
    }
    Class &C = declare(*Syntax, Class::Input, nullptr, nullptr);
    ByName[Syntax->Name].push_back(&C);
    BySyntax[Syntax] = &C;
  }
  // Both loops append classes, so they cannot use iterators.
  for (size_t I = 0; I != Classes.size();)
    link(Classes[I++]);
  for (size_t I = 0; I != Classes.size() && Errors.empty();)
    addMembers(Classes[I++]);
}

Class &Program::newClass(StringRef Name, Class::OriginKind Origin) {
  Class &C = Classes.emplace_back();
  C.Id = Classes.size() - 1;
  C.Name = Name;
  C.Origin = Origin;
  C.Self = objectType(&C);
  return C;
}

Class *Program::libraryClass(const Twine &QualifiedName) {
  auto &Entry = *Libraries.try_emplace(QualifiedName.str()).first;
  if (!Entry.second) {
    StringRef Name = Entry.first();
    Entry.second = &newClass(Name.substr(Name.rfind('.') + 1), Class::Library);
    link(*Entry.second);
  }
  return Entry.second;
}

const Type *Program::foreign(StringRef Name) {
  auto &Entry = *Foreigners.try_emplace(Name).first;
  if (!Entry.second) {
    Entry.second = &newClass(Entry.first(), Class::Foreign);
    link(*Entry.second);
  }
  return Entry.second->Self;
}

void Program::declareVariables(ArrayRef<TypeParameter> Parameters, Scope &In) {
  for (const TypeParameter &Parameter : Parameters)
    In.Types.emplace_back(
        Parameter.Name,
        Arena.make(Type{Type::Variable, 1, nullptr, Parameter.Name,
                        Arena.copy(ArrayRef(Unknown))}));
}

/// Bounds come second, because they may mention the variables.
void Program::bindVariables(ArrayRef<TypeParameter> Parameters, Scope &In) {
  for (auto [Parameter, Declared] : zip(Parameters, In.Types)) {
    const Type *Bound =
        Parameter.Bound ? resolve(*Parameter.Bound, In) : Object->Self;
    const_cast<Type *>(Declared.second)->Arguments =
        Arena.copy(ArrayRef(Bound));
  }
}

Class &Program::declare(const ClassSyntax &Syntax, Class::OriginKind Origin,
                        const Scope *Around, Class *Outer) {
  Class &C = newClass(Syntax.Name, Origin);
  if (Syntax.Kind == ClassSyntax::Interface)
    C.Kind = Class::Interface;
  C.Source = &Syntax;
  C.Outer = Outer;
  C.Abstract = Syntax.Flags.Abstract || C.Kind == Class::Interface;
  C.Names.Parent = Around;
  C.Names.File = Around ? Around->File : Syntax.File;
  C.Names.Owner = &C;
  declareVariables(Syntax.TypeParameters, C.Names);
  append_range(C.Variables, make_second_range(C.Names.Types));
  for (const ClassSyntax *Inner : Syntax.Nested)
    C.Nested[Inner->Name] = &declare(*Inner, Origin, &C.Names, &C);
  return C;
}

void Program::inherit(Class &C, const Type *Parent, StringRef Where,
                      bool IsSuper) {
  if (!Parent->Decl)
    Parent = foreign(Where);
  Class &Decl = *Parent->Decl;
  if (LinkDepth <= MaxInheritanceDepth)
    link(Decl);
  if (Decl.State == Class::Linking) {
    Errors.push_back(
        {Where, ("class '" + C.Name + "' inherits from itself").str()});
  } else if (Decl.State == Class::Unlinked ||
             Decl.Depth >= MaxInheritanceDepth) {
    Errors.push_back({Where, ("inheritance is more than " +
                              Twine(MaxInheritanceDepth) + " classes deep")
                                 .str()});
  } else {
    C.Depth = std::max(C.Depth, Decl.Depth + 1);
    if (IsSuper)
      C.Super = Parent;
    else
      C.Interfaces.push_back(Parent);
  }
}

void Program::link(Class &C) {
  if (C.State != Class::Unlinked)
    return;
  C.State = Class::Linking;
  C.Ancestors.push_back(&C);
  ++LinkDepth;
  auto InheritName = [&](const TypeName &Name, bool IsSuper) {
    // The members of a class are not in scope in its own header.
    Scope Header = C.Names;
    Header.Owner = nullptr;
    const Type *Parent = resolve(Name, Header);
    if (!Parent->Decl || Parent->Decl->Origin == Class::Foreign)
      Parent = resolve(Name, C.Names);
    // A package that we only guessed at has a namesake of this class.
    if (Parent->Decl == &C && Name.Path.size() > 1)
      Parent = foreign(Name.Path.back());
    inherit(C, Parent, Name.Path.back(), IsSuper);
  };
  if (C.Source) {
    bindVariables(C.Source->TypeParameters, C.Names);
    if (C.Source->Kind == ClassSyntax::Enum)
      inherit(C, objectType(library("Enum"), C.Self), C.Name, true);
    else if (C.Source->Super)
      InheritName(*C.Source->Super, true);
    for (const TypeName *Name : C.Source->Interfaces)
      InheritName(*Name, false);
  }
  if (!C.Super && &C != Object)
    inherit(C, Object->Self, C.Name, true);

  if (C.Super)
    append_range(C.Ancestors, C.superclass()->Ancestors);
  for (const Type *Interface : C.Interfaces)
    for (const Class *Ancestor : Interface->Decl->Ancestors)
      if (!C.isa(Ancestor))
        C.Ancestors.push_back(Ancestor);
  --LinkDepth;
  C.State = Class::Linked;
}

Class &Program::declareLocal(const ClassSyntax &Syntax, Scope &Around,
                             Class *Outer, const Type *Base) {
  size_t First = Classes.size();
  Class &C = declare(Syntax, Class::Input, &Around, Outer);
  size_t End = Classes.size();
  C.Anonymous = Base;
  if (!Base)
    Around.Types.emplace_back(C.Name, C.Self);
  else // An unknown base counts as a class, which is the worse case.
    inherit(C, Base, Syntax.Name,
            !Base->Decl || Base->Decl->Kind != Class::Interface);
  for (size_t I = First; I < End; ++I)
    link(Classes[I]);
  for (size_t I = First; I < End; ++I)
    addMembers(Classes[I]);
  return C;
}

Class &Program::declareLambda(const Type *Target) {
  Class &C = newClass(LambdaName, Class::Input);
  C.Kind = Class::Lambda;
  if (Target)
    C.Interfaces.push_back(Target);
  link(C);
  return C;
}

} // namespace ag::java
