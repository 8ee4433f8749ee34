//===- Classify.h - Which evaluator a grammar allows ------------*- C++ -*-===//

#ifndef AG_ANALYSIS_CLASSIFY_H
#define AG_ANALYSIS_CLASSIFY_H

#include "ag/Analysis/Circularity.h"

namespace ag {

/// Up to Noncircular, each class holds those before it. Unknown is for a
/// grammar that is not SNC, and on which the exact test ran out of budget;
/// and for every reference attribute grammar, with nothing to blame.
enum class GrammarClass {
  SAttributed,
  LAttributed,
  Ordered,
  SNC,
  Noncircular,
  Circular,
  Unknown
};

/// "s-attributed", "l-attributed", "ordered", "snc", "noncircular", ...
StringRef getClassName(GrammarClass Class);

/// Dependencies in one production that keep a grammar out of a class.
struct Blame {
  enum class Reason {
    /// Target's rule reads Source.
    Rule,
    /// Both belong to one symbol, and another place that has this symbol makes
    /// the one depend on the other.
    Induced,
    /// Both belong to one symbol, whose visits Kastens' method orders so.
    VisitOrder,
    /// Target is an inherited attribute. Source is the same slot.
    Inherited
  };

  struct Step {
    Reason Why;
    Slot Target, Source;
    /// For Induced, where known: that other production, and its rule for the
    /// attribute that Target stands for.
    const Production *Via = nullptr;
    const Rule *ViaRule = nullptr;
  };

  const Production *Prod = nullptr;
  /// Each step's source is the next one's target.
  std::vector<Step> Steps;
  /// Whether the last step's source is the first one's target.
  bool IsCycle = false;
};

struct Classification {
  /// The narrowest class that holds the grammar.
  GrammarClass Class = GrammarClass::SAttributed;
  /// Each is set if the grammar misses that class.
  std::optional<Blame> NotSAttributed, NotLAttributed, NotOrdered, NotSNC;
  /// Has the witnesses, if the grammar is circular.
  CircularityResult Circularity;
};

Classification classify(const Grammar &G,
                        const CircularityOptions &Options = {});

} // namespace ag

#endif // AG_ANALYSIS_CLASSIFY_H
