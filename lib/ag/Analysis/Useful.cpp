//===- Useful.cpp - The productions that a complete tree can hold ---------===//

#include "ag/Analysis/Useful.h"
#include "ag/IR/FiniteTrees.h"

using namespace ag;

UsefulProductions::UsefulProductions(const Grammar &G)
    : UsefulProductions(G, {}) {}

UsefulProductions::UsefulProductions(const Grammar &G,
                                     ArrayRef<const Nonterminal *> Assumed)
    : IsUseful(G.Productions.size()), IsProductive(findProductive(G, Assumed)),
      WayIn(G.Nonterminals.size()) {
  // From the roots down, breadth first, through productions that can be
  // completed.
  std::vector<const Nonterminal *> Queue = G.Roots;
  if (Queue.empty())
    llvm::append_range(Queue, llvm::make_pointer_range(G.Nonterminals));
  std::vector<bool> IsReached(G.Nonterminals.size());
  for (const Nonterminal *Root : Queue)
    IsReached[Root->Id] = true;
  for (size_t I = 0; I < Queue.size(); ++I)
    for (const Production *P : Queue[I]->Productions) {
      if (!llvm::all_of(P->Children, [&](const Symbol *Child) {
            return isProductive(*Child->Type);
          }))
        continue;
      IsUseful[P->Id] = true;
      for (auto [Index, Child] : llvm::enumerate(P->Children))
        if (!IsReached[Child->Type->Id]) {
          IsReached[Child->Type->Id] = true;
          WayIn[Child->Type->Id] = {P, unsigned(Index)};
          Queue.push_back(Child->Type);
        }
    }
  for (const Production &P : G.Productions)
    if (contains(P))
      Useful.push_back(&P);
}
