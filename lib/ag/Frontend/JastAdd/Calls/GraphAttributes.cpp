//===- GraphAttributes.cpp - What each attribute does on a cycle ----------===//

#include "ag/Frontend/JastAdd/Calls/GraphBuilder.h"

using namespace llvm;

namespace ag::jastadd {

unsigned GraphBuilder::declared(const Class &C, const Method &Definition) {
  const Attribute &Governing = *P.memberOf(Definition).Attr;
  std::vector<unsigned> Attributes{Governing.Id};
  for (const Class *Ancestor : C.Ancestors)
    for (const Method *M : Ancestor->named(Definition.Sig->Name))
      if (const WovenMember &Member = P.memberOf(*M);
          Member.Role == WovenMember::Declaration &&
          M->matches(*Definition.Sig) &&
          !is_contained(Attributes, Member.Attr->Id))
        Attributes.push_back(Member.Attr->Id);
  if (Governing.IsSurvey)
    Attributes.push_back(Governing.Partner->Id);
  auto [It, IsNew] =
      DeclarationIds.try_emplace(Attributes, G.Declarations.size());
  if (IsNew)
    G.Declarations.push_back(std::move(Attributes));
  return It->second;
}

/// Whether a circular attribute that \p A calls is iterated by itself, and not
/// as a part of the cycle that \p A is on. safeLazy does not cover nonterminal
/// attributes.
bool GraphBuilder::startsIteration(const Attribute &A) const {
  return Shape.Nonterminals.contains(&A) ||
         ((A.Cached || Shape.Tokens.contains(&A)) && !P.Options.SafeLazy);
}

void GraphBuilder::addAttributes() {
  for (const Attribute &A : P.Woven.Attributes) {
    const Method &M = P.declarationOf(A);
    bool IsFragile = P.Options.VisitCheck || A.IsSurvey || startsIteration(A);
    OnCycle Role = A.iterates() ? OnCycle::Iterates
                   : IsFragile  ? OnCycle::Fails
                                : OnCycle::Tolerates;
    G.Attributes.push_back({(M.Owner->Name + "." + M.Where).str(),
                            M.Sig->spellParameters(), rangeOf(M), Role,
                            Acceptance::None, A.IsSurvey});
  }
}

/// An overridden equation that only a circular one calls, by `super`, is
/// entered once each time round. So the evaluator never comes back to it.
void GraphBuilder::shieldSuperCalls() {
  constexpr unsigned Several = Missing;
  std::vector<unsigned> Caller(G.Vertices.size(), None);
  for (unsigned V = 0; V < G.Vertices.size(); ++V)
    for (const Edge &E : G.edges(V))
      Caller[E.To] = E.Direction == Move::Stay &&
                             (Caller[E.To] == None || Caller[E.To] == V)
                         ? V
                         : Several;
  for (auto [Id, V] : enumerate(G.Vertices)) {
    if (V.Kind != Vertex::Instance || !Routes[V.Selector].Callee ||
        Caller[Id] >= Several || !G.attributeOf(Caller[Id]) ||
        G.attributeOf(Caller[Id])->Role != OnCycle::Iterates ||
        !G.attributeOf(Caller[Id])->Parameters.empty())
      continue;
    std::vector<unsigned> Declared = G.Declarations[V.Declared];
    CallGraph::Attribute Part = G.Attributes[Declared[0]];
    // A cached one starts a new iteration, in which the caller runs again.
    if (Part.Role != OnCycle::Fails ||
        Declared[0] >= P.Woven.Attributes.size() ||
        startsIteration(P.Woven.Attributes[Declared[0]]))
      continue;
    Part.Role = OnCycle::Tolerates;
    Part.IsPart = true;
    Declared.insert(Declared.begin(), G.Attributes.size());
    G.Attributes.push_back(std::move(Part));
    V.Declared = G.Declarations.size();
    G.Declarations.push_back(std::move(Declared));
  }
}

} // namespace ag::jastadd
