//===- Evaluator.cpp - What generated code does around the user's ---------===//

#include "ag/Frontend/JastAdd/Calls/CallRecorder.h"
#include "ag/Frontend/JastAdd/Calls/TreeAccess.h"
#include "ag/Frontend/Java/Sema/Library.h"

using namespace llvm;

namespace ag::jastadd {

static void recordNewNode(const CallSink &Sink, const Class &C, StringRef At) {
  MethodList Constructors;
  for (const Method *M : C.named(java::ConstructorName))
    if (!M->isHidden() && M->accepts(0))
      Constructors.push_back(M);
  recordConstruction(Sink, C, Constructors, TreePaths::Anywhere, true, At);
}

/// A generated constructor fills in the children and tokens by their setters.
static void recordChildren(const CallSink &Sink, const Class &C,
                           PathId Instance, StringRef At) {
  GeneratedProgram &P = Sink.All.P;
  TreeAccess Tree(Sink, At);
  Tree.callOverrides({C.Self, Instance}, {"init$Children"});
  Tree.attach();
  for (const Component *Part : P.componentsOf(C))
    if (Part->Kind == Component::Token)
      Tree.callOverrides({C.Self, Instance},
                         StringRef(("set" + Part->Name).str()));
  for (auto [Kind, Holder] :
       {std::pair(Component::List, P.List), {Component::Optional, P.Opt}})
    if (any_of(P.componentsOf(C), [Kind = Kind](const Component *Part) {
          return Part->Kind == Kind;
        }))
      recordNewNode(Sink, *Holder, At);
}

void recordBaseConstruction(const CallSink &Sink, const Class &Base,
                            const Value &Instance, bool IsGivenObjects,
                            StringRef At) {
  // Of the constructors that are described, only Throwable's calls an override
  // when it is given no object.
  if (Base.Keeps == java::Family::Throwables)
    Sink.addVirtual(Instance.At, Instance.upperClass(),
                    Sink.All.P.Java.signature("fillInStackTrace"),
                    Doubt::Callback, At);
  else if (Base.isOpaque() || IsGivenObjects)
    Sink.addVirtual(Instance.At, Instance.upperClass(), Sink.All.Inherited,
                    Doubt::Callback, At);
}

void recordConstruction(const CallSink &Sink, const Class &C,
                        ArrayRef<const Method *> Constructors, PathId Instance,
                        bool Exact, StringRef At) {
  java::Program &Java = Sink.All.P.Java;
  size_t First = Sink.summary().Calls.size();
  for (const Method *M : Constructors)
    Sink.addDirect(Instance, &C, *M, Doubt::Overload, At);
  // A constructor that names no other starts with `super()`.
  const Class *Super = C.superclass();
  for (; Super->isInput(); Super = Super->superclass())
    for (const Method *M : Super->named(java::ConstructorName))
      if (!M->isHidden() && M->accepts(0))
        Sink.addDirect(Instance, &C, *M, Doubt::Overload, At);
  Sink.addVirtual(Instance, &C, Java.signature(java::InitializerName),
                  Doubt::None, At);
  recordBaseConstruction(Sink, *Super, {C.Self, Instance}, false, At);
  for (Call &Made : drop_begin(Sink.summary().Calls, First))
    Made.Exact = Exact;
  if (Sink.All.P.isNode(C))
    recordChildren(Sink, C, Instance, At);
}

static void recordCollection(const CallSink &Sink, const Attribute &A) {
  GeneratedProgram &P = Sink.All.P;
  TreePaths &Paths = Sink.All.Paths;
  const Class &Host = *Sink.Into.Owner;
  StringRef Where = Sink.Into.Where;
  if (A.Partner && !A.IsSurvey)
    Sink.addVirtual(TreePaths::This, &Host, P.Java.signature(A.Partner->Name),
                    Doubt::Collection, Where);

  // The survey starts at the nearest root, which may be this node itself.
  const Class *Root = P.declared(A.Source->Target);
  bool Descends = Root ? Host.isa(Root) : P.isNode(Host) && P.isRoot(Host);
  for (const Method *Contribution : P.written(A.Contributions))
    Descends &= P.memberOf(*Contribution).Source->Kind != InterTypeDecl::Survey;
  for (const Signature *Override :
       P.overriddenEvaluators(A.Source->Member.Name)) {
    Sink.addVirtual(TreePaths::Anywhere, P.ASTNode, Override, Doubt::Collection,
                    Where);
    Descends = false;
  }
  TreeAccess Tree(Sink, Where);
  Tree.callOverrides({P.ASTNode->Self},
                     {"getParent", "getNumChild", "numChildren",
                      "getNumChildNoTransform", "setChild"});
  Descends &= !Tree.callOverrides(
      {P.ASTNode->Self}, {"getChild", "getChildNoTransform", "rewrittenNode"});
  auto Surveyed = [&](PathId Within) {
    if (!Descends)
      return TreePaths::Anywhere;
    PathId Path = Paths.variable();
    Paths.assign(Path, Within);
    if (!Root)
      Sink.All.RootSurveys.emplace_back(&Host, Path);
    return Path;
  };
  PathId Below = Paths.below(TreePaths::This);
  Sink.addVirtual(Surveyed(Paths.either(TreePaths::This, Below)), P.ASTNode,
                  P.Java.signature(A.Contributions), Doubt::Collection, Where);
  Sink.addVirtual(Surveyed(Below), P.ASTNode, P.Rewrites, Doubt::Rewrite,
                  Where);
}

/// With --tracing, every attribute reports to a receiver, which may be the
/// user's. A circular one also shows its values as text.
static void recordTrace(const CallSink &Sink, Callbacks &Library,
                        const Attribute &A) {
  GeneratedProgram &P = Sink.All.P;
  StringRef Where = A.Source->Member.Where;
  const Class *Trace =
      P.Java.classOf(*P.Woven.State->Syntax)->Nested.lookup("Trace");
  Sink.addVirtual(TreePaths::Anywhere, Trace->Nested.lookup("Receiver"),
                  P.Java.byName("accept", std::nullopt), Doubt::Callback,
                  Where);
  if (A.iterates())
    Library.use(Sink, Sink.Into.Result, Prints, Where);
}

void recordEvaluator(const CallSink &Sink, Callbacks &Library) {
  GeneratedProgram &P = Sink.All.P;
  const Method &M = Sink.Into;
  const WovenMember &Member = P.memberOf(M);
  const Attribute &A = *Member.Attr;
  Value Self{M.Owner->Self, TreePaths::This};
  // A survey keeps the contributors in hash sets.
  if (Member.Role == WovenMember::Contribution)
    return Library.use(Sink, Self.Ty, Compares, M.Where, Self.At);

  StringRef Where = A.Source->Member.Where;
  TreeAccess Tree(Sink, Where);
  Tree.callOverrides(Self, {"state", "is$Final"});
  if (P.Options.Tracing)
    recordTrace(Sink, Library, A);
  if (A.is(InterTypeDecl::Collection))
    recordCollection(Sink, A);
  // Arguments are kept in hash tables, and iterating compares values.
  bool KeepsArguments = A.Cached || A.iterates() || A.Source->Nonterminal;
  for (const Type *Parameter : M.Parameters) {
    size_t First = Sink.summary().Calls.size();
    Library.use(Sink, Parameter, Compares, Where);
    if (KeepsArguments)
      continue;
    // The table then holds only the arguments of evaluations under way.
    for (Call &Made : drop_begin(Sink.summary().Calls, First))
      Made.IsOnlyWhenNested = true;
    Library.use(Sink, Parameter, Hashes, Where);
  }
  if (A.iterates())
    Library.use(Sink, M.Result, Compares, Where);

  if (!A.Source->Nonterminal && !P.isChildGetter(A.Name))
    return;
  Tree.attach();
  if (!A.Source->Nonterminal)
    Tree.callOverrides(Self, {"getChild", "getChildNoTransform"});
  // Only iteration gives the value of an inherited one its parent.
  if (A.is(InterTypeDecl::Inherited) && A.iterates())
    Sink.All.Adoptions.emplace_back(M.Parameters.empty() ? M.Owner : nullptr,
                                    M.Result->upperClass());
  // The values for all arguments hang under one new node.
  if (!M.Parameters.empty())
    recordNewNode(Sink, *P.ASTNode, Where);
}

} // namespace ag::jastadd
