//===- TreeReader.cpp - From parse trees to declarations ------------------===//

#include "ag/Frontend/UUAGC/Haskell.h"
#include "ag/Support/Wording.h"

#include "ag/Frontend/UUAGC/TreeReader.h"

using namespace ag;
using namespace ag::uuagc;
using T = TreeReader::T;

static StringRef spelling(const antlr4::Token *Tok) {
  return asToken(Tok).Text;
}

static void combine(SetStep::StepKind Kind, size_t Operands, SetExpr &Set) {
  if (Operands > 1)
    Set.push_back({Kind, {}, {}, Operands});
}

static SetStep nameOrAll(const Token &Tok) {
  return {Tok.Type == T::STAR ? SetStep::All : SetStep::Named, Tok.Text};
}

static void readNonterminals(T::NonterminalsContext &Node, SetExpr &Set) {
  for (T::DifferenceContext *Difference : Node.operands) {
    for (T::JuxtapositionContext *Union : Difference->operands) {
      for (T::SetTermContext *Term : Union->operands)
        if (Term->inner)
          readNonterminals(*Term->inner, Set);
        else if (Term->target)
          Set.push_back(
              {SetStep::Path, spelling(Term->start), spelling(Term->target)});
        else
          Set.push_back(nameOrAll(asToken(Term->start)));
      combine(SetStep::Union, Union->operands.size(), Set);
    }
    combine(SetStep::Difference, Difference->operands.size(), Set);
  }
  combine(SetStep::Intersection, Node.operands.size(), Set);
}

SetExpr TreeReader::readConstructors(antlr4::Token *First,
                                     antlr4::Token *Last) {
  SetExpr Set;
  size_t Terms = 0, Unions = 1;
  for (const Token &Tok : Tokens.slice(First, Last))
    if (Tok.Type == T::MINUS) {
      combine(SetStep::Union, std::exchange(Terms, 0), Set);
      ++Unions;
    } else {
      Set.push_back(nameOrAll(Tok));
      ++Terms;
    }
  combine(SetStep::Union, Terms, Set);
  combine(SetStep::Difference, Unions, Set);
  return Set;
}

/// The name at the head of a type, if it could be a nonterminal's.
StringRef TreeReader::readType(antlr4::ParserRuleContext &Node) {
  const Token &Head =
      *llvm::find_if(Tokens.slice(Node.start, Node.stop),
                     [](const Token &Tok) { return Tok.Type != T::LPAREN; });
  StringRef Name = Head.Type == T::CONID ? Head.Text : "";
  Name.consume_front("T_"); // T_X is the semantics of an X.
  return Name;
}

DataAlternative TreeReader::readAlternative(T::AlternativeContext &Node) {
  DataAlternative Alt;
  Alt.Constructors =
      Node.name ? readConstructors(Node.name, Node.name)
                : readConstructors(Node.names->start, Node.names->stop);
  for (T::FieldContext *Item : Node.fields) {
    if (const Token &Type = asToken(Item->start); Type.Type == T::CONID)
      Alt.Fields.push_back({uncapitalize(Type.Text), Type.Text, Type.range()});
    for (antlr4::Token *Name : Item->names)
      Alt.Fields.push_back(
          {spelling(Name).str(), readType(*Item->of), asToken(Name).range()});
  }
  return Alt;
}

void TreeReader::readSynonym(T::DeclarationContext &Node, Declaration &Decl) {
  if (asToken(Node.start).Type != T::TYPE || Decl.Nonterminals.size() != 1 ||
      Decl.Nonterminals[0].Kind != SetStep::Named) {
    Diags.error(rangeOf(Node.start, Node.names->stop),
                "only TYPE and a single name may come before '='; start each "
                "constructor with '|'");
    return;
  }
  Decl.Kind = Declaration::Synonym;
  Decl.Name = Decl.Nonterminals[0].Text;
  T::ContainerContext &Shape = *Node.synonym;
  auto Part = [&](const Twine &Name, StringRef Type) {
    return Field{Name.str(), Type, rangeOf(Decl.Name)};
  };
  auto Argument = [&](size_t I) { return readType(*Shape.arguments[I]); };
  auto Add = [&](StringRef Constructor, std::vector<Field> Fields) {
    Decl.Alternatives.push_back(
        {{SetStep{SetStep::Named, Constructor}}, std::move(Fields)});
  };

  Field Tail = Part("tl", Decl.Name);
  switch (asToken(Shape.start).Type) {
  case T::MAYBE:
    Add("Just", {Part("just", Argument(0))});
    return Add("Nothing", {});
  case T::EITHER:
    Add("Left", {Part("left", Argument(0))});
    return Add("Right", {Part("right", Argument(1))});
  case T::LPAREN: {
    std::vector<Field> Fields;
    for (auto [I, Item] : llvm::enumerate(Shape.components))
      Fields.push_back(Item->name
                           ? Part(spelling(Item->name), readType(*Item->of))
                           : Part("x" + Twine(I + 1), readType(*Item->of)));
    return Add("Tuple", std::move(Fields));
  }
  case T::LBRACKET:
    Add("Cons", {Part("hd", readType(*Shape.element)), Tail});
    break;
  case T::MAP:
    Add("Entry", {Part("key", ""), Part("val", Argument(1)), Tail});
    break;
  case T::INTMAP:
    Add("Entry", {Part("key", ""), Part("val", Argument(0)), Tail});
    break;
  case T::SET:
    Add("Entry", {Part("val", Argument(0)), Tail});
    break;
  case T::INTSET:
    Add("Entry", {Part("val", ""), Tail});
    break;
  }
  Add("Nil", {});
}

Expression TreeReader::readExpression(antlr4::Token *Value) {
  StringRef Text = spelling(Value);
  if (Text[0] != '{' && Text.begin()[-1] == '\n')
    Diags.warning(rangeOf(Text.take_front(0)),
                  "an expression that starts in column 1 takes in the rest of "
                  "the file");
  return findReferences(Code.substr(Text.begin() - Source.begin(), Text.size()),
                        Text.begin(), Diags);
}

SelfType TreeReader::readSelfType(const Token &Type) {
  if (Type.Type == T::SELF)
    return SelfType::Yes;
  if (Type.Text != "SELF")
    return SelfType::No;
  Diags.warning(Type.range(),
                "among lower-case keywords, uuagc 0.9.39 derives rules for "
                "'SELF', and 0.9.56 takes it for a type's name; the rules of "
                "both count here, so write 'self'");
  return SelfType::InOldVersions;
}

void TreeReader::readAttributes(T::AttributesContext &Node, Declaration &Decl) {
  for (auto *Section : {&Node.inh, &Node.chn, &Node.syn})
    for (T::AttributeContext *Item : *Section) {
      AttributeDecl &Attr = Decl.Attributes.emplace_back();
      for (antlr4::Token *Name : Item->names)
        Attr.Names.push_back(spelling(Name));
      Attr.IsInherited = Section != &Node.syn;
      Attr.IsSynthesized = Section != &Node.inh;
      if (Attr.IsSynthesized)
        Attr.Self = readSelfType(asToken(Item->stop));
      if (Item->unit && spelling(Item->combine) != "{}" &&
          spelling(Item->unit) != "{}")
        Attr.Use = {readExpression(Item->combine), readExpression(Item->unit)};
    }
}

/// \p Subject is what stands before the dot of `loc.(a, b)`, if anything.
RuleDecl TreeReader::readRule(StringRef Subject,
                              antlr4::ParserRuleContext &Pattern,
                              antlr4::Token *Value) {
  RuleDecl Rule;
  Rule.Reads = readExpression(Value);
  Rule.Overrides = spelling(Tokens.get(asToken(Value).Index - 1)) == ":=";
  ArrayRef<Token> Items = Tokens.slice(Pattern.start, Pattern.stop);
  size_t Depth = 0, Outermost = 0;
  std::optional<size_t> AliasDepth; // Where the outermost open "a@" stands.
  for (size_t I = 0; I < Items.size(); ++I) {
    auto Follows = [&](unsigned Type) {
      return I + 1 < Items.size() && Items[I + 1].Type == Type;
    };
    const Token &First = Items[I];
    Depth += (First.Type == T::LPAREN) - (First.Type == T::RPAREN);
    if (First.Type == T::LPAREN || First.Type == T::AT ||
        First.Type == T::TILDE)
      continue;
    if (llvm::is_contained({T::VARID, T::LHS, T::LOC, T::INST}, First.Type)) {
      bool HasOwner = Follows(T::DOT);
      I += 2 * HasOwner;
      Reference Ref{HasOwner ? First.Text : Subject, Items[I].Text,
                    rangeOf(&First, &Items[I])};
      if (HasOwner != Subject.empty())
        Diags.error(Ref.Range, "expected " +
                                   quote((HasOwner ? "" : "loc.") + Ref.Name) +
                                   " or the like in this pattern");
      if (!AliasDepth)
        Outermost = Rule.Targets.size();
      Rule.Targets.push_back({Ref, Outermost});
    }
    if (Follows(T::AT))
      AliasDepth = AliasDepth.value_or(Depth);
    else if (AliasDepth == Depth)
      AliasDepth.reset();
  }
  return Rule;
}

void TreeReader::readSignature(const Token &Subject, T::MemberContext &Node,
                               SemAlternative &Into) {
  StringRef Name = spelling(Node.name);
  if (Subject.Type == T::LOC && Node.chain)
    Into.Signatures.push_back({Signature::Unique, Name, spelling(Node.chain)});
  else if (Subject.Type == T::LOC)
    Into.Signatures.push_back({Signature::Local, Name, {}});
  else if (Subject.Type == T::INST && Node.of && !readType(*Node.of).empty())
    Into.Signatures.push_back({Signature::Instance, Name, readType(*Node.of)});
  else
    Diags.error(rangeOf(Node.name, Node.stop),
                Subject.Type == T::INST
                    ? "the type of an 'inst' child must be a nonterminal"
                    : "only 'loc' and 'inst' take a type; expected '='");
}

void TreeReader::readDefinition(T::DefinitionContext &Node,
                                SemAlternative &Into) {
  if (Node.targets)
    Into.Rules.push_back(readRule("", *Node.targets, Node.value));
  for (T::MemberContext *Member : Node.members) {
    const Token &Subject = asToken(Node.subject);
    if (!Member->targets) {
      readSignature(Subject, *Member, Into);
      continue;
    }
    RuleDecl &Rule = Into.Rules.emplace_back(
        readRule(Subject.Text, *Member->targets, Member->value));
    if (Member == Node.members[0] &&
        Member->targets->start == Member->targets->stop &&
        !Rule.Targets.empty())
      Rule.Targets[0].Ref.Range.Start = Subject.range().Start;
  }
  if (llvm::any_of(Tokens.slice(Node.start, Node.stop),
                   [](const Token &Tok) { return Tok.Type == T::LESS; }))
    Diags.warning(rangeOf(Node.start, Node.stop),
                  "this order is not checked, although uuagc --cycle counts it "
                  "as a dependency; to have it checked, mention the earlier "
                  "attribute in the later one's rule");
  if (!Node.modifier)
    return;
  Modifier Item{Modifier::Merge, spelling(Node.names.back()),
                readExpression(Node.value)};
  for (Reference &Ref : Item.Reads)
    Ref.IsAdded = true;
  if (Node.of)
    Item.Type = spelling(Node.of);
  else if (asToken(Node.modifier).Type == T::AROUND)
    Item.Kind = Modifier::Around;
  else
    Item.Kind = Modifier::Augment;
  for (antlr4::Token *Name : ArrayRef(Node.names).drop_back())
    Item.Sources.push_back(spelling(Name));
  Into.Modifiers.push_back(std::move(Item));
}

void TreeReader::read(T::DeclarationContext &Node, SourceUnit &Unit) {
  if (Node.path)
    Unit.Includes.push_back(spelling(Node.path).drop_front().drop_back());
  if (!Node.names)
    return;
  Declaration &Decl = Unit.Declarations.emplace_back();
  readNonterminals(*Node.names, Decl.Nonterminals);
  switch (asToken(Node.start).Type) {
  case T::DATA:
  case T::TYPE:
    Decl.Kind = Declaration::Data;
    break;
  case T::ATTR:
  case T::SEM:
    Decl.Kind = Declaration::Sem;
    break;
  case T::SET:
    Decl.Name = spelling(Node.name);
    Decl.Kind = asToken(Node.relation).Type == T::EQUALS
                    ? Declaration::Set
                    : Declaration::SetExtension;
    break;
  default:
    Decl.Kind = Declaration::Mention;
  }
  if (Node.synonym)
    readSynonym(Node, Decl);
  if (Node.attrs)
    readAttributes(*Node.attrs, Decl);
  for (T::AlternativeContext *Alt : Node.alternatives)
    Decl.Alternatives.push_back(readAlternative(*Alt));
  for (T::SemAlternativeContext *Alt : Node.semantics) {
    SemAlternative &Into = Decl.Semantics.emplace_back();
    Into.Constructors = readConstructors(Alt->names->start, Alt->names->stop);
    for (T::DefinitionContext *Definition : Alt->definitions)
      readDefinition(*Definition, Into);
  }
}
