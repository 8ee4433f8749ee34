//===- Reader.cpp - From one UUAGC file to its declarations ---------------===//

#include "ag/Frontend/UUAGC/Reader.h"
#include "ag/Frontend/UUAGC/Literate.h"
#include "ag/Frontend/UUAGC/Scanner.h"

#include "ag/Frontend/UUAGC/TreeReader.h"

using namespace ag;
using namespace ag::uuagc;
using T = TreeReader::T;

static constexpr Term TokenTerms[] = {{T::VARID, "a lower-case name"},
                                      {T::CONID, "a capitalized name"},
                                      {T::STRING, "a file name in quotes"},
                                      {T::CODE, "Haskell code"},
                                      {T::DEFINE, "'='"},
                                      {T::EQUALS, "'='"},
                                      {T::COLON, "':'"},
                                      {T::DOT, "'.'"},
                                      {T::BAR, "'|'"},
                                      {T::RPAREN, "')'"},
                                      {T::RBRACKET, "']'"}};
static constexpr Term RuleTerms[] = {
    {T::RuleDeclaration, "a declaration"},
    {T::RuleNonterminals, "a set of nonterminals"},
    {T::RuleConstructors, "a set of constructors"},
    {T::RuleAlternative, "a constructor"},
    {T::RuleField, "a field"},
    {T::RuleType, "a type name or {type}"},
    {T::RuleAttributeType, "a type name or {type}"},
    {T::RuleInnerType, "a type name or {type}"},
    {T::RuleContainer, "a list, tuple, MAYBE, EITHER, MAP or SET type"},
    {T::RuleAttributes, "a list of attributes"},
    {T::RuleAttribute, "an attribute declaration"},
    {T::RuleDefinition, "a rule"},
    {T::RulePattern, "a pattern"}};
static constexpr Glossary Words{TokenTerms, RuleTerms};

/// The commonest syntax error is a line that was meant to continue an
/// expression. If \p Error is on the first line after one, says why it ended.
static void explainLayout(ArrayRef<Token> Tokens, StringRef Source,
                          Diagnostic &Error) {
  const char *At = Error.Range.Start.getPointer();
  for (size_t I = Tokens.size() - 1; I > 1; --I) {
    StringRef Code = Tokens[I - 1].Text, Next = Tokens[I].Text;
    if (Tokens[I - 2].Type != T::DEFINE || Next.begin() > At)
      continue;
    if (!Code.starts_with("{") && !Next.empty() &&
        !StringRef(Next.begin(), At - Next.begin()).contains('\n')) {
      size_t Column =
          columnAfter(Source.take_front(Code.begin() - Source.begin()));
      Error.note(rangeOf(Code.take_front(0)),
                 "this expression ends before the first line that starts to "
                 "the left of its column, " +
                     Twine(Column));
    }
    return;
  }
}

/// Text without a telling name, such as standard input, goes by its content.
static bool isLiterate(const SourceFile &File) {
  return File.Name.ends_with_insensitive(".lag") ||
         (!File.Name.ends_with_insensitive(".ag") && looksLiterate(File.Text));
}

bool uuagc::scanOutline(const SourceFile &File,
                        std::vector<StringRef> &Includes) {
  DiagnosticList Ignored;
  std::string Blanked;
  StringRef Code = File.Text;
  if (isLiterate(File))
    Code = Blanked = blankProse(File.Text, Includes, Ignored);
  TokenList Tokens;
  scan(Code, File.Text, Tokens);
  bool HasTypes = false;
  unsigned Previous = 0;
  for (const Token &Tok : Tokens.tokens()) {
    if (Previous == T::INCLUDE && Tok.Type == T::STRING)
      Includes.push_back(Tok.Text.drop_front().drop_back());
    HasTypes |= Tok.Type == T::DATA || Tok.Type == T::TYPE;
    Previous = Tok.Type;
  }
  return HasTypes;
}

SourceUnit uuagc::readUnit(const SourceFile &File, DiagnosticList &Diags) {
  SourceUnit Unit;
  DiagnosticList Found(Diags.getCancellation());
  std::string Blanked;
  StringRef Code = File.Text;
  if (isLiterate(File))
    Code = Blanked = blankProse(File.Text, Unit.Includes, Found);

  TokenList Tokens;
  std::string Fault = scan(Code, File.Text, Tokens);
  Parser<T> Syntax(Tokens, Words, Found);
  Syntax.setBuildParseTree(false); // The grammar's labels hold all we need.
  TreeReader Trees(Tokens, Code, File.Text, Found);
  while (!Found.hasErrors() && !Tokens.atEnd())
    if (T::DeclarationContext *Node = Syntax.parse(&T::declaration))
      Trees.read(*Node, Unit);

  for (const Diagnostic &D : Found) {
    Diagnostic &Copy = Diags.add(D.Level, D.Range, D.Message);
    if (D.Level != Severity::Error)
      continue;
    // A token that the scanner refused counts once the parser has got to it.
    if (!Fault.empty() &&
        D.Range.Start == Tokens.tokens().drop_back().back().range().Start)
      Copy.Message = Fault;
    explainLayout(Tokens.tokens(), File.Text, Copy);
    break;
  }
  return Unit;
}
