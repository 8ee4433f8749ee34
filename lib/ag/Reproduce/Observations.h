//===- Observations.h - What the runner has seen ----------------*- C++ -*-===//

#ifndef AG_REPRODUCE_OBSERVATIONS_H
#define AG_REPRODUCE_OBSERVATIONS_H

#include "ag/IR/Reference/CallGraph.h"
#include <map>

namespace ag::reproduce {

/// A cycle on which the user's classes have failed.
struct SeenCycle {
  /// An attribute under evaluation, or an ancestor that is asked for one.
  struct Step {
    std::string Class;
    /// Those that declare it; none for an ancestor.
    std::vector<unsigned> Attributes;
    /// The attribute or getter that gave this node, if that is known.
    std::string Through;
  };

  /// Each calls the next, and the last calls the first.
  std::vector<Step> Steps;
  /// The names of all that were running on the way round, sorted.
  std::vector<std::string> Methods, Classes;
  /// The "holds only" assumptions that the tree breaks.
  std::vector<unsigned> Broken;

  /// The Java that builds the tree; or a program, if it came from Sample.
  std::string Text, Sample;
  /// In nodes or in tokens.
  uint64_t Size = 0;
  /// Empty if making the tree is enough.
  std::string Call;
  /// The message of the exception; empty if the stack overflows.
  std::string Thrown;
  /// A Java class that runs into the cycle.
  std::string TestName, Test;
};

struct Observations {
  std::vector<SeenCycle> Cycles;
  /// The trials, those of them that had a tree, and the calls made in those.
  uint64_t Trials = 0, Trees = 0, Evaluations = 0;
  /// How often an evaluation ended in each other way.
  std::map<std::string, uint64_t> Failures;
  /// The attributes that were given up, because they bring a JVM down.
  std::vector<unsigned> Avoided;
  /// Why some class could not be loaded or initialized, if one could not.
  std::string Unlinked;
};

/// Reads the runner's answer to the plan for \p G.
llvm::Expected<Observations> parseObservations(StringRef Text,
                                               const CallGraph &G);

} // namespace ag::reproduce

#endif // AG_REPRODUCE_OBSERVATIONS_H
