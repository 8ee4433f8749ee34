//===- Assumption.h - What users state of their trees -----------*- C++ -*-===//

#ifndef AG_IR_REFERENCE_ASSUMPTION_H
#define AG_IR_REFERENCE_ASSUMPTION_H

#include "ag/IR/Reference/CallSite.h"
#include "llvm/Support/Error.h"

namespace ag {

/// Something that the user has stated, and that the proof may rely on.
struct Assumption {
  enum AssumptionKind : uint8_t {
    NeverLoops,
    NeverNeedsItself,
    EvaluatesNothing,
    HoldsOnly
  };

  AssumptionKind Kind = NeverLoops;
  /// As a line of the configuration has it.
  std::string Text;
  llvm::SMRange Range;
  /// For NeverLoops, the steps that never lead from a node back to it.
  Trail Steps;
  /// For NeverNeedsItself, the vertices that are on no cycle.
  std::vector<unsigned> Vertices = {};
  /// For the other kinds, whether it has taken anything out of the graph.
  bool IsApplied = false;

  /// Whether it rules cycles out, and leaves the graph as it is.
  bool isAboutCycles() const { return Kind <= NeverNeedsItself; }
};

/// The subjects of a NeverLoops line that stand for steps in the tree.
constexpr StringLiteral ParentStep = "parent", ChildStep = "children";

/// A line such as "Decl.base, children never loop", "Use.decl never needs
/// itself", "Gson evaluates nothing" or "Class.Super holds only Name, Dot".
struct AssumptionSyntax {
  Assumption::AssumptionKind Kind;
  SmallVector<StringRef> Subjects;
  /// What follows "holds only".
  SmallVector<StringRef> Classes = {};

  std::string spell() const;
};

llvm::Expected<AssumptionSyntax> parseAssumption(StringRef Text);

} // namespace ag

#endif // AG_IR_REFERENCE_ASSUMPTION_H
