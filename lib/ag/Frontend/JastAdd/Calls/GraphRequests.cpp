//===- GraphRequests.cpp - How requests climb the tree --------------------===//

#include "ag/Frontend/JastAdd/Calls/GraphBuilder.h"
#include "ag/Support/Digraph.h"

using namespace llvm;

namespace ag::jastadd {

void GraphBuilder::findContexts() {
  std::map<std::pair<SmallVector<unsigned, 2>, bool>, unsigned> Known;
  MethodList Overrides = P.overridesOf({"getParent"}, nullptr);
  for (auto [Id, C] : enumerate(G.Classes)) {
    const Class &Decl = *Shape.Classes[Id].Decl;
    bool OverridesParent =
        any_of(Overrides, [&](const Method *M) { return Decl.isa(M->Owner); });
    unsigned Own = Contexts.size();
    if (!OverridesParent)
      Own = Known.try_emplace({C.ChildOf, C.IsStray}, Own).first->second;
    if (Own == Contexts.size())
      Contexts.push_back({unsigned(Id), OverridesParent});
    ContextOf.push_back(Own);
  }
  ChildSetIds.resize(G.Sets.size());
  for (auto [Id, Set] : enumerate(G.Sets))
    if (!Set.Children.empty()) {
      ChildSetIds[Id] = ChildSets.size();
      ChildSets.push_back(Id);
    }
}

/// The classes that may do something about a child's request for \p What.
BitVector GraphBuilder::findAnswering(unsigned What) {
  const Selector &S = Routes[What];
  BitVector Found(G.Classes.size());
  if (S.Kind == Selector::Parent) {
    for (unsigned C : G.Sets[Shape.setOf(S.Guard)].Classes)
      Found[C] = !G.Classes[C].Children.empty() &&
                 (Routes[S.Rest].isStep() || onObject(C, S.Rest) != None);
    return Found;
  }
  if (!P.overriddenEvaluators(S.Sig->Name).empty())
    return Found.set();
  for (const auto &Entry : equationsOf(*S.Sig))
    for (unsigned C : Shape.classesUnder(*Entry.first))
      Found.set(C);
  // A list finds the index for its parent's equation, and reaches siblings.
  BitVector Owners = Found;
  for (unsigned C : Owners.set_bits())
    for (unsigned Child : G.Classes[C].Children)
      if (Shape.Children[Child].Holder != None &&
          !equationsFor(Child, *S.Sig).Equations.empty())
        for (unsigned List : G.Sets[G.Children[Child].Set].Classes)
          Found.set(List);
  return Found;
}

/// The graph of who may pass the request to whom has a node for each context,
/// and one for each set of a child. Each of its components becomes a vertex,
/// unless it only leads on to one other.
void GraphBuilder::addBroadcast(unsigned What) {
  BitVector IsAnswering = findAnswering(What);
  bool IsPassedOn = Routes[What].Kind != Selector::Parent;
  std::vector<unsigned> Answers(G.Children.size(), None);
  unsigned FirstSet = Contexts.size();
  std::vector<Digraph::Edge> Passes;
  const Signature *Sig = IsPassedOn ? Routes[What].Sig : nullptr;
  bool IsByEquations = Sig && P.overriddenEvaluators(Sig->Name).empty();
  BitVector Passers(G.Children.size());
  for (auto [Id, Child] : enumerate(G.Children)) {
    Reply Does = IsPassedOn ? Reply::PassesOn : Reply::Nothing;
    if (IsAnswering[Child.Owner])
      Does = IsByEquations ? replyTo(Id, *Sig) : Reply::Calls;
    if (Does == Reply::Calls)
      Answers[Id] = addVertex(Definition, Id, What);
    if (Does != Reply::PassesOn)
      continue;
    Passers.set(Id);
    Passes.emplace_back(FirstSet + ChildSetIds[Child.Set],
                        ContextOf[Child.Owner]);
  }
  // A class that overrides getParent() keeps a vertex to itself, to call that.
  for (auto [Id, Each] : enumerate(Contexts))
    if (!Each.OverridesParent)
      for (unsigned Set : G.Classes[Each.Class].ChildOf)
        Passes.emplace_back(Id, FirstSet + ChildSetIds[Set]);
  Digraph Passing(FirstSet + ChildSets.size(), Passes);
  Components Parts(Passing);

  std::vector<unsigned> VertexOf(Parts.size());
  unsigned DeadEnd = None;
  for (unsigned Part = 0; Part < Parts.size(); ++Part) {
    Climb Next;
    unsigned Owner = None;
    for (unsigned Node : Parts.members(Part)) {
      for (unsigned To : Passing.successors(Node))
        if (unsigned Other = Parts.componentOf(To);
            Other != Part && VertexOf[Other] != DeadEnd)
          Next.To.push_back(VertexOf[Other]);
      if (Node < FirstSet) {
        Next.PassesStray |= G.Classes[Contexts[Node].Class].IsStray;
        if (Contexts[Node].OverridesParent)
          Owner = Contexts[Node].Class;
        continue;
      }
      for (unsigned Child : G.Sets[ChildSets[Node - FirstSet]].Children)
        if (Answers[Child] != None)
          Next.To.push_back(Answers[Child]);
    }
    sort(Next.To);
    Next.To.erase(unique(Next.To), Next.To.end());
    if (Next.To.empty() && Owner == None) {
      if (DeadEnd == None)
        DeadEnd = addVertex(Request, None, What);
      VertexOf[Part] = DeadEnd;
    } else if (Next.To.size() == 1 && !Next.PassesStray &&
               G.Vertices[Next.To[0]].Kind == Vertex::Request &&
               G.Vertices[Next.To[0]].Owner == None &&
               !Climbs[Next.To[0]].PassesStray) {
      VertexOf[Part] = Next.To[0];
    } else {
      VertexOf[Part] = addVertex(Request, Owner, What);
      Climbs[VertexOf[Part]] = std::move(Next);
    }
  }

  std::vector<unsigned> &ByContext = Requests[What];
  for (unsigned Id = 0; Id < Contexts.size(); ++Id)
    ByContext.push_back(VertexOf[Parts.componentOf(Id)]);
  for (unsigned Child : Passers.set_bits())
    Answers[Child] = ByContext[ContextOf[G.Children[Child].Owner]];
  for (const Context &Each : Contexts)
    if (Each.OverridesParent)
      for (unsigned Set : G.Classes[Each.Class].ChildOf)
        Climbs[ByContext[ContextOf[Each.Class]]].To.push_back(
            VertexOf[Parts.componentOf(FirstSet + ChildSetIds[Set])]);
  G.Answers[What] = std::move(Answers);
}

unsigned GraphBuilder::request(unsigned C, unsigned What) {
  if (!Requests.count(What))
    addBroadcast(What);
  return Requests[What][ContextOf[C]];
}

void GraphBuilder::expandRequest(unsigned V) {
  if (unsigned C = G.Vertices[V].Owner; C != None) {
    const Class *Decl = Shape.Classes[C].Decl;
    for (const Method *M : P.overridesOf({"getParent"}, Decl))
      if (Decl->isa(M->Owner))
        addStep(C, Routes.virtualCall(M->Sig),
                {None, None, rangeOf(*M), {}, {}, Doubt::Overload});
  }
  Climb Next = std::move(Climbs[V]);
  Climbs.erase(V);
  for (unsigned To : Next.To)
    link(To, passingOn(Doubt::None, Move::Up));
  // After this step, the request no longer comes up where a call went down.
  if (Next.PassesStray)
    link(V, passingOn(Doubt::Reference, All.Trust == ParentTrust::None
                                            ? Move::Anywhere
                                            : Move::Above));
}

} // namespace ag::jastadd
