//===- Attributes.cpp - Ox's attributes and their directions --------------===//

#include "ag/Frontend/Yacc/Attributes.h"
#include "ag/Frontend/Yacc/UnsetReads.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/FindValue.h"
#include "ag/Support/Limits.h"
#include "ag/Support/Wording.h"

using namespace ag;
using namespace ag::yacc;

AttributeTable::AttributeTable(const Specification &Spec, DiagnosticList &Diags)
    : Spec(Spec) {
  size_t Total = 0;
  for (const AttributeDeclaration &Decl : Spec.Attributes)
    for (StringRef Symbol : Decl.Symbols) {
      if ((Total += Decl.Members.size()) > limits::Occurrences) {
        Diags.error(rangeOf(Symbol), "the grammar has more than " +
                                         Twine(limits::Occurrences) +
                                         " attributes, which is the limit");
        return;
      }
      Entries &Own = BySymbol[canonical(Symbol)];
      for (const Member &M : Decl.Members) {
        SymbolAttribute Attr{&M, {}, {}, M.Copied};
        if (auto It = Spec.Copied.find(M.Name);
            !M.Copied && It != Spec.Copied.end())
          Attr.Copied = It->second;
        if (Own.insert({M.Name, Attr}).second)
          continue;
        Diags.error(rangeOf(Symbol), "attribute " + quote(M.Name) + " of " +
                                         quote(Symbol) + " is declared twice");
        break;
      }
    }
}

Scope::Scope(const Alternative &A, AttributeTable &Table, DiagnosticList &Diags)
    : A(A), Table(Table), Diags(Diags) {
  auto Items = llvm::concat<const Item>(ArrayRef(A.Lhs), A.Rhs);
  for (const Item &I : Items) {
    StringRef Symbol = Table.canonical(I.Text);
    Ordinals.push_back(Positions[Symbol].size());
    Positions[Symbol].push_back(Symbols.size());
    Symbols.push_back(Symbol);
  }
  unsigned Position = 0;
  for (const Item &I : Items) {
    if (!I.Alias.empty())
      Positions.try_emplace(I.Alias, 1, Position);
    ++Position;
  }
}

std::string Scope::spell(const Use &U) const {
  std::string Text = symbol(U.Position).str();
  if (Positions.find(symbol(U.Position))->second.size() > 1)
    Text += "." + std::to_string(ordinal(U.Position));
  return Text + "." + U.Attr->Decl->Name.str();
}

std::optional<Use> Scope::resolve(const Reference &Ref) {
  constexpr unsigned MostSuggestions = 100;
  auto Fail = [&](const Twine &Message) {
    Diags.error(Ref.Range, Message);
    return std::nullopt;
  };
  auto [Owner, Name] = StringRef(Ref.Text).rsplit('.');
  // A symbol's own name may hold dots and end in digits.
  unsigned Ordinal = 0;
  if (auto [Symbol, Digits] = Owner.rsplit('.');
      !Positions.count(Owner) && !Digits.getAsInteger(10, Ordinal))
    Owner = Symbol;
  auto Found = Positions.find(Table.canonical(Owner));
  if (Found == Positions.end()) {
    Suggester Closest(Owner);
    if (Diags.size() < MostSuggestions)
      for (StringRef Symbol : Symbols)
        Closest.consider(Symbol);
    return Fail(quote(Owner) + " does not occur in this alternative of " +
                quote(A.Lhs.Text) + Closest.hint());
  }
  if (Ordinal >= Found->second.size())
    return Fail("there is no " + quote(Owner + "." + Twine(Ordinal)) + ": " +
                quote(Owner) + " occurs " +
                countOf(Found->second.size(), "time") +
                " here, numbered from 0 with the left side");

  unsigned Position = Found->second[Ordinal];
  AttributeTable::Entries &Attributes = Table.of(symbol(Position));
  if (auto *Attr = findValue(Attributes, Name))
    return Use{Position, Attr, Ref.Range};
  Suggester Closest(Name);
  if (Diags.size() < MostSuggestions)
    for (const auto &Entry : Attributes)
      Closest.consider(Entry.first);
  return Fail(quote(symbol(Position)) + " has no attribute " + quote(Name) +
              Closest.hint());
}

bool Scope::resolveAll(ArrayRef<Reference> Refs, std::vector<Use> &Uses) {
  for (const Reference &Ref : Refs)
    if (std::optional<Use> U = resolve(Ref))
      Uses.push_back(*U);
  return Uses.size() == Refs.size();
}

void Scope::define(const Use &Target) {
  SymbolAttribute &Attr = *Target.Attr;
  AttrKind Kind = Target.Position ? AttrKind::Inherited : AttrKind::Synthesized;
  if (!Attr.Defined) {
    Attr.Defined = Kind;
    Attr.DefinedAt = Target.Range;
  } else if (Attr.Defined != Kind && Attr.DefinedAt.isValid()) {
    auto Side = [](bool IsLeft) {
      return IsLeft ? "a left side makes it synthesized"
                    : "a right side makes it inherited";
    };
    Diags
        .error(Target.Range,
               quote(symbol(Target.Position) + "." + Attr.Decl->Name) +
                   " is both inherited and synthesized: defining it on " +
                   Side(!Target.Position))
        .note(std::exchange(Attr.DefinedAt, {}),
              Twine("defining it on ") + Side(Target.Position));
  }
}

/// Completes \p D, which holds what the head of \p E lists.
Definition Scope::interpret(const Equation &E, Definition D,
                            ArrayRef<Use> Mentions) {
  if (E.Kind == Equation::Mode::Implicit)
    D.Targets.push_back(Mentions.front());
  llvm::SmallDenseMap<Use::Key, unsigned> Targets;
  for (const Use &U : D.Targets)
    Targets.try_emplace(U.key(), Targets.size());
  llvm::SmallDenseSet<Use::Key> Listed;
  for (const Use &U : D.Reads)
    Listed.insert(U.key());

  SmallVector<std::optional<unsigned>> TargetOf;
  for (const Use &U : Mentions) {
    auto It = Targets.find(U.key());
    TargetOf.push_back(It == Targets.end() ? std::nullopt
                                           : std::optional(It->second));
  }
  std::optional<std::vector<bool>> IsUnsetRead =
      findUnsetReads(E.Code, TargetOf, Targets.size());
  if (!IsUnsetRead) {
    Diags.error(E.Range, "statements are nested more than " +
                             Twine(limits::ParserDepth) +
                             " deep, which is the limit");
    return D;
  }
  for (auto [I, U] : llvm::enumerate(Mentions)) {
    if (TargetOf[I] && !(*IsUnsetRead)[I])
      continue;
    if (E.Kind != Equation::Mode::Explicit)
      D.Reads.push_back(U);
    else if (Listed.insert(U.key()).second)
      Diags.warning(U.Range,
                    quote(spell(U)) +
                        " is read, but this '@e' does not list it; Ox will not "
                        "wait for it, and it counts as no dependency");
  }
  return D;
}

std::vector<Definition> Scope::resolveEquations() {
  std::vector<Definition> Result;
  for (const Equation &E : A.Equations) {
    Definition Listed;
    std::vector<Use> Mentions;
    if (!resolveAll(E.Targets, Listed.Targets) ||
        !resolveAll(E.Needs, Listed.Reads) ||
        !resolveAll(E.Mentions, Mentions) ||
        E.Kind == Equation::Mode::Traversal)
      continue;
    if (E.Kind == Equation::Mode::Implicit && Mentions.empty()) {
      Diags.error(E.Range, "this '@i' mentions no attribute to define");
      continue;
    }
    Result.push_back(interpret(E, std::move(Listed), Mentions));
    for (const Use &Target : Result.back().Targets)
      define(Target);
  }
  return Result;
}
