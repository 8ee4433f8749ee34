//===- Subgraph.h - Parts of a call graph -----------------------*- C++ -*-===//

#ifndef AG_ANALYSIS_REFERENCE_SUBGRAPH_H
#define AG_ANALYSIS_REFERENCE_SUBGRAPH_H

#include "ag/IR/Reference/CallGraph.h"
#include "ag/Support/Digraph.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace ag {

/// Some vertices of a graph, and some of the edges among them. A *node* is a
/// position in Vertices.
struct Subgraph {
  struct Arc {
    unsigned From, To;
    const CallGraph::Edge *Step;
  };
  using VertexFilter = function_ref<bool(unsigned Vertex)>;
  using ArcFilter = function_ref<bool(const Arc &)>;

  /// In ascending order.
  std::vector<unsigned> Vertices;
  /// In the order of From.
  std::vector<Arc> Arcs;

  /// The node of \p Vertex, or CallGraph::None.
  unsigned find(unsigned Vertex) const;
  /// For each node and one more, the index of the first arc from there on.
  std::vector<unsigned> findFirstArcs() const;
  /// The strongly connected parts that have a cycle, if only the arcs that pass
  /// \p Keeps count. Of those, the ones with a vertex that \p IsWanted.
  std::vector<Subgraph> split(ArcFilter Keeps = nullptr,
                              VertexFilter IsWanted = nullptr) const;
};

/// Likewise, for all of \p G and the parts that have an attribute.
std::vector<Subgraph> splitCallGraph(const CallGraph &G);

} // namespace ag

#endif // AG_ANALYSIS_REFERENCE_SUBGRAPH_H
