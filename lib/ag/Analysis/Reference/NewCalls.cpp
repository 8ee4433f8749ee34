//===- NewCalls.cpp - Cycles that pass a call which is new ----------------===//

#include "ag/Analysis/Reference/NewCalls.h"
#include "ag/Analysis/Acceptance.h"
#include "ag/Analysis/Reference/Examples.h"
#include "ag/Lowering/TreeLowering.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/Digraph.h"
#include "llvm/ADT/DenseSet.h"
#include <map>

using namespace ag;

std::vector<FaultyCall> ag::findFaultyCalls(const CallCycles &Result) {
  std::vector<FaultyCall> Calls;
  for (unsigned Id : Result.Faulty) {
    const Subgraph &Part = Result.Components[Id];
    // Of the calls from one vertex that go the same way, the most certain one
    // stands for all.
    llvm::DenseMap<std::pair<unsigned, unsigned>, size_t> LastCalls;
    for (const Subgraph::Arc &A : Part.Arcs) {
      if (!A.Step->Range.isValid())
        continue;
      auto [It, IsNew] = LastCalls.try_emplace({A.From, A.To}, Calls.size());
      if (IsNew || !Calls[It->second].Step->goesLike(*A.Step)) {
        It->second = Calls.size();
        Calls.push_back({Id, Part.Vertices[A.From], A.Step});
      } else if (A.Step->Reason < Calls[It->second].Step->Reason) {
        Calls[It->second].Step = A.Step;
      }
    }
  }
  return Calls;
}

namespace {

/// The reads of a lowered grammar, split by whether a new call made them.
struct LoweredReads {
  LoweredReads(const Grammar &Lowered, ArrayRef<NewStep> Steps) {
    llvm::DenseSet<const char *> Places;
    for (const NewStep &Step : Steps)
      Places.insert(Step.Range.Start.getPointer());
    for (const Production &P : Lowered.Productions)
      for (const Rule &R : P.Rules)
        for (const Read &Item : R.Reads) {
          bool IsNew = Places.contains(Item.Range.Start.getPointer());
          (IsNew ? New : Known).push_back({&P, &R, Item.Source});
          if (IsNew)
            PlacesOfNew.push_back(Item.Range.Start.getPointer());
        }
  }

  std::vector<RuleRead> New, Known;
  std::vector<const char *> PlacesOfNew;
};

} // namespace

/// Looks for witnesses among the certain steps of accepted attributes too.
static void showNewCalls(const CallGraph &G, ArrayRef<NewCall> Calls,
                         const CircularityOptions &Options,
                         CallCycles &Result) {
  auto IsCertain = [&](const FaultyCall &Call) {
    return Call.Step->Reason == Doubt::None &&
           llvm::binary_search(Result.Certain, Call.From);
  };
  if (llvm::none_of(Calls, [&](const NewCall &Call) {
        return llvm::any_of(Call.Edges, IsCertain);
      }))
    return;
  GrammarBuilder Builder;
  lowerTreeSteps(G, Result.Certain, Lowering::Faults, Builder,
                 Options.Cancellation);
  DiagnosticList Diags(Options.Cancellation);
  std::optional<std::unique_ptr<Grammar>> Lowered =
      llvm::expectedToOptional(Builder.build(Diags));
  if (!Lowered)
    return;
  breakCycles(**Lowered, Options);
  LoweredReads Reads(**Lowered, Result.New);
  addCyclesThrough(**Lowered, Reads.New, Reads.Known, Options,
                   Result.Exact.Cycles);
  if (Result.Exact.Cycles.empty())
    return;
  Result.Lowered = std::move(*Lowered);
  Result.Exact.Answer = Verdict::Circular;
}

/// A new call may bring older ones onto a cycle, which are then not accepted
/// either. So this puts first the call without which fewest are left on one.
static void rankCalls(const Subgraph &Part, ArrayRef<NewCall> Calls,
                      const CancellationToken &Cancellation,
                      std::vector<unsigned> &Ids) {
  constexpr size_t MostWork = 50'000'000;
  if (Ids.size() == 1 || Ids.size() * Part.Arcs.size() > MostWork)
    return;
  llvm::DenseMap<const CallGraph::Edge *, unsigned> CallOf;
  for (unsigned Id : Ids)
    for (const FaultyCall &Edge : Calls[Id].Edges)
      CallOf[Edge.Step] = Id;
  std::vector<unsigned> CallOfArc;
  for (const Subgraph::Arc &A : Part.Arcs) {
    auto It = CallOf.find(A.Step);
    CallOfArc.push_back(It == CallOf.end() ? CallGraph::None : It->second);
  }

  std::vector<size_t> NumLeft(Calls.size());
  for (unsigned Id : Ids) {
    if (Cancellation.isCancelled())
      return;
    std::vector<Digraph::Edge> Edges;
    for (auto [A, Call] : llvm::zip(Part.Arcs, CallOfArc))
      if (Call != Id)
        Edges.emplace_back(A.From, A.To);
    Components Parts(Digraph(Part.Vertices.size(), Edges));
    llvm::DenseSet<unsigned> Left;
    for (auto [A, Call] : llvm::zip(Part.Arcs, CallOfArc))
      if (Call != Id && Call != CallGraph::None &&
          Parts.componentOf(A.From) == Parts.componentOf(A.To))
        Left.insert(Call);
    NumLeft[Id] = Left.size();
  }
  llvm::stable_sort(
      Ids, [&](unsigned A, unsigned B) { return NumLeft[A] < NumLeft[B]; });
}

/// Gives each component a knot and a cause for its new calls that have no
/// witness. They take the place of those for the component's new attributes.
static void listNewKnots(const CallGraph &G, ArrayRef<NewCall> Calls,
                         const llvm::BitVector &KeepsCauses,
                         const CancellationToken &Cancellation,
                         CallCycles &Result) {
  std::map<unsigned, std::vector<unsigned>> ByComponent;
  for (auto [Id, Call] : llvm::enumerate(Calls))
    if (!Result.New[Id].Cycle)
      ByComponent[Call.Edges.front().Component].push_back(Id);
  std::vector<PossibleKnot> Knots;
  std::vector<Cause> Causes;
  for (auto &[Id, Unshown] : ByComponent) {
    if (Cancellation.isCancelled())
      return;
    const Subgraph &Part = Result.Components[Id];
    rankCalls(Part, Calls, Cancellation, Unshown);
    const FaultyCall &First = Calls[Unshown.front()].Edges.front();
    CallCycle Example =
        findExampleCycle(G, Part, First.From, [&](const CallGraph::Edge &E) {
          return &E == First.Step;
        });
    std::vector<unsigned> Attributes;
    auto Absorb = [&](const auto &Other) {
      bool IsWithin = Part.find(Other.Example.Start) != CallGraph::None;
      if (IsWithin)
        llvm::append_range(Attributes, Other.Attributes);
      return IsWithin;
    };
    if (!KeepsCauses[Id]) {
      llvm::erase_if(Result.Possible, Absorb);
      llvm::erase_if(Result.Causes, Absorb);
    }
    llvm::sort(Attributes);
    Attributes.erase(llvm::unique(Attributes), Attributes.end());
    Knots.push_back({Attributes, Example});
    Causes.push_back({Cause::NewCalls,
                      Cause::Unconditional,
                      {},
                      std::move(Attributes),
                      std::move(Example),
                      {},
                      std::move(Unshown)});
  }
  Result.Possible.insert(Result.Possible.begin(), Knots.begin(), Knots.end());
  Result.Causes.insert(Result.Causes.begin(), Causes.begin(), Causes.end());
}

void ag::addNewCalls(const CallGraph &G, ArrayRef<NewCall> Calls,
                     const llvm::BitVector &KeepsCauses,
                     const CircularityOptions &Options, CallCycles &Result) {
  if (Calls.empty())
    return;
  for (const NewCall &Call : Calls)
    Result.New.push_back({Call.Entry, Call.Edges.front().Step->Range, {}});
  // All witnesses must be trees of one grammar.
  if (Result.Exact.Cycles.empty())
    showNewCalls(G, Calls, Options, Result);
  if (!Result.Exact.Cycles.empty()) {
    LoweredReads Reads(*Result.Lowered, Result.New);
    llvm::DenseMap<const char *, std::optional<size_t>> CycleAt;
    for (auto [Place, Cycle] :
         llvm::zip(Reads.PlacesOfNew,
                   findPassingCycles(Reads.New, Result.Exact.Cycles)))
      if (Cycle)
        CycleAt.try_emplace(Place, Cycle);
    for (NewStep &Step : Result.New)
      Step.Cycle = CycleAt.lookup(Step.Range.Start.getPointer());
  }
  listNewKnots(G, Calls, KeepsCauses, Options.Cancellation, Result);
  Result.Answer =
      Result.Exact.Cycles.empty() ? Verdict::Unknown : Verdict::Circular;
}
