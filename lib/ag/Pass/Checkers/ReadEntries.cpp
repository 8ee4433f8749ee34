//===- ReadEntries.cpp - Entries that name the reads of a rule ------------===//

#include "ag/Pass/Checkers/ReadEntries.h"
#include "ag/IR/Printer.h"
#include "ag/Pass/Checkers/EntrySyntax.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include <utility>

using namespace ag;
namespace json = llvm::json;

ReadEntries::ReadEntries(const Grammar &G) {
  for (const Production &P : G.Productions)
    ByFullName[P.getFullName()] = ByLhsAndName[{P.Lhs->Name, P.Name}] = &P;
}

/// Splits at commas, but not at those inside a name such as "x.{A.a, B.b}".
static SmallVector<StringRef> splitNames(StringRef List) {
  SmallVector<StringRef> Names;
  int Depth = 0;
  size_t Begin = 0;
  for (auto [I, C] : llvm::enumerate(List)) {
    Depth += (C == '{' || C == '(') - (C == '}' || C == ')');
    if (C == ',' && Depth <= 0)
      Names.push_back(List.slice(std::exchange(Begin, I + 1), I).trim());
  }
  Names.push_back(List.substr(Begin).trim());
  return Names;
}

/// \p P is the production called \p Where, or null.
static ReadEntries::Meaning findReads(const Production *P, StringRef Where,
                                      StringRef Target,
                                      ArrayRef<StringRef> Sources) {
  if (!P)
    return {{}, {{Where, "there is no production " + quote(Where)}}};
  auto R = llvm::find_if(P->Rules, [&](const Rule &Candidate) {
    return getPortableName(*P, Candidate.Target) == Target;
  });
  if (R == P->Rules.end())
    return {{}, {{Target, quote(Where) + " has no rule for " + quote(Target)}}};
  ReadEntries::Meaning Out;
  for (StringRef Source : Sources) {
    auto It = llvm::find_if(R->Reads, [&](const Read &Item) {
      return getPortableName(*P, Item.Source) == Source;
    });
    if (It != R->Reads.end())
      Out.Found.push_back({P, &*R, It->Source});
    else
      Out.Missing.push_back(
          {Source, quote(Target) + " does not read " + quote(Source)});
  }
  return Out;
}

std::optional<ReadEntries::Meaning> ReadEntries::find(StringRef Entry) const {
  json::Object Members = parseObjectEntry(Entry);
  std::optional<StringRef> Lhs = Members.getString("nonterminal"),
                           Operator = Members.getString("production"),
                           Target = Members.getString("target");
  if (const json::Array *Reads = Members.getArray("reads");
      Lhs && Operator && Target && Reads) {
    SmallVector<StringRef> Sources;
    for (const json::Value &Source : *Reads)
      Sources.push_back(Source.getAsString().value_or(""));
    if (Sources.empty() || llvm::is_contained(Sources, ""))
      return std::nullopt;
    Meaning Out = findReads(ByLhsAndName.lookup({*Lhs, *Operator}),
                            (*Lhs + "." + *Operator).str(), *Target, Sources);
    // The decoded names have no place in the file.
    for (EntryReview::StalePart &Part : Out.Missing)
      Part.Text = Entry;
    return Out;
  }

  auto [Head, List] = Entry.rsplit(" reads ");
  StringRef Where = Head.rsplit(':').first.trim();
  Target = Head.rsplit(':').second.trim();
  SmallVector<StringRef> Sources = splitNames(List);
  if (Where.empty() || Target->empty() || llvm::is_contained(Sources, ""))
    return std::nullopt;
  return findReads(ByFullName.lookup(Where), Where, *Target, Sources);
}

std::string ReadEntries::spell(ArrayRef<RuleRead> Reads) const {
  const Production &P = *Reads.front().Prod;
  std::string Target = getPortableName(P, Reads.front().Reader->Target);
  std::vector<std::string> Sources;
  for (RuleRead Which : Reads)
    Sources.push_back(getPortableName(P, Which.Source));

  // Trying it is surer than listing the names that the plain form gets wrong.
  std::string Plain =
      P.getFullName() + ": " + Target + " reads " + llvm::join(Sources, ", ");
  std::optional<Meaning> Back = find(Plain);
  auto IsSame = [](RuleRead A, RuleRead B) {
    return A.Reader == B.Reader && A.Source == B.Source;
  };
  if (canBePlainEntry(Plain) && Back && Back->Missing.empty() &&
      std::equal(Reads.begin(), Reads.end(), Back->Found.begin(),
                 Back->Found.end(), IsSame))
    return Plain;
  return spellObjectEntry([&](json::OStream &J) {
    J.attribute("nonterminal", P.Lhs->Name);
    J.attribute("production", P.Name);
    J.attribute("target", Target);
    J.attribute("reads", json::Array(Sources));
  });
}
