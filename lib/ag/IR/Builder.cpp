//===- Builder.cpp - Making a grammar from names --------------------------===//

#include "ag/IR/Builder.h"
#include "ag/IR/Declarations.h"
#include "ag/Support/Diagnostic.h"
#include <utility>

using namespace ag;

ProductionBuilder &ProductionBuilder::addChild(Name Label, Name Type) {
  Decl->Rhs.push_back(
      {SymbolKind::Nonterminal, All->intern(Label), All->intern(Type)});
  return *this;
}

ProductionBuilder &ProductionBuilder::addToken(Name Label, Name Type) {
  Decl->Rhs.push_back(
      {SymbolKind::Token, All->intern(Label), All->intern(Type)});
  return *this;
}

ProductionBuilder &ProductionBuilder::addLiteral(Name Label, Name Spelling) {
  Decl->Rhs.push_back(
      {SymbolKind::Literal, All->intern(Label), All->intern(Spelling)});
  return *this;
}

ProductionBuilder &ProductionBuilder::addSymbol(SymbolKind Kind,
                                                Name Spelling) {
  Decl->Rhs.push_back({Kind, {}, All->intern(Spelling)});
  return *this;
}

ProductionBuilder &ProductionBuilder::setBecomesLoop() {
  Decl->BecomesLoop = true;
  return *this;
}

ProductionBuilder &ProductionBuilder::addLocal(Name Local, StringRef Type) {
  Decl->Locals.push_back(
      {All->intern(Local.Text), All->intern(Type), Local.Range});
  return *this;
}

ProductionBuilder &ProductionBuilder::addRule(const AttrRef &Target,
                                              ArrayRef<AttrRef> Reads,
                                              StringRef DerivedAs,
                                              SMRange Expression) {
  auto Intern = [this](AttrRef &Ref) {
    Ref.Owner = All->intern(Ref.Owner);
    Ref.Attribute = All->intern(Ref.Attribute);
  };
  MutableArrayRef<AttrRef> Copies = Reads.copy(All->Scratch);
  llvm::for_each(Copies, Intern);
  Decl->Rules.push_back({Target, Copies, All->intern(DerivedAs), Expression});
  Intern(Decl->Rules.back().Target);
  return *this;
}

GrammarBuilder::GrammarBuilder() : All(std::make_unique<Declarations>()) {}
GrammarBuilder::~GrammarBuilder() = default;

static NonterminalDecl &declare(Declarations &All, Name Symbol) {
  Symbol = All.intern(Symbol);
  auto [It, IsNew] = All.NonterminalIds.try_emplace(Symbol.Text.data(),
                                                    All.Nonterminals.size());
  if (IsNew)
    All.Nonterminals.push_back({Symbol, {}, {}});
  return All.Nonterminals[It->second];
}

void GrammarBuilder::addNonterminal(Name Symbol, Origin MadeFor) {
  NonterminalDecl &N = declare(*All, Symbol);
  if (MadeFor != Origin::Named)
    N.MadeFor = MadeFor;
}

void GrammarBuilder::addAttribute(Name Owner, AttrKind Kind, Name Attr,
                                  StringRef Type) {
  assert(Kind != AttrKind::Local && "locals belong to productions");
  NonterminalDecl &N = declare(*All, Owner);
  (Kind == AttrKind::Inherited ? N.Inh : N.Syn)
      .push_back({All->intern(Attr.Text), All->intern(Type), Attr.Range});
}

void GrammarBuilder::addToken(Name Token) {
  All->Tokens.try_emplace(All->intern(Token.Text).data(), Token.Range);
}

void GrammarBuilder::addRoot(Name Root) {
  All->Roots.push_back(All->intern(Root));
}

ProductionBuilder GrammarBuilder::addProduction(Name Lhs, Name Operator) {
  addNonterminal(Lhs);
  ProductionBuilder Handle = extendProduction(Lhs, Operator);
  Handle.Decl->Headers.push_back(Operator.Range);
  return Handle;
}

ProductionBuilder GrammarBuilder::extendProduction(Name Lhs, Name Operator) {
  Lhs = All->intern(Lhs);
  Operator = All->intern(Operator);
  ProductionDecl *&Decl =
      All->ByFullName[{Lhs.Text.data(), Operator.Text.data()}];
  if (!Decl) {
    Decl = &All->Productions.emplace_back();
    Decl->Lhs = Lhs;
    Decl->Operator = Operator;
  }
  return {*All, *Decl};
}

AttrRef
GrammarBuilder::addUpwardReference(ArrayRef<std::pair<Name, Name>> Choices,
                                   SMRange Range) {
  AttrRef Ref{AttrRef::Form::Upward, {}, {}, Range};
  Ref.Ordinal = All->Upward.size();
  UpwardDecl &Decl = All->Upward.emplace_back();
  Decl.Range = Range;
  for (const auto &[Owner, Attr] : Choices)
    Decl.Choices.emplace_back(All->intern(Owner), All->intern(Attr));
  return Ref;
}

void GrammarBuilder::setNotation(std::shared_ptr<const Notation> Spelling) {
  All->Result->Spelling = std::move(Spelling);
}

void GrammarBuilder::setCallGraph(std::shared_ptr<CallGraph> Calls) {
  All->Result->Calls = std::move(Calls);
}

void GrammarBuilder::setParserFlow(std::shared_ptr<const ParserFlow> Values) {
  All->Result->Values = std::move(Values);
}

bool GrammarBuilder::empty() const { return All->Productions.empty(); }

llvm::Expected<std::unique_ptr<Grammar>>
GrammarBuilder::build(DiagnosticList &Diags) {
  std::unique_ptr<Declarations> Taken =
      std::exchange(All, std::make_unique<Declarations>());
  if (Diags.stopIfCancelled())
    return Diags.toError();
  if (!Taken->Result->Spelling)
    Taken->Result->Spelling = std::make_shared<Notation>();
  if (Taken->Productions.empty())
    Diags.error({}, "the grammar has no productions");
  lowerUpwardReferences(*Taken, Diags);
  resolveGrammar(*Taken, Diags);
  if (llvm::Error E = Diags.toError())
    return E;
  return std::move(Taken->Result);
}
