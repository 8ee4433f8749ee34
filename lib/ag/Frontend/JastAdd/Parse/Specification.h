//===- Specification.h - What the files of a specification say --*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_PARSE_SPECIFICATION_H
#define AG_FRONTEND_JASTADD_PARSE_SPECIFICATION_H

#include "ag/Frontend/Java/Parse/Syntax.h"
#include <list>

namespace ag::jastadd {

/// A child or a token in the abstract grammar.
struct Component {
  enum ComponentKind : uint8_t { Single, List, Optional, Token };

  ComponentKind Kind = Single;
  /// Written between slashes, so an attribute computes it.
  bool Nonterminal = false;
  StringRef Name;
  /// Null for a token without a type.
  const java::TypeName *Type = nullptr;
};

/// A refinement names the aspect that it refines, or that aspect's file.
struct AspectName {
  StringRef Name, FileStem;
};

/// A class at the top level of any file.
struct ClassDecl {
  enum SourceKind : uint8_t { AbstractGrammar, Aspect, JavaFile };

  SourceKind In = AbstractGrammar;
  const java::ClassSyntax *Syntax = nullptr;
  std::vector<Component> Components;
  AspectName From;
};

/// Something that an aspect adds to the class Host.
struct InterTypeDecl {
  enum DeclKind : uint8_t {
    JavaMember,
    Synthesized, ///< The body is the bottom value, as for the next two.
    Inherited,
    Collection,
    Equation,
    ChildEquation,
    Contribution, ///< The body is a Sequence of value, condition and target.
    Survey,       ///< `contributes nta ...` or `contributes {...}`
    Rewrite,
    Cache,
    Uncache,
    Implements, ///< The type is one more supertype of Host.
  };

  DeclKind Kind = JavaMember;
  /// The name, type, parameters, annotations and body, for any kind.
  java::MemberSyntax Member;
  StringRef Host;
  AspectName From;
  /// Written in the body of its host.
  bool IsInBody = false;
  bool Refines = false;
  /// Empty in a refinement of a generated method.
  StringRef RefinedAspect;
  bool Lazy = false, Circular = false, Nonterminal = false;
  /// `contributes each ...`, and `... for each ...`.
  bool EachValue = false, EachTarget = false;
  /// What a child equation calls the child, and its index.
  StringRef Child, Index;
  /// A collection's root class, or the class that a contribution names.
  StringRef Target;
  /// The method that adds to a collection.
  StringRef Adder;
};

struct Specification {
  /// Takes over all that \p Part has.
  void append(Specification Part) {
    Adopted.push_back(std::move(Part.Arena));
    Adopted.splice(Adopted.end(), Part.Adopted);
    llvm::move(Part.Classes, std::back_inserter(Classes));
    llvm::append_range(InterType, Part.InterType);
    llvm::append_range(AspectFiles, Part.AspectFiles);
    llvm::append_range(JavaFiles, Part.JavaFiles);
  }

  java::SyntaxArena Arena;
  std::list<java::SyntaxArena> Adopted;
  std::vector<ClassDecl> Classes;
  std::deque<InterTypeDecl> InterType;
  std::vector<const java::FileSyntax *> AspectFiles, JavaFiles;
};

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_PARSE_SPECIFICATION_H
