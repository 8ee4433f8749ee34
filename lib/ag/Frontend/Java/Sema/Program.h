//===- Program.h - The classes of a Java program ----------------*- C++ -*-===//
//
/// \file
/// A program is some source files, the part of Java's library that Library.h
/// describes, and any other class that those mention, of which only the name is
/// known. Nothing here checks that the program compiles: where a name or a type
/// cannot be worked out, the answer says so, and covers all that it might be.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_JAVA_SEMA_PROGRAM_H
#define AG_FRONTEND_JAVA_SEMA_PROGRAM_H

#include "ag/Frontend/Java/Parse/Scanner.h"
#include "ag/Frontend/Java/Sema/Types.h"
#include "llvm/ADT/StringSet.h"

namespace ag::java {

class Program : public TypeContext {
public:
  /// Declares \p TopLevel with all their members. Their code is left to Sema.
  Program(SyntaxArena &Arena, ArrayRef<const ClassSyntax *> TopLevel);

  // Classes.cpp
  /// Declares a class inside a method. An anonymous one extends \p Base.
  Class &declareLocal(const ClassSyntax &Syntax, Scope &Around, Class *Outer,
                      const Type *Base);
  /// \p Target is the interface that the lambda implements, if that is known.
  Class &declareLambda(const Type *Target);
  Class *classOf(const ClassSyntax &TopLevel) const {
    return BySyntax.lookup(&TopLevel);
  }
  /// The described class of the library that has this simple name.
  Class *library(StringRef Name) const { return Described.lookup(Name); }
  const Type *foreign(StringRef Name);
  /// The names of all classes without source that have been looked up.
  auto foreignNames() const { return Foreigners.keys(); }

  // TypeLookup.cpp
  const Type *resolve(const TypeName &Name, const Scope &In);
  const Type *resolvePath(ArrayRef<StringRef> Path, const Scope &In);
  /// The type called \p Name, or null if none is known.
  const Type *findType(StringRef Name, const Scope &In);
  Class *findNested(Class &C, StringRef Name);

  // Members.cpp
  Method &addMethod(Class &Owner, const Signature *Sig);
  const Signature *signature(StringRef Name,
                             ArrayRef<const Type *> Erased = {});
  const Signature *byName(StringRef Name, std::optional<unsigned> Arity);
  /// The methods of all classes of the inputs that are called \p Name.
  ArrayRef<const Method *> methodsNamed(StringRef Name) const;
  /// A type that fits all fields of the inputs that are called \p Name.
  const Type *typeOfAnyField(StringRef Name) const {
    return FieldTypes.lookup(Name);
  }

  // Dispatch.cpp
  /// The methods of the inputs that a call of \p Sig may run on an instance of
  /// \p C.
  MethodList dispatch(const Class &C, const Signature &Sig) const;
  /// The only abstract method of the interface \p C, if it has just one.
  const Method *functionOf(const Class &C) const;
  /// Whether \p C may be a subtype of \p Other, though its ancestors do not
  /// say.
  bool mayImplement(const Class &C, const Class &Other) const;

  std::vector<SyntaxError> Errors, Warnings;
  std::deque<Class> Classes;
  std::deque<Method> Methods;
  /// The scopes of local classes.
  std::deque<Scope> LocalScopes;
  const Type *String = nullptr;
  /// Whether Sema has been through all methods.
  bool IsAnalyzed = false;
  /// The classes without source that Sema has seen a call on an object of, or
  /// a call that passes them an object of the inputs.
  llvm::StringSet<> CalledForeigners;

private:
  void declareLibrary();
  Class *libraryClass(const Twine &QualifiedName);
  Class *findInLibrary(StringRef Package, StringRef Name);
  Class &newClass(StringRef Name, Class::OriginKind Origin);
  Class &declare(const ClassSyntax &Syntax, Class::OriginKind Origin,
                 const Scope *Around, Class *Outer);
  void declareVariables(ArrayRef<TypeParameter> Parameters, Scope &In);
  void bindVariables(ArrayRef<TypeParameter> Parameters, Scope &In);
  void inherit(Class &C, const Type *Parent, StringRef Where, bool IsSuper);
  void link(Class &C);
  void addMembers(Class &C);
  void addMember(Class &Owner, const MemberSyntax &Member);
  const Type *findGlobal(StringRef Name, const FileSyntax &File);
  const Type *findImported(StringRef Name, const FileSyntax &File);
  Class *findInPackage(StringRef Package, StringRef Name) const;
  Class *findGenerated(StringRef Name) const;

  const FileSyntax *LibraryFile = nullptr;
  llvm::DenseMap<const ClassSyntax *, Class *> BySyntax;
  /// The top-level classes of the inputs.
  llvm::StringMap<SmallVector<Class *, 1>> ByName;
  /// The library's classes by simple and by qualified name.
  llvm::StringMap<Class *> Described, Libraries;
  llvm::StringMap<Class *> Foreigners;
  llvm::DenseMap<std::pair<const FileSyntax *, StringRef>, const Type *>
      Globals;
  std::deque<Signature> Signatures;
  llvm::StringMap<SmallVector<const Signature *, 1>> SignaturesByName;
  llvm::StringMap<SmallVector<const Method *, 1>> MethodsByName;
  llvm::StringMap<const Type *> FieldTypes;
  unsigned LinkDepth = 0;
};

} // namespace ag::java

#endif // AG_FRONTEND_JAVA_SEMA_PROGRAM_H
