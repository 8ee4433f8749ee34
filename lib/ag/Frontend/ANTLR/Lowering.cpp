//===- Lowering.cpp - From ANTLR's rules to productions -------------------===//

#include "ag/Frontend/ANTLR/Lowering.h"
#include "ag/Frontend/ANTLR/Attributes.h"
#include "ag/Frontend/ANTLR/Scanner.h"
#include "ag/Frontend/Parse/CodeScanner.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

using namespace ag;
using namespace ag::g4;

class g4::RuleNotation final : public Notation {
public:
  /// The IR has "x'n" for "$x.n", and numbers the versions of a variable.
  std::string spellAttribute(StringRef Name) const override {
    auto [First, Rest] = Name.split('\'');
    StringRef Second = Rest.split('\'').first;
    bool IsMember = !Second.empty() && !llvm::isDigit(Second[0]);
    return ("$" + First + (IsMember ? "." + Second : Twine())).str();
  }

  std::string spellTarget(const Production &P, Slot S) const override {
    Occurrence O = P.describe(S);
    if (O.Child < 0 || P.Children[O.Child]->Type->isAnonymous())
      return spellAttribute(O.Attr->Name);
    const Symbol &Child = *P.Children[O.Child];
    if (O.Kind == AttrKind::Inherited)
      return (Child.Spelling + "[" + O.Attr->Name + "]").str();
    std::string Label = Labels.lookup(Child.Range.Start.getPointer());
    return ("$" + (Label.empty() ? Child.Spelling : Label) + "." + O.Attr->Name)
        .str();
  }

  std::string spellProduction(const Production &P) const override {
    if (P.Lhs->isAnonymous())
      return ("a subrule of " + P.Lhs->Name.split('\'').first).str();
    bool IsNumber = P.Name[0] >= '0' && P.Name[0] <= '9';
    return (P.Lhs->Name + (IsNumber ? ", alternative " : " #") + P.Name).str();
  }

  /// A number alone would not say which rule is meant.
  std::string spellOperator(const Production &P) const override {
    return P.Lhs->isAnonymous() ? "subrule" : P.getFullName();
  }

  std::string explainLeftRecursion(const Production &P,
                                   bool IsDirect) const override {
    if (isTokenName(P.Lhs->Name))
      return "ANTLR rewrites no left recursion in lexer rules";
    if (!IsDirect)
      return "ANTLR rewrites only direct left recursion";
    if (StringRef Why = Obstacles.lookup(P.Lhs->Name); !Why.empty())
      return ("ANTLR does not rewrite a rule that " + Why).str();
    return "ANTLR rewrites only an outermost alternative that begins with the "
           "rule's bare name and then matches some input";
  }

  /// What keeps ANTLR from rewriting a rule that has the right shape.
  llvm::StringMap<StringRef> Obstacles;
  /// The label of each call that has one, by where the call stands.
  llvm::DenseMap<const char *, std::string> Labels;
};

Lowering::Lowering(GrammarBuilder &Builder, DiagnosticList &Diags)
    : Builder(Builder), Diags(Diags),
      Spelling(std::make_shared<RuleNotation>()) {
  Builder.setNotation(Spelling);
}

/// Whether ANTLR takes \p Node for a binary or suffix operator.
bool Lowering::isOperator(T::AlternativeContext &Node) const {
  if (Node.elements.size() < 2 || Node.elements[0]->suffix)
    return false;
  T::AtomContext *First = Node.elements[0]->body;
  return First && asToken(First->start).Text == Current.Text &&
         !First->arguments && !First->settings;
}

/// Whether ANTLR turns the operators of the rule into a loop.
bool Lowering::isRewritten(T::DefinitionContext &Node) {
  size_t NumOperators =
      llvm::count_if(Node.body->items, [&](T::AlternativeContext *Item) {
        return isOperator(*Item);
      });
  StringRef Obstacle;
  if (Node.parameters)
    Obstacle = "takes arguments";
  else if (Node.thrown)
    Obstacle = "has a 'throws' clause";
  else if (NumOperators == Node.body->items.size())
    Obstacle = "has only left-recursive alternatives";
  if (!Obstacle.empty())
    Spelling->Obstacles[Current.Text] = Obstacle;
  return !InLexerRule && Obstacle.empty();
}

/// An empty alternative is shown at the ':', '(' or '|' before it.
SMRange Lowering::locate(T::AlternativeContext &Node) const {
  if (Node.elements.empty())
    return Tokens->tokens()[asToken(Node.start).Index - 1].range();
  return rangeOf(Node.elements.front()->start, Node.elements.back()->stop);
}

Name Lowering::addAnonymous(Origin Kind, SMRange Range) {
  // No name in ANTLR has an apostrophe, and one in the .ag language may.
  Name Result(llvm::StringSaver(Allocator).save(Current.Text + "'" +
                                                Twine(++NumAnonymous)),
              Range);
  Builder.addNonterminal(Result, Kind);
  return Result;
}

void Lowering::addSequence(Name Lhs, unsigned Number, ArrayRef<Item> Items) {
  ProductionBuilder P =
      Builder.addProduction(Lhs, {std::to_string(Number), Lhs.Range});
  for (const Item &I : Items)
    P.addSymbol(I.Kind, I.Spelling);
}

/// The code between the brackets of \p Block, which may be missing.
static StringRef codeOf(const antlr4::Token *Block) {
  if (!Block)
    return "";
  const Token &Tok = asToken(Block);
  return Tok.Text.drop_front().drop_back(
      Tok.Type == generated::G4Parser::PREDICATE ? 2 : 1);
}

Sequence Lowering::lower(Name Lhs, std::string Operator,
                         T::AlternativeContext &Node) {
  Sequence Written{std::move(Operator), locate(Node), {}};
  ProductionBuilder P =
      Builder.addProduction(Lhs, {Written.Operator, Written.Range});
  for (T::ElementContext *Part : Node.elements) {
    Element &E = Written.Elements.emplace_back();
    Item I = lower(*Part, E);
    E.Symbol = I.Spelling;
    P.addSymbol(I.Kind, I.Spelling);
  }
  return Written;
}

Lowering::Item Lowering::lower(T::AtomContext &Node, Element &Written) {
  SMRange Range = rangeOf(Node.start, Node.stop);
  if (Node.block) {
    Name Group = addAnonymous(Origin::Group, Range);
    Written.Form = Element::Group;
    for (auto [I, Alternative] : llvm::enumerate(Node.block->items))
      Written.Alternatives.push_back(
          lower(Group, std::to_string(I + 1), *Alternative));
    return {SymbolKind::Nonterminal, Group};
  }

  const Token &First = asToken(Node.start);
  Name Text = Name::at(First.Text);
  if (First.Type == T::RULE_REF) {
    if (InLexerRule)
      Diags.error(Text.Range, "the lexer rule " + quote(Current.Text) +
                                  " cannot use the parser rule " +
                                  quote(Text.Text));
    Written.Form = Element::Call;
    Written.Code = codeOf(Node.arguments);
    if (!Written.Label.empty())
      Spelling->Labels[Text.Text.data()] = Written.Label;
    return {SymbolKind::Nonterminal, Text};
  }
  if (First.Type != T::TOKEN_REF)
    return {SymbolKind::Literal, Name::at(textOf(Range))};
  // Only a lexer rule calls another; to the parser, each is one token.
  bool IsCall = InLexerRule && Text.Text != "EOF";
  return {IsCall ? SymbolKind::Nonterminal : SymbolKind::Token, Text};
}

Lowering::Item Lowering::lower(T::ElementContext &Node, Element &Written) {
  if (Node.code) {
    const Token &Code = asToken(Node.code);
    Name Empty = addAnonymous(Code.Type == T::ACTION ? Origin::Action
                                                     : Origin::Predicate,
                              Code.range());
    addSequence(Empty, 1, {});
    Written.Form =
        Code.Type == T::ACTION ? Element::Action : Element::Predicate;
    Written.Code = codeOf(Node.code);
    return {SymbolKind::Nonterminal, Empty};
  }
  Element &Operand =
      Node.suffix ? Written.Alternatives.emplace_back().Elements.emplace_back()
                  : Written;
  if (Node.label) {
    Operand.Label = asToken(Node.label).Text;
    Operand.HasListLabel = *skipCTrivia(Operand.Label.end()) == '+';
  }
  Item Body = lower(*Node.body, Operand);
  if (!Node.suffix)
    return Body;

  unsigned Suffix = asToken(Node.suffix).Type;
  Operand.Symbol = Body.Spelling;
  Written.Form = Suffix == T::QUESTION ? Element::Optional
                 : Suffix == T::STAR   ? Element::Star
                                       : Element::Plus;
  Item Whole{SymbolKind::Nonterminal,
             addAnonymous(Suffix == T::PLUS ? Origin::Group : Origin::Optional,
                          rangeOf(Node.body->start, Node.stop))};
  if (Suffix == T::QUESTION)
    addSequence(Whole.Spelling, 1, {Body});
  else
    addSequence(Whole.Spelling, 1, {Body, Whole});
  if (Suffix == T::PLUS)
    addSequence(Whole.Spelling, 2, {Body});
  else
    addSequence(Whole.Spelling, 2, {});
  return Whole;
}

void Lowering::addRule(T::DefinitionContext &Node, TokenList &Source) {
  Tokens = &Source;
  Current = Name::at(asToken(Node.name).Text);
  InLexerRule = isTokenName(Current.Text);
  NumAnonymous = 0;
  bool IsRewritten = isRewritten(Node);
  ParserRule Written{Current.Text,
                     codeOf(Node.parameters),
                     codeOf(Node.results),
                     codeOf(Node.variables),
                     {},
                     {},
                     {}};
  for (T::NamedActionContext *Action : Node.actions) {
    StringRef Kind = Action->name ? asToken(Action->name->start).Text : "";
    if (Kind == "init" || Kind == "after")
      (Kind == "init" ? Written.Init : Written.After) = codeOf(Action->code);
  }

  llvm::SmallDenseSet<StringRef, 8> Labels;
  for (auto [I, Alternative] : llvm::enumerate(Node.body->items)) {
    // Alternatives may share a label; then only the first is called by it.
    std::string Operator = std::to_string(I + 1);
    if (Alternative->label)
      if (StringRef Label = asToken(Alternative->label->start).Text;
          Labels.insert(Label).second)
        Operator = Label.str();
    Sequence &Outermost = Written.Alternatives.emplace_back(
        lower(Current, Operator, *Alternative));
    Outermost.HasLeftOperand = IsRewritten && isOperator(*Alternative);
    if (Outermost.HasLeftOperand)
      Builder.extendProduction(Current, Operator).setBecomesLoop();
  }
  // ANTLR allows no attributes in a lexer's actions.
  if (!InLexerRule)
    ParserRules.push_back(std::move(Written));
}

void Lowering::addMembers(T::NamedActionContext &Node) {
  Members.push_back(codeOf(Node.code));
}

void Lowering::finish() {
  if (Diags.hasErrors())
    return;
  Attributes All = readAttributes(ParserRules, Members, Diags);
  Builder.setParserFlow(All.Flow);
  if (!Diags.hasErrors())
    lowerAttributes(ParserRules, All, Builder, Diags);
}
