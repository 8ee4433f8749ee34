//===- SizeChange.h - Calls that make something smaller ---------*- C++ -*-===//
//
/// \file
/// Take one order, and for each vertex of a strongly connected graph a set of
/// its variables. Suppose that no call makes the largest of these any larger.
/// Then a cycle, which restores all values, takes no call that makes it
/// smaller. Without those calls the graph falls into pieces, where other orders
/// may do the same.
///
/// This is size-change termination (Lee, Jones and Ben-Amram, 2001), in the
/// polynomial form of Ben-Amram and Lee (2007).
//
//===----------------------------------------------------------------------===//

#ifndef AG_ANALYSIS_REFERENCE_SIZECHANGE_H
#define AG_ANALYSIS_REFERENCE_SIZECHANGE_H

#include "ag/Analysis/Reference/Subgraph.h"
#include "llvm/ADT/BitVector.h"

namespace ag {

class SizeChange {
public:
  /// Beside the built-in orders, it may use one for each of \p Assumed, in
  /// which each step of that trail leads to a smaller node.
  explicit SizeChange(const CallGraph &G, ArrayRef<const Trail *> Assumed = {})
      : Used(Assumed.size()), G(G), Assumed(Assumed) {}

  /// The strongly connected pieces of \p Whole, which is one itself, that are
  /// left without the arcs that no cycle of instances can take.
  std::vector<Subgraph> narrow(Subgraph Whole,
                               Subgraph::VertexFilter IsWanted = nullptr);

  /// Those of Assumed that have taken an arc away.
  llvm::BitVector Used;

private:
  /// A set of the variables of one vertex.
  using Variables = uint8_t;
  enum class Effect : uint8_t { Unknown, Keeps, Lowers };

  Effect effectOf(const ValueFlow &Flow, unsigned Order) const;
  template <typename Visitor>
  void forEachFlow(const Subgraph::Arc &A, unsigned Order, Visitor Visit) const;
  bool mayDescend(const Subgraph &Part, unsigned Order) const;
  std::vector<Variables> findCarriers(const Subgraph &Part,
                                      unsigned Order) const;
  llvm::BitVector findDescents(const Subgraph &Part, unsigned Order) const;

  const CallGraph &G;
  ArrayRef<const Trail *> Assumed;
};

} // namespace ag

#endif // AG_ANALYSIS_REFERENCE_SIZECHANGE_H
