//===- Expression.cpp - What an .ag expression reads ----------------------===//
//
// Expressions are most of a grammar's text, and are never evaluated. So each
// reaches the parser as one token. Here it is checked that operands and
// operators alternate and that brackets match, which needs no precedence.
//
//===----------------------------------------------------------------------===//

#include "ag/Frontend/Native/Scanner.h"
#include "ag/Frontend/Parse/Parser.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"

#include "AgParser.h"

using namespace ag;
using T = generated::AgParser;

namespace ag::native {

class ExpressionScanner {
public:
  explicit ExpressionScanner(Scanner &In) : In(In) {}

  /// Leaves the scanner at the token after the expression.
  bool scan();

  /// Where the expression ends.
  const char *End = nullptr;
  StringRef Member;

private:
  /// What must come next. Operator also allows a suffix, a closer, or the end.
  enum class Next { Operand, Operator, Done, Failed };
  struct Bracket {
    unsigned Closer;
    bool IsLazy;
    /// Whether it may turn out to be a cast, as in "(int) x".
    bool IsGroup;
    const char *Start;
  };

  unsigned peek() const { return In.Previous; }
  StringRef take();
  bool takeIf(unsigned Type) { return peek() == Type && (take(), true); }
  bool takeName(StringRef &Name);
  Next expected(StringRef What);
  bool isLazy() const { return !Open.empty() && Open.back().IsLazy; }
  Next open(unsigned Closer, bool IsLazy, bool IsGroup);
  Next scanUpward(bool IsLazy);
  void noteNamesIn(StringRef Constant, bool IsLazy);
  Next scanMember();
  Next scanOperand();
  Next scanOperator();

  Scanner &In;
  SmallVector<Bracket> Open;
  /// What stood between the brackets that were closed last, if they made a
  /// group.
  StringRef LastGroup;
};

StringRef ExpressionScanner::take() {
  StringRef Text = In.Text;
  End = Text.end();
  In.advance();
  return Text;
}

bool ExpressionScanner::takeName(StringRef &Name) {
  Name = In.Text;
  return takeIf(T::NAME);
}

ExpressionScanner::Next ExpressionScanner::expected(StringRef What) {
  if (peek()) // Otherwise the scanner has reported a bad token.
    In.Diags.error(rangeOf(In.Text), "expected " + What + ", but found " +
                                         describeToken(In.Text));
  return Next::Failed;
}

/// Takes an opening bracket, and its closer too if that follows at once.
ExpressionScanner::Next ExpressionScanner::open(unsigned Closer, bool IsLazy,
                                                bool IsGroup) {
  const char *Start = take().end();
  if (!IsGroup && Closer != T::COLON && takeIf(Closer))
    return Next::Operator;
  Open.push_back({Closer, IsLazy, IsGroup, Start});
  return Next::Operand;
}

ExpressionScanner::Next ExpressionScanner::scanUpward(bool IsLazy) {
  const char *Start = take().begin();
  size_t First = In.Mentions.size();
  do {
    Mention Choice{{}, {}, IsLazy, {}};
    if (!takeName(Choice.Owner) || !takeIf(T::DOT) ||
        !takeName(Choice.Attribute))
      return expected("an upward reference such as '{Block.env}'");
    In.Mentions.push_back(Choice);
  } while (takeIf(T::COMMA));
  if (!takeIf(T::RBRACE))
    return expected("'}'");
  for (Mention &Choice : llvm::drop_begin(In.Mentions, First))
    Choice.Upward = StringRef(Start, End - Start);
  return Next::Operator;
}

/// Whether all letters of \p Constant are those of a base, an exponent or a
/// type's suffix.
static bool isPlainNumber(StringRef Constant) {
  bool HasBase = Constant.size() > 2 && Constant[0] == '0' &&
                 StringRef("xXbBoO").contains(Constant[1]) &&
                 llvm::isHexDigit(Constant[2]);
  StringRef Rest =
      HasBase ? Constant.drop_front(2).ltrim("0123456789abcdefABCDEF._")
              : Constant.ltrim("0123456789._");
  Rest.consume_front_insensitive(HasBase ? "p" : "e");
  StringRef Suffix = Rest.ltrim("0123456789");
  return Suffix.size() <= 3 && Suffix.ltrim("dDfFlLuU").empty();
}

/// A number takes in the letters and dots that follow it, as in "10px". They
/// could also be an occurrence that lacks its operator.
void ExpressionScanner::noteNamesIn(StringRef Constant, bool IsLazy) {
  if (Constant[0] == '\'' || isPlainNumber(Constant))
    return;
  while (!Constant.empty()) {
    auto [Owner, Rest] = Constant.ltrim("0123456789.").split('.');
    if (!Owner.empty())
      In.Mentions.push_back(
          {Owner, Rest.split('.').first, IsLazy, {}, /*IsDoubtful=*/true});
    Constant = Rest;
  }
}

/// Whether \p Text could be the parameters of a lambda, such as "a, b".
static bool isListOfNames(StringRef Text) {
  return !Text.empty() && llvm::none_of(Text, [](char C) {
    return llvm::isASCII(C) && !llvm::isAlnum(C) &&
           !StringRef(" ,_").contains(C);
  });
}

/// Scans ".name" or "->name". After a name, that selects from an attribute's
/// value, which hides nothing.
ExpressionScanner::Next ExpressionScanner::scanMember() {
  const char *OperandEnd = End;
  bool FollowsBracket = End[-1] == ')' || End[-1] == ']';
  bool IsArrow = take() == "->";
  StringRef Name;
  if (!takeName(Name))
    return expected("a member's name");
  if (FollowsBracket)
    Member = Name;
  if (!In.Mentions.empty()) // The rest of "2x->a".
    if (Mention &Last = In.Mentions.back();
        Last.IsDoubtful && Last.Owner.end() == OperandEnd)
      Last.Attribute = Name;
  // In other languages, an arrow leads to a lambda's body or an implication's
  // result. It is then set off by blanks, or follows parameters.
  bool MayBeLambda =
      LastGroup.end() == OperandEnd - 1 && isListOfNames(LastGroup);
  bool IsSetOff = OperandEnd + 2 != Name.begin();
  if (!IsArrow || !(MayBeLambda || (IsSetOff && In.Text == ".")))
    return Next::Operator;
  Mention Found{Name, {}, isLazy(), {}, /*IsDoubtful=*/true};
  if (takeIf(T::DOT) && !takeName(Found.Attribute))
    return expected("a member's name");
  In.Mentions.push_back(Found);
  return Next::Operator;
}

ExpressionScanner::Next ExpressionScanner::scanOperand() {
  bool IsLazy = isLazy();
  for (; peek() == T::PREFIX || peek() == T::SIGN || peek() == T::LAZY; take())
    IsLazy |= peek() == T::LAZY;
  switch (peek()) {
  case T::NAME:
  case T::OCCURRENCE: {
    Mention Found{take(), {}, IsLazy, {}};
    if (takeIf(T::DOT) && !takeName(Found.Attribute))
      return expected("an attribute's name");
    In.Mentions.push_back(Found);
    // "t -> x.a" may be a lambda whose parameter has a local's name.
    if (In.Text == "." &&
        StringRef(Found.Owner.end(), End - Found.Owner.end()).contains(" ->")) {
      Found = {Found.Attribute, {}, IsLazy, {}, /*IsDoubtful=*/true};
      take();
      if (!takeName(Found.Attribute))
        return expected("a member's name");
      In.Mentions.push_back(Found);
    }
    return Next::Operator;
  }
  case T::CONSTANT:
    noteNamesIn(In.Text, IsLazy);
    [[fallthrough]];
  case T::STRING:
    take();
    while (takeIf(T::STRING))
      ;
    return Next::Operator;
  case T::LPAREN:
    return open(T::RPAREN, IsLazy, /*IsGroup=*/true);
  case T::LBRACKET:
    return open(T::RBRACKET, IsLazy, /*IsGroup=*/false);
  case T::LBRACE:
    return scanUpward(IsLazy);
  default:
    return expected("an expression");
  }
}

ExpressionScanner::Next ExpressionScanner::scanOperator() {
  if (!Open.empty() && Open.back().IsGroup)
    takeIf(T::POINTER);
  if (!Open.empty() && takeIf(Open.back().Closer)) {
    Bracket Closed = Open.pop_back_val();
    if (Closed.IsGroup)
      LastGroup = StringRef(Closed.Start, End - 1 - Closed.Start);
    bool IsCast = Closed.IsGroup &&
                  llvm::is_contained({T::NAME, T::OCCURRENCE, T::CONSTANT,
                                      T::STRING, T::PREFIX, T::LBRACE, T::LAZY},
                                     peek());
    return IsCast || Closed.Closer == T::COLON ? Next::Operand : Next::Operator;
  }
  switch (peek()) {
  case T::COMMA:
    if (Open.empty())
      return Next::Done;
    [[fallthrough]];
  case T::SIGN:
  case T::INFIX:
  case T::BAR:
    // A range may lack its end.
    if (take().starts_with("..") &&
        llvm::is_contained(
            {T::RBRACKET, T::RPAREN, T::COMMA, T::SEMICOLON, T::COLON}, peek()))
      return Next::Operator;
    return Next::Operand;
  case T::DOT:
    return scanMember();
  case T::LPAREN:
    return open(T::RPAREN, isLazy(), /*IsGroup=*/false);
  case T::LBRACKET:
    return open(T::RBRACKET, isLazy(), /*IsGroup=*/false);
  case T::QUESTION:
    return open(T::COLON, isLazy(), /*IsGroup=*/false);
  default:
    if (Open.empty())
      return Next::Done;
    return expected(Open.back().Closer == T::RPAREN     ? "')'"
                    : Open.back().Closer == T::RBRACKET ? "']'"
                                                        : "':'");
  }
}

bool ExpressionScanner::scan() {
  Next State = Next::Operand;
  while (State == Next::Operand || State == Next::Operator)
    State = State == Next::Operand ? scanOperand() : scanOperator();
  return State == Next::Done;
}

bool Scanner::scanExpression(TokenList &Tokens) {
  advance();
  const char *Start = Text.begin();
  ExpressionScanner Inner(*this);
  if (!Inner.scan())
    return false;
  Tokens.add(T::EXPRESSION, StringRef(Start, Inner.End - Start));
  Expressions.emplace_back(Mentions.size(), Inner.Member);
  return true;
}

} // namespace ag::native
