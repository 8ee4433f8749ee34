//===- LibraryCalls.cpp - Calls into Java's library -----------------------===//

#include "ag/Frontend/JastAdd/Calls/LibraryCalls.h"
#include "ag/Frontend/JastAdd/Calls/TreeAccess.h"
#include "ag/Frontend/Java/Sema/Library.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace ag::jastadd {

using java::Annotation;
using java::CallExpr;
using java::Family;
using java::findAnnotation;

/// Those of the parameter of \p M that takes the argument at \p Position.
static java::Modifiers annotationsAt(const Method &M, unsigned Position) {
  java::Modifiers Flags;
  if (!M.Parameters.empty())
    Flags.Annotations =
        M.Source->Parameters[M.parameterFor(Position)]->Type->Annotations;
  return Flags;
}

bool LibraryCall::usesUp(const Method &M, unsigned Position, bool IsUsedUp) {
  if (Position == 0)
    return !M.Static && (IsUsedUp || !findAnnotation(M, "Defers"));
  java::Modifiers Flags = annotationsAt(M, Position - 1);
  return Flags.find("Run") && !Flags.find("Kept") &&
         (IsUsedUp || !Flags.find("Deferred"));
}

bool LibraryCall::leavesNothing(const Method &M) const {
  const Class *Result = M.Result->Decl;
  return IsUsedUp && Result &&
         (Result->Keeps == Family::Streams ||
          Result->Keeps == Family::Functions) &&
         (M.Static || (findAnnotation(M, "Defers") &&
                       Sink.All.P.written(M.Sig->Name).empty()));
}

/// Does \p What to the type argument \p Variable that \p Ty has as a \p
/// Generic, or to all if that is empty.
void LibraryCall::useParts(const CallSink &Into, const Type *Ty,
                           const Class &Generic, StringRef Variable,
                           unsigned What) {
  const Class *C = Ty->upperClass();
  const Method *Function =
      C && C->Kind == Class::Lambda ? Java.functionOf(Generic) : nullptr;
  java::Bindings Bound = Java.bindingsOf(Ty, Generic);
  if (Function && !Ty->upper()->Arguments.empty())
    Bound[Function->Result] = Ty->upper()->Arguments[0];
  for (const Type *Each : Generic.Variables)
    if (Variable.empty() || Each->Name == Variable)
      Back.use(Into, Bound.lookup(Each), What, Call.Where);
}

/// The receiver may be of a class of the user's, which either overrides the
/// method, or inherits code that calls other overrides.
void LibraryCall::recordOverrides(const Signature *Sig) {
  const Value &Receiver = Operands[0];
  const Class *C = Receiver.upperClass();
  if (Receiver.RunsInPlace ||
      (C && C->Source && C->Source->Flags.Final && !C->isInput()))
    return;
  if (Call.Form == CallExpr::Virtual)
    Sink.addVirtual(Receiver.At, C, Sig,
                    !C             ? Doubt::Untyped
                    : C->isInput() ? Doubt::None
                                   : Doubt::Reference,
                    Call.Where);
  else
    Sink.addVirtual(Receiver.At, C, Sink.All.Inherited, Doubt::Callback,
                    Call.Where);
}

void LibraryCall::recordObjectMethod(const Method &M) {
  const Value &Receiver = Operands[0];
  if (Receiver.Ty->upper()->Kind == Type::Array)
    return;
  recordOverrides(M.Sig);
  bool IsText = M.Sig->Name == "toString";
  if (IsText && Call.Form == CallExpr::Direct)
    Sink.addVirtual(Receiver.At, Receiver.upperClass(),
                    Java.signature("hashCode"), Doubt::Callback, Call.Where);
  if (findAnnotation(M, "Pure") || java::isData(Receiver.Ty))
    return;
  // A class of the inputs only goes on to its elements by inherited code.
  const Class *C = Receiver.upperClass();
  if (C && C->isInput() && !Sink.All.P.mayInheritLibraryCode(*C))
    return;
  Back.use(Sink, Receiver.Ty, IsText ? Prints : Compares, Call.Where,
           Receiver.At);
  // A set's equals() looks up the elements of the other.
  if (Operands.size() > 1 && (!C || C->isInput() || !C->Source || !C->Super ||
                              C->Keeps == Family::Containers))
    Back.use(Sink, Operands[1].Ty, Compares, Call.Where);
}

void LibraryCall::recordReceiver(const Method &M, const CallSink &Later) {
  const Value &Receiver = Operands[0];
  bool Defers = findAnnotation(M, "Defers");
  const CallSink &When = Defers ? Later : Sink;
  bool IsKnown = Defers || M.Owner->IsData || findAnnotation(M, "Pure") ||
                 findAnnotation(M, "Runs");
  const Type *Subject = M.Static ? Call.Ty : Receiver.Ty;
  for (auto [Name, What] :
       {std::pair("Compares", Compares), {"Prints", Prints}})
    if (const Annotation *Found = findAnnotation(M, Name)) {
      IsKnown = true;
      useParts(When, Subject, M.Static ? *M.Result->Decl : *M.Owner,
               Found->Argument, What);
    }
  if (M.Static || Call.isConstruction())
    return;
  recordOverrides(M.Sig);
  if (Receiver.RunsInPlace || M.Owner->IsData || findAnnotation(M, "Pure"))
    return;
  if (!IsKnown)
    Back.use(Sink, Receiver.Ty, DoesAnything, Call.Where);
  else if (Defers)
    Back.use(When, Receiver.Ty, Runs, Call.Where,
             &When == &Sink ? Receiver.At : TreePaths::Anywhere);
  else
    Back.runKept(Sink, Receiver.Ty, Call.Where, Receiver.At);
  if (findAnnotation(M, "Prints"))
    Back.use(Sink, Receiver.Ty, Prints, Call.Where, Receiver.At);
  if (findAnnotation(M, "Writes"))
    Back.use(Sink, Java.library("PrintStream")->Self, Runs, Call.Where);
  // The receiver may go over the children of a node.
  if (const Class *C = Receiver.upperClass();
      M.Owner == Java.library("Iterator") ||
      (M.Owner == Java.library("Iterable") && C &&
       (C == M.Owner || C->isInput())))
    TreeAccess(Sink, Call.Where)
        .advance(Java.bindingsOf(Receiver.Ty, *M.Owner)
                     .lookup(M.Owner->Variables[0]));
}

void LibraryCall::recordArgument(const Method &M, unsigned Position,
                                 const CallSink &Later) {
  const Value &Argument = Operands[Position + 1];
  java::Modifiers Flags = annotationsAt(M, Position);
  if (M.Parameters.empty() || Flags.find("Stored"))
    return;
  const Type *Formal = M.Parameters[M.parameterFor(Position)];
  CallSink Keeper =
      Back.keptBy(M.Result->Decl && M.Result->Decl->Keeps != Family::None
                      ? M.Result->Decl->Keeps
                      : M.Owner->Keeps);
  SmallVector<const CallSink *, 2> Sinks{Flags.find("Deferred") ? &Later
                                                                : &Sink};
  if (Flags.find("Kept") || Flags.Annotations.empty())
    Sinks.push_back(&Keeper);
  for (const CallSink *When : Sinks) {
    if (Flags.Annotations.empty() && !java::isData(Formal))
      Back.use(*When, Argument.Ty, DoesAnything, Call.Where);
    for (auto [Name, What] : {std::pair("Run", Runs),
                              {"Compared", Compares},
                              {"Printed", Prints}}) {
      const Annotation *Found = Flags.find(Name);
      if (!Found)
        continue;
      if (!Found->Argument.empty())
        useParts(*When, Argument.Ty, *Formal->Decl, Found->Argument, What);
      // Of a collection that is read, it is the elements that are compared.
      else if (What != Runs && Flags.find("Run") && Formal->Decl &&
               !Formal->Decl->Variables.empty())
        useParts(*When, Argument.Ty, *Formal->Decl, {}, What);
      else if (What != Runs)
        Back.use(*When, Argument.Ty, What, Call.Where,
                 When == &Sink ? Argument.At : TreePaths::Anywhere);
      if (What == Runs && !Argument.RunsInPlace)
        Back.use(*When, Argument.Ty, Runs, Call.Where,
                 When == &Sink ? Argument.At : TreePaths::Anywhere);
    }
  }
}

void LibraryCall::recordListed(const Method &M) {
  if (M.Owner == Java.Object)
    return recordObjectMethod(M);
  const Class *Result = M.Result->Decl;
  CallSink Kept = Back.keptBy(Result ? Result->Keeps : Family::None);
  const CallSink &Later = IsUsedUp ? Sink : Kept;
  recordReceiver(M, Later);
  for (unsigned I = 0; I + 1 < Operands.size(); ++I)
    recordArgument(M, I, Later);
}

/// Whether a method called \p Name may run code by reflection.
static bool isReflective(StringRef Name) {
  return is_contained({"invoke", "invokeExact", "invokeWithArguments",
                       "newInstance", "newProxyInstance", "readObject",
                       "writeObject"},
                      Name);
}

void LibraryCall::recordUnlisted(const Type *Receiver) {
  const Class *C = Receiver->upperClass();
  SaveAndRestore Blaming(Sink.All.Blamed, C && C->isOpaque() ? C : nullptr);
  bool HasInstance =
      !Call.isConstruction() && Call.receiver().Kind != java::Expr::ClassName;
  if (isReflective(Call.Text) && (!C || !C->isInput()))
    Sink.addForeign(nullptr, Call.Where);
  if (HasInstance && Receiver == Operands[0].Ty)
    recordOverrides(Java.byName(
        Call.Text,
        Call.AnyArity ? std::nullopt : std::optional(Operands.size() - 1)));

  SmallVector<const Type *, 4> Given;
  for (const Value &Argument : Operands.drop_front())
    Given.push_back(Argument.Ty);
  // Only a class that is not described may have static state.
  if (HasInstance || Receiver != Operands[0].Ty)
    Given.push_back(Receiver);
  else if (!C || C->isOpaque() || C == Java.library("System"))
    Given.push_back(Java.SomeLibraryObject);

  const Class *Keeper = C;
  while (Keeper && Keeper->isInput())
    Keeper = Keeper->superclass();
  // A result that is kept may be a view of it all, and be of any family.
  bool MakesView = Call.isConstruction()
                       ? C->isOpaque()
                       : !Call.Target || !java::isData(Call.Target);
  for (const Type *Ty : Given) {
    Back.use(Sink, Ty, DoesAnything, Call.Where);
    if (MakesView)
      Back.use(Back.keptByAny(), Ty, DoesAnything, Call.Where);
    else if (Ty != Receiver && !(Keeper && Keeper->IsData))
      Back.use(Back.keptBy(Keeper ? Keeper->Keeps : Family::None), Ty,
               DoesAnything, Call.Where);
  }
}

} // namespace ag::jastadd
