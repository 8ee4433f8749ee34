//===- RandomCallGraph.h - Seeded call graphs for tests ---------*- C++ -*-===//

#ifndef AG_TEST_UNIT_RANDOMCALLGRAPH_H
#define AG_TEST_UNIT_RANDOMCALLGRAPH_H

#include "ag/IR/Reference/CallGraph.h"

namespace ag::test {

/// A small graph in the shape that a front end gives one. Each inherited
/// attribute is there \p Copies times, and is called as often. A class can
/// always have children whose classes come before it, so every tree can be
/// completed.
CallGraph makeRandomCallGraph(unsigned Seed, unsigned Copies = 1);

/// Fills in the tables of \p G that lead from a child to its parents.
void indexParents(CallGraph &G);

/// A line for each child and each vertex.
std::string print(const CallGraph &G);

} // namespace ag::test

#endif // AG_TEST_UNIT_RANDOMCALLGRAPH_H
