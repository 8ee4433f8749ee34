//===- Lowering.h - From ANTLR's rules to productions -----------*- C++ -*-===//
//
// Each outermost alternative becomes a production. Subrules, '?', '*', '+',
// actions and predicates become anonymous nonterminals.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_ANTLR_LOWERING_H
#define AG_FRONTEND_ANTLR_LOWERING_H

#include "ag/Frontend/ANTLR/Syntax.h"
#include "llvm/Support/StringSaver.h"

#include "ag/Frontend/Parse/Parser.h"

#include "G4Parser.h"

namespace ag::g4 {

class RuleNotation;

class Lowering {
  using T = generated::G4Parser;

public:
  Lowering(GrammarBuilder &Builder, DiagnosticList &Diags);

  /// \p Tokens are those that \p Node was parsed from.
  void addRule(T::DefinitionContext &Node, TokenList &Tokens);
  /// Notes an action outside the rules, such as @members.
  void addMembers(T::NamedActionContext &Node);
  /// Adds the attributes, once all rules are there.
  void finish();

private:
  struct Item {
    SymbolKind Kind;
    Name Spelling;
  };

  bool isOperator(T::AlternativeContext &Node) const;
  bool isRewritten(T::DefinitionContext &Node);
  SMRange locate(T::AlternativeContext &Node) const;
  Name addAnonymous(Origin Kind, SMRange Range);
  void addSequence(Name Lhs, unsigned Number, ArrayRef<Item> Items);
  Sequence lower(Name Lhs, std::string Operator, T::AlternativeContext &Node);
  Item lower(T::ElementContext &Node, Element &Written);
  Item lower(T::AtomContext &Node, Element &Written);

  GrammarBuilder &Builder;
  DiagnosticList &Diags;
  std::shared_ptr<RuleNotation> Spelling;
  llvm::BumpPtrAllocator Allocator;
  std::vector<ParserRule> ParserRules;
  std::vector<StringRef> Members;

  // The rule being lowered.
  TokenList *Tokens = nullptr;
  Name Current;
  bool InLexerRule = false;
  unsigned NumAnonymous = 0;
};

} // namespace ag::g4

#endif // AG_FRONTEND_ANTLR_LOWERING_H
