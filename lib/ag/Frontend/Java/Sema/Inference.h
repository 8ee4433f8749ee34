//===- Inference.h - The type arguments of one call -------------*- C++ -*-===//

#ifndef AG_FRONTEND_JAVA_SEMA_INFERENCE_H
#define AG_FRONTEND_JAVA_SEMA_INFERENCE_H

#include "ag/Frontend/Java/Sema/Program.h"

namespace ag::java {

/// Works out type variables from the values that flow into them. It is simpler
/// than Java's inference, and errs only by answering with a vaguer type.
class Inference {
public:
  /// \p Fixed has the variables of the callee's class, and \p Open are those to
  /// work out.
  Inference(Program &P, Bindings Fixed, ArrayRef<const Type *> Open)
      : P(P), Fixed(std::move(Fixed)), Open(Open) {}

  /// A value of type \p Actual is passed for \p Formal.
  void pass(const Type *Formal, const Type *Actual);
  /// The call yields a \p Result where a \p Target is wanted.
  void expect(const Type *Result, const Type *Target);
  /// \p T, with what is known so far in place of each variable.
  const Type *apply(const Type *T);
  /// Likewise for a parameter of a lambda, which may also get values that only
  /// an unknown target allows.
  const Type *applyForClosure(const Type *T);

private:
  void passArguments(const Type *Formal, const Type *Actual);
  void match(const Type *Formal, const Type *Target);

  Program &P;
  Bindings Fixed;
  SmallVector<const Type *, 2> Open;
  /// What is passed for each open variable, and what the target wants it to be.
  Bindings Passed, Wanted;
};

/// The type of a primitive value as an object; any other type itself.
const Type *boxed(Program &P, const Type *T);

} // namespace ag::java

#endif // AG_FRONTEND_JAVA_SEMA_INFERENCE_H
