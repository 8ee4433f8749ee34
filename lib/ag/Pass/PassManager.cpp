//===- PassManager.cpp - Passes, and cached analyses ----------------------===//

#include "ag/Pass/PassManager.h"
#include "ag/Report/Report.h"
#include "llvm/Support/SaveAndRestore.h"
#include <utility>

using namespace ag;

PassInstrumentation::~PassInstrumentation() = default;

AnalysisManager::Entry &AnalysisManager::find(const void *Key) {
  for (const std::unique_ptr<Entry> &E : Entries)
    if (E->Key == Key)
      return *E;
  Entries.push_back(std::make_unique<Entry>());
  Entries.back()->Key = Key;
  return *Entries.back();
}

const void *AnalysisManager::getOrCompute(
    const void *Key, StringRef Name,
    function_ref<std::shared_ptr<void>(const void *)> Compute) {
  Entry *E = &find(Key);
  if (Running && !llvm::is_contained(E->Users, Running))
    E->Users.push_back(Running);
  if (!E->Result) {
    llvm::SaveAndRestore Nested(Running, E);
    if (Observer)
      Observer->started(Name, /*IsAnalysis=*/true);
    E->Result = Compute(E->Instance.get());
    if (Observer)
      Observer->finished();
  }
  return E->Result.get();
}

void AnalysisManager::drop(Entry &E) {
  // Users go first, because their results may point into this one.
  for (Entry *User : std::exchange(E.Users, {}))
    drop(*User);
  E.Result.reset();
}

void AnalysisManager::invalidate(const PreservedAnalyses &Preserved) {
  for (const std::unique_ptr<Entry> &E : Entries)
    if (!Preserved.hasKey(E->Key))
      drop(*E);
}

void PassManager::run(Grammar &G, AnalysisManager &AM, Report &Out) {
  PassInstrumentation *Observer = AM.getInstrumentation();
  for (auto &[Name, Run] : Passes) {
    if (Out.getOutcome() == Outcome::BadInput || AM.isCancelled())
      break;
    if (Observer)
      Observer->started(Name, /*IsAnalysis=*/false);
    AM.invalidate(Run(G, AM, Out));
    if (Observer)
      Observer->finished();
  }
  if (AM.isCancelled())
    Out.raise(Outcome::Undecided);
}
