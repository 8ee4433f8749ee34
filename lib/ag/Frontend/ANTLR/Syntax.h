//===- Syntax.h - Parser rules as they were written -------------*- C++ -*-===//
//
// What an action means depends on rules that may come later, so the parser
// rules are kept until all are read. Texts are slices of the source.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_ANTLR_SYNTAX_H
#define AG_FRONTEND_ANTLR_SYNTAX_H

#include "ag/IR/Builder.h"

namespace ag::g4 {

struct Sequence;

struct Element {
  enum Kind { Token, Call, Action, Predicate, Group, Optional, Star, Plus };
  Kind Form = Token;
  /// The token, the rule, or the anonymous nonterminal in the IR.
  Name Symbol;
  StringRef Label;
  bool HasListLabel = false;
  /// The code of an action, or the arguments of a call, without the brackets.
  StringRef Code;
  /// Those of a group. A suffix has one, which holds just its operand.
  std::vector<Sequence> Alternatives;
};

struct Sequence {
  /// The name of its production.
  std::string Operator;
  SMRange Range;
  std::vector<Element> Elements;
  /// Whether ANTLR takes its first element for the left operand of an operator.
  bool HasLeftOperand = false;
};

struct ParserRule {
  StringRef Name;
  /// These five are without their brackets.
  StringRef Parameters, Results, Locals, Init, After;
  std::vector<Sequence> Alternatives;
};

} // namespace ag::g4

#endif // AG_FRONTEND_ANTLR_SYNTAX_H
