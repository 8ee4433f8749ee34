//===- LibraryCalls.cpp - Calls into Java's library, and back -------------===//

#include "ag/Frontend/JastAdd/Calls/LibraryCalls.h"
#include "ag/Frontend/JastAdd/Calls/TreeAccess.h"
#include "ag/Frontend/Java/Sema/Library.h"

using namespace llvm;

namespace ag::jastadd {

using namespace java;

LibraryCalls::LibraryCalls(Summaries &All)
    : All(All), P(All.P), Java(P.Java), Callbacks(Java.signature("<callback>")),
      Iterates(Java.signature("<iteration>")),
      Inherits(Java.signature("<inherited>")),
      HeldByContainers(All.addStatic("<container>")),
      HeldByOthers(All.addStatic("<library>")) {}

bool libraryUsesUp(const CallExpr &Call, const Method *, unsigned Position,
                   bool IsUsedUp) {
  unsigned Traits = traitsOf(Call.Text);
  if (Traits & Combines)
    return IsUsedUp;
  return Position == 0 ||
         ((Traits & Invokes) && Position + 1 == Call.Operands.size());
}

void LibraryCalls::callBack(const CallSink &Sink, const Type *Ty,
                            unsigned Kinds, StringRef At) {
  Ty = Ty->upper();
  if (!Kinds || Ty->Kind == Type::Primitive || Ty->Kind == Type::Null)
    return;
  if (Ty->Kind == Type::Array)
    return callBack(Sink, Ty->Arguments[0], Kinds, At);
  const Class *C = Ty->Decl;
  if (C && C->Origin == Class::Library && isInertClass(C->Name))
    return;
  if (C && C->hasForeignSuperclass())
    return Sink.addForeign(C->foreignAncestor(), At);
  auto Call = [&](const Signature *Sig) {
    Sink.addVirtual(TreePaths::Anywhere, C, Sig, Doubt::Callback, At);
  };
  if (Kinds & Equality) {
    Call(Java.signature("equals", Java.Object->Self));
    Call(Java.byName("compareTo", 1));
  }
  if (Kinds & (Equality | Text))
    Call(Java.signature("hashCode"));
  if (Kinds & Text)
    Call(Java.signature("toString"));
  if ((Kinds & Behaviour) && C != Java.Object)
    Call(Callbacks);

  // A library object passes these on to what it holds.
  Kinds &= Equality | Text;
  if (!C || !(C->Origin == Class::Library || inheritsLibraryCode(*C)) ||
      C == Java.Object || C->Name == "Enum" ||
      (C->isInput() && !isContainer(*C)))
    return;
  if (C->isInput() || (Ty->Arguments.empty() && !C->Variables.empty()))
    return callBack(Sink, Java.Object->Self, Kinds, At);
  for (const Type *Argument : Ty->Arguments)
    callBack(Sink,
             Argument->Kind == Type::Variable &&
                     !Argument->upper()->Arguments.empty()
                 ? Java.Object->Self
                 : Argument,
             Kinds, At);
}

void LibraryCalls::callInherited(const CallSink &Sink, const Value &Receiver,
                                 StringRef At) {
  Sink.addVirtual(Receiver.At, Receiver.upperClass(), Inherits, Doubt::Callback,
                  At);
}

void LibraryCalls::iterate(const CallSink &Sink, const Value &Range,
                           const Type *Item, StringRef At) {
  const Class *C = Range.upperClass();
  if (C && C->Origin == Class::Foreign)
    return Sink.addForeign(C, At);
  Sink.addVirtual(Range.At, C, Iterates, Doubt::Callback, At);
  if (!C || !C->isInput())
    Sink.addStatic(HeldByContainers, Doubt::Callback, At);
  if (!C || C == Java.library("Iterable") || C->isInput())
    TreeAccess(Sink, At).reach({Item});
}

void LibraryCalls::call(const CallSink &Sink, const CallExpr &Call,
                        ArrayRef<Value> Operands, bool IsUsedUp) {
  const auto *Listed = find_if(
      Call.Callees, [](const Method *M) { return !M->Owner->isInput(); });
  const Method *M = Listed == Call.Callees.end() ? nullptr : *Listed;
  if (!M && (!Call.UnlistedOn || !Call.Callees.empty()))
    return;
  const Value &Receiver = Operands[0];
  const Type *Ty = Receiver.Ty->upper();
  const Class *C = Ty->Decl;
  StringRef Name = Call.Text, At = Call.Where;
  if (Ty->Kind == Type::Array ||
      (!C && !traitsOf(Name) && !P.written(Name).empty()))
    return;
  if (M && C && C->isInput() && M->Owner == Java.Object &&
      !inheritsLibraryCode(*C)) {
    if (Call.Form == CallExpr::Virtual)
      Sink.addVirtual(Receiver.At, C, M->Sig, Doubt::None, At);
    // Object's toString() shows the hash code.
    if (Name == "toString")
      Sink.addVirtual(Receiver.At, C, Java.signature("hashCode"),
                      Doubt::Callback, At);
    return;
  }
  bool IsNew = Call.isConstruction();
  unsigned Traits = IsNew ? 0 : traitsOf(Name);
  bool Container = C && isContainer(*C);
  bool Inert = C && isInertClass(C->Name);
  bool IsClass = IsNew || Call.receiver().Kind == Expr::ClassName;
  bool RunsReceiver = !IsClass && !Inert && !Receiver.RunsInPlace;

  // The receiver may be of a class of the user's, or hold one.
  if (RunsReceiver) {
    if (C)
      Sink.addVirtual(
          Receiver.At, C,
          Java.byName(Name, Call.AnyArity ? std::nullopt
                                          : std::optional(Operands.size() - 1)),
          Doubt::Reference, At);
    Sink.addStatic(HeldByContainers, Doubt::Callback, At);
    if (!Container)
      Sink.addStatic(HeldByOthers, Doubt::Callback, At);
    // A default method, such as forEach, calls the abstract ones.
    if (C && (C->isInput() || (Traits & (Invokes | Combines)) || !M) &&
        C != Java.Object)
      Sink.addVirtual(Receiver.At, C, Callbacks, Doubt::Callback, At);
  }
  if (Name == "invoke" || Name == "newInstance")
    Sink.addForeign(nullptr, At);
  // A lazy object that is turned into an iterator is run by container code.
  if (C && !Container && Name == "iterator")
    CallSink(All, HeldByContainers)
        .addStatic(HeldByOthers, Doubt::Callback, At);

  bool IsSequence = C && (C->isa(Java.library("List")) ||
                          C->isa(Java.library("Deque")) || IsClass);
  bool Keeps = (Container || (C && C->Name == "Optional")) && (Traits & Stores);
  unsigned OnArguments = (Traits & Prints) || (C && C->isOpaque()) ? Text : 0;
  if (!Inert && !(Container && IsSequence && (Traits & Positional)) &&
      !(Traits & Prints))
    OnArguments |= Equality;
  for (auto [I, Argument] : enumerate(Operands.drop_front())) {
    if (Argument.RunsInPlace ||
        (Keeps && I > 0 && !IsSequence && C->isa(Java.library("Map"))))
      continue;
    callBack(Sink, Argument.Ty, OnArguments | (Keeps ? 0 : Behaviour), At);
    // A container's constructor copies a collection, but keeps a comparator.
    const Class *Passed = Argument.upperClass();
    bool Copied = (Traits & Drains) ||
                  (IsNew && Container && Passed && isContainer(*Passed));
    if (!Keeps && !Inert && !Copied && !(Traits & Prints) &&
        (IsNew || !libraryUsesUp(Call, M, I + 1, IsUsedUp)))
      callBack({All, Container || !C ? HeldByContainers : HeldByOthers},
               Argument.Ty, Behaviour, At);
  }
  if (RunsReceiver) {
    unsigned OnItems = Traits & Prints ? Text : 0;
    if ((Traits & Compares) || (!Container && C != Java.Object))
      OnItems |= Equality;
    callBack(Sink, Ty, OnItems, At);
  }
  // An iterator may be one over the children of a node.
  if (Name == "next" ||
      (M && M->Owner->Name == "Iterable" && (C == M->Owner || C->isInput())))
    TreeAccess(Sink, At).reach({Name == "next" ? Call.Ty : Java.Unknown});
}

void LibraryCalls::addCallbacks(Class &C) {
  if (!C.isInput() || C.Abstract)
    return;
  auto Call = [&](const CallSink &Sink, const Signature *Sig) {
    Sink.addVirtual(TreePaths::This, &C, Sig, Doubt::Callback, {});
  };
  const Class *Iterable = Java.library("Iterable");
  bool IsIterable = C.isa(Iterable) || Java.mayImplement(C, *Iterable);
  if (IsIterable) {
    CallSink Loop(All, Java.addMethod(C, Iterates));
    Call(Loop, Java.signature("iterator"));
    if (any_of(P.dispatch(C, *Java.signature("iterator")),
               [](const Method *M) { return !M->isGenerated(); }))
      Loop.addVirtual(TreePaths::Anywhere, Java.library("Iterator"), Callbacks,
                      Doubt::Callback, {});
  }

  CallSink Sink(All, Java.addMethod(C, Callbacks));
  if (IsIterable)
    Call(Sink, Iterates);
  if (C.Kind == Class::Lambda)
    return Sink.addDirect(TreePaths::This, &C, *C.named(LambdaName)[0],
                          Doubt::Callback, {});
  // Which methods override the library's is only known for some classes.
  bool IsOpen = any_of(C.Ancestors, [&](const Class *A) {
    return A->Origin == Class::Library &&
           (A->isOpaque() || A->Name == "Collection" || A->Name == "Map" ||
            A->Name == "ListIterator");
  });
  DenseSet<StringRef> Seen;
  for (const Class *A : C.Ancestors)
    if (A != Java.Object && (IsOpen || A->Origin == Class::Library))
      for (const auto &[Name, Overloads] : A->Methods)
        if (Name[0] != '<' && Seen.insert(Name).second)
          Call(Sink, Java.byName(Name, std::nullopt));
  if (!inheritsLibraryCode(C) && !C.hasForeignSuperclass())
    return;
  CallSink Inherited(All, Java.addMethod(C, Inherits));
  Call(Inherited, Callbacks);
  if (C.hasForeignSuperclass())
    Inherited.addForeign(nullptr, C.Name);
}

} // namespace ag::jastadd
