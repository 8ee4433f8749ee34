//===- Scanner.cpp - The tokens of the .ag language -----------------------===//

#include "ag/Frontend/Native/Scanner.h"
#include "ag/Frontend/Parse/Parser.h"
#include "ag/Support/Encoding.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

#include "AgParser.h"

using namespace ag;
using namespace ag::native;
using T = generated::AgParser;

static constexpr std::array<bool, 256> NameBytes = [] {
  std::array<bool, 256> Table{};
  for (unsigned C = 0; C < Table.size(); ++C)
    Table[C] = (C >= 'a' && C <= 'z') || (C >= 'A' && C <= 'Z') ||
               (C >= '0' && C <= '9') || C == '_';
  return Table;
}();

/// An ASCII letter, a digit or '_'.
static bool isNameByte(char C) { return NameBytes[uint8_t(C)]; }

unsigned Scanner::fail(const char *Start, const Twine &Message) {
  Diags.error(rangeOf(StringRef(Start, Next - Start)), Message);
  return 0;
}

/// Stops at the start of a comment that never ends.
const char *Scanner::skipTrivia(const char *From) const {
  while (true) {
    while (llvm::isSpace(*From))
      ++From;
    if (*From != '/' && llvm::isASCII(*From))
      return From;
    StringRef Rest(From, Source.end() - From);
    if (Rest.starts_with("//")) {
      From += std::min(Rest.find('\n'), Rest.size());
    } else if (Rest.starts_with("/*")) {
      size_t Close = Rest.find("*/", 2);
      if (Close == StringRef::npos)
        return From;
      From += Close + 2;
    } else if (!llvm::isASCII(*From) &&
               isUnicodeSpace(peekCharacter(Rest).CodePoint)) {
      From += peekCharacter(Rest).Text.size();
    } else {
      return From;
    }
  }
}

unsigned Scanner::nameCharacter(const char *At) const {
  if (llvm::isASCII(*At))
    return isNameByte(*At);
  Character C = peekCharacter({At, size_t(Source.end() - At)});
  return isUnicodeLetter(C.CodePoint) ? C.Text.size() : 0;
}

/// Two names never stand side by side outside a right side or a declaration.
/// So a word is a keyword just where a name follows it.
unsigned Scanner::classifyWord(StringRef Word) const {
  unsigned Keyword = T::NAME;
  if (Braces == 0 && Parentheses == 0 && Previous == 0)
    Keyword = llvm::StringSwitch<unsigned>(Word)
                  .Case("root", T::ROOT)
                  .Case("token", T::TOKEN)
                  .Case("include", T::INCLUDE)
                  .Default(T::NAME);
  else if (Braces > 0 && Previous != T::SYN && Previous != T::INH &&
           Previous != T::LOCAL && Previous != T::DOT)
    Keyword = llvm::StringSwitch<unsigned>(Word)
                  .Cases("syn", "synthesized", T::SYN)
                  .Cases("inh", "inherited", T::INH)
                  .Case("local", T::LOCAL)
                  .Cases("new", "sizeof", "const", "struct", "unsigned", "long",
                         T::PREFIX)
                  .Default(T::NAME);
  if (Keyword == T::NAME)
    return Keyword;
  const char *After = skipTrivia(Next);
  bool StartsStatement = Previous == T::LBRACE || Previous == T::SEMICOLON;
  if (Keyword == T::INCLUDE
          ? *After == '"'
          : nameCharacter(After) || *After == '`' ||
                (StartsStatement && (*After == '(' || *After == '[')))
    return Keyword;
  return T::NAME;
}

unsigned Scanner::scanNumber() {
  while (isNameByte(*Next) || (*Next == '.' && Next[1] != '.'))
    ++Next;
  return T::CONSTANT;
}

unsigned Scanner::scanWord() {
  const char *Start = Next, *End = Next;
  while (isNameByte(*End))
    ++End;
  while (unsigned Length = *End == '\'' ? 1 : nameCharacter(End))
    End += Length;
  Next = End;
  if (*Next == '.' || *Next == ',' || *Next == ')')
    return T::NAME;
  if (*Next != '$')
    return classifyWord({Start, size_t(Next - Start)});
  const char *Digits = ++Next;
  while (llvm::isDigit(*Next))
    ++Next;
  unsigned Ordinal = 0;
  if (StringRef(Digits, Next - Digits).getAsInteger(10, Ordinal) || !Ordinal)
    return fail(Start, "expected a number from 1 up after '$', as in 'X$1'");
  return T::OCCURRENCE;
}

unsigned Scanner::scanQuoted(unsigned Type, StringRef What) {
  const char *Start = Next++;
  bool IsName = Type == T::NAME;
  // A name doubles its quote; a string escapes it.
  while (*Next != *Start || (IsName && Next[1] == '`')) {
    if (*Next == '\n' || *Next == '\0')
      return fail(Start, "this " + What + " is never closed");
    Next += *Next == (IsName ? '`' : '\\') && Next[1] ? 2 : 1;
  }
  if (++Next - Start == 2 && IsName)
    return fail(Start, "a name cannot be empty");
  return Type;
}

unsigned Scanner::scanOperator() {
  const char *Start = Next;
  StringRef Rest(Next, Source.end() - Next);
  auto Take = [&](size_t Length, unsigned Type) {
    Next += Length;
    return Type;
  };
  if (Rest.starts_with("$$"))
    return Take(2, T::OCCURRENCE);
  if (Rest.starts_with("= "))
    return Take(1, T::EQUALS);
  if (Rest.starts_with("/*"))
    return Take(2, 0), fail(Start, "this comment is never closed");
  if (Rest.starts_with("@lazy") && !nameCharacter(Next + 5))
    return Take(5, T::LAZY);
  if (Rest.starts_with("->"))
    return Take(2, T::DOT);
  for (StringRef Pair : {"==", "!=", "<=", ">=", "&&", "||", "<<", ">>", "::"})
    if (Rest.starts_with(Pair))
      return Take(2, T::INFIX);
  switch (*Next) {
  case ':':
    return Take(1, T::COLON);
  case '|':
    return Take(1, T::BAR);
  case '=':
    return Take(1, T::EQUALS);
  case '?':
    return Take(1, T::QUESTION);
  case '!':
  case '~':
    return Take(1, T::PREFIX);
  case '*':
    if (StringRef Stars =
            Rest.take_front(4).take_while([](char C) { return C == '*'; });
        *skipTrivia(Stars.end()) == ')')
      return Take(Stars.size(), T::POINTER);
    return Take(1, T::SIGN);
  default:
    break;
  }
  if (StringRef("+-&").contains(*Next))
    return Take(1, T::SIGN);
  if (StringRef("/%<>^").contains(*Next))
    return Take(1, T::INFIX);
  Next += peekCharacter(Rest).Text.size();
  return fail(Start, describeStrayCharacter(Rest));
}

unsigned Scanner::scanToken() {
  if (llvm::isDigit(*Next) || (*Next == '.' && llvm::isDigit(Next[1])))
    return scanNumber();
  if (*Next == '.' && Next[1] == '.') { // A range, as in "[1..n]".
    while (*Next == '.')
      ++Next;
    return T::INFIX;
  }
  if (nameCharacter(Next))
    return scanWord();
  switch (*Next++) {
  case '(':
    ++Parentheses;
    return T::LPAREN;
  case ')':
    --Parentheses;
    return T::RPAREN;
  case '{':
    ++Braces;
    return T::LBRACE;
  case '}':
    --Braces;
    return T::RBRACE;
  case '[':
    return T::LBRACKET;
  case ']':
    return T::RBRACKET;
  case ',':
    return T::COMMA;
  case ';':
    return T::SEMICOLON;
  case '.':
    return T::DOT;
  default:
    break;
  }
  switch (*--Next) {
  case '"':
    return scanQuoted(T::STRING, "string");
  case '\'':
    return scanQuoted(Braces ? unsigned(T::CONSTANT) : unsigned(T::STRING),
                      "character constant");
  case '`':
    return scanQuoted(T::NAME, "quoted name");
  default:
    return scanOperator();
  }
}

unsigned Scanner::advance() {
  // Most tokens follow at once, or after one blank.
  Next += *Next == ' ';
  if (*Next <= ' ' || *Next == '/' || !llvm::isASCII(*Next))
    Next = skipTrivia(Next);
  const char *Start = Next;
  Previous = *Next ? scanToken() : Token::EndOfFile;
  Text = StringRef(Start, Next - Start);
  return Previous;
}

bool Scanner::scanDeclaration(TokenList &Tokens) {
  Tokens.clear();
  Mentions.clear();
  Expressions.clear();
  NumTaken = Previous = Braces = Parentheses = 0;
  for (advance(); Previous != Token::EndOfFile;) {
    if (!Previous)
      return false;
    Tokens.add(Previous, Text);
    if (Previous == T::SEMICOLON && Braces <= 0)
      break;
    if (Previous != T::EQUALS || Braces <= 0)
      advance();
    else if (!scanExpression(Tokens))
      return false;
  }
  Tokens.finish(Source);
  return true;
}

Scanner::Expression Scanner::takeExpression() {
  size_t Begin = NumTaken ? Expressions[NumTaken - 1].first : 0;
  auto [End, Member] = Expressions[NumTaken++];
  return {ArrayRef(Mentions).slice(Begin, End - Begin), Member};
}
