//===- Locator.h - Where in the tree a value lies ---------------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_CALLS_LOCATOR_H
#define AG_FRONTEND_JASTADD_CALLS_LOCATOR_H

#include "ag/Frontend/JastAdd/Calls/Summaries.h"
#include "ag/Frontend/Java/Sema/TypedTree.h"

namespace ag::jastadd {

/// Follows nodes and indices through one activation of a method. What it has
/// not seen come about, such as a parameter or a field, may be anywhere.
class Locator {
public:
  /// \p Self is the class whose instance all paths start from, if any.
  Locator(Summaries &All, const Class *Self) : All(All), Self(Self) {}

  void declare(const java::Variable &Var, Value Start);
  /// The value of \p E, which is no call, given those of its operands.
  Value locate(const java::Expr &E, ArrayRef<Value> Operands);
  /// Where the result of calling \p Sig on \p Receiver lies.
  PathId resultOf(const Value &Receiver, const Signature &Sig, bool IsVirtual);

  /// The variable that the `for` loop \p Loop counts by one, or null.
  static const java::Variable *counterOf(const java::Expr &Loop);
  /// Says which elements that counter selects in the loop's body. \p Limit is
  /// what the test keeps it below, if the test is of that form.
  void bindCounter(const java::Expr &Loop, const Value &First,
                   const Value &Limit);

private:
  Value locateOperator(const java::Expr &E, ArrayRef<Value> Operands) const;

  Summaries &All;
  const Class *Self;
  llvm::SmallDenseMap<const java::Variable *, Value, 8> Variables;
};

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_LOCATOR_H
