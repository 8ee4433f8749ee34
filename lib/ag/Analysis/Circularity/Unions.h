//===- Unions.h - Knuth's basic step ----------------------------*- C++ -*-===//
//
// Every exact algorithm is a schedule of calls to UnionEngine::visit.
//
//===----------------------------------------------------------------------===//

#ifndef AG_ANALYSIS_CIRCULARITY_UNIONS_H
#define AG_ANALYSIS_CIRCULARITY_UNIONS_H

#include "ag/Analysis/Circularity/Budget.h"
#include "ag/Analysis/Circularity/Derivation.h"
#include "ag/Analysis/Circularity/GraphClass.h"
#include "ag/Analysis/Flow.h"

namespace ag {

class UnionEngine {
public:
  enum class Status {
    Running,
    FoundCycle,
    /// A cycle through a widened graph, which no tree need have.
    Inconclusive,
    OutOfBudget
  };

  UnionEngine(const FlowGrammar &Flow, bool Covering, Budget &Allowance,
              CircularityStats &Stats);

  /// Gives \p Symbol the empty graph, which any of its trees has at least.
  void seed(unsigned Symbol);

  /// Replaces any class that outgrows \p Size with one graph that covers all of
  /// it. That only adds dependencies, so finding no cycle remains a proof.
  void widenAbove(size_t Size) { MostGraphs = Size; }

  /// Forms, once each, the unions of production \p P that have a *fresh* graph:
  /// one made at or after \p FreshSince. From time 0, every union is fresh.
  /// Returns whether the left side's class changed.
  bool visit(unsigned P, GraphId FreshSince);

  /// Notes that \p P will be visited no more.
  void finish(unsigned P);
  /// Frees the class of \p Symbol. How its graphs were made is kept.
  void release(unsigned Symbol);
  /// Counts a schedule's own work.
  void spend(uint64_t Steps);

  /// The number that the next graph will get. Time begins at 1.
  GraphId now() const { return Provenances.size(); }
  const GraphClass &getClass(unsigned Symbol) const { return Classes[Symbol]; }
  Status getStatus() const { return State; }
  bool isRunning() const { return State == Status::Running; }
  CircularityStats &stats() { return Stats; }

  /// How the cycle came about, once one is found. Empty if cancelled.
  Derivation getDerivation() const;

  /// Called with each union before it is formed: a production, and a graph for
  /// each child.
  std::function<void(unsigned, ArrayRef<GraphId>)> OnUnion;
  /// Called with a symbol before its class is freed.
  std::function<void(unsigned)> OnRelease;

private:
  /// The production that made a graph, and where ChildIds lists its parts.
  struct Provenance {
    static constexpr unsigned Seed = ~0U, Widened = ~1U;
    unsigned Production, FirstChild;
    bool isUnion() const { return Production < Widened; }
  };
  /// Counts through the graphs of one child, as indices into its class's
  /// positions(). Those from Fresh to End are fresh; At runs from From to To.
  struct Cursor {
    const GraphClass *Class;
    size_t Fresh, End;
    size_t From, To, At;
  };

  void formAll(unsigned P);
  void form(unsigned P);
  void add(unsigned Symbol, ArrayRef<Word> Graph, unsigned P);
  void widen(unsigned Symbol);
  ArrayRef<GraphId> partsOf(GraphId Id) const;
  std::vector<bool> findPartsOfLast() const;

  const FlowGrammar &Flow;
  Budget &Allowance;
  CircularityStats &Stats;
  Status State = Status::Running;
  std::vector<GraphClass> Classes;
  /// By GraphId. After a cycle, the last one is the union that has it.
  std::vector<Provenance> Provenances;
  std::vector<GraphId> ChildIds;
  uint64_t NumAlive = 0, ClassBytes = 0;
  size_t MostGraphs = ~size_t(0);

  Closure Union;
  SmallVector<Cursor> Cursors;
  SmallVector<const Word *> Graphs;
  SmallVector<GraphId> Ids;
};

} // namespace ag

#endif // AG_ANALYSIS_CIRCULARITY_UNIONS_H
