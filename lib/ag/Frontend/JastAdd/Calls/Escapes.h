//===- Escapes.h - Which closures outlive their use -------------*- C++ -*-===//
//
/// \file
/// A value is *used up* if it is run at once, and not kept. A closure that is
/// used up can count as part of the code that makes it, so that its calls keep
/// their place in the tree. Any other is a class of its own, which every call
/// that fits it may reach.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_JASTADD_CALLS_ESCAPES_H
#define AG_FRONTEND_JASTADD_CALLS_ESCAPES_H

#include "ag/Frontend/JastAdd/Calls/GeneratedProgram.h"
#include "ag/Frontend/Java/Sema/TypedTree.h"
#include "llvm/ADT/DenseSet.h"

namespace ag::jastadd {

class Escapes {
public:
  explicit Escapes(const GeneratedProgram &P);

  /// Whether \p E uses up its operand \p Position, given whether \p E itself is
  /// used up.
  bool usesUp(const java::Expr &E, unsigned Position, bool IsUsedUp) const;
  /// Whether the code of the anonymous class \p C can pass on its own instance.
  bool leaksItself(const Class &C) const;

  /// The closures whose code has been counted as their creator's.
  llvm::DenseSet<const Class *> InPlace;

private:
  void scan(const java::Expr &E, bool IsUsedUp, const Method &In);
  bool callUsesUp(const java::CallExpr &Call, unsigned Position,
                  bool IsUsedUp) const;
  bool overridesOnlyRun(const Method &M, unsigned Parameter) const;

  const GeneratedProgram &P;
  /// The variables whose value may be kept, and the classes whose `this` may.
  llvm::DenseSet<const void *> Kept;
  /// Where each variable is declared.
  llvm::DenseMap<const java::Variable *, const Method *> Declaring;
  /// Kept is complete, so a call can ask what its callee keeps.
  bool IsScanned = false;
};

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_ESCAPES_H
