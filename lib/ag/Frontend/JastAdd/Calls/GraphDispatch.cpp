//===- GraphDispatch.cpp - What a call runs in each class -----------------===//

#include "ag/Frontend/JastAdd/Calls/GraphBuilder.h"

using namespace llvm;

namespace ag::jastadd {

/// \p Decl is null for a direct call that has no receiver.
const GraphBuilder::Resolution &GraphBuilder::resolveIn(const Class *Decl,
                                                        unsigned What) {
  const Resolution *&Known = Resolved[{Decl, What}];
  if (Known)
    return *Known;
  const Selector &S = Routes[What];
  Resolution &Runs = Resolutions.emplace_back();
  Known = &Runs;
  Runs.Found = S.Kind == Selector::Direct ? MethodList{S.Callee}
                                          : All.definitions(*Decl, *S.Sig);
  Runs.CallsNothing = all_of(Runs.Found, [&](const Method *M) {
    return All.of(*M).Calls.empty() && !definesAttribute(*M) &&
           M != All.Anything;
  });
  Vertex &V = Runs.Made;
  V.Selector = What;
  if (!Runs.Found.empty() && !definesAttribute(*Runs.Found[0]))
    V.Range = rangeOf(*Runs.Found[0]);
  if (S.Sig == P.Rewrites) {
    V.Kind = Vertex::Rewrite;
    // An override may run before the iteration has begun.
    G.RewritesIterate &= all_of(
        Runs.Found, [&](const Method *M) { return M->Sig == P.Rewrites; });
    return Runs;
  }
  if (V.Range.isValid() && S.Kind == Selector::Virtual)
    G.Heirs[V.Range.Start.getPointer()] = Shape.setOf(Runs.Found[0]->Owner);
  // Of several definitions that may be the one, the most fragile counts.
  const Method *Governing = nullptr;
  auto RoleOf = [&](const Method *M) {
    return G.Attributes[P.memberOf(*M).Attr->Id].Role;
  };
  for (const Method *M : Runs.Found)
    if (definesAttribute(*M) && (S.Callee || M->Sig == S.Sig) &&
        (!Governing || RoleOf(M) > RoleOf(Governing)))
      Governing = M;
  if (Governing) {
    V.Kind = Vertex::Instance;
    V.Declared = declared(S.Callee ? *Governing->Owner : *Decl, *Governing);
    V.Range = rangeOf(*Governing);
  }
  return Runs;
}

/// Most classes run what a superclass does, so that is worked out only once.
const GraphBuilder::Resolution &GraphBuilder::resolve(unsigned C,
                                                      unsigned What) {
  const Selector &S = Routes[What];
  if (S.Kind == Selector::Direct)
    return resolveIn(nullptr, What);
  const Class *Decl = Shape.Classes[C].Decl;
  if (G.Classes[C].Kind == CallGraph::Class::Object || S.Sig->Name[0] == '<' ||
      !S.Sig->isExact())
    return resolveIn(Decl, What);
  auto [It, IsNew] = Declarers.try_emplace(What);
  SmallPtrSetImpl<const Class *> &Owners = It->second;
  if (IsNew)
    for (const Method *M : P.Java.methodsNamed(S.Sig->Name))
      Owners.insert(M->Owner->Kind == Class::Interface ? nullptr : M->Owner);
  const Class *Nearest = Owners.contains(nullptr) ? nullptr : Decl;
  while (Nearest && !Owners.contains(Nearest))
    Nearest = Nearest->superclass();
  if (Nearest && Nearest->isInput())
    if (const Resolution &Runs = resolveIn(Nearest, What);
        any_of(Runs.Found, [&](const Method *M) { return M->Sig == S.Sig; }))
      return Runs;
  return resolveIn(Decl, What);
}

} // namespace ag::jastadd
