//===- OxText.cpp - Pieces of C code, and attribute declarations ----------===//

#include "ag/Frontend/Parse/CodeScanner.h"
#include "ag/Frontend/Yacc/Ox.h"
#include "ag/Support/Diagnostic.h"
#include "llvm/ADT/StringExtras.h"

using namespace ag;
using namespace ag::yacc;

static bool isWordCharacter(char C) {
  return llvm::isAlnum(C) || C == '_' || !llvm::isASCII(C);
}

bool yacc::isWord(StringRef Piece) { return isWordCharacter(Piece[0]); }

Pieces yacc::splitCode(StringRef Code) {
  Pieces Result;
  for (const char *At = skipCTrivia(Code.begin()); At < Code.end();
       At = skipCTrivia(At)) {
    const char *Start = At;
    while (isWordCharacter(*At) && (At == Start || skipCTrivia(At) == At))
      At = skipCodeUnit(At);
    if (At == Start)
      At = skipCodeUnit(At);
    // No character constant is long enough for a reference, so this is a prime.
    if (*Start == '\'' && StringRef(Start, At - Start).count('@') > 1)
      At = Start + 1;
    Result.emplace_back(Start, At - Start);
  }
  return Result;
}

/// Removes and returns what comes before the first \p Separator that is outside
/// all brackets. The separator is dropped.
static ArrayRef<StringRef> takeUntil(ArrayRef<StringRef> &Code,
                                     StringRef Separator) {
  size_t End = 0;
  // '<' opens template arguments, except in an expression.
  for (int Depth = 0, Angles = 0; End != Code.size(); ++End) {
    char C = Code[End][0];
    if (Code[End] == Separator && !Depth && (Angles <= 0 || C == ';'))
      break;
    Depth += StringRef("([{").contains(C) - StringRef(")]}").contains(C);
    if (!Depth)
      Angles += (C == '<') - (C == '>');
  }
  ArrayRef<StringRef> Taken = Code.take_front(End);
  Code = Code.drop_front(std::min(End + 1, Code.size()));
  return Taken;
}

/// The name in "int a", "char *a[2]", "int (*a)(int)" or "int a : 1".
static StringRef findDeclaredName(ArrayRef<StringRef> Code) {
  StringRef Name;
  for (size_t I = 0, Depth = 0; I != Code.size(); ++I) {
    char C = Code[I][0];
    char After = I + 1 == Code.size() ? ';' : Code[I + 1][0];
    if (C == ':' && After == ':')
      ++I;
    else if (!Depth && C == '(' && After == '*')
      continue;
    else if (StringRef("([{<").contains(C))
      ++Depth;
    else if (Depth)
      Depth -= StringRef(")]}>").contains(C);
    else if (C == ':' || C == '=' || C == ')')
      break;
    else if (isWord(Code[I]) && After != '(')
      Name = Code[I];
  }
  return Name;
}

std::vector<Member> yacc::readMembers(StringRef Braces, DiagnosticList &Diags) {
  std::vector<Member> Members;
  Pieces All = splitCode(Braces.drop_front().drop_back());
  for (ArrayRef<StringRef> Rest = All; !Rest.empty();) {
    ArrayRef<StringRef> Code = takeUntil(Rest, ";");
    std::optional<AttrKind> Copied;
    for (; Code.size() > 2 && Code[0] == "@"; Code = Code.drop_front(2)) {
      if (Code[1] == "autoinh")
        Copied = AttrKind::Inherited;
      else if (Code[1] == "autosyn")
        Copied = AttrKind::Synthesized;
      else if (Code[1] != "warn")
        break;
    }
    // Only the first name is shown with its type; the stars of others differ.
    for (bool IsFirst = true; !Code.empty(); IsFirst = false) {
      const char *Start = Code[0].begin();
      ArrayRef<StringRef> Declarator = takeUntil(Code, ",");
      StringRef Name = findDeclaredName(Declarator);
      if (Name.empty() || (IsFirst && Name.begin() == Start) ||
          llvm::is_contained(Declarator, "@")) {
        Diags.error(rangeOf({Start, 1}),
                    "expected a type and then a name, as in 'int size;'");
        return Members;
      }
      StringRef Type(Start, IsFirst ? Name.begin() - Start : 0);
      Members.push_back({Name, Type.rtrim(), Copied});
    }
  }
  return Members;
}
