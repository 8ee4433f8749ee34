//===- Routes.h - Shortest paths through the SNC relations ------*- C++ -*-===//
//
// Each edge of an SNC relation has a shortest explanation: a path through one
// production, whose edges through children are explained in turn. This finds
// them on demand, with Knuth's generalization of Dijkstra's algorithm.
//
// Nothing here affects a verdict's truth. It words SNC failures, and it finds
// most real cycles at once, and at their shortest.
//
//===----------------------------------------------------------------------===//

#ifndef AG_ANALYSIS_CIRCULARITY_ROUTES_H
#define AG_ANALYSIS_CIRCULARITY_ROUTES_H

#include "ag/Analysis/Circularity/Derivation.h"
#include "ag/Analysis/Circularity/Knots.h"
#include "llvm/ADT/DenseMap.h"
#include <deque>
#include <map>

namespace ag {

class Routes {
public:
  Routes(const FlowGrammar &Flow, const Delta &D, const SNCResult &SNC,
         CancellationToken Cancellation = {})
      : Flow(Flow), D(D), SNC(SNC), Cancellation(std::move(Cancellation)) {}

  /// The cycle in \p K that passes the fewest rules, those below included. In a
  /// very large knot, a short one.
  std::vector<Slot> findCycle(const Knot &K);

  /// That cycle, with the productions that it draws on.
  MergedCycle explain(const Knot &K);

  /// How many rules lie between the ends of \p Edge in \p Production, if a path
  /// is known.
  std::optional<uint64_t> getLength(unsigned Production, Dependency Edge) const;

  /// A dependency of the child with this index.
  using ChildEdge = std::pair<unsigned, Dependency>;
  /// The steps through children on that path, which must be known.
  SmallVector<ChildEdge> getChildEdges(unsigned Production,
                                       Dependency Edge) const;
  /// The steps through children on a cycle of \p Production.
  SmallVector<ChildEdge> getChildEdges(unsigned Production,
                                       ArrayRef<Slot> Cycle) const;

  /// Settles the paths of up to \p Bound rules, from the attributes that
  /// findCycle has reached. Returns whether longer ones remain.
  bool solve(uint64_t Bound);

  /// Counts \p Items paths looked at. Returns false once that is too many.
  bool spend(uint64_t Items);
  uint64_t getWork() const { return Work; }

private:
  /// A path in a production from one of its synthesized attributes. Only the
  /// shortest one known to each slot is kept.
  struct Path {
    uint64_t Length;
    unsigned Production, Syn;
    Slot End;
    /// The path that this one extends; itself if it is empty.
    unsigned Previous;
    bool IsSettled;
  };
  struct Summary {
    unsigned Inh, Production;
    uint64_t Length;
  };
  /// A synthesized attribute that some path has reached.
  struct Goal {
    std::vector<Summary> Summaries;
    /// The paths that go on through it.
    std::vector<unsigned> Waiting;
  };

  Goal &demand(unsigned Symbol, unsigned Syn);
  const Path *findPath(unsigned Production, Dependency Edge) const;
  void offer(Path Candidate);
  void extend(unsigned From, Slot To, uint64_t Length);
  void settle(unsigned Index);
  const Summary *findSummary(unsigned Symbol, Dependency Edge) const;
  std::optional<ChildEdge> asChildEdge(unsigned Production, Slot Target,
                                       Slot Source) const;

  const FlowGrammar &Flow;
  const Delta &D;
  const SNCResult &SNC;
  CancellationToken Cancellation;
  std::deque<Goal> GoalStorage;
  llvm::DenseMap<std::pair<unsigned, unsigned>, Goal *> Goals;
  /// By symbol, Syn and Inh: a position in the goal's summaries.
  llvm::DenseMap<uint64_t, unsigned> Summaries;
  std::vector<Path> Paths;
  llvm::DenseMap<uint64_t, unsigned> PathByKey;
  /// The paths that are not settled yet, by length. Few lengths are distinct.
  std::map<uint64_t, std::vector<unsigned>> Queue;
  uint64_t Work = 0, NextPoll = 0;
  size_t NumTraced = 0;
};

/// Tries to find one tree that has the shortest cycle of \p K. It fails if that
/// cycle asks more of a child than any one subtree gives, and may fail where
/// the tree would be large; that proves nothing.
std::optional<Derivation> realizeShortestCycle(const Knot &K, Routes &Shortest,
                                               const FlowGrammar &Flow,
                                               const Delta &D);

} // namespace ag

#endif // AG_ANALYSIS_CIRCULARITY_ROUTES_H
