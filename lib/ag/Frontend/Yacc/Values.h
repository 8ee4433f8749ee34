//===- Values.h - Bison's semantic values -----------------------*- C++ -*-===//
//
// "$$" is a synthesized attribute, and "$0" and "$-1" are inherited ones.
// readValues() follows the actions, and lowerValues() makes rules of the
// result.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_YACC_VALUES_H
#define AG_FRONTEND_YACC_VALUES_H

#include "ag/Frontend/Actions/ActionReader.h"
#include "ag/Frontend/Yacc/Specification.h"
#include <map>

namespace ag::yacc {

/// The name of "$$" in the IR.
inline constexpr StringLiteral ResultName = "value";

struct NonterminalValues {
  unsigned Routine, Result;
  /// The variables for what lies below it on the stack: 0 for $0, 1 for $-1.
  std::map<unsigned, unsigned> Inputs = {};
  /// Whether an action mentions its "$$".
  bool IsAssigned = false;
  /// Whether some alternative gives it a value, if only by default.
  bool HasValue = false;
  /// Whether an action mentions it on a right side.
  bool IsRead = false;
};

struct AlternativeValues {
  std::string Operator;
  /// The variable of $1. Those of the other symbols follow.
  unsigned First;
  /// By position from 0. The final action comes after all of the right side.
  std::map<unsigned, actions::Assignments> Actions = {};
  /// The step that gives "$$" its value before the final action.
  unsigned Default = actions::None;
  bool MentionsResult = false;
};

struct Values {
  std::shared_ptr<ParserFlow> Flow = std::make_shared<ParserFlow>();
  llvm::MapVector<StringRef, NonterminalValues> Nonterminals;
  /// Parallel to Specification::Alternatives.
  std::vector<AlternativeValues> Alternatives;
  /// The tokens whose value an action mentions.
  llvm::DenseSet<StringRef> ReadTokens;
};

Values readValues(const Specification &Spec, DiagnosticList &Diags);

/// Fills in each alternative's Default, once all actions are read.
void applyDefaults(const Specification &Spec, Values &All);

/// Adds attributes and rules to the productions that \p Builder has.
void lowerValues(const Specification &Spec, const Values &All,
                 GrammarBuilder &Builder, DiagnosticList &Diags);

} // namespace ag::yacc

#endif // AG_FRONTEND_YACC_VALUES_H
