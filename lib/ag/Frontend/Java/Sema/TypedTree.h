//===- TypedTree.h - Code whose names and types are settled -----*- C++ -*-===//
//
/// \file
/// What Sema makes of a method's body. Every expression has a static type,
/// every name leads to its declaration, and implicit calls such as close() are
/// written out. An analysis can therefore be a plain walk, which knows no rule
/// of Java.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_JAVA_SEMA_TYPEDTREE_H
#define AG_FRONTEND_JAVA_SEMA_TYPEDTREE_H

#include "ag/Frontend/Java/Sema/Entities.h"
#include "llvm/Support/Casting.h"

namespace ag::java {

/// A local variable or a parameter.
struct Variable {
  StringRef Name;
  const Type *Ty = nullptr;
  /// How many places assign to it, apart from its declaration.
  unsigned Assignments = 0;
  bool IsMentioned = false;
};

/// An expression or a statement. Operands are in the order of evaluation, and
/// none is null.
struct Expr {
  enum ExprKind : uint8_t {
    Literal,     ///< Text.
    Opaque,      ///< A value of which only the type is known.
    ClassName,   ///< Before the name of a static member.
    Subscript,   ///< Operands[0][Operands[1]]
    Cast,        ///< (Ty) Operands[0]
    Operator,    ///< Text, or another that binds like it, between the operands.
    Conditional, ///< Operands[0] ? Operands[1] : Operands[2]
    Assign,      ///< Operands[0] Text Operands[1]
    Stringify,   ///< The conversion of Operands[0] to a string.
    Return,      ///< From the nearest method or lambda, with Operands[0].
    For,         ///< The operands are start, test, step and body.
    Sequence,    ///< Any other code. For a statement, Text is its keyword.
    This,        ///< A ClassExpr.
    LocalClass,  ///< A ClassExpr.
    Closure,     ///< A ClassExpr.
    Use,         ///< A VariableExpr.
    Declare,     ///< A VariableExpr; the operand is the first value, if any.
    ForEach,     ///< A VariableExpr; the operands are the range and the body.
    FieldAccess, ///< A FieldExpr.
    Call,        ///< A CallExpr.
  };

  ExprKind Kind = Opaque;
  StringRef Text;
  /// Where messages point.
  StringRef Where;
  const Type *Ty = nullptr;
  ArrayRef<const Expr *> Operands;

  /// The operands of "if" are conditions and their branches by turns, and then
  /// any `else`. Those of "while" and "switch" begin with the condition.
  bool isStatement(StringRef Keyword) const {
    return Kind == Sequence && Text == Keyword;
  }
};

/// `this` of the class Decl, its declaration as a local class, or a new
/// instance of it as a *closure*: a lambda, a method reference or an anonymous
/// class. The operand of a closure, if any, is the call of the superclass's
/// constructor, or the declaration that holds a method reference's receiver.
struct ClassExpr : Expr {
  const Class *Decl = nullptr;

  static bool classof(const Expr *E) {
    return E->Kind >= This && E->Kind <= Closure;
  }
};

struct VariableExpr : Expr {
  const java::Variable *Var = nullptr;

  static bool classof(const Expr *E) {
    return E->Kind >= Use && E->Kind <= ForEach;
  }
};

/// The operand is the field's owner.
struct FieldExpr : Expr {
  /// Null if the field is not among the declarations.
  const Field *Decl = nullptr;

  static bool classof(const Expr *E) { return E->Kind == FieldAccess; }
};

/// A call of the method Text, or of a constructor. The first operand is the
/// receiver, or the name of the class.
///
/// A call that could not be resolved to one method lists all that it may mean:
/// some of Callees, and whatever the flags add.
struct CallExpr : Expr {
  enum FormKind : uint8_t {
    Virtual,
    Direct,    ///< `super.m()`, or a call that a generator has bound.
    New,       ///< `new C(...)`
    Delegated, ///< `this(...)` or `super(...)`; also for an anonymous class.
  };

  FormKind Form = Virtual;
  /// The declarations, in the inputs or in the library, that it may refer to.
  ArrayRef<const Method *> Callees;
  /// The receiver's type is not exact, so any method of this name may be meant.
  bool ByName = false;
  /// It stands for a method reference with any number of arguments.
  bool AnyArity = false;
  /// If set, it may mean a method of the library that is not described, on an
  /// object of this type.
  const Type *UnlistedOn = nullptr;
  /// If set, it may mean code without source; a class to blame for that.
  const Class *ForeignCode = nullptr;
  /// The type that is wanted of the result: void if it is dropped, and null if
  /// nothing is wanted in particular.
  const Type *Target = nullptr;

  const Expr &receiver() const { return *Operands[0]; }
  ArrayRef<const Expr *> arguments() const { return Operands.drop_front(); }
  bool isConstruction() const { return Form >= New; }
  bool isResolved() const { return !ByName && !UnlistedOn && !ForeignCode; }

  static bool classof(const Expr *E) { return E->Kind == Call; }
};

} // namespace ag::java

#endif // AG_FRONTEND_JAVA_SEMA_TYPEDTREE_H
