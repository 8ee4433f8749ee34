//===- BruteForce.h - Circularity by building trees -------------*- C++ -*-===//
//
// The oracle of the property tests. It shares nothing with the analyses but the
// IR: it builds whole trees, and searches their attribute instances.
//
//===----------------------------------------------------------------------===//

#ifndef AG_TEST_UNIT_BRUTEFORCE_H
#define AG_TEST_UNIT_BRUTEFORCE_H

#include "ag/Analysis/Circularity.h"

namespace ag::test {

/// Whether some tree from a root has a cycle. Nothing if that takes more than
/// \p MostTrees trees to tell.
std::optional<bool> isCircularByBruteForce(const Grammar &G,
                                           size_t MostTrees = 20'000);

/// Why \p W is not a cycle in a tree of \p G; empty if it is one.
std::string findWitnessFault(const Grammar &G, const Witness &W);

/// Whether no cycle is left once the closing rules in \p Result read nothing.
bool listsAllCycles(Grammar &G, const CircularityResult &Result);

} // namespace ag::test

#endif // AG_TEST_UNIT_BRUTEFORCE_H
