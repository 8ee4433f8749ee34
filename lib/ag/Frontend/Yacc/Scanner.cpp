//===- Scanner.cpp - The tokens of Yacc, Bison and Ox ---------------------===//

#include "ag/Frontend/Yacc/Scanner.h"
#include "ag/Frontend/Parse/CodeScanner.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

#include "ag/Frontend/Parse/TokenList.h"

#include "YaccParser.h"

using namespace ag;
using T = generated::YaccParser;

/// Directives that say nothing about symbols or rules.
static constexpr StringLiteral OtherDirectives[] = {"code",
                                                    "debug",
                                                    "default-prec",
                                                    "define",
                                                    "defines",
                                                    "destructor",
                                                    "error-verbose",
                                                    "file-prefix",
                                                    "fixed-output-files",
                                                    "glr-parser",
                                                    "header",
                                                    "ident",
                                                    "initial-action",
                                                    "language",
                                                    "lex-param",
                                                    "locations",
                                                    "name-prefix",
                                                    "no-default-prec",
                                                    "no-lines",
                                                    "nondeterministic-parser",
                                                    "nterm",
                                                    "output",
                                                    "param",
                                                    "parse-param",
                                                    "printer",
                                                    "pure-parser",
                                                    "require",
                                                    "skeleton",
                                                    "token-table",
                                                    "type",
                                                    "union",
                                                    "verbose",
                                                    "yacc"};

static bool isNameCharacter(char C) {
  return llvm::isAlnum(C) || C == '_' || C == '.' || C == '-';
}

/// The end of the reference "@x.y@" at \p At, or null if there is none.
static const char *findReferenceEnd(const char *At) {
  if (*At++ != '@')
    return nullptr;
  if (*At == '\'' || *At == '"')
    At = skipCodeUnit(At);
  bool HasDot = false;
  for (; isNameCharacter(*At); ++At)
    HasDot |= *At == '.';
  return HasDot && *At == '@' ? At + 1 : nullptr;
}

namespace {

class Scanner : CodeScanner {
public:
  Scanner(StringRef Source, TokenList &Tokens, DiagnosticList &Diags)
      : CodeScanner(Source, Diags), Tokens(Tokens) {}

  bool run();
  using CodeScanner::rest;

private:
  StringRef scanName();
  unsigned scanToken();
  unsigned scanTag();
  unsigned scanDirective();
  unsigned scanAnnotation();
  unsigned scanUntil(StringRef Open, StringRef Close, unsigned Type);
  unsigned refuseLrama(StringRef At, StringRef What);
  void markDefined();

  TokenList &Tokens;
  bool InRules = false;
};

} // namespace

StringRef Scanner::scanName() {
  const char *Start = Next;
  while (isNameCharacter(*Next))
    ++Next;
  return since(Start);
}

/// Scans the code after \p Open. Where \p Close is Ox's, the '@' that ends a
/// reference does not begin it.
unsigned Scanner::scanUntil(StringRef Open, StringRef Close, unsigned Type) {
  while (*Next) {
    if (const char *End = findReferenceEnd(Next))
      Next = End;
    else if (*Next == Close[0] && consume(Close) &&
             !(llvm::isAlpha(Close.back()) && isNameCharacter(*Next)))
      return Type;
    else if (Close[0] == '@' && rest().starts_with("@{"))
      break;
    else if (*Next)
      Next = skipCodeUnit(Next);
  }
  return fail(Open, "this " + quote(Open) + " has no " + quote(Close));
}

unsigned Scanner::scanTag() {
  StringRef Open(Next, 1);
  for (size_t Depth = 0; *Next;) {
    if (consume("->"))
      continue;
    Depth += *Next == '<';
    if (*Next++ == '>' && --Depth == 0)
      return T::TAG;
  }
  return fail(Open, "this '<' is never closed");
}

unsigned Scanner::refuseLrama(StringRef At, StringRef What) {
  return fail(At, What + " is Lrama's dialect, which ag-opt does not read; "
                         "Bison does not have it");
}

unsigned Scanner::scanDirective() {
  const char *Start = Next++;
  if (consume("%"))
    return T::MARK;
  if (consume("{")) // A prologue separates declarations, and says nothing.
    return scanUntil(since(Start), "%}", T::SEMICOLON);
  if (*Next == '?' && rest().drop_front().ltrim().starts_with("{")) {
    Next = rest().drop_front().ltrim().begin();
    return scanBlock('}', T::PREDICATE);
  }
  std::string Name = scanName().lower();
  if (Name.empty())
    return fail(since(Start), "expected the name of a directive after '%'");
  std::replace(Name.begin(), Name.end(), '_', '-');
  unsigned Type =
      llvm::StringSwitch<unsigned>(Name)
          .Cases("token", "term", T::TOKEN)
          .Cases("left", "right", "nonassoc", "binary", "precedence",
                 T::PRECEDENCE)
          .Case("start", T::START)
          .Case("prec", T::PREC)
          .Case("empty", T::EMPTY)
          .Cases("dprec", "merge", T::MODIFIER)
          .Cases("expect", "expect-rr", InRules ? T::MODIFIER : T::DIRECTIVE)
          .Default(0);
  if (Type || llvm::is_contained(OtherDirectives, Name))
    return Type ? Type : unsigned(T::DIRECTIVE);
  if (Name == "rule" || Name == "inline")
    return refuseLrama(since(Start), quote(since(Start)));
  // Among rules, what follows it could be symbols that would go missing.
  if (InRules)
    return fail(since(Start), "unknown directive " + quote(since(Start)));
  Diags.warning(rangeOf(since(Start)),
                "unknown directive " + quote(since(Start)) + " is ignored");
  return T::DIRECTIVE;
}

unsigned Scanner::scanAnnotation() {
  const char *Start = Next++;
  if (consume("{"))
    return scanUntil(since(Start), "@}", T::SECTION);
  StringRef Name = scanName();
  if (Name == "macro")
    return scanUntil(since(Start), "@end", T::MACRO);
  unsigned Type = llvm::StringSwitch<unsigned>(Name)
                      .Case("attributes", T::ATTRIBUTES)
                      .Case("autoinh", T::AUTOINH)
                      .Case("autosyn", T::AUTOSYN)
                      .Case("traversal", T::TRAVERSAL)
                      .Cases("preorder", "postorder", "lefttoright",
                             "righttoleft", "disable", "warn", T::OX_OPTION)
                      .Default(0);
  if (Type)
    return Type;
  if (InRules)
    return fail(since(Start),
                quote(since(Start)) + " must stand between '@{' and '@}'");
  return fail(since(Start), "unknown Ox declaration " + quote(since(Start)));
}

unsigned Scanner::scanToken() {
  switch (*Next) {
  case '%':
    return scanDirective();
  case '@':
    return scanAnnotation();
  case '\'':
    return scanQuoted(T::CHAR);
  case '"':
    return scanQuoted(T::STRING);
  case '{':
    return scanBlock('}', T::CODE);
  case '[':
    return scanBlock(']', T::ALIAS);
  case '<':
    return scanTag();
  case ':':
    markDefined();
    return ++Next, T::COLON;
  case ';':
    return ++Next, T::SEMICOLON;
  case '|':
    return ++Next, T::BAR;
  case '=':
    return ++Next, T::EQUALS;
  default:
    if (unsigned Type =
            Tokens.tokens().empty() ? 0 : Tokens.tokens().back().Type;
        llvm::is_contained({T::NAME, T::CHAR, T::STRING}, Type)) {
      if (InRules && StringRef("?*+").contains(*Next))
        return refuseLrama({Next, 1},
                           "a suffix such as " + quote(Twine(*Next)));
      // Ruby's grammar has macros among its tokens, before its first %rule.
      if (*Next == '(' && Type == T::NAME &&
          (InRules || rest().contains("\n%rule")))
        return refuseLrama({Next, 1}, InRules ? "a rule with parameters"
                                              : "'%rule', further down,");
    }
    if (*Next == '-' || !isNameCharacter(*Next))
      return failOnCharacter();
    return llvm::isDigit(scanName()[0]) ? T::NUMBER : T::NAME;
  }
}

/// Rules need no ';' between them, so only its ':' shows where one begins.
void Scanner::markDefined() {
  MutableArrayRef<Token> Before = Tokens.tokens();
  if (!Before.empty() && Before.back().Type == T::ALIAS)
    Before = Before.drop_back();
  if (!Before.empty() && Before.back().Type == T::NAME)
    Before.back().Type = T::DEFINED;
}

bool Scanner::run() {
  while (skipTrivia()) {
    if (!*Next)
      return true;
    // Bison takes a comma for a blank.
    if (consume(","))
      continue;
    if (consume("#line ")) {
      Next = rest().split('\n').first.end();
      continue;
    }
    bool IsTranslated = rest().starts_with("_(\"") && consume("_(");
    const char *Start = Next;
    unsigned Type = scanToken();
    if (!Type)
      break;
    if (Type == T::MARK && std::exchange(InRules, true))
      return true;
    Tokens.add(Type, since(Start));
    if (IsTranslated)
      consume(")");
  }
  return false;
}

bool yacc::scan(StringRef Source, TokenList &Tokens, StringRef &Epilogue,
                DiagnosticList &Diags) {
  Scanner S(Source, Tokens, Diags);
  bool Succeeded = S.run();
  Epilogue = S.rest();
  Tokens.finish(Source);
  return Succeeded;
}
