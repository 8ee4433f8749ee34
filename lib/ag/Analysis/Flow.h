//===- Flow.h - A grammar as bare dependency graphs -------------*- C++ -*-===//
//
/// \file
/// SNC and the exact test run on a FlowGrammar: either a whole grammar, or a
/// slice of one. Edges point from a slot to what it *reads*. A symbol's *graph*
/// is a bit matrix with a row for each synthesized attribute, holding the
/// inherited ones that it needs.
//
//===----------------------------------------------------------------------===//

#ifndef AG_ANALYSIS_FLOW_H
#define AG_ANALYSIS_FLOW_H

#include "ag/Analysis/Delta.h"
#include "ag/IR/Grammar.h"
#include "ag/Support/BitMatrix.h"

namespace ag {

struct FlowSymbol {
  unsigned NumInh = 0, NumSyn = 0;
  /// Null for a symbol that stands for part of a production.
  const Nonterminal *Original = nullptr;
  /// In a slice: the positions in Original of the attributes that were kept,
  /// and the edges that matter. All three are empty otherwise.
  std::vector<unsigned> KeptInh, KeptSyn;
  BitMatrix Mask;

  unsigned stride() const { return wordsFor(NumInh); }
  size_t numWords() const { return size_t(NumSyn) * stride(); }
};

struct FlowChild {
  unsigned Symbol;
  /// Where its inherited and its synthesized attributes begin.
  Slot FirstInh, FirstSyn;
  /// An index into Original->Children, or -1 for a part of Original itself.
  int OriginalChild;
};

/// Slots are laid out as in a Production; in a whole grammar, they are its.
struct FlowProduction {
  const Production *Original = nullptr;
  unsigned Lhs = 0;
  SmallVector<FlowChild, 2> Children;
  Digraph Reads;
  /// For each slot, the child that synthesizes it, or -1.
  std::vector<int> Supplier;

  unsigned getNumSlots() const { return Reads.size(); }
};

struct FlowGrammar {
  std::vector<FlowSymbol> Symbols;
  std::vector<FlowProduction> Productions;

  using RuleFilter = function_ref<bool(const Production &, const Rule &)>;

  /// All of \p G's useful productions, numbered as in Delta::of. Lazy reads are
  /// left out, as are all reads of the rules that \p Ignore picks.
  static FlowGrammar of(const Grammar &G, const UsefulProductions &Useful,
                        RuleFilter Ignore = nullptr);

  /// Appends \p P, after filling in its suppliers.
  void add(FlowProduction P);

  Delta getDelta() const;

  /// Calls \p Visit with each slot that \p S reads in \p P, where child \p I
  /// has the graph \p GraphOf(I).
  template <typename Graphs, typename Fn>
  void forEachRead(const FlowProduction &P, Slot S, Graphs GraphOf,
                   Fn Visit) const {
    int I = P.Supplier[S];
    if (I < 0) {
      for (Slot Source : P.Reads.successors(S))
        Visit(Source);
      return;
    }
    const FlowChild &Child = P.Children[I];
    size_t Stride = wordsFor(Child.FirstSyn - Child.FirstInh);
    forEachBit({GraphOf(I) + (S - Child.FirstSyn) * Stride, Stride},
               [&](unsigned Inh) { Visit(Child.FirstInh + Inh); });
  }
};

/// What the rules of \p P read, lazy reads and the rules in \p Ignore apart.
Digraph getRuleGraph(const Production &P,
                     FlowGrammar::RuleFilter Ignore = nullptr);

/// Forms *unions*: pastes a graph for each child into a production, and closes
/// the result. One object serves many unions without allocating.
class Closure {
public:
  /// Returns whether the union has a cycle. Its results hold either way.
  bool compute(const FlowGrammar &G, const FlowProduction &P,
               ArrayRef<const Word *> ChildGraphs);

  /// The graph that the union induces on the left side, within its mask.
  ArrayRef<Word> projection() const { return Projection; }
  /// For each slot, a row of the left side's inherited attributes that it
  /// needs.
  ArrayRef<Word> needs() const { return Needs; }
  /// What the last union cost, in words and edges touched.
  size_t getWork() const { return Work; }

private:
  template <size_t FixedStride>
  bool close(const FlowGrammar &G, const FlowProduction &P,
             ArrayRef<const Word *> ChildGraphs);

  enum State : uint16_t { Unseen, Open, Done };
  std::vector<State> States;
  std::vector<Slot> Stack, Finished;
  std::vector<Word> Needs, Projection;
  size_t Work = 0;
};

} // namespace ag

#endif // AG_ANALYSIS_FLOW_H
