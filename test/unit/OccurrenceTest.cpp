//===- OccurrenceTest.cpp - No scanner loses an occurrence ----------------===//
//
// Each test puts one occurrence among random tokens, with or without blanks. It
// must be read, or the file refused. An occurrence of "decoy" stands only in
// comments and quotes, and must not be read.
//
//===----------------------------------------------------------------------===//

#include "Dice.h"
#include "ag/Frontend/Frontend.h"
#include "ag/Support/Diagnostic.h"
#include "llvm/ADT/StringExtras.h"
#include "gtest/gtest.h"

using namespace ag;
using namespace ag::test;

namespace {

using Tokens = std::vector<StringRef>;

struct Dialect {
  StringRef Syntax;
  /// The expression stands between these, in the first rule of the first
  /// production.
  StringRef Before, After;
  /// Ways to read an attribute or a local whose name begins with "w".
  Tokens Occurrences;
  Tokens Operands, Infixes, Prefixes, Suffixes, Comments;
  std::vector<std::pair<StringRef, StringRef>> Brackets;
  /// Pairs of characters that would make another token, such as a comment.
  Tokens KeptApart;
};

class Writer : Dice {
public:
  Writer(const Dialect &D, unsigned Seed) : Dice(Seed), D(D) {}

  std::string run() {
    writeExpression(pick(D.Occurrences), 0);
    return Text;
  }

private:
  void write(StringRef Token) {
    if (chance(10))
      append(pick(D.Comments));
    append(Token);
  }

  void append(StringRef Token) {
    // A name takes in the letters and primes after it, and "n.a" is no longer
    // the occurrence "a". But a number may stand right before anything else.
    char Last = Text.back(), First = Token[0];
    StringRef Word = StringRef(Text).take_back(
        Text.size() - Text.find_last_of(" ()[]+-*/<>=,") - 1);
    auto IsLetter = [](char C) {
      return llvm::isAlnum(C) || C == '_' || !llvm::isASCII(C);
    };
    bool IsWordEnd = IsLetter(Last) || Last == '\'';
    bool IsNumber = !Word.empty() && Word.ltrim("0123456789.").empty();
    bool Joins = IsWordEnd && (First == '\'' || First == '"' ||
                               (IsLetter(First) && !IsNumber));
    if (Joins || llvm::is_contained(D.KeptApart, std::string{Last, First}) ||
        chance(30))
      Text += ' ';
    Text += Token;
  }

  /// \p Occurrence is empty if it stands elsewhere.
  void writeOperand(StringRef Occurrence, unsigned Depth) {
    if (chance(15))
      write(pick(D.Prefixes));
    if (Depth < 2 && chance(25)) {
      auto [Open, Close] = pick(D.Brackets);
      write(Open);
      writeExpression(Occurrence, Depth + 1);
      write(Close);
    } else {
      write(Occurrence.empty() ? pick(D.Operands) : Occurrence);
    }
    if (chance(15))
      write(pick(D.Suffixes));
  }

  void writeExpression(StringRef Occurrence, unsigned Depth) {
    unsigned Count = 1 + below(3), Place = below(Count);
    for (unsigned I = 0; I < Count; ++I) {
      if (I && chance(85))
        write(pick(D.Infixes));
      writeOperand(I == Place ? Occurrence : "", Depth);
    }
  }

  const Dialect &D;
  std::string Text = " ";
};

/// Returns how many of 100 expressions were not refused.
unsigned expectReadOrRefused(const Dialect &D) {
  unsigned Count = scaled(3000), Accepted = 0;
  for (unsigned Seed = 0; Seed < Count && !testing::Test::HasFailure();
       ++Seed) {
    std::string Expression = Writer(D, Seed).run();
    SourceManager Sources;
    DiagnosticList Diags;
    FrontendOptions Options;
    Options.Syntax = D.Syntax;
    auto G = llvm::expectedToOptional(parseGrammar(
        *Sources.add("test", (D.Before + Expression + D.After).str(), Diags),
        Options, Sources, Diags));
    if (!G)
      continue;
    ++Accepted;
    const Production &P = (*G)->Productions[0];
    std::string Initials;
    for (const Read &Item : P.Rules[0].Reads)
      Initials += P.describe(Item.Source).Attr->Name[0];
    EXPECT_EQ(Initials, "w") << Expression;
  }
  return 100 * Accepted / Count;
}

const Tokens Numbers = {"1",   "0",       "42",   "1.",  ".5",
                        "1.5", "1e5",     "1e-3", "2.f", "0x1Fu",
                        "10L", "0x1.8p3", "1_00", "3px"};

Tokens operator+(Tokens Some, const Tokens &More) {
  llvm::append_range(Some, More);
  return Some;
}

TEST(Occurrences, AreReadOrRefusedInTheAgLanguage) {
  Dialect D;
  D.Syntax = "ag";
  D.Before = "S : P(x:X) { $$.out =";
  D.After = "; local wide = 0; };\n"
            "S { inh wanted; syn out; }; X { syn want, decoy; };\n"
            "X : L() { $$.want = 0; $$.decoy = 0; };";
  D.Occurrences = {"x.want",   "X.want",    "X$1.want", "x . want", "x->want",
                   "`x`.want", "$$.wanted", "wide",     "wide.a"};
  D.Operands = Numbers + Tokens{"a",        "a'",    "é",      "'c'",
                                "'\\''",    "'\"'",  "f()",    "\"x.decoy\"",
                                "\"\\\"\"", "\"'\"", "\"//\"", "\"\\\\\""};
  D.Infixes = {
      "+", "-", "*",  "/",  "%",  "<",  ">",  "==",  "!=", "<=",    "&&", "||",
      "|", "^", "<<", "::", "..", "..", "..", "...", "+=", "? 1 :", "=",  "&"};
  D.Prefixes = {"-",  "!",     "~",       "*",        "&",
                "++", "--",    "sizeof",  "(int)",    "new",
                "1.", "(T *)", "-(v) ->", "-(u, v)->"};
  D.Suffixes = {"++", "--", "()", "[0]", "..", "(1).size"};
  D.Comments = {"/* x.decoy */", "/*'*/", "/*\"*/", "// x.decoy \"\n", "/***/"};
  D.Brackets = {{"(", ")"}, {"[", "]"}, {"f(0,", ")"}, {"a[", "]"}};
  D.KeptApart = {"//", "/*", "->"};
  unsigned Accepted = expectReadOrRefused(D);
  EXPECT_GT(Accepted, 35U);
  EXPECT_LT(Accepted, 90U);
}

Dialect makeOx() {
  Dialect D;
  D.Syntax = "yacc";
  D.Before = "@attributes { int whole; } s\n"
             "@attributes { int want, decoy; } x\n"
             "%%\n"
             "s : x @{ @i @s.whole@ = (";
  D.After = "); @} ;\n"
            "x : @{ @i @x.want@ = 0; @i @x.decoy@ = 0; @} ;";
  D.Operands =
      Numbers + Tokens{"a",        "1'000",     "'@'",        "'\\''",
                       "'\"'",     "L'c'",      "f()",        "\"@x.decoy@\"",
                       "\"\\\"\"", "\"'\"",     "\"//\"",     "\"\\\\\"",
                       "\"@}\"",   "R\"(\")\"", "sizeof(int)"};
  D.Infixes = {"+",  "-",  "*",  "/",   "%",  "<",  ">",  "==",   "!=",
               "<=", ",",  "&&", "||",  "|",  "^",  "<<", "...",  "? 1 :",
               "+=", "-=", "|=", "<<=", "*=", "/=", "&=", "+ 1 &"};
  D.Prefixes = {"-", "!", "~", "*", "++", "--", "(int)", "(T *)"};
  D.Suffixes = {"++", "--", "[0]", ".size", "->next", "->get()"};
  D.Comments = {"/* @x.decoy@ */", "/*'*/", "/*\"*/", "// @x.decoy@ \"\n",
                "/***/"};
  D.Brackets = {{"(", ")"}, {"f(0,", ")"}, {"a[", "]"}, {"(T){", " }"}};
  D.KeptApart = {"//", "/*"};
  return D;
}

TEST(Occurrences, AreReadOrRefusedInOx) {
  Dialect D = makeOx();
  D.Occurrences = {"@x.want@", "@x.0.want@"};
  EXPECT_GT(expectReadOrRefused(D), 90U);
}

TEST(Occurrences, OfAnOxTargetAreReadBeforeItIsSet) {
  Dialect D = makeOx();
  D.Occurrences = {"@s.whole@", "@s.0.whole@"};
  EXPECT_GT(expectReadOrRefused(D), 90U);
}

TEST(Occurrences, AreReadOrRefusedInUUAGC) {
  Dialect D;
  D.Syntax = "uuagc";
  D.Before = "DATA S | P x : X\n"
             "DATA X | L\n"
             "ATTR S [ wanted : Int | | out : Int ]\n"
             "ATTR X [ | | want, decoy : Int ]\n"
             "SEM S | P\n"
             " lhs.out =";
  D.After = "\n loc.wide = 0\n";
  D.Occurrences = {"@x.want", "@lhs.wanted", "@loc.wide", "@wide"};
  D.Operands = {"1",      "42",          "1.5",          "1e-3",
                "0x1F",   "a",           "a'",           "M.f",
                "_",      "é",           "'@'",          "'\\''",
                "'\"'",   "'\\34'",      "'\\DEL'",      "\"\\\"\"",
                "\"'\"",  "\"--\"",      "\"@x.decoy\"", "\"\\\\\"",
                "\"{-\"", "['\\9','\"']"};
  D.Infixes = {
      "+", "-",   "*",     "/", "<",  ">", "==", "/=", ":", "++", "..", " .",
      "$", "<$>", "`div`", ",", "->", "|", "<-", "&&", "∘", "!!", "<@", "|--"};
  D.Prefixes = {"-", "\\v ->", "if", "let v =", "~", "!"};
  D.Suffixes = {"()", "..", ":: Int", "where"};
  D.Comments = {"{- @x.decoy -}", "{-'-}", "{-\"-}", "{- {- -} @x.decoy -}",
                " -- @x.decoy \"\n                              "};
  D.Brackets = {{"(", ")"}, {"[", "]"}, {"R{ a =", "}"}};
  D.KeptApart = {"--", "{-", "-}"};
  EXPECT_GT(expectReadOrRefused(D), 70U);
}

} // namespace
