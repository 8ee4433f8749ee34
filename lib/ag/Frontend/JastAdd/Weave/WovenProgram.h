//===- WovenProgram.h - The Java that JastAdd would generate ----*- C++ -*-===//
//
/// \file
/// Like JastAdd, weaving goes by names alone, and yields ordinary Java classes:
/// attributes, equations, contributions and rewrites all become methods. The
/// Java front end then treats these as any other classes. What the evaluator
/// does around the user's code is not written out; each member has a role
/// instead.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_JASTADD_WEAVE_WOVENPROGRAM_H
#define AG_FRONTEND_JASTADD_WEAVE_WOVENPROGRAM_H

#include "ag/Frontend/Frontend.h"
#include "ag/Frontend/JastAdd/Parse/Specification.h"
#include "ag/Frontend/Java/Parse/Scanner.h"

namespace ag::jastadd {

/// The two ways in which JastAdd has copied the members of an interface into a
/// class, as a set.
enum Versions : uint8_t { Before240 = 1, Since240 = 2, AllVersions = 3 };

struct Attribute {
  unsigned Id = 0;
  const InterTypeDecl *Source = nullptr;
  bool Cached = false;
  /// The part of a circular collection that finds the contributors. It counts
  /// as an attribute of its own, because the evaluator does not iterate it.
  bool IsSurvey = false;
  /// A circular collection and its survey have each other.
  const Attribute *Partner = nullptr;
  /// The name of the method that evaluates it.
  StringRef Name;
  /// For a collection, the name of the methods that its contributions become.
  StringRef Contributions;

  bool is(InterTypeDecl::DeclKind Kind) const { return Source->Kind == Kind; }
  bool iterates() const { return Source->Circular && !IsSurvey; }
};

/// What a generated method does with the tree.
enum class Access : uint8_t {
  None,
  Child,        ///< getA(), getAList(), getAOpt()
  ListAlias,    ///< getAs()
  Element,      ///< getA(i), or getA() for an optional child
  ElementCount, ///< getNumA(), hasA()
  ChildAt,      ///< getChild(i)
  ChildCount,   ///< getNumChild()
  Children,     ///< astChildren()
  IndexOfChild, ///< getIndexOfChild(c)
  Rewritten,    ///< rewriteTo()
  Unrewritten,  ///< The NoTransform getters.
  Parent,
  SetParent,
  SetChild, ///< setA(a), addA(a)
  Copy,     ///< clone(), treeCopy()
};

/// A member of a woven class, with what it stands for in the specification.
struct WovenMember : java::MemberSyntax {
  enum RoleKind : uint8_t {
    Java,
    /// Abstract for a synthesized attribute. Else it evaluates the attribute,
    /// and its body is the bottom value.
    Declaration,
    Equation,
    /// Its last parameter is the child's index.
    ChildEquation,
    /// These two run beside their namesakes in superclasses.
    Contribution,
    Rewrite,
  };
  /// Whom a child equation is for.
  enum ChildKind : uint8_t { AnyChild, ComponentChild, AttributeValue };

  RoleKind Role = Java;
  Access Does = Access::None;
  ChildKind For = AnyChild;
  Versions In = AllVersions;
  const Attribute *Attr = nullptr;
  /// Null for a generated member, and for one from the body of a class.
  const InterTypeDecl *Source = nullptr;
  AspectName From;
  /// For a child equation, the name of the component or attribute. For an
  /// accessor of elements, the name of the list's getter.
  StringRef Child;

  bool isAccessor() const {
    return Does != Access::None && Does != Access::Copy;
  }
  bool definesAttribute() const {
    return (Role == Declaration || Role == Equation) && !IsHidden;
  }
};

/// A class of the abstract grammar or of an aspect.
struct WovenClass {
  java::ClassSyntax *Syntax = nullptr;
  /// Declared by the abstract grammar, or predefined.
  bool IsNode = false;
  /// The superclass of a node class.
  WovenClass *Super = nullptr;
  /// The children and tokens in order, inherited ones included.
  std::vector<const Component *> Components;
  /// The same as Syntax->Members.
  std::vector<WovenMember *> Members;
};

/// The name of the methods that rewrite rules become.
constexpr StringLiteral RewriteName = "<rewrite>";
/// What the name of a child equation's method starts with.
constexpr StringLiteral ChildEquationPrefix = "Define.";

struct WovenProgram {
  /// The file that all woven classes are in.
  java::FileSyntax *File = nullptr;
  /// All top-level classes, those of Java files too.
  std::vector<const java::ClassSyntax *> TopLevel;
  std::deque<WovenClass> Classes;
  std::deque<Attribute> Attributes;
  const WovenClass *State = nullptr, *ASTNode = nullptr, *List = nullptr,
                   *Opt = nullptr;
  std::vector<java::SyntaxError> Errors, Warnings, Remarks;
};

/// Adds to the arena of \p Spec, and changes nothing else in it.
WovenProgram weave(Specification &Spec, const JastAddOptions &Options);

/// Gives \p Woven the Java files that \p Spec has now, in place of those that
/// it had. They have no part in weaving.
void updateJavaFiles(WovenProgram &Woven, const Specification &Spec,
                     const JastAddOptions &Options);

/// Whether \p Name is like those of the methods that JastAdd generates for an
/// inherited or a collection attribute. Some users override them.
bool isEvaluatorMethod(StringRef Name);

/// The name of the method that returns the node which holds \p Part.
std::string getterOf(const Component &Part);

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_WEAVE_WOVENPROGRAM_H
