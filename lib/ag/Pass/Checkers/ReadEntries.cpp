//===- ReadEntries.cpp - Entries that name the reads of a rule ------------===//

#include "ag/Pass/Checkers/ReadEntries.h"
#include "ag/IR/Printer.h"
#include "ag/Pass/Checkers/EntrySyntax.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"
#include <map>
#include <set>

using namespace ag;
namespace json = llvm::json;

static std::string spellRightSide(const Production &P) {
  SmallVector<StringRef> Symbols;
  for (const Symbol &S : P.Rhs)
    if (!S.Type || !S.Type->isAnonymous())
      Symbols.push_back(S.Spelling);
  return "(" + llvm::join(Symbols, " ") + ")";
}

ReadEntries::ReadEntries(const Grammar &G) {
  for (const Production &P : G.Productions) {
    ByFullName[P.getFullName()] = ByLhsAndName[{P.Lhs->Name, P.Name}] = &P;
    Operators.push_back(P.Name.str());
  }
  // A number changes when alternatives are moved, and a right side does not.
  for (const Production &P : G.Productions) {
    if (!llvm::all_of(P.Name, llvm::isDigit))
      continue;
    std::string &Operator = Operators[P.Id] = spellRightSide(P);
    if (ByLhsAndName.try_emplace({P.Lhs->Name, Operator}, &P).second)
      ByFullName.try_emplace((P.Lhs->Name + "." + Operator).str(), &P);
    else
      Operator = P.Name;
  }
}

/// In the order of ReadVerb.
static constexpr StringLiteral VerbNames[] = {"reads", "needs", "derives"};

ReadVerb ag::getStrictVerb(RuleRead Which) {
  bool IsWritten = Which.Reader->DerivedAs.empty() ||
                   llvm::any_of(Which.Reader->Reads, [&](const Read &Item) {
                     return Item.IsAdded && Item.Source == Which.Source;
                   });
  return IsWritten ? ReadVerb::Needs : ReadVerb::Derives;
}

/// \p P is the production called \p Where, or null. \p Names are the sources
/// that \p Target reads, or for Derives the targets.
static ReadEntries::Meaning findReads(const Production *P, StringRef Where,
                                      StringRef Target, ReadVerb Verb,
                                      ArrayRef<StringRef> Names) {
  if (!P)
    return {Verb, {}, {{Where, "there is no production " + quote(Where)}}};
  ReadEntries::Meaning Out{Verb, {}, {}};
  auto FindRule = [&](StringRef Name) -> const Rule * {
    for (const Rule &R : P->Rules)
      if (getPortableName(*P, R.Target) == Name)
        return &R;
    Out.Missing.push_back(
        {Name, quote(Where) + " has no rule for " + quote(Name)});
    return nullptr;
  };
  if (Verb == ReadVerb::Derives) {
    for (StringRef Name : Names) {
      const Rule *R = FindRule(Name);
      if (!R)
        continue;
      size_t Before = Out.Found.size();
      for (const Read &Item : R->Reads)
        if (getStrictVerb({P, R, Item.Source}) == Verb)
          Out.Found.push_back({P, R, Item.Source});
      if (Out.Found.size() == Before)
        Out.Missing.push_back({Name, quote(Name) + " has no derived read"});
    }
    return Out;
  }
  const Rule *R = FindRule(Target);
  if (!R)
    return Out;
  for (StringRef Source : Names) {
    auto It = llvm::find_if(R->Reads, [&](const Read &Item) {
      return getPortableName(*P, Item.Source) == Source;
    });
    if (It != R->Reads.end())
      Out.Found.push_back({P, R, It->Source});
    else
      Out.Missing.push_back(
          {Source, quote(Target) + " does not read " + quote(Source)});
  }
  return Out;
}

std::optional<ReadEntries::Meaning> ReadEntries::find(StringRef Entry) const {
  constexpr ReadVerb Verbs[] = {ReadVerb::Reads, ReadVerb::Needs,
                                ReadVerb::Derives};
  json::Object Members = parseObjectEntry(Entry);
  std::optional<StringRef> Lhs = Members.getString("nonterminal"),
                           Operator = Members.getString("production"),
                           Target = Members.getString("target");
  for (auto [Verb, Word] : llvm::zip(Verbs, VerbNames)) {
    if (!Lhs || !Operator || !Members.getArray(Word) ||
        Target.has_value() == (Verb == ReadVerb::Derives))
      continue;
    SmallVector<StringRef> Names = getNames(Members, Word);
    if (Names.empty() || llvm::is_contained(Names, ""))
      return std::nullopt;
    Meaning Out = findReads(ByLhsAndName.lookup({*Lhs, *Operator}),
                            (*Lhs + "." + *Operator).str(), Target.value_or(""),
                            Verb, Names);
    // The decoded names have no place in the file.
    for (EntryReview::StalePart &Part : Out.Missing)
      Part.Text = Entry;
    return Out;
  }

  for (auto [Verb, Word] : llvm::zip(Verbs, VerbNames)) {
    auto [Head, List] = Entry.rsplit((" " + Word + " ").str());
    if (List.empty())
      continue;
    auto [Where, Name] = Head.rsplit(':');
    SmallVector<StringRef> Names = splitNames(List);
    if (!Head.contains(':') || Where.trim().empty() ||
        llvm::is_contained(Names, "") ||
        Name.trim().empty() != (Verb == ReadVerb::Derives))
      return std::nullopt;
    SmallVector<StringRef> Productions{Where.trim()};
    if (Verb != ReadVerb::Reads && !ByFullName.count(Productions[0]))
      Productions = splitNames(Where);
    Meaning Out{Verb, {}, {}};
    for (StringRef Each : Productions) {
      Meaning Part =
          findReads(ByFullName.lookup(Each), Each, Name.trim(), Verb, Names);
      llvm::append_range(Out.Found, Part.Found);
      llvm::append_range(Out.Missing, Part.Missing);
    }
    return Out;
  }
  return std::nullopt;
}

/// What follows the verb.
static std::vector<std::string> listNames(ReadVerb Verb,
                                          ArrayRef<RuleRead> Reads) {
  std::vector<std::string> Names;
  for (auto [P, R, Source] : Reads)
    Names.push_back(
        getPortableName(*P, Verb == ReadVerb::Derives ? R->Target : Source));
  Names.erase(llvm::unique(Names), Names.end());
  // The order in the source plays no part.
  if (Verb != ReadVerb::Reads)
    llvm::sort(Names);
  return Names;
}

/// What follows the productions.
static std::string spellClaim(ReadVerb Verb, ArrayRef<RuleRead> Reads) {
  auto [P, R, Source] = Reads.front();
  return ": " +
         (Verb == ReadVerb::Derives ? ""
                                    : getPortableName(*P, R->Target) + " ") +
         VerbNames[unsigned(Verb)].str() + " " +
         llvm::join(listNames(Verb, Reads), ", ");
}

std::string ReadEntries::spellProduction(const Production &P) const {
  return (P.Lhs->Name + "." + Operators[P.Id]).str();
}

/// Trying it is surer than listing the names that the plain form gets wrong.
bool ReadEntries::isReadBack(StringRef Plain, ReadVerb Verb,
                             ArrayRef<RuleRead> Reads) const {
  auto KeysOf = [&](ArrayRef<RuleRead> List) {
    std::set<std::pair<const Rule *, Slot>> Keys;
    for (RuleRead Which : List)
      Keys.emplace(Which.Reader, Verb == ReadVerb::Derives ? 0 : Which.Source);
    return Keys;
  };
  std::optional<Meaning> Back = find(Plain);
  return canBePlainEntry(Plain) && Back && Back->Verb == Verb &&
         Back->Missing.empty() && KeysOf(Back->Found) == KeysOf(Reads);
}

std::string ReadEntries::spell(ReadVerb Verb, ArrayRef<RuleRead> Reads) const {
  const Production &P = *Reads.front().Prod;
  std::string Plain = spellProduction(P) + spellClaim(Verb, Reads);
  if (isReadBack(Plain, Verb, Reads))
    return Plain;
  return spellObjectEntry([&](json::OStream &J) {
    J.attribute("nonterminal", P.Lhs->Name);
    J.attribute("production", Operators[P.Id]);
    if (Verb != ReadVerb::Derives)
      J.attribute("target", getPortableName(P, Reads.front().Reader->Target));
    J.attribute(VerbNames[unsigned(Verb)], json::Array(listNames(Verb, Reads)));
  });
}

std::vector<std::string> ReadEntries::spellAll(ReadVerb Verb,
                                               ArrayRef<RuleRead> Reads) const {
  llvm::MapVector<std::string, std::vector<ArrayRef<RuleRead>>,
                  std::map<std::string, unsigned>>
      ByClaim;
  std::vector<std::string> Entries;
  while (!Reads.empty()) {
    ArrayRef<RuleRead> Part = Reads.take_while([&](RuleRead Which) {
      return Verb == ReadVerb::Derives ? Which.Prod == Reads.front().Prod
                                       : Which.Reader == Reads.front().Reader;
    });
    if (Verb == ReadVerb::Reads)
      Entries.push_back(spell(Verb, Part));
    else
      ByClaim[spellClaim(Verb, Part)].push_back(Part);
    Reads = Reads.drop_front(Part.size());
  }
  for (const auto &[Claim, Parts] : ByClaim) {
    std::vector<std::string> Productions;
    std::vector<RuleRead> All;
    for (ArrayRef<RuleRead> Part : Parts) {
      Productions.push_back(spellProduction(*Part.front().Prod));
      llvm::append_range(All, Part);
    }
    if (std::string Plain = llvm::join(Productions, ", ") + Claim;
        isReadBack(Plain, Verb, All))
      Entries.push_back(std::move(Plain));
    else
      for (ArrayRef<RuleRead> Part : Parts)
        Entries.push_back(spell(Verb, Part));
  }
  return Entries;
}
