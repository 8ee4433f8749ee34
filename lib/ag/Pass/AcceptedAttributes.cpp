//===- AcceptedAttributes.cpp - Accepted cycles, by attribute -------------===//

#include "ag/Pass/AcceptedAttributes.h"
#include "ag/Pass/CallCyclesPass.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringMap.h"

using namespace ag;

static std::string spellEntry(StringRef Name, Acceptance Level) {
  return (Name + (Level == Acceptance::Shown ? ": circular" : ": possible"))
      .str();
}

std::vector<EntryUpdate> ag::markAttributes(Grammar &G, AnalysisManager &AM,
                                            ArrayRef<StringRef> Entries,
                                            DiagnosticList &Diags) {
  // An attribute may be declared more than once.
  llvm::StringMap<SmallVector<unsigned, 1>> ByName;
  for (auto [Id, A] : llvm::enumerate(G.Calls->Attributes))
    ByName[A.getFullName()].push_back(Id);
  auto NameIn = [](StringRef Entry) { return Entry.split(':').first.trim(); };
  for (StringRef Entry : Entries) {
    StringRef Level = Entry.split(':').second.trim();
    if (Level != "possible" && Level != "circular") {
      Diags.error(rangeOf(Entry), "expected an entry such as 'Expr.type: "
                                  "possible' or 'Box.width: circular'");
      return {};
    }
    for (unsigned Id : ByName.lookup(NameIn(Entry))) {
      Acceptance &Mark = G.Calls->Attributes[Id].Accepted;
      Mark = std::max(Mark, Level == "circular" ? Acceptance::Shown
                                                : Acceptance::Possible);
    }
  }

  const CallCycles &Found = AM.getResult<CallCyclesAnalysis>();
  std::vector<EntryUpdate> Updates;
  for (StringRef Entry : Entries) {
    StringRef Name = NameIn(Entry);
    Acceptance Needed = Acceptance::None;
    for (unsigned Id : ByName.lookup(Name))
      Needed = std::max(Needed, Found.NeededAcceptance[Id]);
    if (Needed != Acceptance::None)
      Updates.push_back({spellEntry(Name, Needed), ""});
    else if (ByName.contains(Name))
      Updates.push_back({"", quote(Name) + " is on no faulty cycle"});
    else
      Updates.push_back({"", "no attribute is declared as " + quote(Name)});
  }
  return Updates;
}

std::vector<std::string> ag::acceptOtherAttributes(Grammar &G,
                                                   AnalysisManager &AM) {
  std::vector<std::string> Entries;
  for (auto [A, Needed] :
       llvm::zip(G.Calls->Attributes,
                 AM.getResult<CallCyclesAnalysis>().NeededAcceptance))
    if (std::exchange(A.Accepted, Needed) == Acceptance::None &&
        Needed != Acceptance::None)
      Entries.push_back(spellEntry(A.getFullName(), Needed));
  llvm::sort(Entries);
  Entries.erase(llvm::unique(Entries), Entries.end());
  return Entries;
}
