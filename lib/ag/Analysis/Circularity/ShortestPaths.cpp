//===- ShortestPaths.cpp - Explaining the SNC relations -------------------===//

#include "ag/Analysis/Circularity/ShortestPaths.h"
#include "ag/Support/Limits.h"
#include "llvm/ADT/SetVector.h"
#include <utility>

using namespace ag;

/// What one path's extension costs, in the budget's steps.
static constexpr uint64_t StepsPerItem = 150;
/// The search is cubic at worst, and no verdict depends on it, so it has a
/// limit.
static constexpr uint64_t MostWork = 3'000'000 * StepsPerItem;
static constexpr size_t MostTraced = 1'000'000;
static constexpr size_t MostTableBytes = 4 << 20;
/// Lengths can double at each level of a tree, so they are capped here.
static constexpr uint64_t Longest = uint64_t(1) << 40;

/// Identifies a summary of a symbol.
static uint64_t keyOf(unsigned Symbol, unsigned Syn, Slot Inh) {
  static_assert(limits::AttributesPerNonterminal <= 1 << 13 &&
                limits::Occurrences <= 1 << 25);
  return uint64_t(Symbol) << 38 | uint64_t(Syn) << 25 | Inh;
}

/// Only paths to the left side's inherited attributes matter.
void ShortestPaths::findDeadEnds(unsigned Production) {
  const FlowProduction &P = Flow.Productions[Production];
  std::vector<uint8_t> &IsDead = DeadEnds[Production];
  if (!IsDead.empty())
    return;
  IsDead.resize(P.getNumSlots());
  for (Slot S = Flow.Symbols[P.Lhs].NumInh; S < P.getNumSlots(); ++S)
    if (int I = P.Supplier[S]; I >= 0)
      IsDead[S] = llvm::all_of(
          SNC.getRelation(P.Children[I].Symbol).row(S - P.Children[I].FirstSyn),
          [](Word Bits) { return Bits == 0; });
    else
      IsDead[S] = P.Reads.successors(S).empty();
}

ShortestPaths::SynSummaries &ShortestPaths::start(unsigned Symbol,
                                                  unsigned Syn) {
  BySyn[Symbol].resize(Flow.Symbols[Symbol].NumSyn);
  BySyn[Symbol][Syn] = &SynStorage.emplace_back();
  Slot Start = Flow.Symbols[Symbol].NumInh + Syn;
  for (unsigned P : D.productions(Symbol)) {
    if (Flow.Productions[P].Reads.successors(Start).empty())
      continue;
    findDeadEnds(P);
    unsigned *Table = nullptr;
    if (Tables.getBytesAllocated() < MostTableBytes) {
      size_t Size = Flow.Productions[P].getNumSlots();
      Table = Tables.Allocate<unsigned>(Size);
      std::fill_n(Table, Size, None);
    }
    OriginBySyn[{P, Syn}] = Origins.size();
    Origins.push_back({P, Syn, Table});
    offer(Origins.size() - 1, Start, 0, Paths.size());
  }
  return SynStorage.back();
}

bool ShortestPaths::spend(uint64_t Items) {
  Work += Items * StepsPerItem;
  return Work < MostWork;
}

void ShortestPaths::offer(unsigned From, Slot End, uint64_t Length,
                          unsigned Previous) {
  spend(1);
  unsigned *Table = Origins[From].Table;
  unsigned &Index = Table
                        ? Table[End]
                        : Overflow.try_emplace({From, End}, None).first->second;
  if (Index == None) {
    Index = Paths.size();
    Paths.emplace_back();
  } else if (Length >= Paths[Index].Length || Paths[Index].IsSettled) {
    return;
  }
  Paths[Index] = {Length, From, End, Previous, false};
  Queue[Length].push_back(Index);
}

inline void ShortestPaths::extend(unsigned Index, Slot To, uint64_t Length) {
  const Path &Start = Paths[Index];
  if (!DeadEnds[Origins[Start.From].Production][To])
    offer(Start.From, To, std::min(Start.Length + Length, Longest), Index);
}

void ShortestPaths::settle(unsigned Index) {
  if (std::exchange(Paths[Index].IsSettled, true))
    return;
  // Copies, as both lists grow.
  Path Found = Paths[Index];
  Origin From = Origins[Found.From];
  const FlowProduction &P = Flow.Productions[From.Production];
  if (Found.End < Flow.Symbols[P.Lhs].NumInh) {
    SynSummaries &Reached = demand(P.Lhs, From.Syn);
    if (!Summaries
             .try_emplace(keyOf(P.Lhs, From.Syn, Found.End),
                          Reached.Summaries.size())
             .second)
      return;
    Reached.Summaries.push_back({Found.End, From.Production, Found.Length});
    for (unsigned Above : Reached.Waiting) {
      const FlowProduction &Q =
          Flow.Productions[Origins[Paths[Above].From].Production];
      extend(Above,
             Q.Children[Q.Supplier[Paths[Above].End]].FirstInh + Found.End,
             Found.Length);
    }
  } else if (int I = P.Supplier[Found.End]; I >= 0) {
    const FlowChild &Child = P.Children[I];
    SynSummaries &Below = demand(Child.Symbol, Found.End - Child.FirstSyn);
    Below.Waiting.push_back(Index);
    for (const Summary &Known : Below.Summaries)
      extend(Index, Child.FirstInh + Known.Inh, Known.Length);
  } else {
    for (Slot Source : P.Reads.successors(Found.End))
      extend(Index, Source, 1);
  }
}

bool ShortestPaths::solve(uint64_t Bound) {
  while (!Queue.empty() && Work < MostWork) {
    auto &[Length, Waiting] = *Queue.begin();
    if (Length > Bound)
      return true;
    if (Waiting.empty()) {
      Queue.erase(Queue.begin());
      continue;
    }
    unsigned Index = Waiting.back();
    Waiting.pop_back();
    settle(Index);
    // Polling for each path would show in a profile.
    if (Index % 256 == 0 && Cancellation.isCancelled())
      Work = std::max(Work, MostWork);
  }
  return false;
}

const ShortestPaths::Path *ShortestPaths::findPath(unsigned Production,
                                                   Dependency Edge) const {
  auto It = OriginBySyn.find({Production, Edge.first});
  if (It == OriginBySyn.end())
    return nullptr;
  unsigned Index = None;
  if (const unsigned *Table = Origins[It->second].Table)
    Index = Table[Edge.second];
  else if (auto At = Overflow.find({It->second, Edge.second});
           At != Overflow.end())
    Index = At->second;
  return Index != None && Paths[Index].IsSettled ? &Paths[Index] : nullptr;
}

const ShortestPaths::Summary *
ShortestPaths::findSummary(unsigned Symbol, Dependency Edge) const {
  auto It = Summaries.find(keyOf(Symbol, Edge.first, Edge.second));
  if (It == Summaries.end())
    return nullptr;
  return &BySyn[Symbol][Edge.first]->Summaries[It->second];
}

std::optional<ShortestPaths::ChildEdge>
ShortestPaths::asChildEdge(unsigned Production, Slot Target,
                           Slot Source) const {
  const FlowProduction &P = Flow.Productions[Production];
  int I = P.Supplier[Target];
  if (I < 0)
    return std::nullopt;
  return ChildEdge(
      I, {Target - P.Children[I].FirstSyn, Source - P.Children[I].FirstInh});
}

std::optional<uint64_t> ShortestPaths::getLength(unsigned Production,
                                                 Dependency Edge) const {
  const Path *Known = findPath(Production, Edge);
  return Known ? std::optional(Known->Length) : std::nullopt;
}

SmallVector<ShortestPaths::ChildEdge>
ShortestPaths::getChildEdges(unsigned Production, Dependency Edge) const {
  SmallVector<ChildEdge> Edges;
  for (const Path *At = findPath(Production, Edge); At != &Paths[At->Previous];
       At = &Paths[At->Previous])
    if (auto Step = asChildEdge(Production, Paths[At->Previous].End, At->End))
      Edges.push_back(*Step);
  return Edges;
}

SmallVector<ShortestPaths::ChildEdge>
ShortestPaths::getChildEdges(unsigned Production, ArrayRef<Slot> Cycle) const {
  SmallVector<ChildEdge> Edges;
  for (auto [I, Target] : llvm::enumerate(Cycle))
    if (auto Step =
            asChildEdge(Production, Target, Cycle[(I + 1) % Cycle.size()]))
      Edges.push_back(*Step);
  return Edges;
}

std::vector<Slot> ShortestPaths::findCycle(const CyclicComponent &C) {
  const FlowProduction &P = Flow.Productions[C.Production];
  for (Slot S : C.Slots)
    if (int I = P.Supplier[S]; I >= 0)
      demand(P.Children[I].Symbol, S - P.Children[I].FirstSyn);

  auto Length = [&](unsigned From, unsigned To) -> uint64_t {
    auto Step = asChildEdge(C.Production, C.Slots[From], C.Slots[To]);
    if (!Step)
      return 1;
    const Summary *Known =
        findSummary(P.Children[Step->first].Symbol, Step->second);
    return Known ? Known->Length : Longest;
  };
  // Most cycles are short, and most paths are not; so look at short ones first.
  std::vector<unsigned> Cycle;
  for (uint64_t Bound = 3;; Bound *= 2) {
    bool HasMore = solve(Bound);
    Cycle = findShortCycle(C.Edges, Length);
    uint64_t Total = 0;
    for (auto [I, Node] : llvm::enumerate(Cycle))
      Total += Length(Node, Cycle[(I + 1) % Cycle.size()]);
    // A path that is not settled yet has more than Bound rules, and a cycle
    // over it has one more. So no such cycle could be shorter than this one.
    if (!HasMore || Total <= Bound + 2)
      break;
  }
  for (unsigned &Node : Cycle)
    Node = C.Slots[Node];
  return Cycle;
}

MergedCycle ShortestPaths::explain(const CyclicComponent &C) {
  const FlowProduction &Top = Flow.Productions[C.Production];
  std::vector<Slot> Cycle = findCycle(C);
  // Start at a rule: one that feeds a child, if there is one.
  auto Through =
      llvm::find_if(Cycle, [&](Slot S) { return Top.Supplier[S] >= 0; });
  if (Through != Cycle.end())
    std::rotate(Cycle.begin(), std::next(Through), Cycle.end());

  MergedCycle Result{Top.Original, {}, {}};
  llvm::SetVector<std::pair<unsigned, Dependency>> Pending;
  for (auto [I, Target] : llvm::enumerate(Cycle)) {
    Slot Source = Cycle[(I + 1) % Cycle.size()];
    Result.Steps.push_back({Target, Source});
    if (auto Step = asChildEdge(C.Production, Target, Source)) {
      unsigned Symbol = Top.Children[Step->first].Symbol;
      Pending.insert({Symbol, Step->second});
      if (const Summary *Known = findSummary(Symbol, Step->second))
        Result.Steps.back().Via = Flow.Productions[Known->Production].Original;
    }
  }
  llvm::SetVector<const Production *> Merged;
  // Many components may each draw on the whole grammar, so this has its own
  // limit.
  for (size_t I = 0;
       I < Pending.size() && (I < 100 || ++NumTraced < MostTraced); ++I) {
    auto [Symbol, Edge] = Pending[I];
    const Summary *Known = findSummary(Symbol, Edge);
    if (!Known)
      continue;
    const FlowProduction &P = Flow.Productions[Known->Production];
    Merged.insert(P.Original);
    for (auto [Child, Below] : getChildEdges(Known->Production, Edge))
      Pending.insert({P.Children[Child].Symbol, Below});
  }
  Result.Merged.assign(Merged.begin(), Merged.end());
  return Result;
}
