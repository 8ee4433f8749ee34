//===- CallRecorder.h - From a typed tree to its calls ----------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_CALLS_CALLRECORDER_H
#define AG_FRONTEND_JASTADD_CALLS_CALLRECORDER_H

#include "ag/Frontend/JastAdd/Calls/Escapes.h"
#include "ag/Frontend/JastAdd/Calls/LibraryCalls.h"
#include "ag/Frontend/JastAdd/Calls/Locator.h"

namespace ag::jastadd {

/// Walks one method, and adds each call that it meets to the method's summary.
/// Sema has said what a call may mean, and a Locator says where its receiver
/// is.
class CallRecorder {
public:
  CallRecorder(CallSink Sink, Escapes &Closures, Callbacks &Library)
      : Sink(Sink), P(Sink.All.P), Paths(Sink.All.Paths), Closures(Closures),
        Library(Library) {}
  void run();

private:
  /// What the `return` statements of a method or a lambda yield.
  struct Returns {
    PathId At = TreePaths::Nowhere;
    const Class *Fresh = nullptr;
    bool AllFresh = true;
    /// The number of calls that come before the first way out.
    size_t NumBeforeExit = -1;
  };

  // CallRecorder.cpp: the walk.
  Returns walkBody(const Method &M, Locator &In);
  Value visit(const java::Expr &E, bool IsUsedUp = false);
  Value visitClosure(const java::ClassExpr &E, bool IsUsedUp);
  void visitOperands(const java::Expr &E, bool IsUsedUp,
                     SmallVectorImpl<Value> &Operands);
  void markConditional(size_t FirstCall);
  PathId locateResult(const Returns &Written);
  void visitFor(const java::Expr &E);
  void visitForEach(const java::VariableExpr &E);
  bool visitForEachCall(const java::CallExpr &Call, const Value &Receiver);
  Value iterate(const Value &Range, const Type *Item, StringRef At);

  // RecordCalls.cpp: what each kind of call adds.
  Value visitCall(const java::CallExpr &Call, bool IsUsedUp);
  Value recordMethod(const java::CallExpr &Call, const Method &M,
                     ArrayRef<Value> Operands);
  std::optional<Value> recordInPlace(const java::CallExpr &Call,
                                     ArrayRef<Value> Operands);
  void recordByName(const java::CallExpr &Call, ArrayRef<Value> Operands);
  void recordForeign(const java::CallExpr &Call, ArrayRef<Value> Operands);
  void noteTokens(const java::CallExpr &Call, ArrayRef<Value> Operands);
  Value locateConstruction(const java::CallExpr &Call, const Class &Made);
  ArrayRef<Argument> describeArguments(const java::CallExpr &Call,
                                       const Method &Callee,
                                       ArrayRef<Value> Operands);
  void noteNewChildren(const java::CallExpr &Call, ArrayRef<Value> Operands);

  const CallSink Sink;
  GeneratedProgram &P;
  TreePaths &Paths;
  Escapes &Closures;
  Callbacks &Library;
  Locator *Where = nullptr;
  Returns *Leaves = nullptr;
  /// The methods that are being walked in place, and how many have been.
  SmallVector<const Method *, 3> WalkedInPlace;
  unsigned NumInPlace = 0;
};

/// Adds the calls that making an object of class \p C by one of \p Constructors
/// leads to. If \p Exact, its class is \p C itself, and not a subclass.
void recordConstruction(const CallSink &Sink, const Class &C,
                        ArrayRef<const Method *> Constructors, PathId Instance,
                        bool Exact, StringRef At);
/// Adds what a constructor of \p Base, a class without source, may call on the
/// \p Instance of a subclass that it is making.
void recordBaseConstruction(const CallSink &Sink, const Class &Base,
                            const Value &Instance, bool IsGivenObjects,
                            StringRef At);

/// Adds the calls that the evaluator makes around the code of an attribute.
void recordEvaluator(const CallSink &Sink, Callbacks &Library);

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_CALLRECORDER_H
