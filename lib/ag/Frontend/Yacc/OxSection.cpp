//===- OxSection.cpp - What stands between "@{" and "@}" ------------------===//

#include "ag/Frontend/Yacc/Ox.h"
#include "ag/Frontend/Yacc/UnsetReads.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

#include "ag/Frontend/Parse/Parser.h"

#include "YaccParser.h"

using namespace ag;
using namespace ag::yacc;
using T = generated::YaccParser;

static constexpr Term OxTokenTerms[] = {{T::IMPLICIT, "'@i'"},
                                        {T::OCCURRENCE, "'symbol.attribute'"},
                                        {T::COLON, "':'"},
                                        {T::SEMICOLON, "';'"}};
static constexpr Term OxRuleTerms[] = {
    {T::RuleEquation, "a definition ('@i', '@e' or '@m')"}};
static constexpr Glossary OxWords{OxTokenTerms, OxRuleTerms};

/// How many pieces at the front of \p Code spell "symbol.attribute", or 0.
static size_t measureOccurrence(ArrayRef<StringRef> Code) {
  if (Code.empty() || !(isWord(Code[0]) || Code[0].size() > 2))
    return 0;
  size_t Size = 1;
  while (Size + 1 < Code.size() && (Code[Size] == "." || Code[Size] == "-") &&
         isWord(Code[Size + 1]))
    Size += 2;
  return Size > 1 && Code[Size - 2] == "." ? Size : 0;
}

/// The source of \p Code; its last piece alone if a macro took it apart.
static StringRef span(ArrayRef<StringRef> Code) {
  constexpr ptrdiff_t Longest = 200;
  ptrdiff_t Size = Code.back().end() - Code.front().begin();
  return Size > 0 && Size <= Longest ? StringRef(Code.front().begin(), Size)
                                     : Code.back();
}

namespace {

class SectionReader {
public:
  SectionReader(const llvm::DenseSet<StringRef> &Traversals,
                DiagnosticList &Diags)
      : Traversals(Traversals), Diags(Diags), Syntax(Tokens, OxWords, Diags) {
    // The grammar's labels hold all that is needed.
    Syntax.setBuildParseTree(false);
  }

  bool read(ArrayRef<StringRef> Section, Alternative &Into);

private:
  /// Dependencies are listed in the head of an @e or @m; C code follows it.
  enum class RulePart { Start, Head, Code };

  void add(unsigned Type, size_t Size, Reference Meaning = {});
  bool scanAnnotation();
  void scanHead();
  bool scanCode();
  bool fail(size_t Size, const Twine &Message);
  std::vector<Reference> collect(ArrayRef<antlr4::Token *> From);

  const llvm::DenseSet<StringRef> &Traversals;
  DiagnosticList &Diags;
  TokenList Tokens;
  Parser<T> Syntax;
  /// By token.
  std::vector<Reference> Meanings;

  ArrayRef<StringRef> Rest;
  RulePart Where = RulePart::Start;
  /// By equation: its Equation::Code.
  std::vector<Pieces> Bodies;
};

} // namespace

void SectionReader::add(unsigned Type, size_t Size, Reference Meaning) {
  StringRef Text = span(Rest.take_front(Size));
  Meaning.Range = rangeOf(Text);
  Meanings.push_back(std::move(Meaning));
  Tokens.add(Type, Text);
  Rest = Rest.drop_front(Size);
}

bool SectionReader::fail(size_t Size, const Twine &Message) {
  Diags.error(rangeOf(span(Rest.take_front(Size))), Message);
  return false;
}

bool SectionReader::scanAnnotation() {
  ArrayRef<StringRef> After = Rest.drop_front();
  if (size_t Size = measureOccurrence(After)) {
    std::string Text = llvm::join(After.take_front(Size), "");
    if (Size == After.size() || After[Size] != "@")
      return fail(Size + 1, "expected '@' after " + quote("@" + Text));
    add(T::REFERENCE, Size + 2, {Text, {}});
    if (Where == RulePart::Code)
      Bodies.back().push_back(MentionPiece);
    return true;
  }

  if (After.empty() || !isWord(After[0]))
    return fail(1, "expected 'symbol.attribute@' after '@'");
  StringRef Name = After[0];
  if (Name == "revorder" || Name == "revdirection") {
    Rest = Rest.drop_front(2);
    return true;
  }
  unsigned Type = llvm::StringSwitch<unsigned>(Name)
                      .Case("i", T::IMPLICIT)
                      .Case("e", T::EXPLICIT)
                      .Case("m", T::MIXED)
                      .Default(T::VISIT);
  if (Type == T::VISIT && !Traversals.contains(Name))
    return fail(2, quote("@" + Name) + " is not '@i', '@e', '@m' or a "
                                       "traversal that '@traversal' declares");
  add(Type, 2);
  Where =
      Type == T::EXPLICIT || Type == T::MIXED ? RulePart::Head : RulePart::Code;
  Bodies.emplace_back();
  return true;
}

void SectionReader::scanHead() {
  if (size_t Size = measureOccurrence(Rest))
    return add(T::OCCURRENCE, Size,
               {llvm::join(Rest.take_front(Size), ""), {}});
  if (Rest[0] == ";" && Where == RulePart::Head)
    Where = RulePart::Code;
  add(Rest[0] == ";" ? T::SEMICOLON : Rest[0] == ":" ? T::COLON : T::OTHER, 1);
}

bool SectionReader::scanCode() {
  StringRef Piece = Rest[0];
  // That is no C, and taking it for a call would lose the macro's references.
  if (Piece == "," && Rest.size() > 1 && Rest[1] == ")")
    return fail(2, "these are the arguments of a macro that is not defined");
  Bodies.back().push_back(Piece);
  Rest = Rest.drop_front();
  return true;
}

std::vector<Reference> SectionReader::collect(ArrayRef<antlr4::Token *> From) {
  std::vector<Reference> Result;
  for (antlr4::Token *Tok : From)
    Result.push_back(std::move(Meanings[asToken(Tok).Index]));
  return Result;
}

bool SectionReader::read(ArrayRef<StringRef> Section, Alternative &Into) {
  Tokens.clear();
  Meanings.clear();
  Bodies.clear();
  Where = RulePart::Start;
  for (Rest = Section; !Rest.empty();) {
    if (Rest[0] != "@" && Where != RulePart::Code)
      scanHead();
    else if (!(Rest[0] == "@" ? scanAnnotation() : scanCode()))
      return false;
  }
  Tokens.add(T::OTHER, Into.Section.take_back(2));
  Tokens.finish(Into.Section);

  while (Tokens.peek().Index != Meanings.size()) {
    T::EquationContext *Node = Syntax.parse(&T::equation);
    if (!Node)
      return false;
    const Token &Mode = asToken(Node->keyword);
    Into.Equations.push_back(
        {Mode.Type == T::IMPLICIT   ? Equation::Mode::Implicit
         : Mode.Type == T::EXPLICIT ? Equation::Mode::Explicit
         : Mode.Type == T::MIXED    ? Equation::Mode::Mixed
                                    : Equation::Mode::Traversal,
         Mode.range(), collect(Node->targets), collect(Node->needs),
         collect(Node->mentions), std::move(Bodies[Into.Equations.size()])});
  }
  return true;
}

void yacc::readSections(MutableArrayRef<Alternative> Alternatives,
                        MacroTable &Macros,
                        const llvm::DenseSet<StringRef> &Traversals,
                        DiagnosticList &Diags) {
  SectionReader Reader(Traversals, Diags);
  for (Alternative &A : Alternatives) {
    Pieces Code;
    if (!A.Section.empty() &&
        !(Macros.expand(splitCode(A.Section.drop_front(2).drop_back(2)),
                        Code) &&
          Reader.read(Code, A)))
      return;
  }
}
