//===- TreeLowering.h - From a call graph to productions --------*- C++ -*-===//
//
/// \file
/// Each set of classes that a child may have becomes a nonterminal, with one
/// production for each class. Attributes and methods become attributes, a
/// broadcast becomes copy rules, and a list becomes a chain of cells that pass
/// on what one element reads of another.
//
//===----------------------------------------------------------------------===//

#ifndef AG_LOWERING_TREELOWERING_H
#define AG_LOWERING_TREELOWERING_H

#include "ag/IR/Builder.h"
#include "ag/IR/Reference/CallGraph.h"
#include "ag/Support/Cancellation.h"

namespace ag {

struct Witness;

enum class Lowering {
  /// The certain steps from the given vertices on. A read of an attribute that
  /// is declared circular is lazy.
  Written,
  /// The certain steps among the given vertices. Every cycle of the result is
  /// one of the graph, in a real tree, that the evaluator cannot handle.
  Faults,
  /// Likewise, without the cycles that are accepted.
  NewFaults,
  /// All steps among the given vertices, none of which may leave the tree.
  /// Every cycle among them is one of the result.
  Superset,
};

/// Spells a lowered grammar as its source would, and leads back to the graph.
class TreeNotation : public Notation {
public:
  /// The instances of attributes that \p R defines and reads, if it does.
  virtual SmallVector<unsigned, 2>
  instancesOf(const Production &P, const Rule &R, const Read &Item) const = 0;
  /// The first child, such as "Class.Super", that \p W goes down into and that
  /// may have any of many classes. A parser may well allow fewer there. Empty
  /// if there is none.
  virtual std::string findWideChild(const Witness &W) const = 0;
};

/// Adds the productions to \p Builder, and sets its notation to the result.
/// If it is cancelled, some are missing, and the grammar must not be built.
std::shared_ptr<const TreeNotation>
lowerTreeSteps(const CallGraph &G, ArrayRef<unsigned> Vertices, Lowering Mode,
               GrammarBuilder &Builder,
               const CancellationToken &Cancellation = {});

} // namespace ag

#endif // AG_LOWERING_TREELOWERING_H
