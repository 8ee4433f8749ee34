//===- GraphClass.h - The graphs known for one symbol -----------*- C++ -*-===//

#ifndef AG_ANALYSIS_CIRCULARITY_GRAPHCLASS_H
#define AG_ANALYSIS_CIRCULARITY_GRAPHCLASS_H

#include "ag/Support/BitMatrix.h"
#include "llvm/ADT/DenseMap.h"

namespace ag {

/// Graphs of all classes are numbered in the order in which they are made, so a
/// number is also a point in time.
using GraphId = uint32_t;

/// A set of graphs. With *covering*, only the maximal ones are alive.
///
/// A graph keeps its position for good, and a covered one is only marked dead.
/// So a class may change while a loop counts through it.
class GraphClass {
public:
  GraphClass(size_t NumWords, bool Covering)
      : NumWords(NumWords), Covering(Covering) {}

  /// Adds \p Graph, unless the class holds it or, with covering, a superset.
  /// \p Steps grows by the work done.
  bool insert(ArrayRef<Word> Graph, GraphId Id, uint64_t &Steps);

  /// The number of live graphs.
  size_t size() const { return NumAlive; }
  size_t getBytes() const;

  /// The positions of all live graphs and some dead ones, oldest first.
  /// insert() only appends to this list.
  ArrayRef<unsigned> positions() const { return Positions; }
  /// Shortens positions() if most of it is dead.
  void tidy();
  /// Where the graphs made at or after \p Time begin in positions().
  size_t firstSince(GraphId Time) const;

  bool isAlive(unsigned Position) const { return Entries[Position].IsAlive; }
  GraphId idAt(unsigned Position) const { return Entries[Position].Id; }
  /// Valid until the next insert().
  const Word *graphAt(unsigned Position) const {
    return Words.data() + Position * NumWords;
  }

private:
  static constexpr unsigned None = ~0U;
  struct Entry {
    GraphId Id;
    unsigned NextWithHash;
    bool IsAlive;
  };
  /// A live graph, with all its bits folded into one word. A subset's signature
  /// is a subset too, so most comparisons end there.
  struct SignedGraph {
    Word Signature;
    unsigned Position;
  };
  /// Only a graph with more edges can cover another.
  struct Bucket {
    unsigned NumEdges;
    std::vector<SignedGraph> Graphs;
  };

  bool cover(ArrayRef<Word> Graph, uint64_t &Steps);

  size_t NumWords;
  bool Covering;
  size_t NumAlive = 0;
  std::vector<Word> Words;
  std::vector<Entry> Entries;
  std::vector<unsigned> Positions;
  llvm::SmallDenseMap<uint32_t, unsigned, 4> ByHash;
  /// By rising number of edges.
  std::vector<Bucket> Buckets;
};

} // namespace ag

#endif // AG_ANALYSIS_CIRCULARITY_GRAPHCLASS_H
