//===- Locator.h - Where in the tree a value lies ---------------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_CALLS_LOCATOR_H
#define AG_FRONTEND_JASTADD_CALLS_LOCATOR_H

#include "ag/Frontend/JastAdd/Calls/Summaries.h"
#include "ag/Frontend/Java/Sema/TypedTree.h"

namespace ag::jastadd {

/// Follows nodes and sizes through one activation of a method. What it has not
/// seen come about, such as a field, may be anywhere.
class Locator {
public:
  /// \p Self is the class whose instance all paths start from, if any.
  Locator(Summaries &All, const Class *Self) : All(All), Self(Self) {}

  void declare(const java::Variable &Var, Value Start);
  /// Makes the parameters of \p M the anchors and roots of other values.
  void declareParameters(const Method &M);
  /// The value of \p E, which is no call, given those of its operands.
  Value locate(const java::Expr &E, ArrayRef<Value> Operands);
  /// Where the result of calling \p Callee on \p Receiver lies.
  PathId resultOf(const Value &Receiver, const Method &Callee, bool IsVirtual,
                  ArrayRef<Argument> Arguments = {});

  // Sizes.cpp: integers, and the lengths of strings, lists and arrays.
  /// The variable that the `for` loop \p Loop counts by one, or null.
  static const java::Variable *counterOf(const java::Expr &Loop);
  /// Says which elements that counter selects in the loop's body. \p Limit is
  /// what the test keeps it below, if the test is of that form.
  void bindCounter(const java::Expr &Loop, const Value &First,
                   const Value &Limit);
  /// Fills in the size of what a call into the library returns.
  static void measure(const java::CallExpr &Call, ArrayRef<Value> Operands,
                      Value &Result);
  /// Notes what holds from here on, if \p Test has this \p Outcome.
  void assume(const java::Expr &Test, bool Outcome);

  /// Least values of variables that never change. A walk takes off those that
  /// it has added, where they no longer hold.
  SmallVector<std::pair<const java::Variable *, int>, 4> Facts;
  /// A bit for each anchor that has been tested.
  unsigned Tested = 0;

private:
  Value locateOperator(const java::Expr &E, ArrayRef<Value> Operands);
  std::optional<int> leastOf(const java::Variable &Var) const;

  Summaries &All;
  const Class *Self;
  llvm::SmallDenseMap<const java::Variable *, Value, 8> Variables;
};

/// Whether the code of \p M leaves the size of its \p Parameter as it is.
bool hasSteadySize(const Method &M, const java::Variable &Parameter);

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_LOCATOR_H
