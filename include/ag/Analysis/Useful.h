//===- Useful.h - The productions that a complete tree can hold -*- C++ -*-===//

#ifndef AG_ANALYSIS_USEFUL_H
#define AG_ANALYSIS_USEFUL_H

#include "ag/IR/Grammar.h"

namespace ag {

/// A production is useful if some finite tree derived from a root holds it.
/// Only useful productions affect a verdict.
class UsefulProductions {
public:
  explicit UsefulProductions(const Grammar &G);
  /// As if each of \p Assumed derived a finite tree.
  UsefulProductions(const Grammar &G, ArrayRef<const Nonterminal *> Assumed);

  /// A place on a right side: Parent->Children[Child].
  struct Use {
    const Production *Parent = nullptr;
    unsigned Child = 0;
  };

  bool contains(const Production &P) const { return IsUseful[P.Id]; }
  /// In the grammar's order.
  ArrayRef<const Production *> all() const { return Useful; }
  /// The place in all() of \p P, which is useful.
  unsigned indexOf(const Production &P) const {
    return llvm::lower_bound(Useful, &P) - Useful.begin();
  }

  /// Whether \p N derives a finite tree.
  bool isProductive(const Nonterminal &N) const { return IsProductive[N.Id]; }

  /// The last step of a shortest way from a root down to \p N. Its Parent is
  /// null for a root, and for a nonterminal that no useful production uses.
  Use getWayIn(const Nonterminal &N) const { return WayIn[N.Id]; }

private:
  std::vector<const Production *> Useful;
  std::vector<bool> IsUseful, IsProductive;
  std::vector<Use> WayIn;
};

} // namespace ag

#endif // AG_ANALYSIS_USEFUL_H
