//===- Digraph.h - Directed graphs over numbered nodes ----------*- C++ -*-===//

#ifndef AG_SUPPORT_DIGRAPH_H
#define AG_SUPPORT_DIGRAPH_H

#include "ag/Support/LLVM.h"
#include <vector>

namespace ag {

/// An immutable graph on the nodes 0 to size() - 1. Successors keep the order
/// in which their edges were given.
class Digraph {
public:
  using Edge = std::pair<unsigned, unsigned>;

  Digraph() = default;
  Digraph(unsigned NumNodes, ArrayRef<Edge> Edges);
  /// The successors of node I are the \p Targets from Starts[I] up to
  /// Starts[I + 1].
  Digraph(std::vector<unsigned> Starts, std::vector<unsigned> Targets)
      : Starts(std::move(Starts)), Targets(std::move(Targets)) {}

  unsigned size() const { return Starts.empty() ? 0 : Starts.size() - 1; }
  size_t getNumEdges() const { return Targets.size(); }

  ArrayRef<unsigned> successors(unsigned Node) const {
    return {Targets.data() + Starts[Node], Targets.data() + Starts[Node + 1]};
  }

  /// The graph with every edge turned around.
  Digraph reversed() const;
  /// The graph on the sorted \p Nodes alone, numbered by position among them.
  Digraph restrictTo(ArrayRef<unsigned> Nodes) const;

private:
  std::vector<unsigned> Starts, Targets;
};

/// The strongly connected components of a graph. Each comes after all those
/// that it has edges to.
class Components {
public:
  explicit Components(const Digraph &G);

  unsigned size() const { return Cyclic.size(); }
  /// The nodes of \p Component, in ascending order.
  ArrayRef<unsigned> members(unsigned Component) const {
    return Members.successors(Component);
  }
  unsigned componentOf(unsigned Node) const { return ComponentOf[Node]; }
  bool hasCycle(unsigned Component) const { return Cyclic[Component]; }

private:
  Digraph Members;
  std::vector<unsigned> ComponentOf;
  std::vector<bool> Cyclic;
};

/// The nodes of a shortest cycle through \p Start, beginning there; nothing if
/// there is none. Takes time in proportion to the nodes that it visits.
std::vector<unsigned> findShortestCycle(const Digraph &G, unsigned Start);

/// The nodes of a cycle of least total \p Length, which is 1 for each edge by
/// default; nothing if there is none. A very large graph gets a short cycle in
/// bounded time instead.
std::vector<unsigned>
findShortCycle(const Digraph &G,
               function_ref<uint64_t(unsigned, unsigned)> Length = nullptr);

} // namespace ag

#endif // AG_SUPPORT_DIGRAPH_H
