//===- SNC.h - Strong non-circularity ---------------------------*- C++ -*-===//

#ifndef AG_ANALYSIS_SNC_H
#define AG_ANALYSIS_SNC_H

#include "ag/IR/Grammar.h"
#include "ag/Support/BitMatrix.h"
#include "ag/Support/Cancellation.h"

namespace ag {

class Delta;
struct FlowGrammar;
class Partition;

/// For each nonterminal, the union of all its inherited-to-synthesized graphs,
/// as a least fixed point. The grammar is SNC if no production has a cycle when
/// each child stands for that union; it is then non-circular too.
class SNCResult {
public:
  SNCResult(const FlowGrammar &Flow, const Delta &D, const Partition &Parts,
            const CancellationToken &Cancellation = {});

  bool holds() const { return Cyclic.empty() && !WasCancelled; }
  /// If so, the relations are too small, and prove nothing.
  bool wasCancelled() const { return WasCancelled; }

  /// Whether N.Syn[Syn] may need N.Inh[Inh]. The relation is complete even if
  /// SNC does not hold.
  bool mayNeed(const Nonterminal &N, unsigned Syn, unsigned Inh) const {
    return Relations[N.Id].test(Syn, Inh);
  }
  /// The same by Nonterminal::Id, with a row for each synthesized attribute.
  const BitMatrix &getRelation(unsigned Id) const { return Relations[Id]; }

  /// The productions with a cycle, as indices into UsefulProductions::all().
  ArrayRef<unsigned> getCyclicProductions() const { return Cyclic; }

  uint64_t getNumClosures() const { return NumClosures; }
  /// What the fixed point cost, in the units of the exact test's budget.
  uint64_t getWork() const { return Work; }

private:
  std::vector<BitMatrix> Relations;
  std::vector<unsigned> Cyclic;
  uint64_t NumClosures = 0, Work = 0;
  bool WasCancelled = false;
};

/// Computes the relations, for a caller that has no analyses at hand.
SNCResult checkSNC(const Grammar &G);

/// A cycle in one production, with each child standing for its SNC relation.
/// It may be in no tree, because it can merge what different productions do.
struct MergedCycle {
  struct Step {
    /// Target reads Source: by its rule, or through the child that has both.
    Slot Target, Source;
    /// For a step through a child, a production of it that has this dependency.
    /// Null for a rule, and if the grammar is too large to trace.
    const Production *Via = nullptr;
  };

  const Production *Top = nullptr;
  /// Each step's source is the next one's target. The first is a rule.
  std::vector<Step> Steps;
  /// All productions below Top whose graphs went into the cycle.
  std::vector<const Production *> Merged;
};

/// A short cycle for each strongly connected part that keeps SNC from holding.
/// If it is cancelled, some are left out.
std::vector<MergedCycle> explainSNC(const FlowGrammar &Flow, const Delta &D,
                                    const SNCResult &SNC,
                                    const CancellationToken &Cancellation = {});

} // namespace ag

#endif // AG_ANALYSIS_SNC_H
