//===- ReferenceChecker.cpp - Cycles in a reference grammar ---------------===//
//
// The call graph bounds the answer. A knot has thousands of reads, and marking
// some as lazy would hide the cycles that are added later. So cycles are
// accepted by attribute, as "Expr.type: possible" or "Box.width: circular",
// and by listing the calls in their knots. A call that joins those is new.
//
//===----------------------------------------------------------------------===//

#include "ag/Pass/Checkers/CallEntries.h"
#include "ag/Pass/Checkers/Checkers.h"
#include "ag/Pass/Checkers/EntrySyntax.h"
#include "ag/Pass/InnerAnalyses.h"
#include "ag/Report/AttributeIndex.h"
#include "ag/Report/CallCyclesReport.h"
#include "ag/Report/JastAddConfig.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

using namespace ag;

namespace {

/// What the entries say that marks on attributes cannot. It is its own result.
struct AcceptedCalls {
  using Result = AcceptedCalls;
  static constexpr StringLiteral Name = "accepted-calls";
  Result run(const Grammar &, AnalysisManager &) const { return *this; }

  /// The attributes whose knots are accepted only with the calls in Listed.
  llvm::DenseSet<const CallGraph::Attribute *> Attributes;
  CallNames Listed;
};

struct CallCyclesAnalysis {
  using Result = CallCycles;
  static constexpr StringLiteral Name = "call-cycles";
  Result run(const Grammar &G, AnalysisManager &AM) const;

  CircularityOptions Options;
};

/// The status of each vertex, if every reference may loop.
struct LoopingStatusAnalysis {
  using Result = std::vector<AttributeStatus>;
  static constexpr StringLiteral Name = "looping-status";
  Result run(const Grammar &G, AnalysisManager &AM) const;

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

  EntryReview accept(ArrayRef<AcceptedEntry> Entries,
                     DiagnosticList &Diags) override;
  std::vector<std::string> acceptRest(const CircularityOptions &) override;

  void emitJastAddConfig(raw_ostream &OS, Report &Out) override {
    if (const auto &Status = AM.getResult<LoopingStatusAnalysis>();
        !AM.isCancelled())
      printJastAddConfig(OS, Calls, Status, Out);
  }

  bool hasChecked() override { return AM.isCached<CallCyclesAnalysis>(); }
  CycleFindings getFindings() override;
  std::unique_ptr<AttributeIndex> createIndex() override {
    return indexCallGraph(Calls, getResult());
  }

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

CallCycles CallCyclesAnalysis::run(const Grammar &G,
                                   AnalysisManager &AM) const {
  const CallGraph &Calls = *G.Calls;
  CallCycles Result = findCallCycles(Calls, Options);
  const AcceptedCalls &Accepted = AM.getResult<AcceptedCalls>();
  if (Accepted.Attributes.empty() || AM.isCancelled())
    return Result;
  // A knot without an accepted attribute is reported as a whole.
  std::vector<bool> IsAccepted;
  for (const Subgraph &Part : Result.Components)
    IsAccepted.push_back(llvm::any_of(Part.Vertices, [&](unsigned V) {
      return Accepted.Attributes.contains(Calls.attributeOf(V));
    }));
  std::vector<NewCall> New;
  for (WrittenCall &Call : findWrittenCalls(Calls, Result)) {
    llvm::erase_if(Call.Edges, [&](const FaultyCall &Edge) {
      return !IsAccepted[Edge.Component];
    });
    if (!Call.Edges.empty() && !Call.isAmong(Accepted.Listed))
      New.push_back(
          {spellCallEntries(Call.Preferred).front(), std::move(Call.Edges)});
  }
  addNewCalls(Calls, New, Options, Result);
  return Result;
}

LoopingStatusAnalysis::Result
LoopingStatusAnalysis::run(const Grammar &G, AnalysisManager &AM) const {
  if (llvm::none_of(G.Calls->Assumptions,
                    std::mem_fn(&Assumption::isAboutCycles)))
    return AM.getResult<CallCyclesAnalysis>().VertexStatus;
  CallGraph Looping = *G.Calls;
  Looping.Assumptions.clear();
  return findCallCycles(Looping, Options).VertexStatus;
}

/// Returns the part of an entry that is in \p Needed, and notes the rest.
static std::string reviewCalls(StringRef Entry, const CallNames &Names,
                               const CallNames &Needed,
                               std::vector<EntryReview::StalePart> &Stale) {
  CallNames Kept, Gone;
  for (const CallName &Name : Names)
    (Needed.count(Name) ? Kept : Gone).insert(Name);
  for (const std::string &Part : spellCallEntries(Gone))
    Stale.push_back({Entry, "no faulty cycle passes " + quote(Part)});
  return llvm::join(spellCallEntries(Kept), "\n");
}

EntryReview ReferenceChecker::accept(ArrayRef<AcceptedEntry> Entries,
                                     DiagnosticList &Diags) {
  // An attribute may be declared more than once.
  llvm::StringMap<SmallVector<unsigned, 1>> ByName;
  for (auto [Id, A] : llvm::enumerate(Calls.Attributes))
    ByName[A.getFullName()].push_back(Id);
  AM.invalidate(getStructuralAnalyses());
  AcceptedCalls Accepted;
  // For each entry, its attribute or its calls.
  std::vector<std::pair<std::string, CallNames>> Meanings;
  for (auto [Text, IsVersion1] : Entries) {
    if (std::optional<AttributeEntry> Entry = parseEntry(Text)) {
      for (unsigned Id : ByName.lookup(Entry->Name)) {
        CallGraph::Attribute &A = Calls.Attributes[Id];
        A.Accepted = std::max(A.Accepted, Entry->Level);
        if (!IsVersion1)
          Accepted.Attributes.insert(&A);
      }
      Meanings.emplace_back(std::move(Entry->Name), CallNames());
      continue;
    }
    std::optional<CallNames> Names = parseCallEntry(Text);
    if (!Names || IsVersion1) {
      Diags.error(
          rangeOf(Text),
          Names ? Twine(NeedsVersion2)
                : Twine("expected an entry such as 'Expr.type: "
                        "possible' or 'Add.type() calls getLeft().type()'"));
      return {};
    }
    Accepted.Listed.insert(Names->begin(), Names->end());
    Meanings.emplace_back("", std::move(*Names));
  }
  bool HasCalls = !Accepted.Listed.empty();
  AM.registerAnalysis(std::move(Accepted));

  const CallCycles &Result = getResult();
  CallNames NeededCalls;
  if (HasCalls && !AM.isCancelled())
    for (WrittenCall &Call : findWrittenCalls(Calls, Result))
      NeededCalls.merge(Call.Names);
  EntryReview Review;
  for (auto [Entry, Meaning] : llvm::zip(Entries, Meanings)) {
    const auto &[Name, Called] = Meaning;
    if (!Called.empty()) {
      Review.Current.push_back(
          reviewCalls(Entry.Text, Called, NeededCalls, Review.Stale));
      continue;
    }
    Acceptance Needed = Acceptance::None;
    for (unsigned Id : ByName.lookup(Name))
      Needed = std::max(Needed, Result.NeededAcceptance[Id]);
    Review.Current.push_back(
        Needed == Acceptance::None ? "" : spellEntry(Name, Needed));
    if (Needed == Acceptance::None)
      Review.Stale.push_back(
          {Entry.Text, ByName.contains(Name)
                           ? quote(Name) + " is on no faulty cycle"
                           : "no attribute is declared as " + quote(Name)});
  }
  return Review;
}

std::vector<std::string>
ReferenceChecker::acceptRest(const CircularityOptions &) {
  const CallCycles &Result = getResult();
  std::vector<std::string> Entries;
  for (auto [A, Needed] : llvm::zip(Calls.Attributes, Result.NeededAcceptance))
    if (std::exchange(A.Accepted, Needed) == Acceptance::None &&
        Needed != Acceptance::None)
      Entries.push_back(spellEntry(A.getFullName(), Needed));
  llvm::sort(Entries);
  Entries.erase(llvm::unique(Entries), Entries.end());

  std::vector<std::string> OfCalls = spellCallEntries(chooseNames(
      findWrittenCalls(Calls, Result), AM.getResult<AcceptedCalls>().Listed));
  Entries.insert(Entries.begin(), OfCalls.begin(), OfCalls.end());
  AM.invalidate(getStructuralAnalyses());
  // No call is new now.
  AM.registerAnalysis(AcceptedCalls());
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

CallCycles &ag::amendCallCycles(AnalysisManager &AM) {
  return const_cast<CallCycles &>(AM.getResult<CallCyclesAnalysis>());
}

void ag::configureReferenceChecker(AnalysisManager &AM,
                                   const CircularityOptions &Options) {
  AM.registerAnalysis(CallCyclesAnalysis{Options});
  AM.registerAnalysis(LoopingStatusAnalysis{Options});
}
