//===- DeclarationScanner.h - Tokens for JastAdd's syntax -------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_PARSE_DECLARATIONSCANNER_H
#define AG_FRONTEND_JASTADD_PARSE_DECLARATIONSCANNER_H

#include "ag/Frontend/Java/Parse/Parser.h"
#include "ag/Frontend/Parse/Parser.h"

namespace ag::jastadd {

/// The words for syntax errors in JastAdd's declarations.
const Glossary &getGlossary();

/// Empty for no token.
inline StringRef textOf(const antlr4::Token *Token) {
  return Token ? asToken(Token).Text : StringRef();
}

/// Turns one declaration at a time into the tokens of JastAddParser.g4. What is
/// Java is parsed on the way, and becomes a single token.
class DeclarationScanner {
public:
  DeclarationScanner(java::Parser &Java, TokenList &Tokens)
      : Java(Java), Tokens(Tokens) {}

  /// Whether the next declaration of an aspect is JastAdd's, and not Java's.
  bool atDeclaration() const;
  void scanDeclaration();
  void scanNodeClass();

  /// The Java that a token stands for; null for no token.
  const java::Code *codeOf(const antlr4::Token *Piece) const {
    return Piece ? Pieces[asToken(Piece).Index] : nullptr;
  }

  /// Those after the last `coll`, where versions before 2.2 have them.
  ArrayRef<java::Annotation> LateAnnotations;

private:
  void start();
  void add(unsigned Type, StringRef Text, const java::Code *Piece = nullptr);
  unsigned classify(unsigned Previous) const;
  void scanToken(unsigned Type);

  java::Parser &Java;
  TokenList &Tokens;
  std::vector<const java::Code *> Pieces;
  /// The keyword that says what kind of declaration this is.
  unsigned Keyword = 0;
};

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_PARSE_DECLARATIONSCANNER_H
