//===- AttributeIndexParts.h - What both indexes are made of ----*- C++ -*-===//

#ifndef AG_REPORT_ATTRIBUTEINDEXPARTS_H
#define AG_REPORT_ATTRIBUTEINDEXPARTS_H

#include "ag/Report/AttributeIndex.h"

namespace ag {

Trace::Step traceRead(const Grammar &G, const Production &P, const Rule &Reader,
                      const Read &Item);

/// A trace for each of \p Cycles, in their order.
std::vector<Trace> traceWitnesses(
    const Grammar &G, ArrayRef<Witness> Cycles,
    function_ref<unsigned(const Production &, const Rule &)> EntryOf);

/// Keeps one dependency for each pair, and prefers one that may be on a cycle.
class DependencySet {
public:
  using Dependency = AttributeIndex::Dependency;

  void insert(Dependency D) {
    auto [It, IsNew] = Ids.try_emplace({D.From, D.To}, Items.size());
    if (IsNew)
      Items.push_back(D);
    else if (D.MayBeOnCycle && !Items[It->second].MayBeOnCycle)
      Items[It->second] = D;
  }
  std::vector<Dependency> take() { return std::move(Items); }

private:
  std::vector<Dependency> Items;
  llvm::DenseMap<std::pair<unsigned, unsigned>, size_t> Ids;
};

} // namespace ag

#endif // AG_REPORT_ATTRIBUTEINDEXPARTS_H
