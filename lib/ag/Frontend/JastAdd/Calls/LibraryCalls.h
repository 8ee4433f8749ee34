//===- LibraryCalls.h - Calls into Java's library ---------------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_CALLS_LIBRARYCALLS_H
#define AG_FRONTEND_JASTADD_CALLS_LIBRARYCALLS_H

#include "ag/Frontend/JastAdd/Calls/Callbacks.h"
#include "ag/Frontend/Java/Sema/TypedTree.h"

namespace ag::jastadd {

/// Applies the description of the library (see Library.h) to one call.
class LibraryCall {
public:
  LibraryCall(const CallSink &Sink, Callbacks &Back, const java::CallExpr &Call,
              ArrayRef<Value> Operands, bool IsUsedUp)
      : Sink(Sink), Back(Back), Java(Sink.All.P.Java), Call(Call),
        Operands(Operands), IsUsedUp(IsUsedUp) {}

  /// Adds all that the library's \p M may call in turn.
  void recordListed(const Method &M);
  /// Likewise for a method on a \p Receiver that is not described.
  void recordUnlisted(const Type *Receiver);
  /// Whether all that the result of \p M would do later has been added now.
  bool leavesNothing(const Method &M) const;

  /// Whether \p M is done with operand \p Position when it returns, given
  /// whether its result is used up.
  static bool usesUp(const Method &M, unsigned Position, bool IsUsedUp);

private:
  void recordObjectMethod(const Method &M);
  void recordReceiver(const Method &M, const CallSink &Later);
  void recordArgument(const Method &M, unsigned Position,
                      const CallSink &Later);
  void recordOverrides(const Signature *Sig);
  void useParts(const CallSink &Into, const Type *Ty, const Class &Generic,
                StringRef Variable, unsigned What);

  const CallSink &Sink;
  Callbacks &Back;
  java::Program &Java;
  const java::CallExpr &Call;
  ArrayRef<Value> Operands;
  bool IsUsedUp;
};

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_LIBRARYCALLS_H
