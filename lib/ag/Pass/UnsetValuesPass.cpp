//===- UnsetValuesPass.cpp - The -unset-values check ----------------------===//
//
// Its findings are accepted in the file of accepted cycles, by entries such as
// "count.('-' NUM): unset $$". So a parser's CycleChecker is that of a tree
// grammar, with these entries set aside.
//
//===----------------------------------------------------------------------===//

#include "ag/Pass/BuiltinPasses.h"
#include "ag/Pass/Checkers/Checkers.h"
#include "ag/Pass/Checkers/EntrySyntax.h"
#include "ag/Pass/Checkers/ReadEntries.h"
#include "ag/Report/AttributeIndex.h"
#include "ag/Report/UnsetValuesReport.h"
#include "llvm/ADT/StringSet.h"

using namespace ag;

static constexpr StringLiteral EntryVerb = ": unset ";

namespace {

struct UnsetValuesAnalysis {
  struct Result {
    UnsetValues Values;
    /// These point into Values.
    std::vector<NamedUnsetValue> Named;
  };
  static constexpr StringLiteral Name = "unset-values";
  Result run(const Grammar &G, AnalysisManager &AM) const;
};

/// The entries that accept findings. It is its own result.
struct AcceptedValues {
  using Result = AcceptedValues;
  static constexpr StringLiteral Name = "accepted-values";
  Result run(const Grammar &, AnalysisManager &) const { return *this; }

  llvm::StringSet<> Entries;
};

struct UnsetValuesPass {
  PreservedAnalyses run(Grammar &G, AnalysisManager &AM, Report &Out) {
    const auto &Result = AM.getResult<UnsetValuesAnalysis>();
    std::vector<NamedUnsetValue> Findings = Result.Named;
    for (NamedUnsetValue &Found : Findings)
      Found.IsAccepted =
          AM.getResult<AcceptedValues>().Entries.contains(Found.Entry);
    if (!AM.isCancelled())
      reportUnsetValues(G, Findings, Result.Values.IsComplete, Out);
    return PreservedAnalyses::all();
  }
};

class ParserChecker final : public CycleChecker {
public:
  ParserChecker(Grammar &G, AnalysisManager &AM)
      : CycleChecker(G, AM), Cycles(createTreeChecker(G, AM)) {}

  void check(Report &Out) override { Cycles->check(Out); }
  void explain(ArrayRef<std::string> Names, Report &Out) override {
    Cycles->explain(Names, Out);
  }
  void emitJastAddConfig(raw_ostream &OS, Report &Out) override {
    Cycles->emitJastAddConfig(OS, Out);
  }
  EntryReview accept(ArrayRef<AcceptedEntry> Entries,
                     DiagnosticList &Diags) override;
  std::vector<std::string>
  acceptRest(const CircularityOptions &Options) override;
  llvm::Expected<std::vector<std::string>>
  listEntriesFor(const Trace &Cycle) override {
    return Cycles->listEntriesFor(Cycle);
  }
  bool hasChecked() override { return Cycles->hasChecked(); }
  CycleFindings getFindings() override { return Cycles->getFindings(); }
  std::unique_ptr<AttributeIndex> createIndex() override {
    return Cycles->createIndex();
  }

private:
  std::unique_ptr<CycleChecker> Cycles;
};

} // namespace

UnsetValuesAnalysis::Result
UnsetValuesAnalysis::run(const Grammar &G, AnalysisManager &AM) const {
  Result All;
  if (G.Values)
    All.Values = findUnsetValues(*G.Values, AM.getCancellation());
  if (All.Values.Found.empty())
    return All;
  const ParserFlow &Flow = *G.Values;
  ReadEntries Names(G);
  llvm::DenseMap<std::pair<StringRef, StringRef>, const Production *> ByName;
  for (const Production &P : G.Productions)
    ByName[{P.Lhs->Name, P.Name}] = &P;
  for (const UnsetValue &Value : All.Values.Found) {
    const ParserFlow::Step &Clear = Flow.Steps[Value.Clear];
    const ParserFlow::Gap &Where = Flow.Gaps[Clear.Other];
    const Production *P =
        ByName.lookup({Flow.Routines[Where.Owner].Name, Where.Operator});
    std::string What = (EntryVerb + Flow.Variables[Clear.Var].Name).str();
    std::string Entry = Names.spellProduction(*P) + What;
    All.Named.push_back(
        {&Value, P, canBePlainEntry(Entry) ? Entry : P->getFullName() + What});
  }
  return All;
}

static bool isValueEntry(const AcceptedEntry &Entry) {
  StringRef Value = Entry.Text.rsplit(EntryVerb).second;
  return Value.starts_with("$") && !Value.contains(' ');
}

EntryReview ParserChecker::accept(ArrayRef<AcceptedEntry> Entries,
                                  DiagnosticList &Diags) {
  std::vector<AcceptedEntry> Others(Entries);
  llvm::erase_if(Others, isValueEntry);
  EntryReview Review = Cycles->accept(Others, Diags);
  if (Others.size() == Entries.size() || Review.Current.size() != Others.size())
    return Review;

  const auto &Result = AM.getResult<UnsetValuesAnalysis>();
  llvm::StringSet<> Needed;
  for (const NamedUnsetValue &Found : Result.Named)
    Needed.insert(Found.Entry);
  AcceptedValues Accepted;
  std::vector<std::string> OfCycles = std::exchange(Review.Current, {});
  auto Next = OfCycles.begin();
  for (const AcceptedEntry &Entry : Entries) {
    if (!isValueEntry(Entry)) {
      Review.Current.push_back(std::move(*Next++));
    } else if (Needed.contains(Entry.Text) || !Result.Values.IsComplete) {
      Accepted.Entries.insert(Entry.Text);
      Review.Current.push_back(Entry.Text.str());
    } else {
      Review.Stale.push_back({Entry.Text, "no read finds this value unset"});
      Review.Current.emplace_back();
    }
  }
  AM.registerAnalysis(std::move(Accepted));
  return Review;
}

std::vector<std::string>
ParserChecker::acceptRest(const CircularityOptions &Options) {
  std::vector<std::string> Entries = Cycles->acceptRest(Options);
  AcceptedValues Accepted = AM.getResult<AcceptedValues>();
  for (const NamedUnsetValue &Found : AM.getResult<UnsetValuesAnalysis>().Named)
    if (Accepted.Entries.insert(Found.Entry).second)
      Entries.push_back(Found.Entry);
  AM.registerAnalysis(std::move(Accepted));
  return Entries;
}

std::unique_ptr<CycleChecker> ag::createParserChecker(Grammar &G,
                                                      AnalysisManager &AM) {
  return std::make_unique<ParserChecker>(G, AM);
}

void ag::registerUnsetValuesPass(PassRegistry &Registry) {
  Registry.add<UnsetValuesPass>(
      "unset-values", "Find values that a parser can read before they are set");
}
