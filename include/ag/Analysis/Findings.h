//===- Findings.h - What the check for cycles found -------------*- C++ -*-===//

#ifndef AG_ANALYSIS_FINDINGS_H
#define AG_ANALYSIS_FINDINGS_H

#include "ag/Analysis/Circularity.h"

namespace ag {

/// What is known of an attribute of a reference grammar, from best to worst.
enum class AttributeStatus : uint8_t {
  Safe,     ///< On no cycle.
  Declared, ///< Only on cycles that the evaluator iterates.
  Possible, ///< Perhaps on a cycle that the evaluator cannot handle.
  Circular, ///< On such a cycle, which is shown with a tree.
};

/// "safe", "declared", "possible" or "circular".
StringRef getStatusName(AttributeStatus Status);

struct AttributeFinding {
  /// Such as "Expr.lookup", and "String, int".
  StringRef Name, Parameters;
  SMRange Range;
  AttributeStatus Status;
};

/// The answer for a grammar of any language. It points into the results that it
/// was taken from.
struct CycleFindings {
  /// Accepted cycles do not count.
  Verdict Answer = Verdict::Unknown;
  ArrayRef<Witness> Cycles;
  /// The grammar whose productions make up the trees of Cycles. For a reference
  /// grammar it is one made for the purpose, and may be null if there are none.
  const Grammar *WitnessGrammar = nullptr;
  /// For a reference grammar, each declared attribute, accepted or not.
  std::vector<AttributeFinding> Attributes;
};

} // namespace ag

#endif // AG_ANALYSIS_FINDINGS_H
