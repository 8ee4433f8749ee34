//===- RuleResolver.cpp - From attribute references to slots --------------===//

#include "ag/IR/Declarations.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/Wording.h"

using namespace ag;
using Form = AttrRef::Form;

namespace {

class RuleResolver {
public:
  RuleResolver(const Production &P, const AttributesByName &Attributes,
               DiagnosticList &Diags);

  /// The slot that \p Ref means. Nothing, after an error or where a read is no
  /// dependency, as with a token's value.
  std::optional<Slot> resolve(const AttrRef &Ref, bool IsTarget);

private:
  /// Positions in P.Rhs, or this for the left side.
  static constexpr int LeftSide = -1;

  ArrayRef<int> candidates(const AttrRef &Ref) const;
  std::optional<Slot> resolveChild(const AttrRef &Ref, bool IsTarget);
  std::optional<Slot> resolveIdentifier(const AttrRef &Ref);
  std::optional<Slot> resolveAttribute(int Owner, const AttrRef &Ref,
                                       bool IsTarget);
  std::optional<Slot> findLocal(StringRef Name) const;
  void reportAmbiguous(const AttrRef &Ref, ArrayRef<int> Owners);
  void reportUnknownOwner(const AttrRef &Ref);
  Suggester closestLocal(StringRef Name) const;
  bool maySuggest() const { return Diags.size() <= MostSuggestions; }

  const Production &P;
  const AttributesByName &Attributes;
  DiagnosticList &Diags;
  llvm::SmallDenseMap<NameKey, int, 8> ByLabel;
  llvm::SmallDenseMap<NameKey, SmallVector<int, 2>, 8> BySymbol;
  llvm::SmallDenseMap<NameKey, Slot, 8> Locals;
};

} // namespace

RuleResolver::RuleResolver(const Production &P,
                           const AttributesByName &Attributes,
                           DiagnosticList &Diags)
    : P(P), Attributes(Attributes), Diags(Diags) {
  BySymbol[P.Lhs->Name.data()].push_back(LeftSide);
  for (auto [I, S] : llvm::enumerate(P.Rhs)) {
    ByLabel.try_emplace(S.Name.data(), I);
    BySymbol[S.Spelling.data()].push_back(I);
  }
  for (auto [I, Local] : llvm::enumerate(P.Locals))
    Locals[Local.Name.data()] = P.localSlot(I);
}

std::optional<Slot> RuleResolver::findLocal(StringRef Name) const {
  auto It = Locals.find(Name.data());
  return It == Locals.end() ? std::nullopt : std::optional(It->second);
}

Suggester RuleResolver::closestLocal(StringRef Name) const {
  Suggester Closest(Name);
  if (maySuggest())
    for (const Attribute &Local : ArrayRef(P.Locals).take_front(100))
      Closest.consider(Local.Name);
  return Closest;
}

/// The symbols that \p Ref's owner could be. A label hides a symbol's name.
ArrayRef<int> RuleResolver::candidates(const AttrRef &Ref) const {
  if (!Ref.Ordinal)
    if (auto It = ByLabel.find(Ref.Owner.data()); It != ByLabel.end())
      return ArrayRef(It->second);
  auto It = BySymbol.find(Ref.Owner.data());
  if (It == BySymbol.end() || Ref.Ordinal > It->second.size())
    return {};
  return Ref.Ordinal ? ArrayRef(It->second[Ref.Ordinal - 1])
                     : ArrayRef(It->second);
}

void RuleResolver::reportAmbiguous(const AttrRef &Ref, ArrayRef<int> Owners) {
  std::vector<std::string> Choices;
  for (int Owner : Owners.take_front(4))
    Choices.push_back(quote((Owner == LeftSide ? "$$" : P.Rhs[Owner].Name) +
                            Twine(".") + Ref.Attribute));
  Diags.error(Ref.Range, quote(Ref.Owner) + " is ambiguous: it occurs " +
                             Twine(Owners.size()) + " times in " +
                             quote(P.getFullName()) + "; write " +
                             listOf(Choices, 4, "or"));
}

void RuleResolver::reportUnknownOwner(const AttrRef &Ref) {
  if (auto It = BySymbol.find(Ref.Owner.data()); It != BySymbol.end()) {
    Diags.error(Ref.Range,
                "there is no " + quote(Ref.Owner + "$" + Twine(Ref.Ordinal)) +
                    ": " + quote(Ref.Owner) + " occurs " +
                    countOf(It->second.size(), "time") + " in " +
                    quote(P.getFullName()) + ", counting the left side");
    return;
  }
  Suggester Closest = closestLocal(Ref.Owner);
  Closest.consider(P.Lhs->Name);
  if (maySuggest())
    for (const Symbol &S : P.Rhs)
      Closest.consider(S.Name);
  Diags.error(Ref.Range, quote(P.getFullName()) + " has no child " +
                             quote(Ref.Owner) + Closest.hint());
}

std::optional<Slot>
RuleResolver::resolveAttribute(int Owner, const AttrRef &Ref, bool IsTarget) {
  const Nonterminal &N = Owner == LeftSide ? *P.Lhs : *P.Rhs[Owner].Type;
  Slot First = Owner == LeftSide ? 0 : P.Rhs[Owner].FirstSlot;
  auto [Inh, Syn] = Attributes.lookup(N, Ref.Attribute);
  bool PrefersInh = (Owner == LeftSide) != IsTarget;
  if (Inh >= 0 && (PrefersInh || Syn < 0))
    return First + Inh;
  if (Syn >= 0)
    return First + N.Inh.size() + Syn;

  Suggester Closest(Ref.Attribute);
  if (maySuggest())
    for (const Attribute &A : llvm::concat<const Attribute>(N.Inh, N.Syn))
      Closest.consider(A.Name);
  Diags.error(Ref.Range, quote(N.Name) + " has no attribute " +
                             quote(Ref.Attribute) + Closest.hint());
  return std::nullopt;
}

std::optional<Slot> RuleResolver::resolveChild(const AttrRef &Ref,
                                               bool IsTarget) {
  ArrayRef<int> Owners = candidates(Ref);
  bool IsToken =
      !Owners.empty() && Owners[0] != LeftSide && !P.Rhs[Owners[0]].Type;
  // In "x.y", x may be a local that holds a record.
  if ((Owners.empty() || IsToken) && !IsTarget && !Ref.Ordinal)
    if (std::optional<Slot> Local = findLocal(Ref.Owner))
      return Local;
  if (Owners.empty())
    reportUnknownOwner(Ref);
  else if (Owners.size() > 1)
    reportAmbiguous(Ref, Owners);
  else if (!IsToken)
    return resolveAttribute(Owners[0], Ref, IsTarget);
  else if (IsTarget)
    Diags.error(Ref.Range, quote(Ref.Owner) +
                               " is a token, which has no attribute to define");
  return std::nullopt;
}

/// A bare name that is no local is a constant or a function, unless it looks
/// like a dependency that went astray.
std::optional<Slot> RuleResolver::resolveIdentifier(const AttrRef &Ref) {
  if (std::optional<Slot> Local = findLocal(Ref.Owner); Local && !Ref.Ordinal)
    return Local;
  ArrayRef<int> Owners =
      Ref.Owner == "$$" ? ArrayRef(LeftSide) : candidates(Ref);
  if (!Owners.empty()) {
    const Nonterminal *N =
        Owners[0] == LeftSide ? P.Lhs : P.Rhs[Owners[0]].Type;
    if (!N || !N->getNumAttributes())
      return std::nullopt;
    if (!Ref.Attribute.empty())
      Diags.error(Ref.Range,
                  "cannot tell whether " + quote("." + Ref.Attribute) +
                      " is read from " + quote(Ref.Owner) +
                      "; write each read as an operand of its own, as in " +
                      quote(Ref.Owner + "." + Ref.Attribute));
    else
      Diags.warning(Ref.Range, quote(Ref.Owner) +
                                   " is a whole subtree; attributes that are "
                                   "read through it are not checked");
    return std::nullopt;
  }
  if (Ref.Ordinal) {
    reportUnknownOwner(Ref);
    return std::nullopt;
  }

  // A name that is being called is a function, whatever it resembles.
  if (Ref.Range.isValid() && *Ref.Range.End.getPointer() == '(')
    return std::nullopt;
  std::string Meant;
  auto [Inh, Syn] = Attributes.lookup(*P.Lhs, Ref.Owner);
  if (Inh >= 0 || Syn >= 0)
    Meant = ("$$." + Ref.Owner).str();
  else if (Ref.Owner.size() > 3)
    Meant = closestLocal(Ref.Owner).best().str();
  if (!Meant.empty())
    Diags.warning(Ref.Range, quote(Ref.Owner) +
                                 " is not a local, so it counts as a constant; "
                                 "did you mean " +
                                 quote(Meant) + "?");
  return std::nullopt;
}

std::optional<Slot> RuleResolver::resolve(const AttrRef &Ref, bool IsTarget) {
  switch (Ref.Kind) {
  case Form::Lhs:
    return resolveAttribute(LeftSide, Ref, IsTarget);
  case Form::Child:
    return resolveChild(Ref, IsTarget);
  case Form::Local:
    if (std::optional<Slot> Local = findLocal(Ref.Attribute))
      return Local;
    Diags.error(
        Ref.Range,
        quote(P.getFullName()) + " has no local " + quote(Ref.Attribute) +
            (Attributes.lookup(*P.Lhs, Ref.Attribute).Syn >= 0
                 ? "; did you mean " + quote("$$." + Ref.Attribute) + "?"
                 : closestLocal(Ref.Attribute).hint()));
    return std::nullopt;
  case Form::Identifier:
  case Form::Upward: // One that is still here could not be lowered.
    if (IsTarget)
      Diags.error(Ref.Range, "a rule must define an attribute or a local");
    else if (Ref.Kind == Form::Identifier)
      return resolveIdentifier(Ref);
    return std::nullopt;
  }
  llvm_unreachable("unknown form of reference");
}

/// A slot that is read both lazily and strictly is needed strictly.
static void settleLaziness(Rule &R) {
  if (llvm::none_of(R.Reads, [](const Read &Item) { return Item.IsLazy; }))
    return;
  llvm::SmallDenseSet<Slot, 8> Strict;
  for (const Read &Item : R.Reads)
    if (!Item.IsLazy)
      Strict.insert(Item.Source);
  for (Read &Item : R.Reads)
    Item.IsLazy = !Strict.contains(Item.Source);
}

bool ag::resolveRules(const ProductionDecl &Decl, Production &P,
                      const AttributesByName &Attributes,
                      DiagnosticList &Diags) {
  RuleResolver Names(P, Attributes, Diags);
  // An unknown symbol has been reported; each use of it would be an echo.
  llvm::SmallDenseSet<NameKey, 4> Suspect;
  if (Diags.hasErrors())
    for (auto [Item, S] : llvm::zip(Decl.Rhs, P.Rhs))
      if (Item.Kind != S.Kind) {
        Suspect.insert(S.Name.data());
        Suspect.insert(S.Spelling.data());
      }

  P.Rules.reserve(Decl.Rules.size()); // P.Definitions points into it.
  for (const RuleDecl &Written : Decl.Rules) {
    std::optional<Slot> Target;
    if (!Suspect.contains(Written.Target.Owner.data()))
      Target = Names.resolve(Written.Target, /*IsTarget=*/true);
    Rule R{Target.value_or(0),
           {},
           Written.Target.Range,
           Written.DerivedAs,
           Written.Expression};
    R.Reads.reserve(Written.Reads.size());
    for (const AttrRef &Ref : Written.Reads)
      if (std::optional<Slot> Source = Names.resolve(Ref, /*IsTarget=*/false))
        R.Reads.push_back({*Source, Ref.IsLazy, Ref.Range, Ref.IsAdded});
    if (!Target)
      continue;
    settleLaziness(R);
    P.Rules.push_back(std::move(R));
    if (!P.Definitions[*Target])
      P.Definitions[*Target] = &P.Rules.back();
  }
  return P.Rules.size() == Decl.Rules.size();
}
