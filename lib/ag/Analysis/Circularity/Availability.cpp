//===- Availability.cpp - Belmonte's schedule -----------------------------===//

#include "ag/Analysis/Circularity/Schedules.h"
#include <deque>
#include <utility>

using namespace ag;

void ag::runAvailability(UnionEngine &Engine, const Delta &D,
                         const Partition &Parts, Selection Order) {
  // A production is available when no child's class is empty, and one holds a
  // graph made since the production was last selected.
  std::vector<unsigned> NumEmpty(D.getNumProductions());
  std::vector<GraphId> SelectedAt(D.getNumProductions(), 0);
  std::vector<bool> IsAvailable(D.getNumProductions());
  for (unsigned P = 0; P < D.getNumProductions(); ++P)
    NumEmpty[P] = llvm::count_if(D.children(P), [&](unsigned Child) {
      return Engine.getClass(Child).size() == 0;
    });

  std::deque<unsigned> Available;
  for (unsigned I = 0; I < Parts.size(); ++I) {
    for (unsigned P : Parts.productions(I))
      if ((IsAvailable[P] = NumEmpty[P] == 0))
        Available.push_back(P);

    while (!Available.empty()) {
      unsigned P = Available.front();
      Available.pop_front();
      IsAvailable[P] = false;
      bool WasEmpty = Engine.getClass(D.lhs(P)).size() == 0;
      bool Changed =
          Engine.visit(P, std::exchange(SelectedAt[P], Engine.now()));
      Engine.spend(Changed ? D.successors(P).size() : 0);
      if (!Engine.isRunning())
        return;

      // If the class gained no graph, its users have no fresh union to form.
      if (!Changed)
        continue;
      for (unsigned Q : D.successors(P)) {
        NumEmpty[Q] -= WasEmpty;
        if (Parts.componentOf(Q) != I || NumEmpty[Q] || IsAvailable[Q])
          continue;
        IsAvailable[Q] = true;
        if (Order == Selection::DepthFirst)
          Available.push_front(Q);
        else
          Available.push_back(Q);
      }
    }
    for (unsigned P : Parts.productions(I))
      Engine.finish(P);
    for (unsigned Symbol : Parts.dead(I))
      Engine.release(Symbol);
  }
}

void ag::runOnSlice(UnionEngine &Engine, const FlowGrammar &Slice) {
  // A slice leaves out the productions that have no dependency that matters.
  // The empty graph stands for their trees.
  for (auto [I, Symbol] : llvm::enumerate(Slice.Symbols))
    if (Symbol.Original)
      Engine.seed(I);
  Delta D = Slice.getDelta();
  runAvailability(Engine, D, Partition(D), Selection::BreadthFirst);
}
