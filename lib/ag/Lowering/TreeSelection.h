//===- TreeSelection.h - The part of a call graph to lower ------*- C++ -*-===//

#ifndef AG_LOWERING_TREESELECTION_H
#define AG_LOWERING_TREESELECTION_H

#include "ag/Lowering/TreeLowering.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include <map>

namespace ag {

inline bool showsFaults(Lowering Mode) {
  return Mode == Lowering::Faults || Mode == Lowering::NewFaults;
}

/// The vertices and edges that become rules and reads.
///
/// A cycle of attributes that all iterate is no fault, but one that merely
/// passes through some of them is. So for Lowering::Faults, a vertex has a copy
/// for each number of iterating attributes passed since the last failing one.
/// Only a failing attribute leads back to a lower level.
class TreeSelection {
public:
  struct Item {
    unsigned Vertex;
    /// That vertex. The graph has one request for many classes; here each class
    /// has its own, and each child that passes it on has a definition.
    CallGraph::Vertex As;
    /// The level at which it is entered.
    unsigned Level;
    /// Pairs of an edge and the item that it leads to.
    std::vector<std::pair<const CallGraph::Edge *, unsigned>> Steps;
  };

  TreeSelection(const CallGraph &G, ArrayRef<unsigned> Vertices, Lowering Mode,
                const CancellationToken &Cancellation);

  std::vector<Item> Items;
  /// The items that compute something on an object, or request something for
  /// it, by class; and the definitions, by child.
  std::map<unsigned, std::vector<unsigned>> ByClass, ByChild;

private:
  std::optional<OnCycle> roleOf(unsigned Vertex) const;
  unsigned enter(unsigned Vertex, unsigned Level,
                 unsigned Owner = CallGraph::None, bool IsPassedOn = false);
  void followEdges(unsigned Id);
  void climb(unsigned Class, unsigned Selector, unsigned Level);
  bool isGiven(unsigned Vertex) const {
    return Mode == Lowering::Written || Given.contains(Vertex);
  }
  bool keeps(const CallGraph::Edge &E) const;
  void dropStepsFromInsideLists();
  void mergeRecursiveMethods();

  const CallGraph &G;
  Lowering Mode;
  llvm::DenseSet<unsigned> Given;
  /// The classes that have a vertex among those.
  llvm::DenseSet<unsigned> GivenClasses;
  /// By vertex, level and owner; the level is doubled, and odd if passed on.
  llvm::DenseMap<std::tuple<unsigned, unsigned, unsigned>, unsigned> Ids;
  /// The sets whose children have been asked, with selector and level.
  llvm::DenseSet<std::tuple<unsigned, unsigned, unsigned>> Asked;
};

} // namespace ag

#endif // AG_LOWERING_TREESELECTION_H
