//===- Tangles.h - Where a call graph may have cycles -----------*- C++ -*-===//
//
/// \file
/// A cycle of the graph is only one of attribute instances if it can return to
/// the very node that it left. So its moves must add up: it cannot only climb,
/// or only descend, or only go to earlier elements; and what goes down into a
/// child comes back up to the equations for that same child.
//
//===----------------------------------------------------------------------===//

#ifndef AG_ANALYSIS_REFERENCE_TANGLES_H
#define AG_ANALYSIS_REFERENCE_TANGLES_H

#include "ag/IR/Reference/CallGraph.h"
#include "llvm/ADT/DenseMap.h"

namespace ag {

/// Vertices that are strongly connected, in ascending order.
using Tangle = std::vector<unsigned>;

/// Some vertices of a graph, numbered from 0, with the edges among them.
struct Subgraph {
  struct Arc {
    unsigned From, To;
    const CallGraph::Edge *Step;
  };

  ArrayRef<unsigned> Vertices;
  std::vector<Arc> Arcs;
};

class TangleFinder {
public:
  explicit TangleFinder(const CallGraph &G)
      : G(G), Local(G.Vertices.size(), CallGraph::None) {}

  /// Every cycle of instances that keeps to \p Vertices, and has no step more
  /// doubtful than \p Most, lies within one of the results.
  std::vector<Tangle> find(ArrayRef<unsigned> Vertices,
                           Doubt Most = Doubt::Foreign);

  Subgraph restrict(ArrayRef<unsigned> Vertices, Doubt Most = Doubt::Foreign);

private:
  std::vector<Tangle> split(const Subgraph &Part) const;

  const CallGraph &G;
  /// Scratch space: each vertex's number in a subgraph.
  std::vector<unsigned> Local;
};

/// The vertices of \p Part that lie on a cycle whose moves can add up.
std::vector<unsigned> findReturningVertices(const CallGraph &G,
                                            const Subgraph &Part);

/// A cheap and plausible cycle through \p Start, as the edges that it takes.
/// \p Part must be strongly connected.
std::vector<const CallGraph::Edge *>
findExampleCycle(const CallGraph &G, const Subgraph &Part, unsigned Start);

} // namespace ag

#endif // AG_ANALYSIS_REFERENCE_TANGLES_H
