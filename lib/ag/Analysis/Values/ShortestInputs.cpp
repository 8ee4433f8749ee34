//===- ShortestInputs.cpp - The least input around each step --------------===//

#include "ag/Analysis/Values/ShortestInputs.h"

using namespace ag;
using Step = ParserFlow::Step;

/// An input with a syntax error, or that the parser gives up on, is a last
/// resort.
static constexpr InputCost Penalty = 1000;

ShortestInputs::ShortestInputs(const ParserFlow &Flow)
    : Flow(Flow), Owners(Flow.Steps.size(), ParserFlow::None),
      Before(Flow.Steps.size()), After(Flow.Steps.size()),
      Around(Flow.Routines.size()) {
  std::vector<Digraph::Edge> Edges, Calls;
  for (auto [I, S] : llvm::enumerate(Flow.Steps)) {
    for (unsigned Next : S.Next)
      Edges.emplace_back(Next, I);
    if (S.Does == Step::Call)
      Calls.emplace_back(S.Other, I);
  }
  Backward = Digraph(Flow.Steps.size(), Edges);
  Callers = Digraph(Flow.Steps.size(), Calls);
  findBefore();
  findAfter();
  findAround();
}

InputCost ShortestInputs::of(unsigned At) const {
  const Step &S = Flow.Steps[At];
  if (S.Does == Step::Match)
    return S.Text == Flow.ErrorToken ? Penalty : 1;
  return S.Does == Step::Call ? before(Flow.Routines[S.Other].Exit) : 0;
}

InputCost ShortestInputs::after(unsigned At) const {
  return After[At].Cost == NoInput ? Penalty : After[At].Cost;
}

/// Makes \p Cost that of \p Ways[Index] if it is less.
template <typename WayType>
static bool relax(std::vector<WayType> &Ways, unsigned Index, InputCost Cost,
                  unsigned Via, CostQueue &Queue) {
  if (Cost >= Ways[Index].Cost)
    return false;
  Ways[Index] = {Cost, Via};
  Queue.emplace(Cost, Index);
  return true;
}

/// Visits each index of \p Queue once, when its cost is final.
template <typename WayType>
static void drain(CostQueue &Queue, const std::vector<WayType> &Ways,
                  function_ref<void(unsigned)> Visit) {
  while (!Queue.empty()) {
    auto [Cost, Index] = Queue.top();
    Queue.pop();
    if (Cost == Ways[Index].Cost)
      Visit(Index);
  }
}

void ShortestInputs::findBefore() {
  CostQueue Queue;
  std::vector<bool> IsFinal(Flow.Steps.size());
  for (auto [I, R] : llvm::enumerate(Flow.Routines)) {
    relax(Before, R.Entry, 0, ParserFlow::None, Queue);
    Owners[R.Entry] = I;
  }
  auto Pass = [&](unsigned At) {
    const Step &S = Flow.Steps[At];
    if (!IsFinal[At] ||
        (S.Does == Step::Call && !IsFinal[Flow.Routines[S.Other].Exit]))
      return;
    for (unsigned Next : S.Next)
      if (relax(Before, Next, addCosts(before(At), of(At)), At, Queue))
        Owners[Next] = Owners[At];
  };
  drain(Queue, Before, [&](unsigned At) {
    IsFinal[At] = true;
    Pass(At);
    if (At == Flow.Routines[Owners[At]].Exit)
      llvm::for_each(callers(Owners[At]), Pass);
  });
}

void ShortestInputs::findAfter() {
  CostQueue Queue;
  for (const ParserFlow::Routine &R : Flow.Routines)
    relax(After, R.Exit, 0, ParserFlow::None, Queue);
  drain(Queue, After, [&](unsigned At) {
    for (unsigned Previous : predecessors(At))
      relax(After, Previous, addCosts(After[At].Cost, of(At)), At, Queue);
  });
}

void ShortestInputs::findAround() {
  std::vector<Digraph::Edge> Edges;
  for (auto [I, S] : llvm::enumerate(Flow.Steps))
    if (S.Does == Step::Call && before(I) != NoInput)
      Edges.emplace_back(Owners[I], I);
  Digraph CallsIn(Flow.Steps.size(), Edges);
  CostQueue Queue;
  for (auto [I, R] : llvm::enumerate(Flow.Routines))
    if (R.IsRoot)
      relax(Around, I, 0, ParserFlow::None, Queue);
  drain(Queue, Around, [&](unsigned Routine) {
    for (unsigned Call : CallsIn.successors(Routine))
      relax(Around, Flow.Steps[Call].Other,
            addCosts(around(Routine), addCosts(before(Call), after(Call))),
            Call, Queue);
  });
}

void ShortestInputs::Sentence::append(unsigned At) {
  if (!IsCut)
    Steps.push_back(At);
}

void ShortestInputs::Sentence::prependBefore(unsigned At) {
  while ((At = All.Before[At].Via) != ParserFlow::None)
    Steps.push_front(At);
}

void ShortestInputs::Sentence::appendAfter(unsigned At) {
  IsCut |= All.After[At].Cost == NoInput;
  while ((At = All.After[At].Via) != ParserFlow::None)
    append(At);
}

unsigned ShortestInputs::Sentence::enclose(unsigned Routine) {
  for (unsigned Call; (Call = All.Around[Routine].Via) != ParserFlow::None;) {
    prependBefore(Call);
    appendAfter(Call);
    Routine = All.routineOf(Call);
  }
  return Routine;
}

std::vector<StringRef> ShortestInputs::Sentence::spell(size_t Most) const {
  std::vector<StringRef> Tokens;
  std::vector<unsigned> Pending(Steps.rbegin(), Steps.rend());
  while (!Pending.empty() && Tokens.size() < Most) {
    unsigned At = Pending.back();
    Pending.pop_back();
    const Step &S = All.Flow.Steps[At];
    if (S.Does == Step::Match)
      Tokens.push_back(S.Text);
    else if (All.of(At) != 0)
      for (unsigned Part = All.Flow.Routines[S.Other].Exit;
           Part != ParserFlow::None; Part = All.Before[Part].Via)
        Pending.push_back(Part);
  }
  return Tokens;
}
