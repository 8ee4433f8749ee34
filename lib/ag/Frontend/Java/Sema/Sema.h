//===- Sema.h - From syntax to the typed tree -------------------*- C++ -*-===//

#ifndef AG_FRONTEND_JAVA_SEMA_SEMA_H
#define AG_FRONTEND_JAVA_SEMA_SEMA_H

#include "ag/Frontend/Java/Sema/Program.h"
#include "ag/Frontend/Java/Sema/TypedTree.h"

namespace ag {
class DiagnosticList;
} // namespace ag

namespace ag::java {

class Inference;

/// Throughout, a *target* is the type that is wanted of an expression: void if
/// its value is dropped, Unknown if there is a target that we cannot tell, and
/// null if there is none.
class Sema {
public:
  explicit Sema(Program &P) : P(P) {}

  /// Gives \p M its typed body. This declares the lambdas and local classes in
  /// it, and analyzes their methods too.
  void analyzeMethod(Method &M);

private:
  /// Ends the scope of the variables and classes declared while it lives.
  class BlockScope {
  public:
    explicit BlockScope(Sema &S)
        : S(S), NumDeclared(S.Declared.size()), Names(S.Names) {}
    BlockScope(const BlockScope &) = delete;
    BlockScope &operator=(const BlockScope &) = delete;
    ~BlockScope();

  private:
    Sema &S;
    size_t NumDeclared;
    Scope *Names;
  };

  /// A call that is being resolved.
  struct PendingCall {
    CallExpr Call;
    /// For each argument, its code until it is analyzed, and then its tree.
    SmallVector<const Code *, 4> Waiting;
    SmallVector<const Expr *, 4> Arguments;
    ArrayRef<const TypeName *> TypeArguments;
    MethodList Candidates;
    /// `new C<>(...)`
    bool IsDiamond = false;
  };

  template <typename T = Expr>
  T *make(Expr::ExprKind Kind, const Code &From, const Type *Ty,
          ArrayRef<const Expr *> Operands = {}) {
    T Node;
    static_cast<Expr &>(Node) = {Kind, From.Text, From.Where, Ty,
                                 P.Arena.copy(Operands)};
    return P.Arena.make(Node);
  }
  const Type *resolve(const TypeName *Name) { return P.resolve(*Name, *Names); }

  // SemaExpr.cpp: statements, and expressions other than names and calls.
  void analyzeBody(Method &M);
  const Expr *analyze(const Code *C, const Type *Target = nullptr);
  const Expr *analyzeParts(const Code &C, const Type *Ty, const Type *Target);
  const Expr *analyzeLiteral(const Code &C);
  const Expr *analyzeOperator(const Code &C);
  const Expr *analyzeAssign(const Code &C);
  const Expr *analyzeLocal(const Code &C);
  const Expr *analyzeFor(const Code &C);
  const Expr *analyzeForEach(const Code &C);
  const Expr *analyzeResource(const Code &C);
  const Expr *stringify(const Expr *Operand, const Code &At);

  // SemaNames.cpp: variables, fields and `this`.
  Variable *declare(StringRef Name, const Type *Ty);
  Variable *findVariable(StringRef Name);
  const Expr *use(const Variable *Var, const Code &At);
  const Expr *thisOf(Class &C, const Code &At);
  const Expr *analyzeThis(const Code &C);
  const Field *findField(const Class &C, StringRef Name) const;
  const Expr *accessField(const Expr *Owner, const Field &F, const Code &At);
  SmallVector<const Type *, 1> staticImports(StringRef Name);
  const Expr *findName(const Code &C);
  const Expr *analyzeName(const Code &C);
  const Expr *analyzeField(const Code &C);

  // SemaCalls.cpp: the methods that a call may mean.
  PendingCall startCall(const Code &C, ArrayRef<const Code *> Arguments,
                        const Type *Target);
  const Expr *analyzeCall(const Code &C, const Type *Target);
  const Expr *analyzeBoundCall(const Code &C, const BoundCall &Bound,
                               const Type *Target);
  const Expr *findReceiver(const Code &C, PendingCall &Pending);
  void collectMethods(const Class &C, PendingCall &Pending) const;
  CallExpr *resolveCall(const Expr *Receiver, PendingCall &Pending);
  CallExpr *resolveConstruction(const Expr *Receiver, PendingCall &Pending);
  const Type *typeByName(const Expr &Receiver, const PendingCall &Pending);
  const Expr *implicitCall(const Expr *Receiver, StringRef Name,
                           const Code &At);
  const Expr *analyzeNew(const Code &C, const Type *Made, const Type *Target);

  // SemaArguments.cpp: choosing among those, and typing the result.
  void chooseOverloads(const Expr &Receiver, PendingCall &Pending);
  Inference inferFor(const Expr &Receiver, const Method &M,
                     const PendingCall &Pending);
  const Type *targetOf(const Type *Formal, const Expr &Receiver,
                       const Method &M, const PendingCall &Pending);
  const Type *finishArguments(const Expr &Receiver, PendingCall &Pending);
  CallExpr *finishCall(const Expr *Receiver, PendingCall &Pending,
                       const Type *Result);
  SmallVector<const Type *, 4> argumentTypes(const PendingCall &Pending) const;

  // SemaClosures.cpp: lambdas, method references and local classes.
  const Expr *analyzeClosure(const Code &C, const Type *Target);
  const Expr *callReferenced(const Code &C, const Expr *Qualifier,
                             std::optional<ArrayRef<const Type *>> Parameters,
                             const Type *Target);
  void analyzeClass(Class &C);

  Program &P;
  /// The method that the walk started at.
  const Method *Outermost = nullptr;
  Scope *Names = nullptr;
  /// The classes whose members are in scope, from the outermost in.
  SmallVector<Class *> Enclosing;
  /// For the nearest method or lambda, the target of a `return`, and a type
  /// that fits all that it has returned.
  const Type *ReturnTarget = nullptr, *Returned = nullptr;
  /// Each variable in scope, with the size that Enclosing had there.
  llvm::DenseMap<StringRef, SmallVector<std::pair<Variable *, unsigned>, 1>>
      Variables;
  SmallVector<StringRef> Declared;
  /// There, what looks like a statement may yield the value.
  bool InSwitchExpression = false;
};

/// Gives all methods of the inputs their typed bodies, unless that is done.
/// False if cancelled.
bool analyzeMethods(Program &P, DiagnosticList &Diags);

/// Whether the type of \p C is the interface that its target names.
inline bool isLambda(const Code &C) {
  return C.Kind == Code::Lambda || C.Kind == Code::MethodRef;
}

} // namespace ag::java

#endif // AG_FRONTEND_JAVA_SEMA_SEMA_H
