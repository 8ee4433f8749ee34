//===- Slicer.cpp - What one cyclic component depends on ------------------===//

#include "ag/Analysis/Circularity/Slicer.h"
#include "llvm/ADT/DenseSet.h"
#include <utility>

using namespace ag;

Slicer::Slicer(const FlowGrammar &Flow, const Delta &D, const SNCResult &SNC,
               Budget &Allowance)
    : Flow(Flow), D(D), SNC(SNC), Allowance(Allowance),
      Symbols(Flow.Symbols.size()), Productions(Flow.Productions.size()) {}

void Slicer::demand(unsigned Symbol, Dependency Edge) {
  const FlowSymbol &Whole = Flow.Symbols[Symbol];
  SymbolState &State = Symbols[Symbol];
  if (State.Mask.words().empty())
    State.Mask = BitMatrix(Whole.NumSyn, Whole.NumInh);
  auto [Syn, Inh] = Edge;
  if (State.Mask.test(Syn, Inh))
    return;
  State.Mask.set(Syn, Inh);
  if (State.Edges.empty())
    LiveSymbols.push_back(Symbol);
  State.Edges.push_back(Edge);
  for (unsigned P : D.productions(Symbol))
    want(P, Whole.NumInh + Syn, State.Mask.row(Syn));
}

/// Notes that it matters whether \p S needs any of \p Inherited.
void Slicer::want(unsigned Production, Slot S, ArrayRef<Word> Inherited) {
  ProductionState &State = Productions[Production];
  if (State.Needs.words().empty()) {
    const FlowProduction &P = Flow.Productions[Production];
    SmallVector<const Word *> Graphs;
    for (unsigned I = 0; I < P.Children.size(); ++I)
      Graphs.push_back(relationsOf(P, SNC)(I));
    Union.compute(Flow, P, Graphs);
    State.Needs = State.Wanted =
        BitMatrix(P.getNumSlots(), Flow.Symbols[P.Lhs].NumInh);
    llvm::copy(Union.needs(), State.Needs.words().begin());
  }
  Allowance.spend(10 + Inherited.size());
  Word Before = 0, Added = 0;
  for (auto [Wanted, Needs, Bits] :
       llvm::zip(State.Wanted.row(S), State.Needs.row(S), Inherited)) {
    Before |= Wanted;
    Added |= Bits & Needs & ~Wanted;
    Wanted |= Bits & Needs;
  }
  if (!Added)
    return;
  if (State.Live.empty())
    LiveProductions.push_back(Production);
  if (!Before)
    State.Live.push_back(S);
  Pending.emplace_back(Production, S);
}

bool Slicer::isMarked(unsigned Production, Slot Target, Slot Source) const {
  const ProductionState &State = Productions[Production];
  ArrayRef<Word> Wanted = State.Wanted.row(Target);
  return haveCommonBit(Wanted.data(), State.Needs.row(Source).data(),
                       Wanted.size());
}

void Slicer::propagate(unsigned Production, Slot S) {
  const FlowProduction &P = Flow.Productions[Production];
  ProductionState &State = Productions[Production];
  Flow.forEachRead(P, S, relationsOf(P, SNC), [&](Slot Source) {
    want(Production, Source, State.Wanted.row(S));
    if (int I = P.Supplier[S]; I >= 0 && isMarked(Production, S, Source)) {
      const FlowChild &Child = P.Children[I];
      demand(Child.Symbol, {S - Child.FirstSyn, Source - Child.FirstInh});
    }
  });
}

static std::optional<unsigned> positionIn(ArrayRef<unsigned> Sorted,
                                          unsigned Value) {
  const unsigned *It = llvm::lower_bound(Sorted, Value);
  if (It == Sorted.end() || *It != Value)
    return std::nullopt;
  return It - Sorted.begin();
}

void Slicer::addSymbol(FlowGrammar &Slice, unsigned Symbol) {
  SymbolState &State = Symbols[Symbol];
  State.Index = Slice.Symbols.size();
  FlowSymbol &S = Slice.Symbols.emplace_back();
  S.Original = Flow.Symbols[Symbol].Original;
  for (auto [Syn, Inh] : State.Edges) {
    S.KeptSyn.push_back(Syn);
    S.KeptInh.push_back(Inh);
  }
  for (std::vector<unsigned> *Kept : {&S.KeptSyn, &S.KeptInh}) {
    llvm::sort(*Kept);
    Kept->erase(std::unique(Kept->begin(), Kept->end()), Kept->end());
  }
  S.NumInh = S.KeptInh.size();
  S.NumSyn = S.KeptSyn.size();
  S.Mask = BitMatrix(S.NumSyn, S.NumInh);
  for (auto [Syn, Inh] : State.Edges)
    S.Mask.set(*positionIn(S.KeptSyn, Syn), *positionIn(S.KeptInh, Inh));
  Allowance.spend(500 + 50 * State.Edges.size());
}

/// What \p S is in the slice, if it is an attribute that the slice keeps.
std::optional<SlicedOccurrence> Slicer::findInSlice(const FlowGrammar &Slice,
                                                    const FlowProduction &P,
                                                    Slot S) const {
  Occurrence O = P.Original->describe(S);
  const SymbolState &Owner =
      Symbols[O.Child < 0 ? P.Lhs : P.Children[O.Child].Symbol];
  if (O.Kind == AttrKind::Local || Owner.Edges.empty())
    return std::nullopt;
  const FlowSymbol &Kept = Slice.Symbols[Owner.Index];
  if (auto Index = positionIn(
          O.Kind == AttrKind::Inherited ? Kept.KeptInh : Kept.KeptSyn, O.Index))
    return SlicedOccurrence{O.Child, *Index};
  return std::nullopt;
}

/// Connects each output among \p Slots to the inputs that it reaches by the
/// reads that \p Keep allows, looking through locals and other outputs.
void Slicer::addProduction(FlowGrammar &Slice, unsigned Production,
                           unsigned Lhs, ArrayRef<Slot> Slots,
                           function_ref<bool(Slot, Slot)> Keep) {
  const FlowProduction &P = Flow.Productions[Production];
  auto IsInput = [&](Slot S) { return !P.Original->Definitions[S]; };
  // The component's own production has a left side without attributes.
  bool IsTop = !Slice.Symbols[Lhs].Original;
  std::vector<LocalDependency> Dependencies;
  for (Slot Output : Slots) {
    std::optional<SlicedOccurrence> From = findInSlice(Slice, P, Output);
    if (IsInput(Output) || !From || (IsTop && From->Child < 0))
      continue;
    llvm::SmallDenseSet<Slot, 16> Seen;
    SmallVector<Slot> Stack = {Output};
    while (!Stack.empty() && Allowance.hasSteps()) {
      Slot S = Stack.pop_back_val();
      Allowance.spend(100 + 30 * P.Reads.successors(S).size());
      for (Slot Source : P.Reads.successors(S)) {
        if (!Keep(S, Source) || !Seen.insert(Source).second)
          continue;
        if (!IsInput(Source))
          Stack.push_back(Source);
        else if (std::optional<SlicedOccurrence> To =
                     findInSlice(Slice, P, Source))
          Dependencies.push_back({*From, *To});
      }
    }
  }
  pasteChildByChild(
      Slice, *P.Original, Lhs, Dependencies,
      [&](unsigned Child) { return Symbols[P.Children[Child].Symbol].Index; },
      Allowance);
}

FlowGrammar Slicer::build(const CyclicComponent &C) {
  FlowGrammar Slice;
  Slice.Symbols.emplace_back(); // The left side of the component's production.
  for (unsigned Symbol : LiveSymbols)
    addSymbol(Slice, Symbol);
  addProduction(Slice, C.Production, 0, C.Slots, [&](Slot, Slot Source) {
    return llvm::binary_search(C.Slots, Source);
  });
  llvm::sort(LiveProductions);
  for (unsigned P : LiveProductions)
    addProduction(
        Slice, P, Symbols[Flow.Productions[P].Lhs].Index, Productions[P].Live,
        [&](Slot Target, Slot Source) { return isMarked(P, Target, Source); });
  return Slice;
}

void Slicer::reset() {
  for (unsigned Symbol : std::exchange(LiveSymbols, {}))
    for (auto [Syn, Inh] : std::exchange(Symbols[Symbol].Edges, {}))
      Symbols[Symbol].Mask.clearRow(Syn);
  for (unsigned P : std::exchange(LiveProductions, {}))
    for (Slot S : std::exchange(Productions[P].Live, {}))
      Productions[P].Wanted.clearRow(S);
  Pending.clear();
}

bool Slicer::mark(ArrayRef<CyclicComponent> Cyclic) {
  reset();
  for (const CyclicComponent &C : Cyclic) {
    const FlowProduction &Top = Flow.Productions[C.Production];
    for (auto [Node, S] : llvm::enumerate(C.Slots))
      if (int I = Top.Supplier[S]; I >= 0)
        for (unsigned Next : C.Edges.successors(Node)) {
          const FlowChild &Child = Top.Children[I];
          demand(Child.Symbol,
                 {S - Child.FirstSyn, C.Slots[Next] - Child.FirstInh});
        }
  }
  // In batches, so that a row gathers many bits before it is passed on.
  while (!Pending.empty() && Allowance.hasSteps()) {
    std::vector<std::pair<unsigned, Slot>> Batch = std::exchange(Pending, {});
    llvm::sort(Batch);
    Batch.erase(std::unique(Batch.begin(), Batch.end()), Batch.end());
    for (auto [P, S] : Batch)
      if (Allowance.hasSteps())
        propagate(P, S);
  }
  return Allowance.hasSteps();
}

std::optional<FlowGrammar> Slicer::slice(const CyclicComponent &C) {
  if (!mark(C))
    return std::nullopt;
  FlowGrammar Slice = build(C);
  // Every loop above ends early without steps, which leaves a slice incomplete.
  if (!Allowance.hasSteps())
    return std::nullopt;
  return Slice;
}
