//===- Evaluator.cpp - What the evaluator does around an equation ---------===//

#include "ag/Frontend/JastAdd/Calls/CallRecorder.h"

using namespace llvm;

namespace ag::jastadd {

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
  auto Surveyed = [&](Directions Within) {
    return Descends ? Paths.moved(TreePaths::This, Within)
                    : TreePaths::Anywhere;
  };
  Sink.addVirtual(Surveyed(AtSelf | AtBelow), P.ASTNode,
                  P.Java.signature(A.Contributions), Doubt::Collection, Where);
  Sink.addVirtual(Surveyed(AtBelow), P.ASTNode, P.Rewrites, Doubt::Rewrite,
                  Where);
}

void recordEvaluator(const CallSink &Sink, LibraryCalls &Library) {
  const Method &M = Sink.Into;
  const Attribute &A = *Sink.All.P.memberOf(M).Attr;
  if (A.is(InterTypeDecl::Collection))
    recordCollection(Sink, A);
  // Arguments are kept in hash tables, and iterating compares values.
  StringRef Where = A.Source->Member.Where;
  for (const Type *Parameter : M.Parameters)
    Library.compare(Sink, Parameter, Where);
  if (A.iterates())
    Library.compare(Sink, M.Result, Where);
}

} // namespace ag::jastadd
