//===- Reader.cpp - From .ag declarations to the builder ------------------===//

#include "ag/Frontend/Language.h"
#include "ag/Frontend/Native/Scanner.h"
#include "ag/Frontend/Parse/IncludeStack.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"
#include "llvm/Support/StringSaver.h"

#include "ag/Frontend/Parse/Parser.h"

#include "AgParser.h"

using namespace ag;
using T = generated::AgParser;

static constexpr Term TokenTerms[] = {
    {T::NAME, "a name"}, {T::STRING, "a string"}, {T::SEMICOLON, "';'"},
    {T::COLON, "':'"},   {T::EQUALS, "'='"},      {T::DOT, "'.'"},
    {T::LBRACE, "'{'"},  {T::RBRACE, "'}'"},      {T::RPAREN, "')'"},
    {T::RBRACKET, "']'"}};
static constexpr Term RuleTerms[] = {
    {T::RuleDeclaration, "a declaration"},
    {T::RuleAttributeDeclaration, "an attribute declaration"},
    {T::RuleAlternative, "a production"},
    {T::RuleStatement, "an equation"}};
static constexpr Glossary Words{TokenTerms, RuleTerms};

namespace {

class Reader {
public:
  explicit Reader(FrontendContext &Context)
      : Context(Context), Builder(Context.Builder), Diags(Context.Diags),
        Syntax(Tokens, Words, Diags), Includes(Context.Sources, Diags) {
    // The grammar's labels hold all that is needed.
    Syntax.setBuildParseTree(false);
  }

  void readFile(const SourceFile &File);

private:
  struct Declarators {
    StringRef Type;
    SmallVector<Name, 2> Names;
  };

  StringRef unquote(StringRef Text);
  StringRef spell(StringRef Text) {
    return Text[0] == '`' ? unquote(Text) : Text;
  }
  Name nameOf(StringRef Text) { return {spell(Text), rangeOf(Text)}; }
  Name nameOf(const antlr4::Token *Tok) { return nameOf(asToken(Tok).Text); }
  void refer(AttrRef &Ref, StringRef Owner, StringRef Attribute);
  Declarators readDeclarators(T::DeclaratorsContext &Node);
  void readDeclaration(T::DeclarationContext &Node);
  void readAlternative(Name Lhs, T::AlternativeContext &Node);
  void readStatement(T::StatementContext &Node,
                     MutableArrayRef<ProductionBuilder> Productions);
  void readExpression();
  void include(const Token &Path);
  bool share(size_t Sharers, size_t Items, Name Where);

  FrontendContext &Context;
  GrammarBuilder &Builder;
  DiagnosticList &Diags;
  TokenList Tokens;
  Parser<T> Syntax;
  llvm::BumpPtrAllocator Allocator;
  IncludeStack Includes;
  /// The scanner of the innermost file.
  native::Scanner *Input = nullptr;
  /// The dependencies of the last expression.
  std::vector<AttrRef> Reads;
  size_t NumShared = 0;
};

} // namespace

StringRef Reader::unquote(StringRef Text) {
  std::string Plain;
  for (size_t I = 1; I + 1 < Text.size(); I += Text[I] == '`' ? 2 : 1)
    Plain += Text[I];
  return llvm::StringSaver(Allocator).save(Plain);
}

/// Makes a new \p Ref "Owner.Attribute", or a bare "Owner" if there is no
/// attribute. It is filled in place, as copying it showed in profiles.
void Reader::refer(AttrRef &Ref, StringRef Owner, StringRef Attribute) {
  Ref.Kind = AttrRef::Form::Identifier;
  Ref.Range = rangeOf(Owner);
  if (!Attribute.empty()) {
    Ref.Range.End = rangeOf(Attribute).End;
    Ref.Attribute = spell(Attribute);
    Ref.Kind = Owner == "$$" ? AttrRef::Form::Lhs : AttrRef::Form::Child;
    if (Ref.Kind == AttrRef::Form::Lhs)
      return;
  }
  Ref.Owner = spell(Owner);
  if (llvm::isDigit(Owner.back())) {
    auto [Symbol, Digits] = Owner.split('$');
    Ref.Owner = Symbol;
    Digits.getAsInteger(10, Ref.Ordinal);
  }
}

/// Splits "map<K, V> a, b" from the right, where the names are.
Reader::Declarators Reader::readDeclarators(T::DeclaratorsContext &Node) {
  ArrayRef<Token> Rest = Tokens.slice(Node.start, Node.stop);
  Declarators Result;
  while (true) {
    if (Rest.empty() || Rest.back().Type != T::NAME) {
      Diags.error((Rest.empty() ? *Rest.begin() : Rest.back()).range(),
                  "expected a type and then a name, as in 'int size'");
      return {};
    }
    Result.Names.push_back(nameOf(&Rest.back()));
    Rest = Rest.drop_back();
    if (Rest.empty() || Rest.back().Type != T::COMMA)
      break;
    Rest = Rest.drop_back();
  }
  std::reverse(Result.Names.begin(), Result.Names.end());

  // In "int a, real b" the first name would vanish into the type.
  int Depth = 0;
  for (const Token &Tok : Rest) {
    if (Tok.Type != T::NAME && Tok.Text != "->")
      for (char C : Tok.Text)
        Depth += StringRef("<([").contains(C) - StringRef(">)]").contains(C);
    if (Tok.Type == T::COMMA && Depth == 0) {
      Diags.error(Tok.range(), "names of different types need separate "
                               "declarations; expected ';' here");
      return {};
    }
  }
  if (Rest.size() == 1)
    Result.Type = nameOf(&Rest[0]).Text;
  else if (!Rest.empty())
    Result.Type = textOf(rangeOf(&Rest.front(), &Rest.back()));
  return Result;
}

void Reader::readExpression() {
  auto [Mentions, Member] = Input->takeExpression();
  Reads.clear();
  while (!Mentions.empty()) {
    const native::Mention &First = Mentions.front();
    if (First.IsDoubtful) {
      refer(Reads.emplace_back(), First.Owner, First.Attribute);
      Reads.back().Kind = AttrRef::Form::Identifier;
      Mentions = Mentions.drop_front();
    } else if (First.Upward.empty()) {
      refer(Reads.emplace_back(), First.Owner, First.Attribute);
      if (First.Attribute.empty() && !Member.empty())
        Reads.back().Attribute = nameOf(Member).Text;
      Mentions = Mentions.drop_front();
    } else {
      SmallVector<std::pair<Name, Name>, 2> Choices;
      for (; !Mentions.empty() &&
             Mentions[0].Upward.data() == First.Upward.data();
           Mentions = Mentions.drop_front())
        Choices.emplace_back(nameOf(Mentions[0].Owner),
                             nameOf(Mentions[0].Attribute));
      Reads.push_back(
          Builder.addUpwardReference(Choices, rangeOf(First.Upward)));
    }
    Reads.back().IsLazy = First.IsLazy;
  }
}

void Reader::readStatement(T::StatementContext &Node,
                           MutableArrayRef<ProductionBuilder> Productions) {
  if (Node.value)
    readExpression();
  AttrRef Target;
  if (Node.names) {
    Declarators Locals = readDeclarators(*Node.names);
    if (Locals.Names.empty())
      return;
    for (ProductionBuilder &P : Productions)
      for (Name Local : Locals.Names)
        P.addLocal(Local, Locals.Type);
    Target =
        AttrRef::local(Locals.Names.back().Text, Locals.Names.back().Range);
  } else if (Node.attribute) {
    refer(Target, asToken(Node.owner).Text, asToken(Node.attribute).Text);
  } else {
    Name Local = nameOf(Node.owner);
    Target = AttrRef::local(Local.Text, Local.Range);
  }
  if (!Node.value)
    return;
  for (ProductionBuilder &P : Productions)
    P.addRule(Target, Reads, {}, asToken(Node.value).range());
}

/// Whether \p Items may be given to each of \p Sharers. A short text can ask
/// for their product.
bool Reader::share(size_t Sharers, size_t Items, Name Where) {
  if (NumShared > limits::SharedItems)
    return false;
  NumShared += (Sharers - 1) * Items;
  if (NumShared > limits::SharedItems)
    Diags.error(Where.Range, "shared declarations expand to more than " +
                                 Twine(limits::SharedItems) +
                                 " items, which is the limit");
  return NumShared <= limits::SharedItems;
}

void Reader::readAlternative(Name Lhs, T::AlternativeContext &Node) {
  size_t Size = Tokens.slice(Node.operators.back()->stop, Node.stop).size();
  for (T::StatementContext *Statement : Node.body)
    Size += Statement->value ? asToken(Statement->value).Text.size() / 2 : 0;
  if (!share(Node.operators.size(), Size, Lhs))
    return;

  SmallVector<ProductionBuilder, 2> Productions;
  auto Shared = Node.operators.begin();
  for (auto It = Shared; It != Node.operators.end(); ++It) {
    Name Operator = nameOf((*It)->name);
    // In "Sum, Diff(exp exp)", the next right side is this operator's too.
    Shared = std::find_if(std::max(It, Shared), Node.operators.end(),
                          [](auto *Head) { return Head->open; });
    if (Shared == Node.operators.end()) {
      Productions.push_back(Builder.extendProduction(Lhs, Operator));
      continue;
    }
    if (It != Shared && !share(2, (*Shared)->symbols.size(), Operator))
      return;
    ProductionBuilder &P =
        Productions.emplace_back(Builder.addProduction(Lhs, Operator));
    for (T::SymbolContext *S : (*Shared)->symbols) {
      Name Label = S->labelled ? nameOf(S->first) : Name();
      const Token &Item = asToken(S->labelled ? S->labelled : S->first);
      if (Item.Type == T::STRING)
        P.addLiteral(Label, Name::at(Item.Text));
      else
        P.addChild(Label, nameOf(&Item));
    }
  }
  for (T::StatementContext *Statement : Node.body)
    readStatement(*Statement, Productions);
}

void Reader::include(const Token &Path) {
  StringRef Wanted = Path.Text.drop_front().drop_back();
  if (auto File = Includes.load(
          Wanted, Path.range(),
          Context.Sources.findInclude(Wanted, Includes.files().back())))
    readFile(*File);
}

void Reader::readDeclaration(T::DeclarationContext &Node) {
  if (Node.path)
    return include(asToken(Node.path));
  unsigned Keyword = Node.keyword ? asToken(Node.keyword).Type : 0;
  for (antlr4::Token *Tok : Node.names) {
    if (Keyword == T::ROOT)
      Builder.addRoot(nameOf(Tok));
    else if (Keyword == T::TOKEN)
      Builder.addToken(nameOf(Tok));
    else if (Node.alternatives.empty())
      Builder.addNonterminal(nameOf(Tok));
  }
  for (T::AttributeDeclarationContext *Attribute : Node.attributes) {
    AttrKind Kind = asToken(Attribute->kind).Type == T::INH
                        ? AttrKind::Inherited
                        : AttrKind::Synthesized;
    Declarators Declared = readDeclarators(*Attribute->names);
    if (!share(Node.names.size(), Declared.Names.size(), nameOf(Node.names[0])))
      return;
    for (antlr4::Token *Owner : Node.names)
      for (Name Attr : Declared.Names)
        Builder.addAttribute(nameOf(Owner), Kind, Attr, Declared.Type);
  }
  for (T::AlternativeContext *Alternative : Node.alternatives)
    readAlternative(nameOf(Node.names[0]), *Alternative);
}

void Reader::readFile(const SourceFile &File) {
  Includes.visit(File, [&] {
    native::Scanner Scan(File.Text, Diags);
    llvm::SaveAndRestore Current(Input, &Scan);
    while (NumShared <= limits::SharedItems && Scan.scanDeclaration(Tokens) &&
           !Tokens.atEnd()) {
      T::DeclarationContext *Node = Syntax.parse(&T::declaration);
      if (!Node)
        break;
      readDeclaration(*Node);
    }
  });
}

static void readFiles(ArrayRef<SourceFile> Files, FrontendContext &Context) {
  for (StringRef Token : {"INT", "REAL", "STR", "CHAR", "BOOL"})
    Context.Builder.addToken(Token);
  Reader R(Context);
  for (const SourceFile &File : Files)
    R.readFile(File);
}

/// A text is ours if its first declaration parses.
static bool recognizes(StringRef Text) {
  DiagnosticList Ignored;
  TokenList Tokens;
  return native::Scanner(Text, Ignored).scanDeclaration(Tokens) &&
         Parser<T>(Tokens, Words, Ignored).parse(&T::declaration);
}

const Language ag::NativeLanguage = {"ag", "an .ag grammar", ".ag ", recognizes,
                                     readFiles};
