//===- CallComponents.h - Where a call graph may have cycles ----*- C++ -*-===//
//
/// \file
/// A vertex stands for a computation on any node of one class. So a cycle of
/// the graph is a cycle of attribute instances only if it can return to the
/// very node that it left, with the same arguments, and plain recursion over a
/// tree is none. The strongly connected components are therefore narrowed in
/// two ways. A cycle cannot only make something smaller; and after going down
/// into a child, it comes back up to the equations for that same child.
//
//===----------------------------------------------------------------------===//

#ifndef AG_ANALYSIS_REFERENCE_CALLCOMPONENTS_H
#define AG_ANALYSIS_REFERENCE_CALLCOMPONENTS_H

#include "ag/Analysis/Reference/SizeChange.h"
#include "ag/Support/Cancellation.h"

namespace ag {

class CallComponentFinder {
public:
  explicit CallComponentFinder(const CallGraph &G,
                               CancellationToken Cancellation = {},
                               ArrayRef<const Trail *> Assumed = {})
      : Orders(G, Assumed), G(G), Cancellation(std::move(Cancellation)) {}

  /// Every cycle of instances lies within one of the results, which are
  /// strongly connected. Being cancelled only leaves them larger.
  std::vector<Subgraph> findAll();
  /// Likewise for the cycles of \p Part whose arcs all pass \p Keeps.
  std::vector<Subgraph> find(const Subgraph &Part,
                             Subgraph::ArcFilter Keeps = nullptr);

  SizeChange Orders;

private:
  std::vector<Subgraph> split(const Subgraph &Part,
                              Subgraph::ArcFilter Keeps) const;
  std::vector<Subgraph> dropIdleComparisons(Subgraph Part) const;
  std::vector<Subgraph> narrow(std::vector<Subgraph> Candidates);

  const CallGraph &G;
  CancellationToken Cancellation;
};

/// The nodes of \p Part that lie on a cycle that can return to its own node.
/// Once cancelled, all of them.
llvm::BitVector findReturningNodes(const CallGraph &G, const Subgraph &Part,
                                   SizeChange &Orders,
                                   const CancellationToken &Cancellation = {});

} // namespace ag

#endif // AG_ANALYSIS_REFERENCE_CALLCOMPONENTS_H
