//===- LeftRecursion.h - Productions that begin with themselves -*- C++ -*-===//
//
/// \file
/// A *left corner* of a production is a nonterminal on its right side that has
/// only nullable symbols before it. A production is left-recursive if a chain
/// of left corners leads from it back to its left side.
///
/// The search looks through anonymous nonterminals, so cycles hold only the
/// productions that the user wrote. Useless productions take part like others.
//
//===----------------------------------------------------------------------===//

#ifndef AG_ANALYSIS_LEFTRECURSION_H
#define AG_ANALYSIS_LEFTRECURSION_H

#include "ag/IR/Grammar.h"

namespace ag {

struct LeftRecursion {
  struct Step {
    const Production *Prod = nullptr;
    /// The left corner that is the next step's left side. It may stand inside
    /// a subrule of Prod.
    const Symbol *Corner = nullptr;
    /// The nullable symbols before Corner: a run of them, perhaps empty, for
    /// Prod and for each subrule on the way in.
    SmallVector<ArrayRef<Symbol>, 1> Prefix;
  };
  /// The last step leads to the first. No left side occurs twice.
  using Cycle = std::vector<Step>;

  /// Each begins with a production that is in no earlier one, and is a shortest
  /// cycle through it. Together they hold every left-recursive production.
  std::vector<Cycle> Cycles;
  /// The list can be quadratic in the grammar, so no cycle is begun once it has
  /// this many steps. IsTruncated says that some production was left out.
  static constexpr size_t MostSteps = 1'000'000;
  bool IsTruncated = false;
  /// By Nonterminal::Id: the production at the root of a shallowest tree that
  /// matches no input, or null if the nonterminal is not nullable.
  std::vector<const Production *> EmptyBy;

  bool isNullable(const Symbol &S) const {
    return S.Type && EmptyBy[S.Type->Id];
  }
};

/// Deciding takes linear time. Each cycle then takes one search of its strongly
/// connected component.
LeftRecursion findLeftRecursion(const Grammar &G);

} // namespace ag

#endif // AG_ANALYSIS_LEFTRECURSION_H
