//===- DerivedRules.cpp - The rules that uuagc fills in -------------------===//

#include "ag/Frontend/UUAGC/Lowering.h"

using namespace ag;
using namespace ag::uuagc;

/// `loc.x : UNIQUEREF chain` draws from `@lhs.chain`, and passes the rest to
/// the first child that has the chain, or else back up.
void Lowering::addUniqueRules() {
  llvm::MapVector<StringRef, StringRef> ChainOf;
  for (const SemAlternative *Alt : Con.Semantics)
    for (const Signature &Sig : Alt->Signatures)
      if (Sig.Kind == Signature::Unique)
        ChainOf[Sig.Name] = Sig.Type;

  llvm::DenseSet<StringRef> Chains;
  for (auto [Local, Chain] : ChainOf) {
    if (!Lhs.Inh.count(Chain) || !Lhs.Syn.count(Chain))
      Work.error(rangeOf(Chain), quote(Lhs.Name) +
                                     " has no chained attribute " +
                                     quote(Chain) + " for UNIQUEREF");
    auto Draw = [&, Chain = Chain](StringRef Owner, StringRef Name,
                                   SMRange Range) {
      if (!isDefined(Owner, Name))
        add({{{Owner, Name, Range}},
             {{"lhs", Chain, rangeOf(Chain)}},
             "UNIQUEREF rule"});
    };
    Draw("loc", Local, rangeOf(Local));
    if (!Chains.insert(Chain).second || !Work.spend(Children.size(), Con.Range))
      continue;
    auto Takers =
        llvm::make_filter_range(Children, [Chain = Chain](const auto &Entry) {
          const Child &Item = Entry.second;
          return !Item.Merge && Item.Type && Item.Type->Syn.count(Chain);
        });
    if (Takers.empty())
      Draw("lhs", Chain, rangeOf(Chain));
    else if (Takers.begin()->second.Type->Inh.count(Chain))
      Draw(Takers.begin()->first, Chain, rangeOf(Chain));
  }
}

/// \p Provider is the nearest child to the left that synthesizes \p Name, if
/// there is one.
void Lowering::addCopyRule(StringRef Owner, StringRef Name,
                           StringRef Provider) {
  if (isDefined("loc", Name) && (!ModifiedCopy || Provider.empty()))
    Provider = "loc";
  else if (Provider.empty() && Lhs.Inh.count(Name))
    Provider = "lhs";
  Reference Target = implied(Owner, Name);
  if (!Provider.empty())
    return add({{Target}, {implied(Provider, Name)}, "copy rule"});

  std::string Spelled = quote(Owner + "." + Name);
  const Child *Source = findChild(Name);
  if (Source)
    Work.warning(Source->Range, "field " + quote(Name) + " is copied to " +
                                    Spelled + " in " + quotedName() +
                                    " by default, which uuagc deprecates");
  else
    Missing.push_back(std::move(Spelled));
  add({{Target}, {}, Source ? "copy rule" : "missing rule"});
}

void Lowering::addUseRule(StringRef Name, const UseClause &Use,
                          ArrayRef<StringRef> Providers) {
  Equation Rule{{implied("lhs", Name)}, {}, "USE rule"};
  if (isDefined("loc", Name)) {
    Rule.Reads.push_back(implied("loc", Name));
    return add(std::move(Rule));
  }
  for (StringRef Provider : Providers)
    Rule.Reads.push_back(implied(Provider, Name));
  if (Providers.size() != 1 &&
      Work.spend(Use.Unit.size() + Use.Operator.size(), Con.Range))
    llvm::append_range(Rule.Reads, Providers.empty() ? Use.Unit : Use.Operator);
  add(std::move(Rule));
}

/// `loc.Name` rebuilds the node from its fields, and `lhs.Name` copies that. A
/// local stands in for the plain field of its name. \p Provider is as for
/// addCopyRule.
void Lowering::addSelfRules(StringRef Name, SelfType Self,
                            ArrayRef<const Child *> Fields,
                            StringRef Provider) {
  bool IsCertain = Self == SelfType::Yes;
  if (!isDefined("loc", Name) && Work.spend(Fields.size(), Con.Range)) {
    Equation Rule{{implied("loc", Name)}, {}, "SELF rule"};
    for (const Child *Item : Fields)
      if (!Item->Type)
        Rule.Reads.push_back(implied("loc", Item->Name));
      else if (IsCertain || Item->Type->Syn.count(Name))
        Rule.Reads.push_back(implied(Item->Name, Name));
    add(std::move(Rule));
  }
  if (isDefined("lhs", Name))
    return;
  Equation Rule{{implied("lhs", Name)}, {implied("loc", Name)}, "SELF rule"};
  // Where SELF is a plain type, the attribute gets a copy rule instead.
  if (!IsCertain && (!Provider.empty() || Lhs.Inh.count(Name)))
    Rule.Reads.push_back(implied(Provider.empty() ? "lhs" : Provider, Name));
  add(std::move(Rule));
}

void Lowering::addDefaultRules() {
  // For each synthesized attribute, the children so far that have it.
  llvm::DenseMap<StringRef, SmallVector<StringRef, 2>> Providers;
  auto Nearest = [&](StringRef Name) {
    auto It = Providers.find(Name);
    return It == Providers.end() ? "" : It->second.back();
  };
  SmallVector<const Child *> SelfFields;
  for (const auto &[Name, Item] : Children) {
    if (Item.IsField && (Item.Type || isDefined("loc", Name)))
      SelfFields.push_back(&Item);
    if (!Item.Type)
      continue;
    for (const auto &Attr : Item.Type->Inh)
      if (!isDefined(Name, Attr.first))
        addCopyRule(Name, Attr.first, Nearest(Attr.first));
    if (!Item.IsMergedAway)
      for (const auto &Attr : Item.Type->Syn)
        Providers[Attr.first].push_back(Name);
  }

  for (const auto &[Name, Attr] : Lhs.Syn) {
    if (Attr.Self != SelfType::No || isDefined("lhs", Name))
      continue;
    if (Attr.Use)
      addUseRule(Name, *Attr.Use, Providers[Name]);
    else
      addCopyRule("lhs", Name, Nearest(Name));
  }
  // These come last, because copy rules do not see the locals that they add.
  for (const auto &[Name, Attr] : Lhs.Syn)
    if (Attr.Self != SelfType::No)
      addSelfRules(Name, Attr.Self, SelfFields, Nearest(Name));

  if (!Missing.empty() && !Work.hasErrors())
    Work.Diags.warning(Con.Range, (Missing.size() == 1 ? "missing rule for "
                                                       : "missing rules for ") +
                                      listOf(Missing) + " in " + quotedName());
}
