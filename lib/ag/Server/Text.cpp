//===- Text.cpp - Places in text, as the protocol has them ----------------===//

#include "ag/Server/Text.h"
#include "ag/Project/FileTree.h"
#include "ag/Support/Encoding.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"

using namespace ag;
using namespace ag::lsp;

static unsigned unitsOf(char Byte) {
  return isContinuationByte(Byte) ? 0 : uint8_t(Byte) >= 0xF0 ? 2 : 1;
}

size_t lsp::countUTF16(StringRef Text) {
  size_t Units = 0;
  for (char Byte : Text)
    Units += unitsOf(Byte);
  return Units;
}

std::string lsp::normalizeLineEnds(StringRef Text) {
  std::string Plain;
  Plain.reserve(Text.size());
  for (size_t I = 0; I < Text.size(); ++I)
    if (!Text.substr(I).starts_with("\r\n"))
      Plain += Text[I] == '\r' ? '\n' : Text[I];
  return Plain;
}

std::optional<std::string> lsp::uriToPath(StringRef URI) {
  if (!URI.consume_front("file://localhost") && !URI.consume_front("file://"))
    URI = URI.consume_front("file:") ? URI : "";
  if (!URI.starts_with("/"))
    return std::nullopt;
  llvm::SmallString<128> Path;
  for (size_t I = 0; I < URI.size(); ++I) {
    uint8_t Byte = URI[I];
    if (Byte == '%' && I + 2 < URI.size() &&
        llvm::tryGetHexFromNibbles(URI[I + 1], URI[I + 2], Byte))
      I += 2;
    Path += char(Byte);
  }
  // No disk has such a file. In memory, each of its folders would keep its
  // path.
  constexpr size_t MostBytes = 4096;
  if (Path.size() > MostBytes || Path.str().contains('\0'))
    return std::nullopt;
  return project::joinPath("", Path);
}

std::string lsp::pathToURI(StringRef Path) {
  std::string URI = "file://";
  for (char C : Path)
    if (llvm::isAlnum(C) || StringRef("/-._~").contains(C))
      URI += C;
    else
      URI += "%" + llvm::toHex(StringRef(&C, 1));
  return URI;
}

Lines::Lines(StringRef Text) : Text(Text) {
  for (size_t Begin = 0; Begin <= Text.size(); Begin += All.back().size() + 1)
    All.push_back(Text.slice(Begin, Text.find('\n', Begin)));
}

size_t Lines::lineOf(const char *At) const {
  return llvm::partition_point(
             All, [&](StringRef Line) { return Line.end() < At; }) -
         All.begin();
}

Position Lines::positionOf(const char *At) const {
  size_t Line = lineOf(At);
  return {Line, countUTF16(All[Line].take_front(At - All[Line].begin()))};
}

const char *Lines::find(Position At) const {
  if (At.Line >= All.size())
    return Text.end();
  const char *Here = All[At.Line].begin(), *End = All[At.Line].end();
  for (size_t Units = 0; Here != End; ++Here)
    if ((Units += unitsOf(*Here)) > At.Character)
      break;
  return Here;
}

/// How many items two sequences share at their start, and then at their end.
template <typename Sequence>
static std::pair<size_t, size_t> countShared(const Sequence &A,
                                             const Sequence &B) {
  size_t Most = std::min(A.size(), B.size()), Head = 0, Tail = 0;
  while (Head < Most && A[Head] == B[Head])
    ++Head;
  while (Head + Tail < Most && A[A.size() - 1 - Tail] == B[B.size() - 1 - Tail])
    ++Tail;
  return {Head, Tail};
}

const char *Lines::follow(const Lines &Other, const char *At) const {
  size_t Line = Other.lineOf(At);
  StringRef Old = Other.All[Line];
  size_t Column = At - Old.begin();
  auto [Head, Tail] = countShared(All, Other.All);
  if (Line < Head)
    return All[Line].begin() + Column;
  if (size_t FromEnd = Other.All.size() - Line; FromEnd <= Tail)
    return All[All.size() - FromEnd].begin() + Column;

  // Between the first edit and the last, take the line that is most like it,
  // counting its neighbours; and of those, the nearest.
  const char *Best = nullptr;
  std::pair<size_t, std::ptrdiff_t> BestScore;
  for (size_t I = Head; I < All.size() - Tail; ++I) {
    StringRef New = All[I];
    auto [Before, After] = countShared(New, Old);
    bool IsBefore = Column < Before || New == Old;
    if (!IsBefore && (After == 0 || Old.size() - Column > After))
      continue;
    size_t Likeness = 4 * (Before + After + (New == Old)) +
                      (I && Line && All[I - 1] == Other.All[Line - 1]) +
                      (I + 1 < All.size() && Line + 1 < Other.All.size() &&
                       All[I + 1] == Other.All[Line + 1]);
    std::pair Score(Likeness, -std::abs(std::ptrdiff_t(I - Line)));
    if (2 * (Before + After) >= std::min(Old.size(), New.size()) &&
        (!Best || Score > BestScore)) {
      Best =
          IsBefore ? New.begin() + Column : New.end() - (Old.size() - Column);
      BestScore = Score;
    }
  }
  return Best;
}
