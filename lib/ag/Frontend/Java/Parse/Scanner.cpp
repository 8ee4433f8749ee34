//===- Scanner.cpp - Java's tokens ----------------------------------------===//

#include "ag/Frontend/Java/Parse/Scanner.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/Twine.h"
#include <array>

using namespace llvm;

namespace ag::java {

static constexpr std::array<bool, 256> WordBytes = [] {
  std::array<bool, 256> Table{};
  for (unsigned C = 0; C < Table.size(); ++C)
    Table[C] = (C >= 'a' && C <= 'z') || (C >= 'A' && C <= 'Z') ||
               (C >= '0' && C <= '9') || C == '_' || C == '$' || C >= 0x80;
  return Table;
}();

static bool isWordByte(char C) { return WordBytes[uint8_t(C)]; }

static size_t wordLength(StringRef Rest) {
  size_t I = 0;
  while (I < Rest.size() && isWordByte(Rest[I]))
    ++I;
  return I;
}

static StringRef skipSpace(StringRef Rest) {
  size_t I = 0;
  while (I < Rest.size() &&
         (Rest[I] == ' ' || (Rest[I] >= '\t' && Rest[I] <= '\r')))
    ++I;
  return Rest.drop_front(I);
}

/// The length of the comment that "/*" opens, or 0 if it never ends.
static size_t commentLength(StringRef Rest) {
  for (size_t I = 2; (I = Rest.find('/', I + 1)) != StringRef::npos;)
    if (Rest[I - 1] == '*')
      return I + 1;
  return 0;
}

/// The length of the literal that \p Quote opens, or 0 if it never ends.
static size_t quotedLength(StringRef Rest, StringRef Quote) {
  for (size_t I = Quote.size(); I < Rest.size(); ++I) {
    if (Rest[I] == '\\')
      ++I;
    else if (Rest[I] == '\n' && Quote.size() == 1)
      return 0;
    else if (Rest[I] == Quote[0] && Rest.substr(I).starts_with(Quote))
      return I + Quote.size();
  }
  return 0;
}

/// Java decodes \u escapes before all else, so one can end the comment or
/// literal \p Text early, and make code of the rest.
static bool isEndedByEscape(StringRef Text) {
  if (!Text.contains('\\') || !Text.contains("\\u"))
    return false;
  std::string Plain;
  for (StringRef Rest = Text; !Rest.empty();) {
    StringRef Digits = Rest.drop_front().ltrim('u');
    unsigned Code = 0;
    if (Rest.starts_with("\\u") &&
        !Digits.take_front(4).getAsInteger(16, Code)) {
      Plain += Code < 0x80 ? char(Code) : '?';
      Rest = Digits.substr(4);
    } else {
      size_t Length = Rest.starts_with("\\\\") ? 2 : 1;
      Plain += Rest.take_front(Length);
      Rest = Rest.drop_front(Length);
    }
  }
  if (Text.starts_with("//"))
    return Plain.find_first_of("\r\n") != std::string::npos;
  if (Text.starts_with("/*"))
    return Plain.find("*/", 2) + 2 != Plain.size();
  return quotedLength(Plain,
                      Text.take_front(Text.starts_with(R"(""")") ? 3 : 1)) !=
         Plain.size();
}

static size_t numberLength(StringRef Rest) {
  char Exponent = Rest.starts_with_insensitive("0x") ? 'p' : 'e';
  size_t I = 1;
  while (I < Rest.size() && (isWordByte(Rest[I]) || Rest[I] == '.' ||
                             ((Rest[I] == '+' || Rest[I] == '-') &&
                              toLower(Rest[I - 1]) == Exponent)))
    ++I;
  return I;
}

static size_t symbolLength(StringRef Rest) {
  char Second = Rest.size() > 1 ? Rest[1] : '\0';
  switch (Rest[0]) {
  case '(':
  case ')':
  case '{':
  case '}':
  case '[':
  case ']':
  case ';':
  case ',':
  case '?':
  case '@':
  case '~':
  case '>':
    return 1;
  case '.':
    return Rest.starts_with("...") ? 3 : 1;
  case ':':
    return Second != ':' ? 1 : Rest.starts_with("::=") ? 3 : 2;
  case '<':
    return Rest.starts_with("<<=") ? 3 : Second == '<' || Second == '=' ? 2 : 1;
  case '-':
    return Second == '>' || Second == '-' || Second == '=' ? 2 : 1;
  case '+':
  case '&':
  case '|':
    return Second == Rest[0] || Second == '=' ? 2 : 1;
  case '=':
  case '!':
  case '*':
  case '/':
  case '%':
  case '^':
    return Second == '=' ? 2 : 1;
  default:
    return 0;
  }
}

/// The bracket that closes \p C, or 0 if that opens nothing.
static char closerOf(char C) {
  return C == '(' ? ')' : C == '[' ? ']' : C == '{' ? '}' : '\0';
}

static std::optional<SyntaxError> pairBrackets(std::vector<Token> &Tokens) {
  SmallVector<unsigned> Open;
  for (unsigned I = 0; I < Tokens.size(); ++I) {
    StringRef Text = Tokens[I].Text;
    if (Tokens[I].Kind != Token::Symbol)
      continue;
    if (closerOf(Text[0])) {
      if (Open.size() == MaxNesting)
        return SyntaxError{Text, ("brackets are nested more than " +
                                  Twine(MaxNesting) + " deep")
                                     .str()};
      Open.push_back(I);
    } else if (Text[0] == ')' || Text[0] == ']' || Text[0] == '}') {
      if (Open.empty())
        return SyntaxError{Text, ("'" + Text + "' closes nothing").str()};
      Token &First = Tokens[Open.pop_back_val()];
      if (closerOf(First.Text[0]) != Text[0])
        return SyntaxError{Text,
                           ("expected '" + Twine(closerOf(First.Text[0])) +
                            "' before '" + Text + "'")
                               .str()};
      First.Partner = I;
    }
  }
  if (Open.empty())
    return std::nullopt;
  StringRef Text = Tokens[Open.back()].Text;
  return SyntaxError{Text, ("'" + Text + "' is never closed").str()};
}

std::optional<SyntaxError> scan(StringRef Source, std::vector<Token> &Tokens) {
  StringRef Rest = Source;
  while (!(Rest = skipSpace(Rest)).empty()) {
    char First = Rest[0];
    Token Next;
    size_t Length = 0;
    bool IsComment = Rest.starts_with("//") || Rest.starts_with("/*");
    if (IsComment && Rest[1] == '/') {
      Length = std::min(Rest.find('\n'), Rest.size());
    } else if (IsComment) {
      Length = commentLength(Rest);
      if (!Length)
        return SyntaxError{Rest.take_front(2), "unterminated comment"};
    } else if (isDigit(First) ||
               (First == '.' && Rest.size() > 1 && isDigit(Rest[1]))) {
      Next.Kind = Token::Number;
      Length = numberLength(Rest);
    } else if (isWordByte(First)) {
      Next.Kind = Token::Word;
      Length = wordLength(Rest);
    } else if (First == '"' || First == '\'') {
      Next.Kind = First == '"' ? Token::String : Token::Char;
      Length = quotedLength(
          Rest, Rest.take_front(Rest.starts_with(R"(""")") ? 3 : 1));
      if (!Length)
        return SyntaxError{Rest.take_front(),
                           First == '"' ? "unterminated string"
                                        : "unterminated character literal"};
    } else {
      Next.Kind = Token::Symbol;
      Length = symbolLength(Rest);
      if (!Length)
        return SyntaxError{Rest.take_front(), describeStrayCharacter(Rest)};
    }
    Next.Text = Rest.take_front(Length);
    Rest = Rest.drop_front(Length);
    if ((IsComment || First == '"' || First == '\'') &&
        isEndedByEscape(Next.Text))
      return SyntaxError{
          Next.Text.take_front(),
          "a \\u escape changes where this ends; write the character itself"};
    if (!IsComment)
      Tokens.push_back(Next);
  }
  Tokens.push_back({Source.drop_front(Source.size()), 0, Token::End});
  return pairBrackets(Tokens);
}

} // namespace ag::java
