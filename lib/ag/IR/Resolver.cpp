//===- Resolver.cpp - From declarations to nonterminals and productions ---===//

#include "ag/IR/Declarations.h"
#include "ag/IR/Verifier.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/Limits.h"
#include "ag/Support/Wording.h"

using namespace ag;

namespace {

class Resolver {
public:
  Resolver(Declarations &All, DiagnosticList &Diags)
      : All(All), G(*All.Result), Diags(Diags) {}

  void run();

private:
  bool resolveNonterminal(const NonterminalDecl &Decl);
  void resolveRoots();
  bool checkHeader(const ProductionDecl &Decl);
  bool resolveProduction(const ProductionDecl &Decl);
  Symbol resolveSymbol(const SymbolDecl &Decl);
  void nameSymbols(const ProductionDecl &Decl, Production &P);
  Nonterminal *lookup(StringRef Name);
  std::string suggestSymbol(StringRef Name, bool AllowTokens) const;

  Declarations &All;
  Grammar &G;
  DiagnosticList &Diags;
  AttributesByName Attributes;
  size_t NumOccurrences = 0;
};

} // namespace

Nonterminal *Resolver::lookup(StringRef Name) {
  auto It = All.NonterminalIds.find(Name.data());
  return It == All.NonterminalIds.end() ? nullptr : &G.Nonterminals[It->second];
}

std::string Resolver::suggestSymbol(StringRef Name, bool AllowTokens) const {
  if (Diags.getNumErrors() > MostSuggestions)
    return "";
  Suggester Closest(Name);
  for (const Nonterminal &N : G.Nonterminals)
    if (!N.isAnonymous())
      Closest.consider(N.Name);
  if (AllowTokens)
    for (const auto &Token : All.Tokens)
      Closest.consider(Token.first); // Interned names end in NUL.
  return Closest.hint();
}

bool Resolver::resolveNonterminal(const NonterminalDecl &Decl) {
  Nonterminal &N = G.Nonterminals.emplace_back();
  N.Id = G.Nonterminals.size() - 1;
  N.Name = Decl.Symbol.Text;
  N.Range = Decl.Symbol.Range;
  N.MadeFor = Decl.MadeFor;
  // Built-in tokens have no place in the source, and give way.
  if (SMRange Token = All.Tokens.lookup(N.Name.data()); Token.isValid())
    Diags.error(N.Range, quote(N.Name) + " is both a token and a nonterminal")
        .note(Token, "it is declared as a token here");

  auto Add = [&](const Attribute &A, std::vector<Attribute> &To, int &Index) {
    if (Index >= 0) {
      Diags
          .error(A.Range, "attribute " + quote(A.Name) + " of " +
                              quote(N.Name) + " is declared twice")
          .note(To[Index].Range, "the other declaration is here");
      return;
    }
    Index = To.size();
    To.push_back(A);
  };
  for (const Attribute &A : Decl.Inh)
    Add(A, N.Inh, Attributes(N, A.Name).Inh);
  for (const Attribute &A : Decl.Syn)
    Add(A, N.Syn, Attributes(N, A.Name).Syn);

  if (N.getNumAttributes() <= limits::AttributesPerNonterminal)
    return true;
  Diags.error(N.Range, quote(N.Name) + " has " + Twine(N.getNumAttributes()) +
                           " attributes; the limit is " +
                           Twine(limits::AttributesPerNonterminal));
  return false;
}

void Resolver::resolveRoots() {
  std::vector<bool> IsRoot(G.Nonterminals.size());
  for (const Name &Root : All.Roots) {
    const Nonterminal *N = lookup(Root.Text);
    if (!N) {
      Diags.error(Root.Range, "unknown nonterminal " + quote(Root.Text) +
                                  suggestSymbol(Root.Text, false));
    } else if (!IsRoot[N->Id]) {
      IsRoot[N->Id] = true;
      G.Roots.push_back(N);
    }
  }
}

bool Resolver::checkHeader(const ProductionDecl &Decl) {
  if (Decl.Headers.size() == 1)
    return true;
  StringRef Lhs = Decl.Lhs.Text, Operator = Decl.Operator.Text;
  if (!Decl.Headers.empty()) {
    Diags
        .error(Decl.Headers[1], "production " + quote(Lhs + "." + Operator) +
                                    " is declared twice")
        .note(Decl.Headers[0], "the other declaration is here");
    return false;
  }
  std::string Hint = lookup(Lhs) ? "" : suggestSymbol(Lhs, false);
  if (!Hint.empty()) {
    Diags.error(Decl.Lhs.Range, "unknown nonterminal " + quote(Lhs) + Hint);
    return false;
  }
  Suggester Closest(Operator);
  if (Diags.getNumErrors() <= MostSuggestions)
    for (const ProductionDecl &Other : All.Productions)
      if (Other.Lhs.Text == Lhs && !Other.Headers.empty())
        Closest.consider(Other.Operator.Text);
  Diags.error(Decl.Operator.Range,
              quote(Lhs) + " has no production " + quote(Operator) +
                  (Closest.best().empty()
                       ? "; to declare one without children, write " +
                             quote(Operator + "()")
                       : Closest.hint()));
  return false;
}

Symbol Resolver::resolveSymbol(const SymbolDecl &Decl) {
  Symbol S;
  S.Kind = Decl.Kind;
  S.Spelling = Decl.Spelling.Text;
  S.Range = Decl.Spelling.Range;
  if (S.Kind != SymbolKind::Nonterminal || (S.Type = lookup(S.Spelling)))
    return S;
  S.Kind = SymbolKind::Token;
  if (!All.Tokens.count(S.Spelling.data()))
    Diags.error(S.Range, "unknown symbol " + quote(S.Spelling) +
                             suggestSymbol(S.Spelling, true));
  return S;
}

void Resolver::nameSymbols(const ProductionDecl &Decl, Production &P) {
  llvm::SmallDenseMap<NameKey, SMRange, 8> Labels;
  llvm::SmallDenseMap<NameKey, unsigned, 8> Total, Seen;
  Total[P.Lhs->Name.data()] = Seen[P.Lhs->Name.data()] = 1;
  for (const SymbolDecl &S : Decl.Rhs) {
    ++Total[S.Spelling.Text.data()];
    if (S.Label.Text.empty())
      continue;
    auto [It, IsNew] = Labels.try_emplace(S.Label.Text.data(), S.Label.Range);
    if (!IsNew)
      Diags
          .error(S.Label.Range, "two children of " + quote(P.getFullName()) +
                                    " are called " + quote(S.Label.Text))
          .note(It->second, "the other one is here");
  }
  for (auto [I, S] : llvm::enumerate(P.Rhs)) {
    NameKey Key = S.Spelling.data();
    unsigned Ordinal = ++Seen[Key];
    StringRef Label = Decl.Rhs[I].Label.Text;
    std::string Default;
    if (S.Kind == SymbolKind::Literal)
      Default = "$" + std::to_string(I + 1);
    else if (Total[Key] == 1 && (Label == S.Spelling || !Labels.count(Key)))
      Default = S.Spelling.str();
    else
      Default = (S.Spelling + "$" + Twine(Ordinal)).str();
    // JSON names every child, also with the name that it would have anyway.
    S.IsLabelled = !Label.empty() && Label != Default;
    S.Name = Label;
    while (S.Name.empty() || (Label.empty() && Labels.count(S.Name.data()))) {
      S.Name = All.intern(StringRef(Default));
      Default += '\'';
    }
  }
}

bool Resolver::resolveProduction(const ProductionDecl &Decl) {
  Nonterminal &Lhs = *lookup(Decl.Lhs.Text);
  Production &P = G.Productions.emplace_back();
  P.Id = G.Productions.size() - 1;
  P.Name = Decl.Operator.Text;
  P.Range = Decl.Headers.front();
  P.Lhs = &Lhs;
  P.BecomesLoop = Decl.BecomesLoop;
  Lhs.Productions.push_back(&P);

  size_t NumSlots = Lhs.getNumAttributes();
  P.Rhs.reserve(Decl.Rhs.size());
  for (const SymbolDecl &Item : Decl.Rhs) {
    Symbol &S = P.Rhs.emplace_back(resolveSymbol(Item));
    if (!S.Type)
      continue;
    S.FirstSlot = NumSlots;
    NumSlots += S.Type->getNumAttributes();
    P.Children.push_back(&S);
  }
  nameSymbols(Decl, P);

  llvm::SmallDenseMap<NameKey, SMRange, 8> Locals;
  for (const Attribute &Local : Decl.Locals) {
    auto [It, IsNew] = Locals.try_emplace(Local.Name.data(), Local.Range);
    if (IsNew)
      P.Locals.push_back(Local);
    else
      Diags
          .error(Local.Range,
                 "local " + quote(Local.Name) + " is declared twice")
          .note(It->second, "the other declaration is here");
  }
  NumSlots += P.Locals.size();

  NumOccurrences += NumSlots;
  if (NumOccurrences > limits::Occurrences) {
    Diags.error(P.Range, "the grammar has more than " +
                             Twine(limits::Occurrences) +
                             " attribute occurrences, which is the limit");
    return false;
  }
  P.Definitions.resize(NumSlots);
  // A rule with a misspelled target is probably the one that is missing.
  bool AllTargetsKnown = resolveRules(Decl, P, Attributes, Diags);
  verifyProduction(P, *G.Spelling, Diags, /*ReportMissing=*/AllTargetsKnown);
  return true;
}

void Resolver::run() {
  // Reserved exactly, because the IR points into these.
  G.Nonterminals.reserve(All.Nonterminals.size());
  G.Productions.reserve(All.Productions.size());
  for (const NonterminalDecl &Decl : All.Nonterminals)
    if (!resolveNonterminal(Decl))
      return;
  resolveRoots();
  for (const ProductionDecl &Decl : All.Productions)
    if (Diags.stopIfCancelled() ||
        (checkHeader(Decl) && !resolveProduction(Decl)))
      return;
  // After an error, a production may be missing only because it was refused.
  if (!Diags.hasErrors())
    verifyRoots(G, Diags);
}

void ag::resolveGrammar(Declarations &All, DiagnosticList &Diags) {
  Resolver(All, Diags).run();
}
