//===- TreeReader.h - From parse trees to declarations ----------*- C++ -*-===//

#ifndef AG_FRONTEND_UUAGC_TREEREADER_H
#define AG_FRONTEND_UUAGC_TREEREADER_H

#include "ag/Frontend/UUAGC/Syntax.h"

#include "ag/Frontend/Parse/Parser.h"

#include "UUAGCParser.h"

namespace ag::uuagc {

class TreeReader {
public:
  using T = generated::UUAGCParser;

  /// \p Tokens are slices of \p Source, and \p Code is that without its prose.
  TreeReader(const TokenList &Tokens, StringRef Code, StringRef Source,
             DiagnosticList &Diags)
      : Tokens(Tokens), Code(Code), Source(Source), Diags(Diags) {}

  /// Adds what \p Node declares to \p Unit.
  void read(T::DeclarationContext &Node, SourceUnit &Unit);

private:
  StringRef readType(antlr4::ParserRuleContext &Node);
  SetExpr readConstructors(antlr4::Token *First, antlr4::Token *Last);
  DataAlternative readAlternative(T::AlternativeContext &Node);
  void readSynonym(T::DeclarationContext &Node, Declaration &Decl);
  SelfType readSelfType(const Token &Type);
  void readAttributes(T::AttributesContext &Node, Declaration &Decl);
  void readDefinition(T::DefinitionContext &Node, SemAlternative &Into);
  void readSignature(const Token &Subject, T::MemberContext &Node,
                     SemAlternative &Into);
  RuleDecl readRule(StringRef Subject, antlr4::ParserRuleContext &Pattern,
                    antlr4::Token *Value);
  Expression readExpression(antlr4::Token *Value);

  const TokenList &Tokens;
  StringRef Code, Source;
  DiagnosticList &Diags;
};

} // namespace ag::uuagc

#endif // AG_FRONTEND_UUAGC_TREEREADER_H
