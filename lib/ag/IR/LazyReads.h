//===- LazyReads.h - Marking reads as lazy ----------------------*- C++ -*-===//

#ifndef AG_IR_LAZYREADS_H
#define AG_IR_LAZYREADS_H

#include "ag/IR/Grammar.h"

namespace ag {

/// All reads of one slot by one rule.
struct RuleRead {
  const Production *Prod;
  const Rule *Reader;
  Slot Source;

  bool isLazy() const { return Reader->findRead(Source)->IsLazy; }
};

void setLazy(Grammar &G, RuleRead Which, bool IsLazy);

} // namespace ag

#endif // AG_IR_LAZYREADS_H
