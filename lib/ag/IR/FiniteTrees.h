//===- FiniteTrees.h - What derives a finite tree ---------------*- C++ -*-===//

#ifndef AG_IR_FINITETREES_H
#define AG_IR_FINITETREES_H

#include "ag/IR/Grammar.h"

namespace ag {

/// By Nonterminal::Id, whether it derives a finite tree, given that each of
/// \p Assumed does.
std::vector<bool> findProductive(const Grammar &G,
                                 ArrayRef<const Nonterminal *> Assumed = {});

} // namespace ag

#endif // AG_IR_FINITETREES_H
