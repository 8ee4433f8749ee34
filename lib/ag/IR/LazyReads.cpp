//===- LazyReads.cpp - Marking reads as lazy ------------------------------===//

#include "ag/IR/LazyReads.h"

using namespace ag;

void ag::setLazy(Grammar &G, RuleRead Which, bool IsLazy) {
  std::vector<Rule> &Rules = G.Productions[Which.Prod->Id].Rules;
  for (Read &Item : Rules[Which.Reader - Rules.data()].Reads)
    if (Item.Source == Which.Source)
      Item.IsLazy = IsLazy;
}
