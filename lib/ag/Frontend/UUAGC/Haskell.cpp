//===- Haskell.cpp - The little of Haskell that matters -------------------===//

#include "ag/Frontend/UUAGC/Haskell.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/Encoding.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Unicode.h"

using namespace ag;
using namespace ag::uuagc;

/// The length of the run of characters that \p Text starts with, given a test
/// for those in ASCII and one for the others.
template <typename AsciiTest, typename UnicodeTest>
static size_t runLength(StringRef Text, AsciiTest Ascii, UnicodeTest Unicode) {
  size_t Length = 0;
  while (Length < Text.size()) {
    if (llvm::isASCII(Text[Length])) {
      if (!Ascii(Text[Length]))
        break;
      ++Length;
      continue;
    }
    Character Wide = peekCharacter(Text.drop_front(Length));
    if (!Unicode(Wide.CodePoint))
      break;
    Length += Wide.Text.size();
  }
  return Length;
}

size_t uuagc::spaceLength(StringRef Text) {
  return runLength(
      Text, [](char C) { return llvm::isSpace(C); }, isUnicodeSpace);
}

static bool isNameCharacter(uint32_t CodePoint) {
  bool IsScript = CodePoint >= 0x2070 && CodePoint <= 0x2089; // As in x₁.
  return IsScript || isUnicodeLetter(CodePoint);
}

size_t uuagc::nameLength(StringRef Text) {
  return runLength(
      Text, [](char C) { return llvm::isAlnum(C) || C == '_' || C == '\''; },
      isNameCharacter);
}

static size_t operatorLength(StringRef Text) {
  return runLength(
      Text,
      [](char C) { return StringRef("!#$%&*+./<=>?@\\^|-~:").contains(C); },
      [](uint32_t C) { return !isNameCharacter(C) && !isUnicodeSpace(C); });
}

size_t uuagc::blockCommentLength(StringRef Text) {
  if (!Text.starts_with("{-"))
    return 0;
  StringRef Rest = Text;
  size_t Depth = 0;
  do {
    if (Rest.consume_front("{-"))
      ++Depth;
    else if (Rest.consume_front("-}"))
      --Depth;
    else if (Rest.empty())
      return StringRef::npos;
    else
      Rest = Rest.drop_front();
  } while (Depth);
  return Text.size() - Rest.size();
}

bool uuagc::isCapitalized(StringRef Name) {
  if (llvm::isASCII(Name[0]))
    return Name[0] >= 'A' && Name[0] <= 'Z';
  int First = peekCharacter(Name).CodePoint;
  return llvm::sys::unicode::foldCharSimple(First) != First;
}

std::string uuagc::uncapitalize(StringRef Name) {
  Character First = peekCharacter(Name);
  char Lower[UNI_MAX_UTF8_BYTES_PER_CODE_POINT], *End = Lower;
  llvm::ConvertCodePointToUTF8(
      llvm::sys::unicode::foldCharSimple(First.CodePoint), End);
  return std::string(Lower, End) + Name.drop_front(First.Text.size()).str();
}

static size_t variableLength(StringRef Text) {
  size_t Length = nameLength(Text);
  return Length && !llvm::isDigit(Text[0]) && Text[0] != '\'' &&
                 !isCapitalized(Text)
             ? Length
             : 0;
}

/// StringRef::npos if the string is still open at the end of its line.
static size_t stringLength(StringRef Text) {
  for (size_t I = 1; I < Text.size() && Text[I] != '\n'; ++I) {
    if (Text[I] == '"')
      return I + 1;
    // Skip what is escaped, or a gap and the backslash that closes it.
    if (Text[I] == '\\')
      I += 1 + spaceLength(Text.drop_front(I + 1));
  }
  return StringRef::npos;
}

/// The length of a character literal, or 1 for a quote that starts none.
static size_t characterLength(StringRef Text) {
  size_t End = Text.starts_with("'\\") ? 2 : 1;
  if (End < Text.size())
    End += peekCharacter(Text.drop_front(End)).Text.size();
  if (Text.starts_with("'\\")) // As in '\123' and '\DEL'.
    End += Text.substr(End).take_while(llvm::isAlnum).size();
  return Text.substr(End).starts_with("'") ? End + 1 : 1;
}

/// The length of the token, space or comment that \p Text starts with.
static size_t tokenLength(StringRef Text) {
  if (Text.starts_with("--"))
    return std::min(Text.find('\n'), Text.size());
  if (Text.starts_with("{-"))
    return blockCommentLength(Text);
  if (Text[0] == '"')
    return stringLength(Text);
  if (Text[0] == '\'')
    return characterLength(Text);
  if (llvm::isDigit(Text[0])) // Unlike a name, a number has no primes.
    return Text.take_while(llvm::isAlnum).size();
  for (auto *Measure : {spaceLength, nameLength, operatorLength})
    if (size_t Length = Measure(Text))
      return Length;
  return 1;
}

/// Whether \p Comment begins with an arrow, which Haskell takes for an
/// operator, and may hold a reference.
static bool hidesOperand(StringRef Comment) {
  return Comment.starts_with("--") && Comment.ltrim('-').starts_with(">") &&
         Comment.contains('@');
}

Expression uuagc::findReferences(StringRef Code, const char *Origin,
                                 DiagnosticList &Diags) {
  Expression Found;
  StringRef Source(Origin, Code.size());
  size_t EndOfOperator = 0;
  for (size_t At = 0; At < Code.size();) {
    StringRef Rest = Code.drop_front(At);
    size_t First = Rest[0] == '@' ? variableLength(Rest.drop_front()) : 0;
    if (!First) {
      size_t Length = tokenLength(Rest);
      if (Length == StringRef::npos) {
        Diags.error(rangeOf(Source.substr(At, 1)),
                    Rest[0] == '"' ? "unterminated string"
                                   : "unterminated comment");
        break;
      }
      if (hidesOperand(Rest.take_front(Length)))
        Diags.warning(
            rangeOf(Source.substr(At, Length)),
            "uuagc takes this operator for the start of a comment, so "
            "nothing after it is read");
      At += Length;
      // uuagc lets an operator take in the '@' of "1+@k.a". Look at that again.
      if (!Rest.starts_with("--") && Code[At - 1] == '@' &&
          variableLength(Code.drop_front(At)))
        EndOfOperator = At--;
      continue;
    }
    Reference Ref{
        {}, Source.substr(At + 1, First), {}, EndOfOperator == At + 1};
    Rest = Rest.drop_front(1 + First);
    if (size_t Second = Rest.consume_front(".") ? variableLength(Rest) : 0) {
      Ref.Owner = Ref.Name;
      Ref.Name = Source.substr(At + First + 2, Second);
    }
    size_t End = Ref.Name.end() - Origin;
    Ref.Range = rangeOf(Source.slice(At, End));
    Found.push_back(Ref);
    At = End;
  }
  return Found;
}
