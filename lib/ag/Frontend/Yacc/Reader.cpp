//===- Reader.cpp - Yacc's declarations and rules -------------------------===//

#include "ag/Frontend/Language.h"
#include "ag/Frontend/Parse/CodeScanner.h"
#include "ag/Frontend/Yacc/Ox.h"
#include "ag/Frontend/Yacc/Scanner.h"

#include "ag/Frontend/Parse/Parser.h"

#include "YaccParser.h"

using namespace ag;
using namespace ag::yacc;
using T = generated::YaccParser;

static constexpr Term TokenTerms[] = {{T::NAME, "a name"},
                                      {T::NUMBER, "a number"},
                                      {T::TAG, "'<type>'"},
                                      {T::COLON, "':'"},
                                      {T::CODE, "'{...}'"}};
static constexpr Term RuleTerms[] = {{T::RuleDeclaration, "a declaration"},
                                     {T::RuleDefinition, "a rule"}};
static constexpr Glossary Words{TokenTerms, RuleTerms};

namespace {

class Reader {
public:
  explicit Reader(DiagnosticList &Diags)
      : Diags(Diags), Syntax(Tokens, Words, Diags), Macros(Diags) {
    // The grammar's labels hold all that is needed.
    Syntax.setBuildParseTree(false);
  }

  bool readFile(const SourceFile &File);
  void finish(GrammarBuilder &Builder);

private:
  bool readDeclaration();
  void declareTokens(ArrayRef<antlr4::Token *> Symbols, bool HasAliases);
  void declareAttributes(T::DeclarationContext &Node);
  void declareValues(T::DeclarationContext &Node);
  bool readDefinition();
  void readAlternative(Item Lhs, T::AlternativeContext &Node);

  DiagnosticList &Diags;
  TokenList Tokens;
  Parser<T> Syntax;
  Specification Spec;
  MacroTable Macros;
  llvm::DenseSet<StringRef> Traversals;
  /// The left side of the first rule in each file.
  std::vector<StringRef> Firsts;
};

} // namespace

static StringRef stripBrackets(StringRef Text) {
  return Text.drop_front().drop_back().trim();
}

static StringRef unbracket(const antlr4::Token *Brackets) {
  return Brackets ? stripBrackets(asToken(Brackets).Text) : "";
}

void Reader::declareTokens(ArrayRef<antlr4::Token *> Symbols, bool HasAliases) {
  StringRef Last;
  for (antlr4::Token *Symbol : Symbols) {
    const Token &Tok = asToken(Symbol);
    if (Tok.Type == T::NAME)
      Spec.Tokens.push_back(Tok.Text);
    if (Tok.Type == T::STRING && HasAliases && !Last.empty())
      Spec.TokenOfString.try_emplace(Tok.Text, Last);
    if (Tok.Type != T::NUMBER)
      Last = Tok.Type == T::NAME || Tok.Type == T::CHAR ? Tok.Text : "";
  }
}

void Reader::declareAttributes(T::DeclarationContext &Node) {
  AttributeDeclaration &Decl = Spec.Attributes.emplace_back();
  Decl.Members = readMembers(asToken(Node.members).Text, Diags);
  for (Member &M : Decl.Members)
    if (auto It = Spec.Copied.find(M.Name);
        !M.Copied && It != Spec.Copied.end())
      M.Copied = It->second;
  for (antlr4::Token *Symbol : Node.words)
    Decl.Symbols.push_back(asToken(Symbol).Text);
}

/// Notes what a declaration says of semantic values, and of the code that
/// actions may call.
void Reader::declareValues(T::DeclarationContext &Node) {
  const Token &Keyword = asToken(Node.keyword);
  if (Keyword.Text.starts_with("%{"))
    Spec.HostCode.push_back(Keyword.Text.drop_front(2).drop_back(2));
  bool GivesTypes = Keyword.Type == T::TOKEN || Keyword.Type == T::PRECEDENCE ||
                    Keyword.Text == "%type" || Keyword.Text == "%nterm";
  StringRef Tag, Last;
  for (antlr4::Token *Word : Node.words) {
    const Token &Tok = asToken(Word);
    if (Tok.Type == T::TAG)
      Tag = stripBrackets(Tok.Text);
    else if (GivesTypes && !Tag.empty() && Tok.Type != T::NUMBER)
      Spec.Tags.try_emplace(Spec.canonical(Tok.Text), Tag);
    else if (Tok.Type == T::CODE && Keyword.Text == "%union")
      Spec.Unions.push_back(Tok.Text);
    else if (Tok.Type == T::CODE && Keyword.Text == "%code")
      Spec.HostCode.push_back(stripBrackets(Tok.Text));
    else if ((Last == "api.value.type" && Tok.Text.trim('"') == "variant") ||
             (Keyword.Text == "%define" && Last.empty() &&
              Tok.Text == "variant"))
      Spec.UsesVariants = true;
    Last = Tok.Text;
  }
}

bool Reader::readDeclaration() {
  T::DeclarationContext *Node = Syntax.parse(&T::declaration);
  if (!Node)
    return false;
  const Token &Keyword = asToken(Node->keyword);
  if (Keyword.Type == T::TOKEN || Keyword.Type == T::PRECEDENCE)
    declareTokens(Node->words, Keyword.Type == T::TOKEN);
  else if (Keyword.Type == T::ATTRIBUTES)
    declareAttributes(*Node);
  else if (Keyword.Type == T::MACRO)
    Macros.define(Keyword.Text);
  declareValues(*Node);

  for (antlr4::Token *Word : Node->words) {
    const Token &Tok = asToken(Word);
    if (Keyword.Type == T::START)
      Spec.Starts.push_back(Tok.Text);
    else if (Keyword.Type == T::TRAVERSAL)
      Traversals.insert(Tok.Text);
    else if (Keyword.Type == T::AUTOINH)
      Spec.Copied[Tok.Text] = AttrKind::Inherited;
    else if (Keyword.Type == T::AUTOSYN)
      Spec.Copied[Tok.Text] = AttrKind::Synthesized;
  }
  return true;
}

void Reader::readAlternative(Item Lhs, T::AlternativeContext &Node) {
  Alternative &A = Spec.Alternatives.emplace_back();
  A.Lhs = Lhs;
  for (T::ItemContext *Part : Node.items) {
    // %prec declares a name that is not yet known.
    if (Part->precedence)
      declareTokens(Part->precedence, /*HasAliases=*/false);
    if (!Part->value)
      continue;
    const Token &Tok = asToken(Part->value);
    if (Tok.Type != T::SECTION) {
      A.Rhs.push_back({Tok.Text, unbracket(Part->alias),
                       Tok.Type == T::CODE        ? Origin::Action
                       : Tok.Type == T::PREDICATE ? Origin::Predicate
                                                  : Origin::Named,
                       unbracket(Part->tag)});
    } else if (A.Section.empty()) {
      A.Section = Tok.Text;
    } else {
      Diags.error(
          rangeOf(Tok.Text.take_front(2)),
          "an alternative has only one '@{' section; is a '|' missing?");
    }
  }
  if (!A.Rhs.empty() && A.Rhs.back().Kind != Origin::Named) {
    A.Action = A.Rhs.back().Text;
    A.Rhs.pop_back();
  }
  // An empty alternative is shown at the ':' or '|' before it.
  A.Range = A.Rhs.empty()
                ? Tokens.tokens()[asToken(Node.start).Index - 1].range()
                : SMRange(rangeOf(A.Rhs.front().Text).Start,
                          rangeOf(A.Rhs.back().Text).End);
}

bool Reader::readDefinition() {
  T::DefinitionContext *Node = Syntax.parse(&T::definition);
  if (!Node)
    return false;
  for (T::AlternativeContext *Item : Node->alternatives)
    readAlternative({asToken(Node->name).Text, unbracket(Node->alias)}, *Item);
  return true;
}

static bool beginsDeclaration(const Token &Tok) {
  return llvm::is_contained(
      {T::TOKEN, T::PRECEDENCE, T::START, T::DIRECTIVE, T::SEMICOLON},
      Tok.Type);
}

bool Reader::readFile(const SourceFile &File) {
  Tokens.clear();
  if (!scan(File.Text, Tokens, Spec.HostCode.emplace_back(), Diags))
    return false;
  while (Tokens.peek().Type != T::MARK) {
    if (Tokens.atEnd() || Tokens.peek().Type == T::DEFINED) {
      Diags.error(Tokens.peek().range(), "expected '%%' before the rules");
      return false;
    }
    if (!readDeclaration())
      return false;
  }
  Tokens.consume();

  size_t First = Spec.Alternatives.size();
  while (!Tokens.atEnd())
    if (!(beginsDeclaration(Tokens.peek()) ? readDeclaration()
                                           : readDefinition()))
      return false;
  if (First != Spec.Alternatives.size())
    Firsts.push_back(Spec.Alternatives[First].Lhs.Text);
  return true;
}

void Reader::finish(GrammarBuilder &Builder) {
  if (Spec.Starts.empty())
    Spec.Starts = Firsts;
  if (!Diags.hasErrors())
    readSections(Spec.Alternatives, Macros, Traversals, Diags);
  if (!Diags.hasErrors())
    lower(Spec, Builder, Diags);
}

static void readFiles(ArrayRef<SourceFile> Files, FrontendContext &Context) {
  Reader R(Context.Diags);
  for (const SourceFile &File : Files)
    if (!R.readFile(File))
      return;
  R.finish(Context.Builder);
}

/// A text is Yacc's if it begins with a declaration, and a rule follows "%%".
static bool recognizes(StringRef Text) {
  char First = *skipCTrivia(Text.data());
  if (First != '%' && First != '@')
    return false;
  DiagnosticList Ignored;
  TokenList Tokens;
  StringRef Epilogue;
  scan(Text, Tokens, Epilogue, Ignored);
  ArrayRef<Token> Rules = Tokens.tokens().drop_until(
      [](const Token &Tok) { return Tok.Type == T::MARK; });
  return llvm::any_of(Rules,
                      [](const Token &Tok) { return Tok.Type == T::DEFINED; });
}

const Language ag::YaccLanguage = {
    "yacc", "a Yacc grammar", ".y .yy .ypp .yxx .y++ ", recognizes, readFiles};
