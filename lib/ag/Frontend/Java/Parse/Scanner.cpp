//===- Scanner.cpp - Java's tokens ----------------------------------------===//

#include "ag/Frontend/Java/Parse/Scanner.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/Twine.h"

using namespace llvm;

namespace ag::java {

static bool isWordByte(char C) {
  return isAlnum(C) || C == '_' || C == '$' || !isASCII(C);
}

/// The length of the literal that \p Quote opens, or 0 if it never ends.
static size_t quotedLength(StringRef Rest, StringRef Quote) {
  for (size_t I = Quote.size(); I < Rest.size(); ++I) {
    if (Rest[I] == '\\')
      ++I;
    else if (Rest[I] == '\n' && Quote.size() == 1)
      return 0;
    else if (Rest.substr(I).starts_with(Quote))
      return I + Quote.size();
  }
  return 0;
}

/// Java decodes \u escapes before all else, so one can end the comment or
/// literal \p Text early, and make code of the rest.
static bool isEndedByEscape(StringRef Text) {
  if (!Text.contains("\\u"))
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
  if (StringRef("(){}[];,?@~>").contains(Rest[0]))
    return 1;
  for (StringRef Long :
       {"::=", "<<=", "...", "::", "->", "++", "--", "&&", "||", "<<", "<=",
        "==",  "!=",  "+=",  "-=", "*=", "/=", "%=", "&=", "|=", "^="})
    if (Rest.starts_with(Long))
      return Long.size();
  return StringRef(".:=<!+-*/%&|^").contains(Rest[0]) ? 1 : 0;
}

static std::optional<SyntaxError> pairBrackets(std::vector<Token> &Tokens) {
  constexpr StringRef Opening = "([{";
  constexpr StringRef Closing = ")]}";
  SmallVector<unsigned> Open;
  for (unsigned I = 0; I < Tokens.size(); ++I) {
    StringRef Text = Tokens[I].Text;
    if (Tokens[I].Kind != Token::Symbol)
      continue;
    if (Opening.contains(Text[0])) {
      if (Open.size() == MaxNesting)
        return SyntaxError{Text, ("brackets are nested more than " +
                                  Twine(MaxNesting) + " deep")
                                     .str()};
      Open.push_back(I);
    } else if (size_t Kind = Closing.find(Text[0]); Kind != StringRef::npos) {
      if (Open.empty())
        return SyntaxError{Text, ("'" + Text + "' closes nothing").str()};
      Token &First = Tokens[Open.pop_back_val()];
      if (First.Text[0] != Opening[Kind])
        return SyntaxError{Text, ("expected '" +
                                  Twine(Closing[Opening.find(First.Text[0])]) +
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
  while (!(Rest = Rest.drop_while(isSpace)).empty()) {
    char First = Rest[0];
    Token Next;
    size_t Length = 0;
    bool IsComment = Rest.starts_with("//") || Rest.starts_with("/*");
    if (IsComment && Rest[1] == '/') {
      Length = std::min(Rest.find('\n'), Rest.size());
    } else if (IsComment) {
      size_t End = Rest.find("*/", 2);
      if (End == StringRef::npos)
        return SyntaxError{Rest.take_front(2), "unterminated comment"};
      Length = End + 2;
    } else if (isDigit(First) ||
               (First == '.' && Rest.size() > 1 && isDigit(Rest[1]))) {
      Next.Kind = Token::Number;
      Length = numberLength(Rest);
    } else if (isWordByte(First)) {
      Next.Kind = Token::Word;
      Length = Rest.take_while(isWordByte).size();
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
