//===- Slicer.h - What one cyclic component depends on ----------*- C++ -*-===//
//
// A slice keeps, of each nonterminal below a cyclic component, only the
// dependencies that can carry one of the component's edges. Choices that matter
// to different components then add up instead of multiplying.
//
// A cycle in the slice is a cycle in the grammar. Conversely, the slice has one
// if any tree has a cycle that tops in the component and passes through a
// child.
//
//===----------------------------------------------------------------------===//

#ifndef AG_ANALYSIS_CIRCULARITY_SLICER_H
#define AG_ANALYSIS_CIRCULARITY_SLICER_H

#include "ag/Analysis/Circularity/Budget.h"
#include "ag/Analysis/Circularity/CyclicComponents.h"
#include "ag/Analysis/Circularity/Derivation.h"
#include "ag/Analysis/Circularity/Pasting.h"

namespace ag {

/// Its tables serve many components, so that each costs only as much as its
/// slice.
class Slicer {
public:
  Slicer(const FlowGrammar &Flow, const Delta &D, const SNCResult &SNC,
         Budget &Allowance);

  /// Returns nothing if the budget runs out.
  std::optional<FlowGrammar> slice(const CyclicComponent &C);

  /// Finds the reads below \p Cyclic that can carry one of their edges. Returns
  /// false if the budget runs out.
  bool mark(ArrayRef<CyclicComponent> Cyclic);
  /// Whether the last mark() found the read of \p Source by \p Target.
  bool isMarked(unsigned Production, Slot Target, Slot Source) const;

private:
  struct SymbolState {
    /// The edges that matter.
    BitMatrix Mask;
    std::vector<Dependency> Edges;
    /// Its number in the slice, if it has edges.
    unsigned Index = 0;
  };
  struct ProductionState {
    /// For each slot, the left side's inherited attributes that it may need,
    /// and those of them that matter to an attribute that reads it.
    BitMatrix Needs, Wanted;
    /// The slots that are wanted for something.
    std::vector<Slot> Live;
  };

  void demand(unsigned Symbol, Dependency Edge);
  void want(unsigned Production, Slot S, ArrayRef<Word> Inherited);
  void propagate(unsigned Production, Slot S);
  void addSymbol(FlowGrammar &Slice, unsigned Symbol);
  std::optional<SlicedOccurrence>
  findInSlice(const FlowGrammar &Slice, const FlowProduction &P, Slot S) const;
  void addProduction(FlowGrammar &Slice, unsigned Production, unsigned Lhs,
                     ArrayRef<Slot> Slots, function_ref<bool(Slot, Slot)> Keep);
  FlowGrammar build(const CyclicComponent &C);
  void reset();

  const FlowGrammar &Flow;
  const Delta &D;
  const SNCResult &SNC;
  Budget &Allowance;
  std::vector<SymbolState> Symbols;
  std::vector<ProductionState> Productions;
  std::vector<unsigned> LiveSymbols, LiveProductions;
  /// Slots whose Wanted row has grown, by production.
  std::vector<std::pair<unsigned, Slot>> Pending;
  Closure Union;
};

} // namespace ag

#endif // AG_ANALYSIS_CIRCULARITY_SLICER_H
