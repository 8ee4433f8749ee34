//===- HostCode.cpp - Actions as words and marks --------------------------===//

#include "ag/Frontend/Actions/HostCode.h"
#include "ag/Frontend/Parse/CodeScanner.h"
#include "llvm/ADT/StringExtras.h"

using namespace ag;
using namespace ag::actions;

StringRef actions::takeWord(StringRef Text) {
  return Text.take_while(
      [](char C) { return llvm::isAlnum(C) || C == '_' || !llvm::isASCII(C); });
}

/// The line that \p Text begins with, and those that a backslash adds.
static StringRef takeLogicalLine(StringRef Text) {
  size_t End = Text.find('\n');
  while (End != StringRef::npos &&
         Text.take_front(End).rtrim('\r').ends_with("\\"))
    End = Text.find('\n', End + 1);
  return Text.take_front(End);
}

static StringRef takePiece(StringRef Text) {
  static constexpr StringLiteral Operators[] = {
      "===", "!==", "<<=", ">>=", "==", "!=", "<=", ">=", "&&",
      "||",  "->",  "::",  ":=",  "++", "--", "+=", "-=", "*=",
      "/=",  "%=",  "&=",  "|=",  "^=", "=>", "?.", "??"};
  if (!llvm::isASCII(Text[0]))
    return takeWord(Text);
  if (!llvm::isAlnum(Text[0]))
    for (StringRef Operator : Operators)
      if (Operator[0] == Text[0] && Text.starts_with(Operator))
        return Text.take_front(Operator.size());
  return Text.take_front(skipCodeUnit(Text.data()) - Text.data());
}

HostCode::HostCode(StringRef Text, MentionReader ReadMention) {
  SmallVector<unsigned> Open;
  unsigned Indent = 0;
  bool StartsLine = true;
  for (const char *At = Text.begin(); At < Text.end();) {
    StringRef Gap(At, skipCTrivia(At) - At);
    if (Gap.end() >= Text.end())
      break;
    if (size_t Break = Gap.rfind('\n'); Break != StringRef::npos) {
      StartsLine = true;
      Indent = Gap.size() - Break - 1;
    }
    StringRef Rest(Gap.end(), Text.end() - Gap.end());
    // The preprocessor's, or a comment in Python.
    if (Rest[0] == '#' && (StartsLine || !Gap.empty())) {
      Directives.push_back(takeLogicalLine(Rest.drop_front()));
      At = Directives.back().end();
      continue;
    }
    std::optional<Mention> Found =
        ReadMention ? ReadMention(Rest) : std::nullopt;
    StringRef Next = Found ? Found->Text : takePiece(Rest);
    At = Next.end();
    if (Next[0] == '\\')
      continue;
    bool IsWord = !Found && !llvm::isDigit(Next[0]) && !takeWord(Next).empty();
    Pieces.push_back({Next, size(), Found ? unsigned(Mentions.size()) : None,
                      Indent, IsWord, std::exchange(StartsLine, false)});
    if (Found)
      Mentions.push_back(*Found);
    else if (isOneOf(Next, {"(", "[", "{"}))
      Open.push_back(size() - 1);
    else if (isOneOf(Next, {")", "]", "}"}) && !Open.empty())
      Pieces[Open.pop_back_val()].Closer = size() - 1;
  }
}

SMRange HostCode::rangeOf(Span Part) const {
  if (!Part.size())
    return {};
  return {ag::rangeOf(Pieces[Part.Begin].Text).Start,
          ag::rangeOf(Pieces[Part.End - 1].Text).End};
}

unsigned HostCode::find(Span Part,
                        std::initializer_list<StringRef> Those) const {
  for (unsigned I = Part.Begin; I < Part.End; I = skip(I))
    if (isOneOf((*this)[I], Those))
      return I;
  return Part.End;
}

SmallVector<Span>
HostCode::split(Span Part, std::initializer_list<StringRef> Those) const {
  SmallVector<Span> Parts;
  do {
    Parts.push_back({Part.Begin, find(Part, Those)});
    Part.Begin = Parts.back().End + 1;
  } while (Part.Begin <= Part.End);
  return Parts;
}

Span HostCode::unwrap(Span Part) const {
  while (Part.size() > 1 && (*this)[Part.Begin] == "(" &&
         skip(Part.Begin) == Part.End)
    Part = inside(Part.Begin);
  return Part;
}
