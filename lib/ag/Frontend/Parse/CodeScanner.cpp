//===- CodeScanner.cpp - Scanning grammars with C-like actions ------------===//

#include "ag/Frontend/Parse/CodeScanner.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/Encoding.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include <cstring>

using namespace ag;

/// The end of the comment at \p At; null if there is none, or it never ends.
static const char *findCommentEnd(const char *At) {
  if (At[0] != '/')
    return nullptr;
  if (At[1] != '/' && At[1] != '*')
    return nullptr;
  bool IsLine = At[1] == '/';
  for (At += 2; *At; ++At)
    if (IsLine ? At[0] == '\n' : At[0] == '*' && At[1] == '/')
      return IsLine ? At : At + 2;
  return IsLine ? At : nullptr;
}

/// The end of the quoted text at \p At; null if its line ends first.
static const char *findQuoteEnd(const char *At) {
  char Quote = *At;
  for (++At; *At && *At != '\n'; At += At[0] == '\\' && At[1] ? 2 : 1)
    if (*At == Quote)
      return At + 1;
  return nullptr;
}

const char *ag::skipCTrivia(const char *At) {
  while (true) {
    if (llvm::isSpace(*At)) {
      ++At;
    } else if (const char *End = findCommentEnd(At)) {
      At = End;
    } else if (llvm::isASCII(*At)) {
      return At;
    } else {
      Character C = peekCharacter({At, strnlen(At, 4)});
      if (!isUnicodeSpace(C.CodePoint))
        return At;
      At = C.Text.end();
    }
  }
}

/// The end of C++'s R"x(...)x", given its first quote; null if there is none.
static const char *findRawStringEnd(const char *Quote) {
  constexpr size_t LongestDelimiter = 16;
  StringRef Head(Quote + 1, strnlen(Quote + 1, LongestDelimiter + 1));
  size_t Length = Head.find_first_of("() \\\"\n");
  if (!Head.substr(Length).starts_with("("))
    return nullptr;
  std::string Close = (")" + Head.take_front(Length) + "\"").str();
  const char *End = strstr(Quote + Length + 2, Close.c_str());
  // As a comment does, one that is never closed takes the rest of the text.
  return End ? End + Close.size() : Quote + strlen(Quote);
}

/// The end of the word or number at \p At. The quotes in 1'000'000 and inside a
/// raw string must not be taken for the start of quoted text.
static const char *findWordEnd(const char *At) {
  const char *Start = At;
  while (llvm::isAlnum(*At) || *At == '_' ||
         (*At == '\'' && llvm::isDigit(*Start) && llvm::isHexDigit(At[1])))
    ++At;
  if (*At == '"' && llvm::is_contained({"R", "LR", "uR", "UR", "u8R"},
                                       StringRef(Start, At - Start)))
    if (const char *End = findRawStringEnd(At))
      return End;
  return At;
}

const char *ag::skipCodeUnit(const char *At) {
  if (llvm::isAlnum(*At) || *At == '_')
    return findWordEnd(At);
  if (const char *End = findCommentEnd(At))
    return End;
  if (At[0] == '/' && At[1] == '*')
    return At + strlen(At);
  if (*At == '"' || *At == '\'')
    if (const char *End = findQuoteEnd(At))
      return End;
  return At + (At[0] == '\\' && At[1] ? 2 : 1);
}

bool CodeScanner::consume(StringRef Text) {
  if (!rest().starts_with(Text))
    return false;
  Next += Text.size();
  return true;
}

bool CodeScanner::skipTrivia() {
  Next = skipCTrivia(Next);
  if (!rest().starts_with("/*"))
    return true;
  fail({Next, 2}, "this comment is never closed");
  return false;
}

unsigned CodeScanner::scanQuoted(unsigned Type) {
  const char *End = findQuoteEnd(Next);
  if (!End)
    return fail({Next, 1}, "this quote is not closed on its line");
  Next = End;
  return Type;
}

unsigned CodeScanner::scanBlock(char Close, unsigned Type) {
  StringRef Open(Next, 1);
  for (size_t Depth = 0; *Next; Next = skipCodeUnit(Next)) {
    Depth += *Next == Open[0];
    if (*Next == Close && --Depth == 0) {
      ++Next;
      return Type;
    }
  }
  return fail(Open, "this " + quote(Open) + " is never closed");
}

unsigned CodeScanner::fail(StringRef At, const Twine &Message) {
  Diags.error(rangeOf(At), Message);
  return 0;
}

unsigned CodeScanner::failOnCharacter() {
  return fail(peekCharacter(rest()).Text, describeStrayCharacter(rest()));
}
