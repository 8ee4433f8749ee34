//===- CallComponents.h - Where a call graph may have cycles ----*- C++ -*-===//
//
/// \file
/// A vertex stands for a computation on any node of one class. So a cycle of
/// the graph is a cycle of attribute instances only if it can return to the
/// very node that it left, and plain recursion over a tree is none. The
/// strongly connected components are therefore narrowed: a cycle cannot only
/// climb, only descend, or only go to earlier elements of a list; and after
/// going down into a child, it comes back up to the equations for that same
/// child.
//
//===----------------------------------------------------------------------===//

#ifndef AG_ANALYSIS_REFERENCE_CALLCOMPONENTS_H
#define AG_ANALYSIS_REFERENCE_CALLCOMPONENTS_H

#include "ag/IR/Reference/CallGraph.h"
#include "ag/Support/Cancellation.h"
#include "llvm/ADT/DenseMap.h"

namespace ag {

/// Vertices that are strongly connected, in ascending order.
using CallComponent = std::vector<unsigned>;

/// Some vertices of a graph, numbered from 0, with the edges among them.
struct Subgraph {
  struct Arc {
    unsigned From, To;
    const CallGraph::Edge *Step;
  };

  ArrayRef<unsigned> Vertices;
  std::vector<Arc> Arcs;
};

class CallComponentFinder {
public:
  explicit CallComponentFinder(const CallGraph &G,
                               CancellationToken Cancellation = {})
      : G(G), Cancellation(std::move(Cancellation)),
        Local(G.Vertices.size(), CallGraph::None) {}

  /// Every cycle of instances that keeps to \p Vertices, and has no step more
  /// doubtful than \p Most, lies within one of the results. Being cancelled
  /// only leaves them larger.
  std::vector<CallComponent> find(ArrayRef<unsigned> Vertices,
                                  Doubt Most = Doubt::Foreign);

  /// The edges among \p Vertices that are no more doubtful than \p Most. The
  /// result points into \p Vertices.
  Subgraph restrict(ArrayRef<unsigned> Vertices, Doubt Most = Doubt::Foreign);

private:
  std::vector<CallComponent> split(const Subgraph &Part) const;

  const CallGraph &G;
  CancellationToken Cancellation;
  /// Scratch space: each vertex's number in a subgraph.
  std::vector<unsigned> Local;
};

/// The vertices of \p Part that lie on a cycle that can return to its own node.
/// Once cancelled, all of them.
std::vector<unsigned>
findReturningVertices(const CallGraph &G, const Subgraph &Part,
                      const CancellationToken &Cancellation = {});

/// A short and plausible cycle through \p Start, as the edges that it takes.
/// \p Part must be strongly connected.
std::vector<const CallGraph::Edge *>
findExampleCycle(const CallGraph &G, const Subgraph &Part, unsigned Start);

} // namespace ag

#endif // AG_ANALYSIS_REFERENCE_CALLCOMPONENTS_H
