//===- ShortestPaths.h - Explaining the SNC relations -----------*- C++ -*-===//
//
// Each edge of an SNC relation has a shortest explanation: a path through one
// production, whose edges through children are explained in turn. This finds
// them on demand, with Knuth's generalization of Dijkstra's algorithm.
//
// No proof rests on these paths. They explain why SNC fails, and they guide the
// quick search, which finds most real cycles at their shortest.
//
//===----------------------------------------------------------------------===//

#ifndef AG_ANALYSIS_CIRCULARITY_SHORTESTPATHS_H
#define AG_ANALYSIS_CIRCULARITY_SHORTESTPATHS_H

#include "ag/Analysis/Circularity/CyclicComponents.h"
#include "ag/Analysis/Circularity/Derivation.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/Allocator.h"
#include <deque>
#include <map>

namespace ag {

class ShortestPaths {
public:
  ShortestPaths(const FlowGrammar &Flow, const Delta &D, const SNCResult &SNC,
                CancellationToken Cancellation = {})
      : Flow(Flow), D(D), SNC(SNC), Cancellation(std::move(Cancellation)),
        BySyn(Flow.Symbols.size()), DeadEnds(Flow.Productions.size()) {}

  /// The cycle in \p C that passes the fewest rules, those below included. In a
  /// very large component, a short one.
  std::vector<Slot> findCycle(const CyclicComponent &C);

  /// That cycle, with the productions that it draws on.
  MergedCycle explain(const CyclicComponent &C);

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
  static constexpr unsigned None = ~0U;

  /// A path in a production from one of its synthesized attributes. Only the
  /// shortest one known to each slot is kept.
  struct Path {
    uint64_t Length;
    /// An index into Origins.
    unsigned From;
    Slot End;
    /// The path that this one extends; itself if it is empty.
    unsigned Previous;
    bool IsSettled;
  };
  /// Where paths start.
  struct Origin {
    unsigned Production, Syn;
    /// For each slot, an index into Paths, or None. That is several times
    /// faster than hashing, but mostly empty. So in a large grammar later
    /// origins have no table, and use Overflow.
    unsigned *Table;
  };
  /// The shortest path, in any production, from a synthesized attribute to Inh.
  struct Summary {
    unsigned Inh, Production;
    uint64_t Length;
  };
  /// What is known of a synthesized attribute that some path has reached.
  struct SynSummaries {
    SmallVector<Summary, 4> Summaries;
    /// The paths that end at it in a parent. Each new summary extends them.
    SmallVector<unsigned, 12> Waiting;
  };

  SynSummaries &demand(unsigned Symbol, unsigned Syn) {
    return !BySyn[Symbol].empty() && BySyn[Symbol][Syn] ? *BySyn[Symbol][Syn]
                                                        : start(Symbol, Syn);
  }
  SynSummaries &start(unsigned Symbol, unsigned Syn);
  void findDeadEnds(unsigned Production);
  const Path *findPath(unsigned Production, Dependency Edge) const;
  void offer(unsigned From, Slot End, uint64_t Length, unsigned Previous);
  void extend(unsigned Index, Slot To, uint64_t Length);
  void settle(unsigned Index);
  const Summary *findSummary(unsigned Symbol, Dependency Edge) const;
  std::optional<ChildEdge> asChildEdge(unsigned Production, Slot Target,
                                       Slot Source) const;

  const FlowGrammar &Flow;
  const Delta &D;
  const SNCResult &SNC;
  CancellationToken Cancellation;
  std::deque<SynSummaries> SynStorage;
  /// By symbol and Syn, and by production and slot; each filled when needed.
  std::vector<std::vector<SynSummaries *>> BySyn;
  std::vector<std::vector<uint8_t>> DeadEnds;
  /// By symbol, Syn and Inh: a position in the goal's summaries.
  llvm::DenseMap<uint64_t, unsigned> Summaries;
  SmallVector<Path, 0> Paths;
  std::vector<Origin> Origins;
  llvm::DenseMap<std::pair<unsigned, unsigned>, unsigned> OriginBySyn;
  llvm::BumpPtrAllocator Tables;
  llvm::DenseMap<std::pair<unsigned, Slot>, unsigned> Overflow;
  /// The paths that are not settled yet, by length. Few lengths are distinct.
  std::map<uint64_t, SmallVector<unsigned, 64>> Queue;
  uint64_t Work = 0;
  size_t NumTraced = 0;
};

/// Tries to find one tree that has the shortest cycle of \p C. It fails if that
/// cycle asks more of a child than any one subtree gives, and may fail where
/// the tree would be large; that proves nothing.
std::optional<Derivation> findTreeForShortestCycle(const CyclicComponent &C,
                                                   ShortestPaths &Shortest,
                                                   const FlowGrammar &Flow,
                                                   const Delta &D);

} // namespace ag

#endif // AG_ANALYSIS_CIRCULARITY_SHORTESTPATHS_H
