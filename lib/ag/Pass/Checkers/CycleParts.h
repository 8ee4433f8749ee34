//===- CycleParts.h - What one cycle of calls consists of -------*- C++ -*-===//

#ifndef AG_PASS_CHECKERS_CYCLEPARTS_H
#define AG_PASS_CHECKERS_CYCLEPARTS_H

#include "ag/Pass/Checkers/CallEntries.h"

namespace ag {

/// What entries must list to accept one cycle of a reference grammar.
struct CycleParts {
  /// Those that are not declared circular.
  std::set<const CallGraph::Attribute *> Attributes;
  /// The mark that they need.
  Acceptance Level;
  std::set<const WrittenCall *> Calls;
  /// Where its calls are written. This tells two cycles apart, as entries may
  /// not.
  std::set<const char *> Places;
};

class CyclePartFinder {
public:
  CyclePartFinder(const CallGraph &G, const CallCycles &Result);

  /// The parts point into this finder.
  CycleParts find(const CallCycle &Cycle) const;
  CycleParts find(const Witness &W) const;

private:
  void addInstance(unsigned V, CycleParts &Parts) const;
  void addCall(unsigned From, const CallGraph::Edge &E,
               CycleParts &Parts) const;

  const CallGraph &G;
  const CallCycles &Result;
  std::vector<WrittenCall> Calls;
  /// By the ends of the edge.
  llvm::DenseMap<
      std::pair<unsigned, unsigned>,
      SmallVector<std::pair<const CallGraph::Edge *, const WrittenCall *>, 1>>
      CallsBetween;
  /// The steps that a witness may take, by their place.
  llvm::DenseMap<const char *,
                 SmallVector<std::pair<unsigned, const CallGraph::Edge *>, 1>>
      CertainAt;
};

} // namespace ag

#endif // AG_PASS_CHECKERS_CYCLEPARTS_H
