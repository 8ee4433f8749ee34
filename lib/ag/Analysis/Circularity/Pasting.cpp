//===- Pasting.cpp - Taking a production's children one at a time ---------===//

#include "ag/Analysis/Circularity/Pasting.h"
#include "ag/Analysis/Circularity/Budget.h"
#include "llvm/ADT/DenseMap.h"
#include <queue>

using namespace ag;

namespace {

/// Numbers occurrences in the order in which they are first asked for.
class OccurrenceNumbers {
public:
  unsigned operator[](SlicedOccurrence P) {
    return Numbers.try_emplace({P.Child, P.Index}, size()).first->second;
  }
  unsigned size() const { return Numbers.size(); }

private:
  llvm::SmallDenseMap<std::pair<int, unsigned>, unsigned, 8> Numbers;
};

/// The children pasted so far, as a symbol. It synthesizes the outputs outside
/// that read from them, and inherits the inputs outside that they read.
struct PartialSymbol {
  unsigned Symbol = 0;
  OccurrenceNumbers Outputs, Inputs;
  /// The dependencies with one end inside and one outside.
  std::vector<unsigned> Frontier;
};

class Paster {
public:
  Paster(FlowGrammar &Slice, const Production &Original, unsigned Lhs,
         ArrayRef<LocalDependency> Dependencies);
  void run(function_ref<unsigned(unsigned)> SymbolOf, Budget &Allowance);

private:
  bool isPasted(SlicedOccurrence P) const {
    return P.Child >= 0 && IsPasted[P.Child];
  }
  std::vector<unsigned> orderChildren() const;
  PartialSymbol makePartial(ArrayRef<unsigned> Touched, int Child);
  void addStep(ArrayRef<unsigned> Touched, PartialSymbol *Previous, int Child,
               unsigned ChildSymbol, PartialSymbol *Next);

  FlowGrammar &Slice;
  const Production &Original;
  unsigned Lhs;
  ArrayRef<LocalDependency> Dependencies;
  /// The dependencies of each child, and those of the left side alone.
  Digraph Incident;
  std::vector<unsigned> Direct;
  std::vector<bool> IsPasted;
};

} // namespace

Paster::Paster(FlowGrammar &Slice, const Production &Original, unsigned Lhs,
               ArrayRef<LocalDependency> Dependencies)
    : Slice(Slice), Original(Original), Lhs(Lhs), Dependencies(Dependencies),
      IsPasted(Original.Children.size()) {
  std::vector<Digraph::Edge> Edges;
  for (auto [I, L] : llvm::enumerate(Dependencies)) {
    if (L.Output.Child >= 0)
      Edges.emplace_back(L.Output.Child, I);
    if (L.Input.Child >= 0 && L.Input.Child != L.Output.Child)
      Edges.emplace_back(L.Input.Child, I);
    if (L.Output.Child < 0 && L.Input.Child < 0)
      Direct.push_back(I);
  }
  Incident = Digraph(Original.Children.size(), Edges);
}

/// Takes next the child with the most dependencies to those already taken,
/// which keeps the frontier small in whatever order the children were written.
std::vector<unsigned> Paster::orderChildren() const {
  std::vector<unsigned> Order, NumShared(Incident.size());
  std::vector<bool> IsTaken(Incident.size());
  std::priority_queue<std::pair<unsigned, int>> Best;
  for (unsigned Child = 0; Child < Incident.size(); ++Child)
    if (!Incident.successors(Child).empty())
      Best.emplace(0, -int(Child));
  while (!Best.empty()) {
    unsigned Child = -Best.top().second;
    Best.pop();
    if (IsTaken[Child])
      continue;
    IsTaken[Child] = true;
    Order.push_back(Child);
    for (unsigned L : Incident.successors(Child))
      for (int Other :
           {Dependencies[L].Output.Child, Dependencies[L].Input.Child})
        if (Other >= 0 && !IsTaken[Other])
          Best.emplace(++NumShared[Other], -Other);
  }
  return Order;
}

/// The partial symbol for the pasted children and \p Child together.
PartialSymbol Paster::makePartial(ArrayRef<unsigned> Touched, int Child) {
  auto IsInside = [&](SlicedOccurrence P) {
    return P.Child == Child || isPasted(P);
  };
  PartialSymbol Next;
  for (unsigned I : Touched) {
    const LocalDependency &L = Dependencies[I];
    if (IsInside(L.Output) == IsInside(L.Input))
      continue;
    Next.Frontier.push_back(I);
    IsInside(L.Input) ? Next.Outputs[L.Output] : Next.Inputs[L.Input];
  }
  Next.Symbol = Slice.Symbols.size();
  FlowSymbol &S = Slice.Symbols.emplace_back();
  S.NumSyn = Next.Outputs.size();
  S.NumInh = Next.Inputs.size();
  return Next;
}

/// Adds "Next : Previous Child". Without \p Next, the left side is the real
/// one.
void Paster::addStep(ArrayRef<unsigned> Touched, PartialSymbol *Previous,
                     int Child, unsigned ChildSymbol, PartialSymbol *Next) {
  FlowProduction P{&Original, Next ? Next->Symbol : Lhs, {}, {}, {}};
  Slot FirstSyn = Slice.Symbols[P.Lhs].NumInh;
  Slot NumSlots = FirstSyn + Slice.Symbols[P.Lhs].NumSyn;
  auto Append = [&](unsigned Symbol, int From) {
    const FlowSymbol &S = Slice.Symbols[Symbol];
    P.Children.push_back({Symbol, NumSlots, NumSlots + S.NumInh, From});
    NumSlots += S.NumInh + S.NumSyn;
  };
  if (Previous)
    Append(Previous->Symbol, -1);
  if (Child >= 0)
    Append(ChildSymbol, Child);

  auto IsNew = [&](SlicedOccurrence End) {
    return Child >= 0 && End.Child == Child;
  };
  std::vector<Digraph::Edge> Edges;
  for (unsigned I : Touched) {
    auto [Output, Input] = Dependencies[I];
    Slot Target =
        isPasted(Output) ? P.Children.front().FirstInh + Previous->Inputs[Input]
        : IsNew(Output)
            ? P.Children.back().FirstInh + Output.Index
            : FirstSyn + (Next ? Next->Outputs[Output] : Output.Index);
    Slot Source = isPasted(Input)
                      ? P.Children.front().FirstSyn + Previous->Outputs[Output]
                  : IsNew(Input) ? P.Children.back().FirstSyn + Input.Index
                  : Next         ? Next->Inputs[Input]
                                 : Input.Index;
    Edges.emplace_back(Target, Source);
  }
  llvm::sort(Edges);
  Edges.erase(std::unique(Edges.begin(), Edges.end()), Edges.end());
  P.Reads = Digraph(NumSlots, Edges);
  Slice.add(std::move(P));
}

void Paster::run(function_ref<unsigned(unsigned)> SymbolOf, Budget &Allowance) {
  std::vector<unsigned> Order = orderChildren();
  if (Order.empty())
    addStep(Direct, nullptr, -1, 0, nullptr);
  std::optional<PartialSymbol> Previous;
  for (unsigned Child : Order) {
    std::vector<unsigned> Touched;
    if (Previous)
      Touched = std::move(Previous->Frontier);
    for (unsigned I : Incident.successors(Child))
      if (!isPasted(Dependencies[I].Output) && !isPasted(Dependencies[I].Input))
        Touched.push_back(I);
    // The byte budget covers only classes, so the chain's memory is charged as
    // steps.
    Allowance.spend(1000 + 200 * Touched.size());
    if (!Allowance.hasSteps())
      return;

    std::optional<PartialSymbol> Next;
    if (Child == Order.back())
      llvm::append_range(Touched, Direct);
    else
      Next = makePartial(Touched, Child);
    addStep(Touched, Previous ? &*Previous : nullptr, Child, SymbolOf(Child),
            Next ? &*Next : nullptr);
    IsPasted[Child] = true;
    Previous = std::move(Next);
  }
}

void ag::pasteChildByChild(FlowGrammar &Slice, const Production &Original,
                           unsigned Lhs, ArrayRef<LocalDependency> Dependencies,
                           function_ref<unsigned(unsigned)> SymbolOf,
                           Budget &Allowance) {
  Paster(Slice, Original, Lhs, Dependencies).run(SymbolOf, Allowance);
}
