//===- Children.cpp - The children of one constructor ---------------------===//

#include "ag/Frontend/UUAGC/Lowering.h"
#include "ag/Support/FindValue.h"

using namespace ag;
using namespace ag::uuagc;

Lowering::Child *Lowering::findChild(StringRef Name) {
  return findValue(Children, Name);
}

Lowering::Child *Lowering::requireChild(StringRef Name, SMRange Range) {
  Child *Found = findChild(Name);
  if (Found && Found->Type)
    return Found;
  if (Found)
    Work.error(Range, "field " + quote(Name) + " of " + quotedName() +
                          " has no attributes: its type is not a nonterminal")
        .note(Found->Range, "it is declared here");
  else
    Work.error(Range, quotedName() + " has no child " + quote(Name) +
                          Work.suggest(Name, llvm::make_first_range(Children)));
  return nullptr;
}

/// The child that \p Ref names, perhaps as the first or last that has the
/// attribute. Null after an error.
Lowering::Child *Lowering::resolveOwner(const Reference &Ref, bool IsTarget) {
  // Older versions of uuagc spell these without the underscores.
  StringRef End = Ref.Owner;
  End.consume_back("__");
  if ((End != "first" && End != "last") || findChild(Ref.Owner))
    return requireChild(Ref.Owner, Ref.Range);

  std::optional<Ends> &Known = IsTarget ? InhEnds : SynEnds;
  if (!Known) {
    Known.emplace();
    for (Child &Item : llvm::make_second_range(Children))
      if (Item.Type)
        for (const auto &Attr : IsTarget ? Item.Type->Inh : Item.Type->Syn)
          Known->try_emplace(Attr.first, &Item, &Item).first->second.second =
              &Item;
  }
  auto [First, Last] = Known->lookup(Ref.Name);
  if (!First)
    Work.error(Ref.Range, "no child of " + quotedName() + " has " +
                              (IsTarget ? "an inherited" : "a synthesized") +
                              " attribute " + quote(Ref.Name));
  return End == "first" ? First : Last;
}

void Lowering::addFields() {
  for (const Field *Item : Con.Fields) {
    const DataType *Type = findValue(Types, Item->Type);
    auto [It, IsNew] =
        Children.insert({Item->Name, Child{Item->Name, Item->Range, Type, Type,
                                           /*IsField=*/true}});
    if (!IsNew)
      Work.warning(Item->Range, quotedName() + " has two fields called " +
                                    quote(Item->Name) + "; this one is ignored")
          .note(It->second.Range, "the other one is here");
  }
}

/// A higher-order child exists once a rule defines it, and stands where its
/// last rule does, or in the place of the field that it replaces.
void Lowering::addInstances() {
  llvm::DenseMap<StringRef, const Signature *> Declared;
  llvm::DenseSet<StringRef> Signed;
  for (const SemAlternative *Alt : Con.Semantics)
    for (const Signature &Sig : Alt->Signatures) {
      if (auto [It, IsNew] = Signed.insert(Sig.Name); !IsNew)
        Work.warning(rangeOf(Sig.Name), quote(Sig.Name) +
                                            " is given a type "
                                            "twice in " +
                                            quotedName())
            .note(rangeOf(*It), "the other declaration is here");
      if (Sig.Kind == Signature::Instance)
        Declared.try_emplace(Sig.Name, &Sig);
    }

  std::vector<const Reference *> Defined;
  llvm::DenseMap<StringRef, const Reference *> Last;
  for (const SemAlternative *Alt : Con.Semantics)
    for (const RuleDecl &Rule : Alt->Rules)
      for (const RuleDecl::Target &Target : Rule.Targets)
        if (Target.Ref.Owner == "inst")
          Defined.push_back(Last[Target.Ref.Name] = &Target.Ref);

  for (const Reference *Ref : Defined) {
    if (Last[Ref->Name] != Ref)
      continue;
    const Signature *Sig = Declared.lookup(Ref->Name);
    if (!Sig) {
      Work.error(Ref->Range, quote("inst." + Ref->Name) + " has no type in " +
                                 quotedName() + "; declare it as " +
                                 quote("inst." + Ref->Name + " : Nonterminal"));
      continue;
    }
    Child &Item =
        Children.insert({Ref->Name, Child{Ref->Name, rangeOf(Sig->Name)}})
            .first->second;
    Item.Type = requireType(Types, Sig->Type, Work);
    Item.InstLocal = (InstPrefix + Ref->Name).str();
  }
}

/// Merged children come last, in the order of their names.
void Lowering::addMerges() {
  std::vector<const Modifier *> Merges;
  for (const SemAlternative *Alt : Con.Semantics)
    for (const Modifier &Item : Alt->Modifiers)
      if (Item.Kind == Modifier::Merge)
        Merges.push_back(&Item);
  llvm::stable_sort(Merges, [](const Modifier *A, const Modifier *B) {
    return A->Name < B->Name;
  });

  for (const Modifier *Merge : Merges)
    for (StringRef Source : Merge->Sources)
      if (Child *Item = requireChild(Source, rangeOf(Source)))
        Item->IsMergedAway = true;
  for (const Modifier *Merge : Merges) {
    Child Item{Merge->Name, rangeOf(Merge->Name),
               requireType(Types, Merge->Type, Work)};
    Item.Merge = Merge;
    Item.MergeLocal = (MergePrefix + Merge->Name).str();
    if (auto [It, IsNew] = Children.insert({Item.Name, Item}); !IsNew)
      Work.error(Item.Range,
                 quotedName() + " already has a child " + quote(Item.Name))
          .note(It->second.Range, "it is declared here");
  }
}
