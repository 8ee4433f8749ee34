//===- Callbacks.cpp - What the library may call on an object -------------===//

#include "ag/Frontend/JastAdd/Calls/Callbacks.h"
#include "ag/Frontend/JastAdd/Calls/TreeAccess.h"
#include "ag/Frontend/Java/Sema/Library.h"

using namespace llvm;

namespace ag::jastadd {

using java::Family;

Callbacks::Callbacks(Summaries &All)
    : All(All), P(All.P), Java(P.Java), Comparing(Java.signature("<compare>")),
      Printing(Java.signature("<print>")), Hashing(Java.signature("<hash>")),
      Running(Java.signature("<run>")),
      DoingAnything(Java.signature("<callback>")),
      Iterating(Java.signature("<iteration>")),
      KeptByAny(All.addStatic("<library>")) {
  for (const Method *&Calls : Kept) {
    Calls = &All.addStatic("<library>");
    CallSink(All, *Calls).addStatic(KeptByAny, Doubt::Callback, {});
  }
}

void Callbacks::runKept(const CallSink &Sink, const Type *Ty, StringRef Where,
                        PathId Path) {
  const Class *C = Ty->upperClass();
  size_t First = Sink.summary().Calls.size();
  if (!C || C == Java.Object) {
    for (const Method *Calls : Kept)
      Sink.addStatic(*Calls, Doubt::Callback, Where);
  } else if (C->Origin == Class::Library && !C->IsData &&
             !java::isAnnotated(*C, "Plain") && C != Java.library("Optional") &&
             C != Java.library("Enum")) {
    Sink.addStatic(*Kept[unsigned(C->Keeps)], Doubt::Callback, Where);
  }
  // For any object, these calls also stand for what its elements keep.
  if (C && C != Java.Object && Path != TreePaths::Nowhere)
    for (Call &Made : drop_begin(Sink.summary().Calls, First))
      Made.Keeper = Path;
}

/// The type arguments say what a library object holds, unless it is raw.
void Callbacks::useElements(const CallSink &Sink, const Type *Ty, unsigned What,
                            StringRef Where) {
  const Class &C = *Ty->Decl;
  if (C.Kind == Class::Lambda && !(What & DoesAnything))
    return;
  if (Ty->Arguments.empty() && !C.Variables.empty())
    return use(Sink, Java.Object->Self, What, Where);
  for (const Type *Argument : Ty->Arguments) {
    // A bound that mentions its own variable would never end.
    bool MayRecur =
        Argument->Kind == Type::Variable &&
        !Argument->upper()->Arguments.empty() &&
        !(Argument->upperClass() && Argument->upperClass()->isInput());
    use(Sink, MayRecur ? Java.Object->Self : Argument, What, Where);
  }
}

void Callbacks::use(const CallSink &Sink, const Type *Ty, unsigned What,
                    StringRef Where, PathId Path) {
  Ty = Ty->upper();
  if (Ty->Kind == Type::Array)
    return use(Sink, Ty->Arguments[0], What & ~Runs, Where);
  const Class *C = Ty->Decl;
  if (!What || Ty->Kind == Type::Primitive || Ty->Kind == Type::Null ||
      (C && C->IsData && C->Source && C->Source->Flags.Final))
    return;
  if (C && C->Origin == Class::Foreign)
    return Sink.addForeign(C, Where);
  for (auto [Use, Sig] : {std::pair(Compares, Comparing),
                          {Prints, Printing},
                          {Hashes, Hashing},
                          {Runs, Running},
                          {DoesAnything, DoingAnything}})
    if (What & Use)
      Sink.addVirtual(Path, C, Sig, Doubt::Callback, Where);
  if (C && (C->IsData || (C->isInput() && C->Kind != Class::Lambda)))
    return;

  // The rest is for a value that may be one of the library's own.
  bool IsAny = !C || C == Java.Object;
  bool IsContainer = IsAny || C->Keeps == Family::Containers || C->isOpaque();
  if (What & (Runs | DoesAnything)) {
    runKept(Sink, Ty, Where, Path);
    // It may be an iterator over the children of a node.
    for (StringRef Name : {"Iterator", "Iterable"})
      if (const Class *Source = Java.library(Name); IsAny || C == Source)
        TreeAccess(Sink, Where)
            .advance(Java.bindingsOf(Ty, *Source).lookup(Source->Variables[0]));
  } else if (IsAny) {
    for (Family Keeper : {Family::None, Family::Containers})
      Sink.addStatic(*Kept[unsigned(Keeper)], Doubt::Callback, Where);
  } else if (IsContainer) {
    runKept(Sink, Ty, Where, Path);
  }
  // A container's equals() reads the container that it is compared with.
  if (IsContainer && (What & (Compares | DoesAnything)))
    for (StringRef Name : {"Collection", "Map", "Entry"})
      Sink.addVirtual(TreePaths::Anywhere, Java.library(Name), Running,
                      Doubt::Callback, Where);
  if (!IsAny && C != Java.library("Enum"))
    useElements(Sink, Ty, What & ~Runs, Where);
}

void Callbacks::iterate(const CallSink &Sink, const Value &Range,
                        const Type *Item, StringRef Where) {
  const Class *C = Range.upperClass();
  if (C && C->Origin == Class::Foreign)
    return Sink.addForeign(C, Where);
  Sink.addVirtual(Range.At, C, Iterating, Doubt::Callback, Where);
  if (Range.RunsInPlace)
    return use(Sink, Java.objectType(Java.library("Iterator"), Item), Runs,
               Where);
  runKept(Sink, Range.Ty, Where, Range.At);
  if (!C || C == Java.library("Iterable") || C->isInput())
    TreeAccess(Sink, Where).advance(Item);
}

/// The methods of \p C, other than Object's, that library code may call.
MethodList Callbacks::findKnownMethods(const Class &C) const {
  MethodList Known;
  if (C.Kind == Class::Lambda)
    Known.push_back(C.named(java::LambdaName)[0]);
  bool HasLibraryBase = any_of(C.Ancestors, [&](const Class *A) {
    return A->Origin == Class::Library && A->Super && !A->IsData &&
           !(A->Source && A->Methods.empty() &&
             java::isAnnotated(*A, "Complete"));
  });
  // An interface without source may extend one of the library's.
  SmallVector<const Class *, 2> Hidden;
  if (C.foreignAncestor())
    for (const Class &Other : Java.Classes)
      if (Other.Origin == Class::Library && Other.Kind == Class::Interface &&
          Java.mayImplement(C, Other))
        Hidden.push_back(&Other);
  if (!HasLibraryBase && Hidden.empty() && !java::inheritsLibraryCode(C))
    return Known;
  for (const Class *Ancestor : C.Ancestors) {
    if (!Ancestor->isInput())
      continue;
    for (const auto &[Name, Overloads] : Ancestor->Methods) {
      auto Declares = [Name = Name](const Class *Other) {
        return !Other->named(Name).empty();
      };
      if (Name[0] == '<' || !Java.Object->named(Name).empty() ||
          !(java::isKnownToLibrary(C, Name) || any_of(Hidden, Declares)))
        continue;
      for (const Method *M : Overloads)
        if (M->Source &&
            M->Source->Flags.Access >= java::Visibility::Protected &&
            !M->Static && !M->Abstract && !M->isHidden())
          Known.push_back(M);
    }
  }
  return Known;
}

/// Whether the library goes on to run an object of type \p Ty that it gets from
/// a callback, as it runs the iterator of a collection.
static bool isMachinery(const Type *Ty) {
  const Class *C = Ty->upperClass();
  return C && any_of(C->Ancestors, [&](const Class *A) {
           return A->Origin == Class::Library &&
                  (A->isOpaque() || A->Keeps == Family::Streams ||
                   A->Keeps == Family::Functions ||
                   (A->Keeps == Family::Containers &&
                    (A == C || A->Name != "Iterable")));
         });
}

void Callbacks::runResult(const CallSink &Sink, const Class &C,
                          const Method &M) {
  bool IsLambda = C.Kind == Class::Lambda;
  if (M.isGenerated())
    return;
  if (M.Sig->Name == "iterator" ||
      (IsLambda && C.isa(Java.library("Iterable"))))
    use(Sink, Java.objectType(Java.library("Iterator"), elementsOf(C)), Runs,
        {});
  // What a function returns is its caller's business.
  else if (!IsLambda && isMachinery(M.Result))
    use(Sink, M.Result, Runs, {});
}

void Callbacks::addInherited(Class &C) {
  CallSink Sink(All, Java.addMethod(C, All.Inherited));
  if (C.hasForeignSuperclass())
    return Sink.addForeign(C.foreignAncestor(), C.Name);
  Sink.addVirtual(TreePaths::This, &C, Running, Doubt::Callback, {});
  if (!java::inheritsLibraryCode(C))
    return;
  const Class *Base = libraryBaseOf(C)->Decl;
  runKept(Sink, Base->Self, {});
  // Inherited code calls toString() too, and makes views of the object.
  for (StringRef Name : {"toString", "hashCode", "equals"})
    for (const Method *M : Java.dispatch(C, *Java.byName(Name, std::nullopt)))
      Sink.addVirtual(TreePaths::This, &C, M->Sig, Doubt::Callback, {});
  if (Base->isOpaque())
    keptByAny().addVirtual(TreePaths::Anywhere, &C, DoingAnything,
                           Doubt::Callback, C.Name);
  else if (Base->Keeps == Family::Containers)
    keptBy(Base->Keeps)
        .addVirtual(TreePaths::Anywhere, &C, Running, Doubt::Callback, C.Name);
}

void Callbacks::addMethods(Class &C) {
  if (!C.isInput() || C.Abstract)
    return;
  bool InheritsCode = java::inheritsLibraryCode(C) || C.hasForeignSuperclass();
  MethodList Known = findKnownMethods(C);
  if (InheritsCode || !Known.empty())
    addInherited(C);

  SmallVector<const Signature *, 4> Added;
  auto Add = [&](const Signature *Sig) {
    Added.push_back(Sig);
    return CallSink(All, Java.addMethod(C, Sig));
  };
  auto CallOwn = [&](const CallSink &Sink, const Signature *Sig) {
    Sink.addVirtual(TreePaths::This, &C, Sig, Doubt::Callback, {});
  };
  if (InheritsCode || !Known.empty()) {
    CallSink Sink = Add(Running);
    if (InheritsCode)
      CallOwn(Sink, All.Inherited);
    // Sorted collections ask whether they have the same order.
    if (C.isa(Java.library("Comparator")))
      CallOwn(Sink, Java.signature("equals", Java.Object->Self));
    for (const Method *M : Known) {
      if (C.Kind == Class::Lambda && M->Owner == &C)
        Sink.addDirect(TreePaths::This, &C, *M, Doubt::Callback, {});
      else
        CallOwn(Sink, M->Sig);
      runResult(Sink, C, *M);
    }
  }
  if (const Class *Iterable = Java.library("Iterable");
      C.isa(Iterable) || Java.mayImplement(C, *Iterable)) {
    CallSink Sink(All, Java.addMethod(C, Iterating));
    const Signature *Iterator = Java.signature("iterator");
    CallOwn(Sink, Iterator);
    if (any_of(Java.dispatch(C, *Iterator),
               [](const Method *M) { return !M->isGenerated(); }))
      use(Sink, Java.objectType(Java.library("Iterator"), elementsOf(C)), Runs,
          {});
  }

  const Signature *HashCode = Java.signature("hashCode");
  const Class *Comparable = Java.library("Comparable");
  for (unsigned What : {Compares, Prints, Hashes}) {
    SmallVector<const Signature *, 3> Own{HashCode};
    if (What != Hashes)
      Own.push_back(What == Prints
                        ? Java.signature("toString")
                        : Java.signature("equals", Java.Object->Self));
    if (What == Compares &&
        (C.isa(Comparable) || Java.mayImplement(C, *Comparable)))
      Own.push_back(Java.byName("compareTo", 1));
    // A format may ask an object to print itself in other ways.
    if (What == Prints &&
        (C.isa(Java.library("CharSequence")) ||
         any_of(C.Ancestors, [](const Class *A) { return A->isOpaque(); })))
      Own.push_back(Running);
    erase_if(Own, [&](const Signature *Sig) {
      return All.definitions(C, *Sig).empty();
    });
    if (Own.empty())
      continue;
    CallSink Sink = Add(What == Prints   ? Printing
                        : What == Hashes ? Hashing
                                         : Comparing);
    for (const Signature *Sig : Own)
      CallOwn(Sink, Sig);
    if (java::inheritsLibraryCode(C))
      use(Sink, libraryBaseOf(C), What, {}, TreePaths::Nowhere);
  }
  if (Added.empty())
    return;
  CallSink Sink(All, Java.addMethod(C, DoingAnything));
  for (const Signature *Sig : Added)
    CallOwn(Sink, Sig);
  for (const Method *M : Known)
    use(Sink, M->isGenerated() ? Java.Unknown : M->Result, DoesAnything, {});
  if (java::inheritsLibraryCode(C))
    use(Sink, libraryBaseOf(C), DoesAnything, {}, TreePaths::Nowhere);
}

const Type *Callbacks::libraryBaseOf(const Class &C) {
  const Type *Base = C.Super;
  while (Base->Decl->isInput())
    Base =
        Java.substitute(Base->Decl->Super, Java.bindingsOf(Base, *Base->Decl));
  return Base;
}

const Type *Callbacks::elementsOf(const Class &C) {
  const Class &Iterable = *Java.library("Iterable");
  return Java.bindingsOf(C.Self, Iterable).lookup(Iterable.Variables[0]);
}

} // namespace ag::jastadd
