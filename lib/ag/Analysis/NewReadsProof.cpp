//===- NewReadsProof.cpp - Excluding a cycle through a new read -----------===//
//
// This is Knuth's test, but it goes on past cycles that have no new read. So a
// subtree's graph also says which of its dependencies can pass a new read. It
// is only asked once SNC and the search for a witness have both failed, which
// is rare, and so it is plain and has a small budget.
//
//===----------------------------------------------------------------------===//

#include "ag/Analysis/NewReads.h"
#include "ag/Analysis/Useful.h"
#include "ag/Support/Digraph.h"
#include "llvm/ADT/BitVector.h"

using namespace ag;

namespace {

struct Arc {
  Slot Target, Source;
  bool IsNew;

  bool operator<(const Arc &Other) const {
    return std::tie(Target, Source, IsNew) <
           std::tie(Other.Target, Other.Source, Other.IsNew);
  }
};

/// Sorted arcs among the attributes of a nonterminal, or among slots.
using Graph = std::vector<Arc>;

class Prover {
public:
  Prover(const Grammar &G, const CircularityOptions &Options)
      : Rules(G.Productions.size()), Classes(G.Nonterminals.size()), Useful(G),
        Cancellation(Options.Cancellation), UnionsLeft(Options.MaxUnions) {}

  void addReads(ArrayRef<RuleRead> Reads, bool AreNew) {
    for (auto [P, R, Source] : Reads)
      Rules[P->Id].push_back({R->Target, Source, AreNew});
  }
  bool run();

private:
  static constexpr uint64_t MostWork = 50'000'000;

  Graph project(const Production &P, const Graph &Union);
  bool formUnions(const Production &P, std::vector<Graph> &Found);
  bool addToClass(const Nonterminal &N, Graph Induced);

  std::vector<Graph> Rules;
  /// For each nonterminal, those graphs of its trees that no other holds.
  std::vector<std::vector<Graph>> Classes;
  UsefulProductions Useful;
  CancellationToken Cancellation;
  uint64_t UnionsLeft, Work = 0;
};

} // namespace

static bool hasNewCycle(unsigned NumSlots, const Graph &Union) {
  std::vector<Digraph::Edge> Edges;
  for (const Arc &A : Union)
    Edges.emplace_back(A.Target, A.Source);
  Components Parts(Digraph(NumSlots, Edges));
  return llvm::any_of(Union, [&](const Arc &A) {
    return A.IsNew &&
           Parts.componentOf(A.Target) == Parts.componentOf(A.Source);
  });
}

/// What the left side's synthesized attributes need of its inherited ones.
Graph Prover::project(const Production &P, const Graph &Union) {
  // A node is twice a slot, and one more if the path has passed a new read.
  std::vector<Digraph::Edge> Edges;
  for (const Arc &A : Union)
    for (bool Passed : {false, true})
      Edges.emplace_back(2 * A.Target + Passed,
                         2 * A.Source + (Passed || A.IsNew));
  Digraph Paths(2 * P.getNumSlots(), Edges);
  Graph Induced;
  llvm::BitVector Seen(Paths.size());
  for (Slot Syn = P.synSlot(0); Syn < P.Lhs->getNumAttributes(); ++Syn) {
    Seen.reset();
    for (SmallVector<unsigned> Stack{2 * Syn}; !Stack.empty(); ++Work)
      for (unsigned Next : Paths.successors(Stack.pop_back_val()))
        if (!Seen.test(Next)) {
          Seen.set(Next);
          Stack.push_back(Next);
        }
    for (unsigned Node : Seen.set_bits())
      if (Node / 2 < P.Lhs->Inh.size())
        Induced.push_back({Syn, Node / 2, Node % 2 == 1});
  }
  return Induced;
}

/// Fails at a cycle through a new read, and when the budget runs out.
bool Prover::formUnions(const Production &P, std::vector<Graph> &Found) {
  auto ClassOf = [&](const Symbol *Child) -> const std::vector<Graph> & {
    return Classes[Child->Type->Id];
  };
  if (llvm::any_of(P.Children,
                   [&](const Symbol *Child) { return ClassOf(Child).empty(); }))
    return true;
  for (std::vector<size_t> Choice(P.Children.size());;) {
    Graph Union = Rules[P.Id];
    for (auto [Child, Index] : llvm::zip(P.Children, Choice))
      for (const Arc &A : ClassOf(Child)[Index])
        Union.push_back({Child->FirstSlot + A.Target,
                         Child->FirstSlot + A.Source, A.IsNew});
    Work += 100 + 10 * (P.getNumSlots() + Union.size());
    if (UnionsLeft-- == 0 || Work > MostWork || Cancellation.isCancelled() ||
        hasNewCycle(P.getNumSlots(), Union))
      return false;
    Found.push_back(project(P, Union));
    size_t I = 0;
    while (I < Choice.size() && ++Choice[I] == ClassOf(P.Children[I]).size())
      Choice[I++] = 0;
    if (I == Choice.size())
      return true;
  }
}

/// Returns whether the class has changed.
bool Prover::addToClass(const Nonterminal &N, Graph Induced) {
  auto Holds = [&](const Graph &Whole, const Graph &Part) {
    Work += 1 + Part.size();
    return std::includes(Whole.begin(), Whole.end(), Part.begin(), Part.end());
  };
  std::vector<Graph> &Class = Classes[N.Id];
  if (llvm::any_of(Class,
                   [&](const Graph &Old) { return Holds(Old, Induced); }))
    return false;
  llvm::erase_if(Class, [&](const Graph &Old) { return Holds(Induced, Old); });
  Class.push_back(std::move(Induced));
  return true;
}

bool Prover::run() {
  for (bool Grew = true; std::exchange(Grew, false);)
    for (const Production *P : Useful.all()) {
      std::vector<Graph> Found;
      if (!formUnions(*P, Found))
        return false;
      for (Graph &Induced : Found) {
        Grew |= addToClass(*P->Lhs, std::move(Induced));
        if (Work > MostWork)
          return false;
      }
    }
  return true;
}

bool ag::excludeCyclesThrough(const Grammar &G, ArrayRef<RuleRead> New,
                              ArrayRef<RuleRead> Known,
                              const CircularityOptions &Options) {
  Prover Test(G, Options);
  Test.addReads(New, /*AreNew=*/true);
  Test.addReads(Known, /*AreNew=*/false);
  return Test.run();
}
