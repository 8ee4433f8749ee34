//===- ReferenceChecker.cpp - Cycles in a reference grammar ---------------===//
//
// The call graph bounds the answer. A knot has thousands of reads, and marking
// some as lazy would hide the cycles that are added later. So cycles are
// accepted by attribute, as "Expr.type: possible" or "Box.width: circular".
//
//===----------------------------------------------------------------------===//

#include "ag/Pass/Checkers/Checkers.h"
#include "ag/Pass/Checkers/EntrySyntax.h"
#include "ag/Pass/InnerAnalyses.h"
#include "ag/Report/CallCyclesReport.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringMap.h"

using namespace ag;

namespace {

struct CallCyclesAnalysis {
  using Result = CallCycles;
  static constexpr StringLiteral Name = "call-cycles";
  Result run(const Grammar &G, AnalysisManager &) const {
    return findCallCycles(*G.Calls, Options);
  }

  CircularityOptions Options;
};

struct AttributeEntry {
  std::string Name;
  Acceptance Level;
};

class ReferenceChecker final : public CycleChecker {
public:
  ReferenceChecker(Grammar &G, AnalysisManager &AM)
      : CycleChecker(G, AM), Calls(*G.Calls) {}

  void check(Report &Out) override {
    if (const CallCycles &Result = getResult(); !AM.isCancelled())
      reportCallCycles(Calls, Result, Out);
  }
  void explain(ArrayRef<std::string> Names, Report &Out) override {
    if (const CallCycles &Result = getResult(); !AM.isCancelled())
      reportWhy(Calls, Result, Names, AM.getCancellation(), Out);
  }

  EntryReview accept(ArrayRef<StringRef> Entries,
                     DiagnosticList &Diags) override;
  std::vector<std::string> acceptRest(const CircularityOptions &) override;

  bool hasChecked() override { return AM.isCached<CallCyclesAnalysis>(); }
  CycleFindings getFindings() override;

private:
  const CallCycles &getResult() { return AM.getResult<CallCyclesAnalysis>(); }

  CallGraph &Calls;
};

} // namespace

static std::optional<AttributeEntry> parseEntry(StringRef Text) {
  llvm::json::Object Members = parseObjectEntry(Text);
  StringRef Name =
      Members.getString("attribute").value_or(Text.rsplit(':').first.trim());
  StringRef Level =
      Members.getString("status").value_or(Text.rsplit(':').second.trim());
  if (Level != "possible" && Level != "circular")
    return std::nullopt;
  return AttributeEntry{Name.str(), Level == "circular" ? Acceptance::Shown
                                                        : Acceptance::Possible};
}

static std::string spellEntry(StringRef Name, Acceptance Level) {
  StringRef Status = Level == Acceptance::Shown ? "circular" : "possible";
  std::string Plain = (Name + ": " + Status).str();
  if (canBePlainEntry(Plain) && Name == Name.trim())
    return Plain;
  return spellObjectEntry([&](llvm::json::OStream &J) {
    J.attribute("attribute", Name);
    J.attribute("status", Status);
  });
}

EntryReview ReferenceChecker::accept(ArrayRef<StringRef> Entries,
                                     DiagnosticList &Diags) {
  // An attribute may be declared more than once.
  llvm::StringMap<SmallVector<unsigned, 1>> ByName;
  for (auto [Id, A] : llvm::enumerate(Calls.Attributes))
    ByName[A.getFullName()].push_back(Id);
  AM.invalidate(getStructuralAnalyses());
  std::vector<std::string> Names;
  for (StringRef Text : Entries) {
    std::optional<AttributeEntry> Entry = parseEntry(Text);
    if (!Entry) {
      Diags.error(rangeOf(Text), "expected an entry such as 'Expr.type: "
                                 "possible' or 'Box.width: circular'");
      return {};
    }
    for (unsigned Id : ByName.lookup(Entry->Name)) {
      Acceptance &Mark = Calls.Attributes[Id].Accepted;
      Mark = std::max(Mark, Entry->Level);
    }
    Names.push_back(std::move(Entry->Name));
  }

  const CallCycles &Result = getResult();
  EntryReview Review;
  for (auto [Text, Name] : llvm::zip(Entries, Names)) {
    Acceptance Needed = Acceptance::None;
    for (unsigned Id : ByName.lookup(Name))
      Needed = std::max(Needed, Result.NeededAcceptance[Id]);
    Review.Current.push_back(
        Needed == Acceptance::None ? "" : spellEntry(Name, Needed));
    if (Needed == Acceptance::None)
      Review.Stale.push_back(
          {Text, ByName.contains(Name)
                     ? quote(Name) + " is on no faulty cycle"
                     : "no attribute is declared as " + quote(Name)});
  }
  return Review;
}

std::vector<std::string>
ReferenceChecker::acceptRest(const CircularityOptions &) {
  std::vector<std::string> Entries;
  for (auto [A, Needed] :
       llvm::zip(Calls.Attributes, getResult().NeededAcceptance))
    if (std::exchange(A.Accepted, Needed) == Acceptance::None &&
        Needed != Acceptance::None)
      Entries.push_back(spellEntry(A.getFullName(), Needed));
  AM.invalidate(getStructuralAnalyses());
  llvm::sort(Entries);
  Entries.erase(llvm::unique(Entries), Entries.end());
  return Entries;
}

CycleFindings ReferenceChecker::getFindings() {
  const CallCycles &Result = getResult();
  CycleFindings Found{
      Result.Answer, Result.Exact.Cycles, Result.Lowered.get(), {}};
  for (auto [A, Status] : llvm::zip(Calls.Attributes, Result.Status))
    if (!A.IsPart)
      Found.Attributes.push_back({A.Name, A.Parameters, A.Range, Status});
  return Found;
}

std::unique_ptr<CycleChecker> ag::createReferenceChecker(Grammar &G,
                                                         AnalysisManager &AM) {
  return std::make_unique<ReferenceChecker>(G, AM);
}

void ag::configureReferenceChecker(AnalysisManager &AM,
                                   const CircularityOptions &Options) {
  AM.registerAnalysis(CallCyclesAnalysis{Options});
}
