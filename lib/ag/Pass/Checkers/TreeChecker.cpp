//===- TreeChecker.cpp - Cycles in a tree grammar -------------------------===//
//
// The exact test gives the answer. A cycle is accepted by marking one of its
// reads as lazy, and listing the others. A read that joins them is new.
//
//===----------------------------------------------------------------------===//

#include "ag/Analysis/Acceptance.h"
#include "ag/Pass/Checkers/Checkers.h"
#include "ag/Pass/Checkers/EntrySyntax.h"
#include "ag/Pass/Checkers/ReadEntries.h"
#include "ag/Pass/InnerAnalyses.h"
#include "ag/Report/AttributeIndex.h"
#include "ag/Report/CircularityReport.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"

using namespace ag;

namespace {

class ReadSet {
public:
  ReadSet(ArrayRef<RuleRead> Reads = {}) { insert(Reads); }
  void insert(ArrayRef<RuleRead> Reads) {
    for (RuleRead Which : Reads)
      Keys.insert({Which.Reader, Which.Source});
  }
  bool operator==(const ReadSet &Other) const { return Keys == Other.Keys; }
  bool contains(RuleRead Which) const {
    return Keys.contains({Which.Reader, Which.Source});
  }

private:
  llvm::DenseSet<std::pair<const Rule *, Slot>> Keys;
};

/// What the entries say that lazy marks cannot. It is its own result.
struct AcceptedReads {
  using Result = AcceptedReads;
  static constexpr StringLiteral Name = "accepted-reads";
  Result run(const Grammar &, AnalysisManager &) const { return *this; }

  /// The lazy reads that accept a cycle only if all its reads are listed.
  std::vector<RuleRead> Lazy;
  /// The reads that may be on such a cycle: those that are listed, and the
  /// rest.
  std::vector<RuleRead> Known, New;
  /// Stale ones too.
  ReadSet Listed;
};

/// The exact test's result, with the cycles that pass a new read.
struct NewCycles {
  CircularityResult Exact;
  std::vector<NewStep> New;
};

struct NewCyclesAnalysis {
  using Result = NewCycles;
  static constexpr StringLiteral Name = "new-cycles";
  Result run(const Grammar &G, AnalysisManager &AM) const;

  CircularityOptions Options;
};

class TreeChecker final : public CycleChecker {
public:
  TreeChecker(Grammar &G, AnalysisManager &AM) : CycleChecker(G, AM) {}

  void check(Report &Out) override {
    if (auto [Result, New] = getResult(); !AM.isCancelled())
      reportCircularity(G, *Result, Out, New);
  }
  void explain(ArrayRef<std::string>, Report &Out) override {
    Out.diagnostics().error(
        {}, "-why applies to JastAdd specifications only; for other grammars, "
            "-circularity shows every cycle");
    Out.raise(Outcome::BadInput);
  }

  EntryReview accept(ArrayRef<AcceptedEntry> Entries,
                     DiagnosticList &Diags) override;
  std::vector<std::string>
  acceptRest(const CircularityOptions &Options) override;
  llvm::Expected<std::vector<std::string>>
  listEntriesFor(const Trace &Cycle) override;

  void emitJastAddConfig(raw_ostream &, Report &Out) override {
    Out.diagnostics().error(
        {}, "-emit=jastadd-config applies to JastAdd specifications only");
    Out.raise(Outcome::BadInput);
  }

  bool hasChecked() override { return AM.isCached<CircularityAnalysis>(); }
  CycleFindings getFindings() override {
    const CircularityResult &Result = *getResult().first;
    return {Result.Answer, Result.Cycles, &G, {}};
  }
  std::unique_ptr<AttributeIndex> createIndex() override;

private:
  std::pair<const CircularityResult *, ArrayRef<NewStep>> getResult() {
    if (AM.getResult<AcceptedReads>().New.empty())
      return {&AM.getResult<CircularityAnalysis>(), {}};
    const NewCycles &Result = AM.getResult<NewCyclesAnalysis>();
    return {&Result.Exact, Result.New};
  }
};

} // namespace

static SMRange placeOf(RuleRead Which) {
  for (SMRange Range :
       {Which.Reader->findRead(Which.Source)->Range, Which.Reader->Range})
    if (Range.isValid())
      return Range;
  return Which.Prod->Range;
}

NewCycles NewCyclesAnalysis::run(const Grammar &G, AnalysisManager &AM) const {
  const AcceptedReads &Reads = AM.getResult<AcceptedReads>();
  NewCycles Result{AM.getResult<CircularityAnalysis>(), {}};
  std::vector<Witness> &Cycles = Result.Exact.Cycles;
  addCyclesThrough(G, Reads.New, Reads.Known, Options, Cycles);

  std::vector<std::optional<size_t>> Passing =
      findPassingCycles(Reads.New, Cycles);
  std::vector<RuleRead> Unshown, Others = Reads.Known;
  for (auto [Which, Cycle] : llvm::zip(Reads.New, Passing))
    (Cycle ? Others : Unshown).push_back(Which);
  bool AreHarmless =
      Unshown.empty() || excludeCyclesThrough(G, Unshown, Others, Options);
  ReadEntries Names(G);
  // What the user wrote is the likelier cause, so it comes first.
  for (ReadVerb Verb : {ReadVerb::Needs, ReadVerb::Derives})
    for (auto [Which, Cycle] : llvm::zip(Reads.New, Passing))
      if ((Cycle || !AreHarmless) && getStrictVerb(Which) == Verb)
        Result.New.push_back({Names.spell(Verb, Which), placeOf(Which), Cycle});
  if (!Result.New.empty())
    Result.Exact.Answer = Cycles.empty() ? Verdict::Unknown : Verdict::Circular;
  return Result;
}

/// Returns the part of an entry that is in \p Needed, and notes the rest.
static std::string review(StringRef Entry, const ReadEntries::Meaning &Named,
                          const ReadSet &Needed, const ReadEntries &Names,
                          std::vector<EntryReview::StalePart> &Stale) {
  llvm::append_range(Stale, Named.Missing);
  std::vector<RuleRead> Kept;
  for (ArrayRef<RuleRead> Rest = Named.Found; !Rest.empty();) {
    // The reads of a derived rule are accepted together.
    ArrayRef<RuleRead> Part =
        Named.Verb != ReadVerb::Derives
            ? Rest.take_front()
            : Rest.take_while([&](RuleRead Which) {
                return Which.Reader == Rest.front().Reader;
              });
    Rest = Rest.drop_front(Part.size());
    if (llvm::any_of(Part,
                     [&](RuleRead Which) { return Needed.contains(Which); }))
      llvm::append_range(Kept, Part);
    else
      Stale.push_back({Entry, (Named.Verb == ReadVerb::Reads
                                   ? "no cycle passes "
                                   : "no accepted cycle passes ") +
                                  quote(Names.spell(Named.Verb, Part))});
  }
  return llvm::join(Names.spellAll(Named.Verb, Kept), "\n");
}

EntryReview TreeChecker::accept(ArrayRef<AcceptedEntry> Entries,
                                DiagnosticList &Diags) {
  ReadEntries Names(G);
  std::vector<ReadEntries::Meaning> Meanings;
  std::vector<RuleRead> Lazy;
  ReadSet Listed, OfVersion1;
  for (auto [Text, IsVersion1] : Entries) {
    std::optional<ReadEntries::Meaning> Named = Names.find(Text);
    if (!Named || (IsVersion1 && Named->Verb != ReadVerb::Reads)) {
      Diags.error(rangeOf(Text),
                  Named ? Twine(NeedsVersion2)
                        : Twine("expected an entry such as 'List.Cons: "
                                "tail.env reads tail.size'"));
      return {};
    }
    if (Named->Verb == ReadVerb::Reads)
      llvm::append_range(Lazy, Named->Found);
    (IsVersion1 ? OfVersion1 : Listed).insert(Named->Found);
    Meanings.push_back(std::move(*Named));
  }

  AcceptedReads Accepted;
  ReadSet NeededLazy;
  for (auto [Which, IsOnCycle] :
       llvm::zip(Lazy, mayBeOnCycles(getCircularityInputs(G, AM), Lazy,
                                     AM.getCancellation()))) {
    if (!IsOnCycle)
      continue;
    NeededLazy.insert(Which);
    if (!Which.isLazy() && !OfVersion1.contains(Which))
      Accepted.Lazy.push_back(Which);
    setLazy(G, Which, true);
  }
  std::vector<RuleRead> OnCycles =
      findReadsOnCycles(G, Accepted.Lazy, AM.getCancellation());
  for (RuleRead Which : OnCycles)
    (Listed.contains(Which) ? Accepted.Known : Accepted.New).push_back(Which);
  Accepted.Listed = std::move(Listed);
  AM.invalidate(getStructuralAnalyses());
  AM.registerAnalysis(std::move(Accepted));

  EntryReview Review;
  ReadSet NeededStrict(OnCycles);
  for (auto [Entry, Named] : llvm::zip(Entries, Meanings))
    Review.Current.push_back(
        review(Entry.Text, Named,
               Named.Verb == ReadVerb::Reads ? NeededLazy : NeededStrict, Names,
               Review.Stale));
  return Review;
}

std::vector<std::string>
TreeChecker::acceptRest(const CircularityOptions &Options) {
  AcceptedReads Accepted = AM.getResult<AcceptedReads>();
  std::vector<RuleRead> Marked = breakCycles(G, Options);
  llvm::append_range(Accepted.Lazy, Marked);
  ReadSet Listed(Accepted.Known);
  Listed.insert(Marked);
  Accepted.Known = findReadsOnCycles(G, Accepted.Lazy, Options.Cancellation);
  Accepted.New.clear();

  ReadEntries Names(G);
  std::vector<std::string> Entries = Names.spellAll(ReadVerb::Reads, Marked);
  for (ReadVerb Verb : {ReadVerb::Needs, ReadVerb::Derives}) {
    std::vector<RuleRead> Reads;
    for (RuleRead Which : Accepted.Known)
      if (!Listed.contains(Which) && getStrictVerb(Which) == Verb)
        Reads.push_back(Which);
    llvm::append_range(Entries, Names.spellAll(Verb, Reads));
  }
  AM.invalidate(getStructuralAnalyses());
  AM.registerAnalysis(std::move(Accepted));
  return Entries;
}

static std::vector<RuleRead> listReadsOn(const Witness &W) {
  std::vector<RuleRead> Reads;
  for (const Witness::Step &S : W.Path)
    Reads.push_back({&W.productionAt(S), S.Reader, S.Reads->Source});
  return Reads;
}

llvm::Expected<std::vector<std::string>>
TreeChecker::listEntriesFor(const Trace &Cycle) {
  std::vector<RuleRead> Reads = listReadsOn(*Cycle.Shown), Marked, Needs,
                        Derives;
  if (llvm::none_of(Reads, std::mem_fn(&RuleRead::isLazy)))
    Marked = {Reads.front()};
  ReadSet Listed = AM.getResult<AcceptedReads>().Listed, Lazy(Marked),
          Own(Reads);
  Listed.insert(Marked);
  llvm::sort(Reads, [](RuleRead A, RuleRead B) {
    return std::tie(A.Prod, A.Reader, A.Source) <
           std::tie(B.Prod, B.Reader, B.Source);
  });
  for (RuleRead Which : Reads) {
    if (Listed.contains(Which))
      continue;
    Listed.insert(Which);
    // "derives" would accept the other reads of the rule too.
    bool IsCopy = getStrictVerb(Which) == ReadVerb::Derives &&
                  Which.Reader->Reads.size() == 1;
    (IsCopy ? Derives : Needs).push_back(Which);
  }

  for (const Witness &W : getResult().first->Cycles) {
    std::vector<RuleRead> Other = listReadsOn(W);
    if (llvm::all_of(Other,
                     [&](RuleRead Which) { return Listed.contains(Which); }) &&
        llvm::any_of(Other,
                     [&](RuleRead Which) {
                       return Which.isLazy() || Lazy.contains(Which);
                     }) &&
        !(ReadSet(Other) == Own))
      return refuseToAcceptAlso(
          G.Spelling->spellTarget(W.top(), Other.front().Reader->Target));
  }
  ReadEntries Names(G);
  std::vector<std::string> Entries = Names.spellAll(ReadVerb::Reads, Marked);
  llvm::append_range(Entries, Names.spellAll(ReadVerb::Needs, Needs));
  llvm::append_range(Entries, Names.spellAll(ReadVerb::Derives, Derives));
  return Entries;
}

std::unique_ptr<AttributeIndex> TreeChecker::createIndex() {
  const CircularityResult &Result = *getResult().first;
  std::vector<RuleRead> Strict, Lazy, Suspect;
  for (const Production &P : G.Productions)
    for (const Rule &R : P.Rules)
      for (const Read &Item : R.Reads)
        if (R.findRead(Item.Source) == &Item)
          (Item.IsLazy ? Lazy : Strict).push_back({&P, &R, Item.Source});
  if (Result.Answer != Verdict::Noncircular) {
    Suspect = AM.getResult<AcceptedReads>().New;
    for (auto [Which, IsSuspect] :
         llvm::zip(Strict, mayBeOnCycles(getCircularityInputs(G, AM), Strict)))
      if (IsSuspect)
        Suspect.push_back(Which);
  }
  std::vector<RuleRead> Accepted = findReadsOnCycles(G, Lazy, {});
  llvm::append_range(Accepted, Lazy);
  return indexTreeGrammar(G, Result.Cycles, Suspect, Accepted);
}

void ag::configureTreeChecker(AnalysisManager &AM,
                              const CircularityOptions &Options) {
  AM.registerAnalysis(CircularityAnalysis{Options});
  AM.registerAnalysis(NewCyclesAnalysis{Options});
}

std::unique_ptr<CycleChecker> ag::createTreeChecker(Grammar &G,
                                                    AnalysisManager &AM) {
  return std::make_unique<TreeChecker>(G, AM);
}
