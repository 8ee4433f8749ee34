//===- CallsInTrees.h - A call graph's cycles, tree by tree -----*- C++ -*-===//
//
// The oracle for the reference analysis. It builds a tree, makes an instance of
// each vertex at each node, and searches those for cycles.
//
//===----------------------------------------------------------------------===//

#ifndef AG_TEST_UNIT_CALLSINTREES_H
#define AG_TEST_UNIT_CALLSINTREES_H

#include "ag/Analysis/Circularity.h"
#include "ag/IR/Reference/CallGraph.h"

namespace ag::test {

/// The worst that an attribute has been seen on. A cycle is faulty if one of
/// its attributes fails, or none iterates. It is certain if no step has a doubt
/// or leaves the tree.
enum class Sighting { NoCycle, Cycle, FaultyCycle, CertainFaultyCycle };

/// Searches the random tree that \p Seed gives, and updates \p Worst, which has
/// an entry for each attribute.
void searchRandomTree(const CallGraph &G, unsigned Seed,
                      MutableArrayRef<Sighting> Worst);

/// Likewise for the tree of \p W, a witness in a lowering of \p G. Its path is
/// not looked at.
void searchShownTree(const CallGraph &G, const Witness &W,
                     MutableArrayRef<Sighting> Worst);

} // namespace ag::test

#endif // AG_TEST_UNIT_CALLSINTREES_H
