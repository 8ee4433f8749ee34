//===- LibraryCalls.h - Calls into Java's library, and back -----*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_CALLS_LIBRARYCALLS_H
#define AG_FRONTEND_JASTADD_CALLS_LIBRARYCALLS_H

#include "ag/Frontend/JastAdd/Calls/Summaries.h"
#include "ag/Frontend/Java/Sema/TypedTree.h"

namespace ag::jastadd {

/// The library knows no attribute, so it can only reach one through a method
/// that it knows: equals, toString, a lambda, or one that overrides its own. It
/// does so for the objects that it is handed, or that it was handed before.
class LibraryCalls {
public:
  explicit LibraryCalls(Summaries &All);

  /// Adds what the methods of the library that \p Call may mean call in turn.
  void call(const CallSink &Sink, const java::CallExpr &Call,
            ArrayRef<Value> Operands, bool IsUsedUp);
  void iterate(const CallSink &Sink, const Value &Range, const Type *Item,
               StringRef At);
  void callInherited(const CallSink &Sink, const Value &Receiver, StringRef At);
  void compare(const CallSink &Sink, const Type *Ty, StringRef At) {
    callBack(Sink, Ty, Equality, At);
  }
  void stringify(const CallSink &Sink, const Type *Ty, StringRef At) {
    callBack(Sink, Ty, Text, At);
  }
  void run(const CallSink &Sink, const Type *Ty, StringRef At) {
    callBack(Sink, Ty, Behaviour, At);
  }
  /// Gives \p C the calls that library code may make on its instances.
  void addCallbacks(Class &C);

private:
  /// The kinds of method that library code calls back.
  static constexpr unsigned Equality = 1, Text = 2, Behaviour = 4;
  void callBack(const CallSink &Sink, const Type *Ty, unsigned Kinds,
                StringRef At);

  Summaries &All;
  GeneratedProgram &P;
  java::Program &Java;
  /// The methods of an object that library code knows to call, what a loop over
  /// it calls, and what its library superclass does.
  const Signature *Callbacks, *Iterates, *Inherits;
  /// Stand for the callbacks that containers, and other library objects, keep.
  const Method &HeldByContainers, &HeldByOthers;
};

/// Whether the library's method \p M, or one that is not described if that is
/// null, is done with operand \p Position of \p Call when it returns.
bool libraryUsesUp(const java::CallExpr &Call, const Method *M,
                   unsigned Position, bool IsUsedUp);

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_LIBRARYCALLS_H
