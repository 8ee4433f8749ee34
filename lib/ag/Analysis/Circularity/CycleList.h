//===- CycleList.h - Telling independent cycles apart -----------*- C++ -*-===//

#ifndef AG_ANALYSIS_CIRCULARITY_CYCLELIST_H
#define AG_ANALYSIS_CIRCULARITY_CYCLELIST_H

#include "ag/Analysis/Circularity.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

namespace ag {

/// One wrong rule usually makes infinitely many cycles, in ever larger trees.
/// So a cycle is listed only if it passes no *closing rule* of a shorter one.
/// That is the rule in the cycle's topmost production at which its path starts.
class CycleList {
public:
  /// Lists those of \p Found that are independent, shortest first.
  void add(std::vector<Witness> Found);

  bool isClosingRule(const Production &P, const Rule &R) const {
    return Places.contains(placeOf(R)) && ClosingRules.count(identify(P, R));
  }

  std::vector<Witness> take();

private:
  /// One written equation may make a rule in several productions, and these
  /// count as one. So the key is the rule's place in the source (its address if
  /// it has none), then the child and the name that it defines.
  using RuleKey = std::tuple<const void *, int, const void *>;
  static const void *placeOf(const Rule &R) {
    if (R.DerivedAs.empty() && R.Range.isValid())
      return R.Range.Start.getPointer();
    return &R;
  }
  static RuleKey identify(const Production &P, const Rule &R);

  std::vector<Witness> Cycles;
  /// Each with the index of the cycle that it closes.
  llvm::DenseMap<RuleKey, unsigned> ClosingRules;
  /// Their places, which quickly rule out nearly all other rules.
  llvm::DenseSet<const void *> Places;
};

} // namespace ag

#endif // AG_ANALYSIS_CIRCULARITY_CYCLELIST_H
