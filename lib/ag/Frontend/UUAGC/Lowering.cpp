//===- Lowering.cpp - From one constructor to one production --------------===//

#include "ag/Frontend/UUAGC/Lowering.h"

using namespace ag;
using namespace ag::uuagc;

/// The token that stands for any plain field. No nonterminal has such a name.
static constexpr StringLiteral ValueToken = "haskell";

/// \p Owner is the nonterminal that lacks the attribute, or null for a local.
void Lowering::reportUnknown(const Reference &Ref, const DataType *Owner,
                             StringRef DerivedAs) {
  bool IsSelf = Ref.Name == "self" && Ref.Owner != "lhs";
  if (IsSelf && !Work.isFirstComplaint(Ref.Name))
    return;
  std::string Message;
  if (Owner) {
    bool IsLhs = Ref.Owner == "lhs";
    Message =
        quote(Owner->Name) + " has no " +
        (IsLhs ? "inherited" : "synthesized") + " attribute " +
        quote(Ref.Name) +
        Work.suggest(Ref.Name,
                     llvm::make_first_range(IsLhs ? Owner->Inh : Owner->Syn));
  } else {
    auto Locals = llvm::make_filter_range(Rules, [](const Equation &Rule) {
      return Rule.Targets[0].Owner == "loc";
    });
    Message = quotedName() + " has no " +
              (Ref.Owner.empty() ? "field or local " : "local ") +
              quote(Ref.Name) +
              Work.suggest(Ref.Name,
                           llvm::map_range(Locals, [](const Equation &Rule) {
                             return Rule.Targets[0].Name;
                           }));
  }
  Diagnostic &Error = Work.error(Ref.Range, Message);
  if (!DerivedAs.empty())
    Error.note(Con.Range,
               "the " + DerivedAs + " of " + quotedName() + " reads it");
  if (IsSelf)
    Error.note("if this grammar is compiled with --self, pass -uuagc-self");
}

/// A child's attribute also needs whatever builds or changes the child.
void Lowering::readChild(const Child &From, const Reference &Ref,
                         SmallVectorImpl<AttrRef> &Reads) {
  if (From.Type->Syn.count(Ref.Name))
    Reads.push_back(AttrRef::child(From.Name, Ref.Name, Ref.Range));
  for (const std::string *Local :
       {&From.InstLocal, &From.AroundLocal, &From.MergeLocal})
    if (!Local->empty())
      Reads.push_back(AttrRef::local(*Local, Ref.Range));
  // The sources of a merge are never merges themselves.
  if (From.Merge && Work.spend(From.Merge->Sources.size(), Ref.Range))
    for (StringRef Source : From.Merge->Sources)
      readChild(*findChild(Source), Ref, Reads);
}

/// Whether \p Ref is more likely an occurrence than a piece of Haskell.
bool Lowering::namesAttribute(const Reference &Ref) {
  if (Ref.Owner.empty())
    return isDefined("loc", Ref.Name) && !findChild(Ref.Name);
  return findChild(Ref.Owner) ||
         llvm::is_contained({"lhs", "loc", "inst", "first__", "last__"},
                            Ref.Owner);
}

void Lowering::resolveRead(const Reference &Ref, StringRef DerivedAs,
                           SmallVectorImpl<AttrRef> &Reads) {
  if (Ref.IsInOperator) {
    if (!namesAttribute(Ref))
      return;
    Work.warning(Ref.Range,
                 "uuagc takes this '@' for the end of an operator, "
                 "so put a blank before it; it counts as a read here");
  }
  if (const Child *Whole = Ref.Owner.empty() ? findChild(Ref.Name) : nullptr) {
    if (Whole->Type)
      Work.warning(Ref.Range, quote("@" + Ref.Name) +
                                  " is a whole subtree; attributes that are "
                                  "read through it are not checked");
  } else if (Ref.Owner.empty() || Ref.Owner == "loc") {
    if (isDefined("loc", Ref.Name))
      Reads.push_back(AttrRef::local(Ref.Name, Ref.Range));
    else
      reportUnknown(Ref, nullptr, DerivedAs);
  } else if (Ref.Owner == "lhs") {
    if (Lhs.Inh.count(Ref.Name))
      Reads.push_back(AttrRef::lhs(Ref.Name, Ref.Range));
    else
      reportUnknown(Ref, &Lhs, DerivedAs);
  } else if (Ref.Owner == "inst") {
    if (const Child *Built = findChild(Ref.Name);
        Built && !Built->InstLocal.empty())
      Reads.push_back(AttrRef::local(Built->InstLocal, Ref.Range));
    else
      Work.error(Ref.Range, "no rule of " + quotedName() + " defines " +
                                quote("inst." + Ref.Name));
  } else if (const Child *From = resolveOwner(Ref, /*IsTarget=*/false)) {
    if (From->IsMergedAway)
      Work.error(Ref.Range, "cannot read " + quote(From->Name) + " in " +
                                quotedName() + ": MERGE has taken its place");
    else if (From->Type->Syn.count(Ref.Name))
      readChild(*From, Ref, Reads);
    else
      reportUnknown(Ref, From->Type, DerivedAs);
  }
}

static size_t sizeOf(const SemAlternative &Alt) {
  size_t Size = Alt.Signatures.size();
  for (const RuleDecl &Rule : Alt.Rules)
    Size += Rule.Targets.size() + Rule.Reads.size() + Rule.Targets.empty();
  for (const Modifier &Item : Alt.Modifiers)
    Size += 1 + Item.Sources.size() + Item.Reads.size();
  return Size;
}

void Lowering::run(GrammarBuilder &Builder) {
  for (const SemAlternative *Alt : Con.Semantics)
    if (!Work.spend(sizeOf(*Alt), Con.Range))
      return;
  size_t FaultsBefore = Work.getNumFaults();
  addFields();
  addInstances();
  addMerges();
  size_t Occurrences = Lhs.Inh.size() + Lhs.Syn.size();
  for (const Child &Item : llvm::make_second_range(Children))
    if (Item.Type)
      Occurrences += Item.Type->Inh.size() + Item.Type->Syn.size();
  // Each use of a child that could not be made would be an echo of that error.
  if (Work.getNumFaults() != FaultsBefore ||
      !Work.spend(Occurrences, Con.Range))
    return;
  addWrittenRules();
  addUniqueRules();
  addDefaultRules();
  addModifiers();

  ProductionBuilder Out =
      Builder.addProduction(Name::at(Lhs.Name), {Con.Name, Con.Range});
  for (const Child &Item : llvm::make_second_range(Children))
    if (Item.Type)
      Out.addChild({Item.Name, Item.Range}, {Item.Type->Name, Item.Range});
    else
      Out.addToken({Item.Name, Item.Range}, {ValueToken, Item.Range});

  SmallVector<AttrRef> Reads;
  for (const Equation &Rule : Rules) {
    Reads.clear();
    for (const Reference &Ref : Rule.Reads) {
      size_t First = Reads.size();
      resolveRead(Ref, Ref.IsAdded ? "" : Rule.DerivedAs, Reads);
      for (AttrRef &Read : llvm::drop_begin(Reads, First))
        Read.IsAdded = Ref.IsAdded;
    }
    if (!Work.spend(Rule.Targets.size() * Reads.size(), Con.Range))
      return;
    for (const Reference &Ref : Rule.Targets) {
      AttrRef Target = AttrRef::child(Ref.Owner, Ref.Name, Ref.Range);
      if (Ref.Owner == "lhs") {
        Target = AttrRef::lhs(Ref.Name, Ref.Range);
      } else if (Ref.Owner == "loc") {
        Target = AttrRef::local(Ref.Name, Ref.Range);
        Out.addLocal({Ref.Name, Ref.Range});
      }
      Out.addRule(Target, Reads, Rule.DerivedAs);
    }
  }
}
