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
#include "ag/Pass/Checkers/CycleParts.h"
#include "ag/Pass/Checkers/EntrySyntax.h"
#include "ag/Pass/InnerAnalyses.h"
#include "ag/Report/AttributeIndex.h"
#include "ag/Report/CallCyclesReport.h"
#include "ag/Report/JastAddConfig.h"
#include "ag/Report/ReproducedCycle.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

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

/// The check's result after -reproduce has amended it. It is its own result.
struct AmendedCycles {
  using Result = AmendedCycles;
  static constexpr StringLiteral Name = "amended-cycles";
  Result run(const Grammar &, AnalysisManager &) const { return *this; }

  /// Null if there has been no such run.
  std::shared_ptr<const CallCycles> Checked;
  std::vector<ReproducedCycle> Reproduced;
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
  llvm::Expected<std::vector<std::string>>
  listEntriesFor(const Trace &Cycle) override;

  void emitJastAddConfig(raw_ostream &OS, Report &Out) override {
    if (const auto &Status = AM.getResult<LoopingStatusAnalysis>();
        !AM.isCancelled())
      printJastAddConfig(OS, Calls, Status, Out);
  }

  bool hasChecked() override {
    return AM.isCached<CallCyclesAnalysis>() ||
           AM.getResult<AmendedCycles>().Checked;
  }
  CycleFindings getFindings() override;
  std::unique_ptr<AttributeIndex> createIndex() override {
    return indexCallGraph(Calls, getReported(),
                          AM.getResult<AmendedCycles>().Reproduced);
  }

private:
  const CallCycles &getResult() { return AM.getResult<CallCyclesAnalysis>(); }
  const CallCycles &getReported() {
    const CallCycles *Amended = AM.getResult<AmendedCycles>().Checked.get();
    return Amended ? *Amended : getResult();
  }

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

/// Whether only a corner of \p Part is accepted: most of its attributes are
/// not, and have several findings, which say more than a list of their calls
/// would.
static bool isMostlyOpen(const CallGraph &G, const CallCycles &Result,
                         const Subgraph &Part) {
  llvm::DenseSet<const CallGraph::Attribute *> Open, Accepted;
  for (unsigned V : Part.Vertices)
    if (const CallGraph::Attribute *A = G.attributeOf(V);
        A && A->Role != OnCycle::Iterates)
      (A->Accepted == Acceptance::None ? Open : Accepted).insert(A);
  return Open.size() > Accepted.size() &&
         llvm::count_if(Result.Causes, [&](const Cause &Each) {
           return Part.find(Each.Example.Start) != CallGraph::None;
         }) > 1;
}

CallCycles CallCyclesAnalysis::run(const Grammar &G,
                                   AnalysisManager &AM) const {
  const CallGraph &Calls = *G.Calls;
  CallCycles Result = findCallCycles(Calls, Options);
  const AcceptedCalls &Accepted = AM.getResult<AcceptedCalls>();
  if (Accepted.Attributes.empty() || AM.isCancelled())
    return Result;
  auto IsAccepted = [&](unsigned V) {
    return Accepted.Attributes.contains(Calls.attributeOf(V));
  };
  // Calls must be listed in a knot that has an accepted attribute. If it is
  // mostly open, that holds just for the cycles that pass no open attribute.
  llvm::BitVector IsWhole(Result.Components.size()), KeepsCauses = IsWhole;
  llvm::DenseSet<const CallGraph::Edge *> InCorners;
  for (unsigned Id : Result.Faulty) {
    const Subgraph &Part = Result.Components[Id];
    if (llvm::none_of(Part.Vertices, IsAccepted))
      continue;
    KeepsCauses[Id] = isMostlyOpen(Calls, Result, Part);
    IsWhole[Id] = !KeepsCauses[Id];
    if (IsWhole[Id])
      continue;
    auto IsSettled = [&](const Subgraph::Arc &A) {
      const CallGraph::Attribute *From =
          Calls.attributeOf(Part.Vertices[A.From]);
      return !From || From->Role == OnCycle::Iterates ||
             From->Accepted != Acceptance::None;
    };
    for (const Subgraph &Corner : Part.split(IsSettled, IsAccepted))
      for (const Subgraph::Arc &A : Corner.Arcs)
        InCorners.insert(A.Step);
  }
  std::vector<NewCall> New;
  for (WrittenCall &Call : findWrittenCalls(Calls, Result)) {
    llvm::erase_if(Call.Edges, [&](const FaultyCall &Edge) {
      return !IsWhole[Edge.Component] && !InCorners.contains(Edge.Step);
    });
    if (!Call.Edges.empty() && !Call.isAmong(Accepted.Listed))
      New.push_back(
          {spellCallEntries(Call.Preferred).front(), std::move(Call.Edges)});
  }
  addNewCalls(Calls, New, KeepsCauses, Options, Result);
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
          {Entry.Text, ByName.count(Name)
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

llvm::Expected<std::vector<std::string>>
ReferenceChecker::listEntriesFor(const Trace &Cycle) {
  const CallCycles &Result = getReported();
  CyclePartFinder Finder(Calls, Result);
  CycleParts Own =
      Cycle.Shown ? Finder.find(*Cycle.Shown) : Finder.find(*Cycle.Possible);
  CallNames Listed = AM.getResult<AcceptedCalls>().Listed;
  std::vector<WrittenCall> Written;
  for (const WrittenCall *Call : Own.Calls)
    Written.push_back(*Call);
  CallNames Added = chooseNames(std::move(Written), Listed);
  std::vector<std::string> Entries = spellCallEntries(Added);
  Listed.merge(Added);
  llvm::StringSet<> Marked;
  for (const CallGraph::Attribute *A : Own.Attributes)
    if (A->Accepted < Own.Level && Marked.insert(A->getFullName()).second)
      Entries.push_back(spellEntry(A->getFullName(), Own.Level));

  std::vector<CycleParts> Reported;
  for (const Witness &W : Result.Exact.Cycles)
    Reported.push_back(Finder.find(W));
  for (const Cause &Each : Result.Causes)
    Reported.push_back(Finder.find(Each.Example));
  for (const CycleParts &Other : Reported) {
    auto IsMarked = [&](const CallGraph::Attribute *A) {
      return (Marked.contains(A->getFullName()) ? Own.Level : A->Accepted) >=
             Other.Level;
    };
    auto IsListed = [&](const WrittenCall *Call) {
      return Call->isAmong(Listed);
    };
    if (Other.Places != Own.Places && !Other.Attributes.empty() &&
        llvm::all_of(Other.Attributes, IsMarked) &&
        llvm::all_of(Other.Calls, IsListed))
      return refuseToAcceptAlso((*Other.Attributes.begin())->Name);
  }
  return Entries;
}

CycleFindings ReferenceChecker::getFindings() {
  const CallCycles &Result = getReported();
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

void ag::keepAmendedCallCycles(AnalysisManager &AM,
                               std::vector<ReproducedCycle> Reproduced) {
  AM.registerAnalysis(AmendedCycles{
      std::make_shared<CallCycles>(std::move(amendCallCycles(AM))),
      std::move(Reproduced)});
  AM.invalidate(PreservedAnalyses::none());
}

void ag::configureReferenceChecker(AnalysisManager &AM,
                                   const CircularityOptions &Options) {
  AM.registerAnalysis(CallCyclesAnalysis{Options});
  AM.registerAnalysis(LoopingStatusAnalysis{Options});
}
