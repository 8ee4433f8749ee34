//===- FiniteTrees.cpp - What derives a finite tree -----------------------===//

#include "ag/IR/FiniteTrees.h"
#include "ag/Support/Digraph.h"

using namespace ag;

std::vector<bool> ag::findProductive(const Grammar &G,
                                     ArrayRef<const Nonterminal *> Assumed) {
  // Count each production's children that are not yet known to be productive.
  std::vector<unsigned> Waiting, Ready;
  for (const Nonterminal *N : Assumed)
    Ready.push_back(N->Id);
  std::vector<Digraph::Edge> Edges;
  for (const Production &P : G.Productions) {
    Waiting.push_back(P.Children.size());
    for (const Symbol *Child : P.Children)
      Edges.emplace_back(Child->Type->Id, P.Id);
    if (P.Children.empty())
      Ready.push_back(P.Lhs->Id);
  }
  Digraph Users(G.Nonterminals.size(), Edges);
  std::vector<bool> IsProductive(G.Nonterminals.size());
  for (size_t I = 0; I < Ready.size(); ++I) {
    unsigned Lhs = Ready[I];
    if (IsProductive[Lhs])
      continue;
    IsProductive[Lhs] = true;
    for (unsigned User : Users.successors(Lhs))
      if (--Waiting[User] == 0)
        Ready.push_back(G.Productions[User].Lhs->Id);
  }
  return IsProductive;
}
