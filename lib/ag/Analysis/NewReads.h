//===- NewReads.h - Cycles that pass a read which is new --------*- C++ -*-===//
//
/// \file
/// A lazy mark hides every cycle through its read, also those that are written
/// later. So the reads of the accepted cycles are listed too, and a read that
/// joins them is *new*. This looks for a tree with a cycle through it.
//
//===----------------------------------------------------------------------===//

#ifndef AG_ANALYSIS_NEWREADS_H
#define AG_ANALYSIS_NEWREADS_H

#include "ag/Analysis/Circularity.h"
#include "ag/IR/LazyReads.h"

namespace ag {

/// A read or a call that may be on a cycle, and is not accepted.
struct NewStep {
  /// The entry that would accept it.
  std::string Entry;
  SMRange Range;
  /// The index of a witness that passes it, if there is one.
  std::optional<size_t> Cycle;
};

/// For each of \p Reads, the first of \p Cycles that passes it.
std::vector<std::optional<size_t>> findPassingCycles(ArrayRef<RuleRead> Reads,
                                                     ArrayRef<Witness> Cycles);

/// Adds to \p Cycles witnesses that pass those of \p New that none passes yet.
/// They take only reads of \p New and \p Known, lazy or not. The search is
/// bounded, so finding nothing proves nothing.
void addCyclesThrough(const Grammar &G, ArrayRef<RuleRead> New,
                      ArrayRef<RuleRead> Known,
                      const CircularityOptions &Options,
                      std::vector<Witness> &Cycles);

/// Whether it is proved that no tree has a cycle which passes one of \p New,
/// and otherwise takes only reads of \p New and \p Known.
bool excludeCyclesThrough(const Grammar &G, ArrayRef<RuleRead> New,
                          ArrayRef<RuleRead> Known,
                          const CircularityOptions &Options);

} // namespace ag

#endif // AG_ANALYSIS_NEWREADS_H
