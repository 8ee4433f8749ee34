//===- TreeChecker.cpp - Cycles in a tree grammar -------------------------===//
//
// The exact test gives the answer. A cycle is accepted by marking one of its
// reads as lazy.
//
//===----------------------------------------------------------------------===//

#include "ag/Analysis/Acceptance.h"
#include "ag/Pass/Checkers/Checkers.h"
#include "ag/Pass/Checkers/ReadEntries.h"
#include "ag/Pass/InnerAnalyses.h"
#include "ag/Report/CircularityReport.h"
#include "ag/Support/Wording.h"

using namespace ag;

namespace {

class TreeChecker final : public CycleChecker {
public:
  TreeChecker(Grammar &G, AnalysisManager &AM) : CycleChecker(G, AM) {}

  void check(Report &Out) override {
    const CircularityResult &Result = AM.getResult<CircularityAnalysis>();
    if (!AM.isCancelled())
      reportCircularity(G, Result, Out);
  }
  void explain(ArrayRef<std::string>, Report &Out) override {
    Out.diagnostics().error(
        {}, "-why applies to JastAdd specifications only; for other grammars, "
            "-circularity shows every cycle");
    Out.raise(Outcome::BadInput);
  }

  EntryReview accept(ArrayRef<StringRef> Entries,
                     DiagnosticList &Diags) override;
  std::vector<std::string>
  acceptRest(const CircularityOptions &Options) override;

  bool hasChecked() override { return AM.isCached<CircularityAnalysis>(); }
  CycleFindings getFindings() override {
    const CircularityResult &Result = AM.getResult<CircularityAnalysis>();
    return {Result.Answer, Result.Cycles, &G, {}};
  }
};

} // namespace

EntryReview TreeChecker::accept(ArrayRef<StringRef> Entries,
                                DiagnosticList &Diags) {
  ReadEntries Names(G);
  EntryReview Review;
  std::vector<RuleRead> Reads;
  std::vector<size_t> Ends;
  for (StringRef Entry : Entries) {
    std::optional<ReadEntries::Meaning> Named = Names.find(Entry);
    if (!Named) {
      Diags.error(rangeOf(Entry), "expected an entry such as 'List.Cons: "
                                  "tail.env reads tail.size'");
      return {};
    }
    llvm::append_range(Review.Stale, Named->Missing);
    llvm::append_range(Reads, Named->Found);
    Ends.push_back(Reads.size());
  }

  std::vector<bool> IsOnCycle =
      mayBeOnCycles(getCircularityInputs(G, AM), Reads, AM.getCancellation());
  size_t Next = 0;
  for (auto [Entry, End] : llvm::zip(Entries, Ends)) {
    std::vector<RuleRead> Needed;
    for (; Next < End; ++Next)
      if (IsOnCycle[Next])
        Needed.push_back(Reads[Next]);
      else
        Review.Stale.push_back(
            {Entry, "no cycle passes " + quote(Names.spell(Reads[Next]))});
    for (RuleRead Which : Needed)
      setLazy(G, Which, true);
    Review.Current.push_back(Needed.empty() ? "" : Names.spell(Needed));
  }
  AM.invalidate(getStructuralAnalyses());
  return Review;
}

std::vector<std::string>
TreeChecker::acceptRest(const CircularityOptions &Options) {
  std::vector<RuleRead> Marked = breakCycles(G, Options);
  AM.invalidate(getStructuralAnalyses());
  ReadEntries Names(G);
  std::vector<std::string> Entries;
  for (ArrayRef<RuleRead> Rest = Marked; !Rest.empty();) {
    ArrayRef<RuleRead> OfOneRule = Rest.take_while(
        [&](RuleRead Which) { return Which.Reader == Rest.front().Reader; });
    Entries.push_back(Names.spell(OfOneRule));
    Rest = Rest.drop_front(OfOneRule.size());
  }
  return Entries;
}

std::unique_ptr<CycleChecker> ag::createTreeChecker(Grammar &G,
                                                    AnalysisManager &AM) {
  return std::make_unique<TreeChecker>(G, AM);
}
