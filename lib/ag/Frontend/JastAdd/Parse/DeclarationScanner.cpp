//===- DeclarationScanner.cpp - Tokens for JastAdd's syntax ---------------===//

#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

#include "ag/Frontend/JastAdd/Parse/DeclarationScanner.h"
#include <JastAddParser.h>

namespace ag::jastadd {

using java::Code;
using T = generated::JastAddParser;

static const Term TokenTerms[] = {
    {T::SEMICOLON, "';'"},  {T::NAME, "a name"},
    {T::TYPE, "a type"},    {T::PARAMETERS, "'('"},
    {T::DOT, "'.'"},        {T::EQUALS, "'='"},
    {T::BLOCK, "'{'"},      {T::LBRACE, "'{'"},
    {T::RBRACE, "'}'"},     {T::LBRACKET, "'['"},
    {T::RBRACKET, "']'"},   {T::GREATER, "'>'"},
    {T::PRODUCES, "'::='"}, {T::COLON, "':'"},
    {T::SLASH, "'/'"},      {T::TO, "'to'"},
    {T::WHEN, "'when'"},    {T::EXPRESSION, "an expression"},
};
static const Term RuleTerms[] = {
    {T::RuleNodeClass, "a class declaration"},
    {T::RuleAttribute, "an attribute declaration"},
    {T::RuleCollection, "a collection attribute"},
    {T::RuleEquation, "an equation"},
    {T::RuleRewrite, "a rewrite"},
    {T::RuleCaching, "a cache declaration"},
    {T::RuleContribution, "a contribution"},
    {T::RuleSupertypes, "a list of interfaces"},
};

const Glossary &getGlossary() {
  static const Glossary Words{TokenTerms, RuleTerms};
  return Words;
}

static unsigned symbolType(const java::Token &Token) {
  if (Token.Kind == java::Token::Word)
    return T::NAME;
  return llvm::StringSwitch<unsigned>(Token.Text)
      .Case("{", T::LBRACE)
      .Case("}", T::RBRACE)
      .Case("[", T::LBRACKET)
      .Case("]", T::RBRACKET)
      .Case("<", T::LESS)
      .Case(">", T::GREATER)
      .Case("::=", T::PRODUCES)
      .Case(":", T::COLON)
      .Case(";", T::SEMICOLON)
      .Case(",", T::COMMA)
      .Case(".", T::DOT)
      .Case("=", T::EQUALS)
      .Case("*", T::STAR)
      .Case("/", T::SLASH)
      .Default(T::OTHER);
}

static unsigned leadingKeyword(StringRef Word) {
  return llvm::StringSwitch<unsigned>(Word)
      .Case("syn", T::SYN)
      .Case("inh", T::INH)
      .Case("coll", T::COLL)
      .Case("eq", T::EQ)
      .Case("refine", T::REFINE)
      .Case("rewrite", T::REWRITE)
      .Cases("cache", "uncache", T::CACHE)
      .Default(0);
}

static unsigned secondKeyword(StringRef Word) {
  return llvm::StringSwitch<unsigned>(Word)
      .Case("contributes", T::CONTRIBUTES)
      .Cases("implements", "extends", T::IMPLEMENTS)
      .Default(0);
}

static unsigned innerKeyword(StringRef Word) {
  return llvm::StringSwitch<unsigned>(Word)
      .Case("eq", T::EQ)
      .Case("circular", T::CIRCULAR)
      .Case("with", T::WITH)
      .Case("root", T::ROOT)
      .Case("when", T::WHEN)
      .Case("to", T::TO)
      .Case("for", T::FOR)
      .Default(0);
}

bool DeclarationScanner::atDeclaration() const {
  if (Java.is("refine"))
    return Java.is("eq", 2);
  return leadingKeyword(Java.peek().Text) ||
         (Java.isName(Java.position()) && secondKeyword(Java.peek(1).Text));
}

void DeclarationScanner::start() {
  Tokens.clear();
  Pieces.clear();
}

void DeclarationScanner::add(unsigned Type, StringRef Text, const Code *Piece) {
  Tokens.add(Type, Text);
  Pieces.push_back(Piece);
}

void DeclarationScanner::scanToken(unsigned Type) {
  StringRef Text = Java.peek().Text;
  const Code *Piece = nullptr;
  if (Type == T::TYPE) {
    Piece = Java.make(Code::Local, Text, {}, Java.parseType());
  } else if (Type == T::EXPRESSION) {
    Piece = Java.parseExpression();
  } else if (Type == T::BLOCK) {
    Piece = Java.parseBlock();
  } else if (Type == T::PARAMETERS) {
    java::MemberSyntax Header;
    Java.parseParameters(Header);
    Piece = Java.make(Code::Sequence, Text, Header.Parameters);
  } else {
    Java.take();
  }
  const char *End = Java.at(Java.position() - 1).Text.end();
  add(Type, StringRef(Text.data(), std::max(End, Text.end()) - Text.data()),
      Piece);
}

/// The type of the next token of an aspect's declaration.
unsigned DeclarationScanner::classify(unsigned Previous) const {
  const java::Token &Next = Java.peek();
  switch (Previous) {
  case T::CONTRIBUTES:
  case T::FOR:
    if (Java.is("each"))
      return T::EACH;
    if (Previous == T::CONTRIBUTES && Java.is("nta"))
      return T::NTA;
    return Java.is("{") ? T::BLOCK : T::EXPRESSION;
  case T::EQUALS:
  case T::LBRACKET:
  case T::EACH:
  case T::WHEN:
    return T::EXPRESSION;
  case T::NTA:
  case T::SYN:
  case T::INH:
  case T::LAZY:
  case T::FINAL:
    if (Keyword == T::CONTRIBUTES)
      return T::EXPRESSION;
    return llvm::StringSwitch<unsigned>(Next.Text)
        .Case("nta", T::NTA)
        .Case("lazy", T::LAZY)
        .Case("final", T::FINAL)
        .Default(T::TYPE);
  case T::COMMA:
    return Keyword == T::CONTRIBUTES ? T::EXPRESSION : T::TYPE;
  case T::COLL:
  case T::IMPLEMENTS:
    return T::TYPE;
  case T::TO:
  case T::TYPE:
    if (Keyword == T::REWRITE && !Java.is("{"))
      return Previous == T::TO ? T::TYPE : T::EXPRESSION;
    break;
  case T::DOT:
  case T::WITH:
    return symbolType(Next);
  default:
    break;
  }
  if (Java.is("("))
    return T::PARAMETERS;
  if (Java.is("{") && (Keyword != T::REWRITE || Previous == T::TYPE))
    return T::BLOCK;
  if (Keyword == T::REWRITE && Pieces.size() == 2 && Java.is("in"))
    return T::IN;
  unsigned Word =
      Pieces.size() == 1 ? secondKeyword(Next.Text) : innerKeyword(Next.Text);
  return Word ? Word : symbolType(Next);
}

void DeclarationScanner::scanDeclaration() {
  start();
  unsigned Type = leadingKeyword(Java.peek().Text);
  Keyword = Type ? Type : secondKeyword(Java.peek(1).Text);
  if (!Type)
    Type = T::NAME;
  static constexpr StringRef AfterCondition[] = {"when", "to"};
  if (Keyword == T::CONTRIBUTES || Keyword == T::REWRITE)
    Java.Terminators = AfterCondition;
  for (;; Type = classify(Type)) {
    // JastAdd's words are keywords in all the code of an aspect, but older
    // versions let a block use them as names.
    llvm::SaveAndRestore InBlock(Java.Terminators, Type == T::BLOCK
                                                       ? ArrayRef<StringRef>()
                                                       : Java.Terminators);
    scanToken(Type);
    if (Type == T::COLL)
      LateAnnotations = Java.parseAnnotations();
    bool Ends =
        Type == T::SEMICOLON || (Type == T::BLOCK && Keyword != T::CONTRIBUTES);
    if (Java.atEnd() || Type == T::RBRACE || Type == T::OTHER ||
        (Ends && Keyword != T::REWRITE))
      break;
    // What follows a missing semicolon is another declaration, whose own
    // tokens must not be taken for this one's.
    if (Type == T::EXPRESSION && !innerKeyword(Java.peek().Text) &&
        !Java.is(";") && !Java.is("]") &&
        !(Keyword == T::CONTRIBUTES && Java.is(","))) {
      add(T::OTHER, Java.take());
      break;
    }
  }
  Java.Terminators = {};
  Tokens.finish(Java.peek().Text.take_front(0));
}

void DeclarationScanner::scanNodeClass() {
  start();
  bool InToken = false;
  for (unsigned Type = 0; Type != T::SEMICOLON && !Java.atEnd();) {
    if (Type == T::COLON && InToken)
      Type = T::TYPE;
    else if (!Type && Java.is("abstract"))
      Type = T::ABSTRACT;
    else if (!Type && Java.is("region") && Java.isName(Java.position() + 1))
      Type = T::REGION;
    else
      Type = symbolType(Java.peek());
    if (Type == T::LESS || Type == T::GREATER)
      InToken = Type == T::LESS;
    scanToken(Type);
  }
  Tokens.finish(Java.peek().Text.take_front(0));
}

} // namespace ag::jastadd
