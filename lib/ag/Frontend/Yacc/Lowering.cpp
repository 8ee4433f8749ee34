//===- Lowering.cpp - From a Yacc specification to the builder ------------===//
//
// An action in the middle of a rule becomes an anonymous nonterminal, as it
// does in Bison. A token's attribute is a constant if the scanner sets it, and
// a local of each production that holds the token if the rules do.
//
//===----------------------------------------------------------------------===//

#include "ag/Frontend/Yacc/Attributes.h"
#include "ag/Frontend/Yacc/Values.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/FindValue.h"
#include "ag/Support/Limits.h"
#include "ag/Support/Wording.h"
#include "llvm/Support/StringSaver.h"

using namespace ag;
using namespace ag::yacc;

namespace {

class BisonNotation : public Notation {
public:
  std::string spellTarget(const Production &P, Slot S) const override {
    Occurrence O = P.describe(S);
    if (O.Child < 0)
      return spellAttribute(O.Attr->Name);
    std::string Child =
        "$" + std::to_string(P.Children[O.Child] - P.Rhs.data() + 1);
    return O.Kind == AttrKind::Synthesized
               ? Child
               : O.Attr->Name.str() + " of " + Child;
  }

  std::string spellAttribute(StringRef Name) const override {
    return Name == ResultName ? "$$" : Name.split('\'').first.str();
  }

  std::string spellProduction(const Production &P) const override {
    constexpr size_t MostSymbols = 10;
    std::string Text = (P.Lhs->Name + ":").str();
    for (const Symbol &S : ArrayRef(P.Rhs).take_front(MostSymbols))
      Text += " " + (S.Type && S.Type->isAnonymous() ? "{}" : S.Spelling.str());
    if (P.Rhs.empty())
      return Text + " %empty";
    return P.Rhs.size() > MostSymbols ? Text + " ..." : Text;
  }

  std::string spellOperator(const Production &P) const override {
    return P.getFullName();
  }

  StringRef getBottomUpGenerator() const override { return "Bison"; }
};

class OxNotation final : public BisonNotation {
public:
  std::string spellAttribute(StringRef Name) const override {
    return Name.str();
  }

  std::string spellTarget(const Production &P, Slot S) const override {
    Occurrence O = P.describe(S);
    if (O.Kind == AttrKind::Local)
      return O.Attr->Name.str();
    std::string Owner = P.Lhs->Name.str();
    if (O.Child >= 0) {
      // The IR counts the occurrences of an ambiguous symbol from 1: "X$2".
      auto [Symbol, Digits] = P.Children[O.Child]->Name.split('$');
      Owner = Symbol.str();
      if (unsigned Ordinal; !Digits.getAsInteger(10, Ordinal))
        Owner += "." + std::to_string(Ordinal - 1);
    } else if (llvm::any_of(P.Children, [&](const Symbol *Child) {
                 return Child->Type == P.Lhs;
               })) {
      Owner += ".0";
    }
    return Owner + "." + O.Attr->Name.str();
  }
};

class Lowering {
public:
  Lowering(const Specification &Spec, GrammarBuilder &Builder,
           DiagnosticList &Diags)
      : Spec(Spec), Builder(Builder), Diags(Diags), Table(Spec, Diags) {}

  void run();

private:
  bool isToken(StringRef Symbol) const { return !NumRules.count(Symbol); }
  void declareSymbols();
  void checkStart(StringRef Start);
  ProductionBuilder addProduction(const Alternative &A);
  void addCopies(const Alternative &A, const Scope &Symbols,
                 llvm::DenseSet<Use::Key> Defined, ProductionBuilder &P);
  void addRule(const Scope &Symbols, const Use &Target, ArrayRef<Use> Reads,
               StringRef DerivedAs, ProductionBuilder &P);
  AttrRef refer(const Scope &Symbols, const Use &U);
  bool spend(size_t Occurrences, SMRange Range);

  const Specification &Spec;
  GrammarBuilder &Builder;
  DiagnosticList &Diags;
  AttributeTable Table;
  llvm::BumpPtrAllocator Allocator;
  /// For each nonterminal, how many of its productions have been added.
  llvm::DenseMap<StringRef, unsigned> NumRules;
  unsigned NumActions = 0;
  size_t NumOccurrences = 0;
};

} // namespace

static bool isQuoted(StringRef Symbol) {
  return Symbol[0] == '\'' || Symbol[0] == '"';
}

void Lowering::declareSymbols() {
  llvm::DenseSet<StringRef> Tokens = {"error", "YYEOF", "YYerror", "YYUNDEF"};
  for (StringRef Token : Tokens)
    Builder.addToken(Token);
  for (StringRef Token : Spec.Tokens) {
    Builder.addToken(Name::at(Token));
    Tokens.insert(Token);
  }
  for (StringRef Start : Spec.Starts)
    Builder.addRoot(Name::at(Start));
  for (const Alternative &A : Spec.Alternatives) {
    if (!NumRules.try_emplace(A.Lhs.Text).second)
      continue;
    Builder.addNonterminal(Name::at(A.Lhs.Text));
    for (const auto &[Text, Attr] : Table.of(A.Lhs.Text))
      Builder.addAttribute(A.Lhs.Text, Attr.kind(), Name::at(Text),
                           Attr.Decl->Type);
  }
  for (StringRef Start : Spec.Starts)
    checkStart(Start);
  for (const AttributeDeclaration &Decl : Spec.Attributes)
    for (StringRef Symbol : Decl.Symbols)
      if (isToken(Symbol) && !isQuoted(Symbol) && !Tokens.contains(Symbol))
        Diags.warning(rangeOf(Symbol), quote(Symbol) +
                                           " has attributes, but is neither a "
                                           "token nor the left side of a rule");
}

/// In the IR, the caller supplies a root's inherited attributes. An Ox
/// evaluator has no such caller.
void Lowering::checkStart(StringRef Start) {
  for (const auto &[Text, Attr] : Table.of(Start)) {
    if (!Attr.isInherited())
      continue;
    Diagnostic &D = Diags.warning(
        rangeOf(Start), "the start symbol " + quote(Start) +
                            " has the inherited attribute " + quote(Text) +
                            ", which nothing defines at the root; add a rule "
                            "above it that does");
    if (Attr.DefinedAt.isValid())
      D.note(Attr.DefinedAt, "defining it on a right side makes it inherited");
  }
}

ProductionBuilder Lowering::addProduction(const Alternative &A) {
  ProductionBuilder P = Builder.addProduction(
      Name::at(A.Lhs.Text), {std::to_string(++NumRules[A.Lhs.Text]), A.Range});
  for (const Item &I : A.Rhs) {
    if (I.Kind == Origin::Named) {
      P.addSymbol(isQuoted(I.Text) ? SymbolKind::Literal
                                   : SymbolKind::Nonterminal,
                  Name::at(I.Text));
      continue;
    }
    std::string Text = "$@" + std::to_string(++NumActions);
    Name Action(Text, rangeOf(I.Text));
    Builder.addNonterminal(Action, I.Kind);
    Builder.addProduction(Action, {"1", Action.Range});
    P.addSymbol(SymbolKind::Nonterminal, Action);
  }
  return P;
}

AttrRef Lowering::refer(const Scope &Symbols, const Use &U) {
  StringRef Symbol = Symbols.symbol(U.Position);
  if (isToken(Symbol))
    return AttrRef::local(llvm::StringSaver(Allocator).save(Symbols.spell(U)),
                          U.Range);
  AttrRef Ref = AttrRef::child(Symbol, U.Attr->Decl->Name, U.Range);
  Ref.Ordinal = Symbols.ordinal(U.Position) + 1;
  return Ref;
}

void Lowering::addRule(const Scope &Symbols, const Use &Target,
                       ArrayRef<Use> Reads, StringRef DerivedAs,
                       ProductionBuilder &P) {
  SmallVector<AttrRef> Refs;
  for (const Use &U : Reads)
    if (U.Attr->isInherited() || !isToken(Symbols.symbol(U.Position)))
      Refs.push_back(refer(Symbols, U));
  P.addRule(refer(Symbols, Target), Refs, DerivedAs);
}

/// Adds what @autoinh and @autosyn stand for. Where there is nothing to copy,
/// the verifier finds an equation missing.
void Lowering::addCopies(const Alternative &A, const Scope &Symbols,
                         llvm::DenseSet<Use::Key> Defined,
                         ProductionBuilder &P) {
  AttributeTable::Entries &Parent = Table.of(A.Lhs.Text);
  llvm::SmallDenseMap<StringRef, SmallVector<Use, 1>> Below;
  for (unsigned I = 1; I != Symbols.size(); ++I)
    for (auto &[Text, Attr] : Table.of(Symbols.symbol(I))) {
      Use Here{I, &Attr, rangeOf(A.Rhs[I - 1].Text)};
      Below[Text].push_back(Here);
      if (!Attr.isInherited())
        continue;
      if (isToken(Symbols.symbol(I)))
        P.addLocal({Symbols.spell(Here), Here.Range}, Attr.Decl->Type);
      if (auto *Above = findValue(Parent, Text);
          Above && Attr.Copied == Attr.kind() && !Defined.contains(Here.key()))
        addRule(Symbols, Here, Use{0, Above, Here.Range}, "@autoinh rule", P);
    }

  for (auto &[Text, Attr] : Parent) {
    Use Here{0, &Attr, A.Range};
    if (Attr.isInherited() || Attr.Copied != Attr.kind() ||
        Defined.contains(Here.key()))
      continue;
    ArrayRef<Use> Sources = Below[Text];
    if (Sources.size() == 1)
      addRule(Symbols, Here, Sources, "@autosyn rule", P);
    else if (!Sources.empty())
      Diags.error(A.Range,
                  "@autosyn cannot supply " + quote(Symbols.spell(Here)) +
                      ": both " + quote(Symbols.spell(Sources[0])) + " and " +
                      quote(Symbols.spell(Sources[1])) + " could be copied");
  }
}

/// Copy rules and shared definitions multiply, so they are counted before they
/// are made.
bool Lowering::spend(size_t Occurrences, SMRange Range) {
  if ((NumOccurrences += Occurrences) <= limits::Occurrences)
    return true;
  Diags.error(Range, "the grammar has more than " + Twine(limits::Occurrences) +
                         " attribute occurrences, which is the limit");
  return false;
}

void Lowering::run() {
  if (Diags.hasErrors())
    return;
  std::vector<std::vector<Definition>> Definitions;
  for (const Alternative &A : Spec.Alternatives) {
    Scope Symbols(A, Table, Diags);
    size_t Size = 0;
    for (unsigned I = 0; I != Symbols.size(); ++I)
      Size += Table.of(Symbols.symbol(I)).size();
    for (const Definition &D :
         Definitions.emplace_back(Symbols.resolveEquations()))
      Size += (D.Targets.size() - 1) * D.Reads.size();
    if (!spend(Size, A.Range))
      return;
  }
  if (Diags.hasErrors())
    return;

  bool IsOx = !Spec.Attributes.empty();
  Builder.setNotation(IsOx ? std::make_shared<OxNotation>()
                           : std::make_shared<BisonNotation>());
  declareSymbols();
  for (auto [A, Written] : llvm::zip_equal(Spec.Alternatives, Definitions)) {
    Scope Symbols(A, Table, Diags);
    ProductionBuilder P = addProduction(A);
    llvm::DenseSet<Use::Key> Defined;
    for (const Definition &D : Written)
      for (const Use &Target : D.Targets) {
        Defined.insert(Target.key());
        addRule(Symbols, Target, D.Reads, "", P);
      }
    addCopies(A, Symbols, std::move(Defined), P);
  }

  Values Semantic = readValues(Spec, Diags);
  Builder.setParserFlow(Semantic.Flow);
  // Ox evaluates its attributes on its own, whatever the actions do.
  if (!IsOx && !Diags.hasErrors())
    lowerValues(Spec, Semantic, Builder, Diags);
}

void yacc::lower(const Specification &Spec, GrammarBuilder &Builder,
                 DiagnosticList &Diags) {
  Lowering(Spec, Builder, Diags).run();
}
