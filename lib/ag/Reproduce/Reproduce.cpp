//===- Reproduce.cpp - Running the user's evaluator -----------------------===//

#include "ag/Reproduce/Reproduce.h"
#include "ag/Pass/Checkers/Checkers.h"
#include "ag/Report/ReproducedCycle.h"
#include "ag/Reproduce/ClassFolders.h"
#include "ag/Reproduce/CrashReport.h"
#include "ag/Reproduce/Plan.h"
#include "ag/Reproduce/Runner.h"
#include "ag/Support/OutputFile.h"
#include "ag/Support/Wording.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace ag;
using namespace ag::reproduce;
using llvm::createStringError;
using llvm::Error;

Error Options::verify() const {
  constexpr unsigned Most = 1'000'000'000;
  if (Samples.empty() != Loader.empty())
    return createStringError("-samples and -loader need each other");
  if (!Samples.empty() && !llvm::sys::fs::is_directory(Samples))
    return createStringError("-samples: " + quote(Samples) + " is no folder");
  if (Trials == 0 || Trials > Most)
    return createStringError("-trials must be from 1 to " + Twine(Most));
  if (StallSeconds == 0 || StallSeconds > Most)
    return createStringError("-stall-timeout must be from 1 to " + Twine(Most));
  // Better now than after a long search.
  if (llvm::sys::fs::exists(TestFolder) &&
      !llvm::sys::fs::is_directory(TestFolder))
    return createStringError("-write-tests: " + quote(TestFolder) +
                             " is no folder");
  return Error::success();
}

static Error writeTests(StringRef Folder, ArrayRef<Culprit> Culprits,
                        Report &Out) {
  std::vector<const Crash *> Crashes;
  for (const Culprit &Each : Culprits)
    llvm::append_range(Crashes, Each.Crashes);
  if (Folder.empty() || Crashes.empty())
    return Error::success();
  if (std::error_code Code = llvm::sys::fs::create_directories(Folder))
    return createStringError("cannot make the folder " + quote(Folder) + ": " +
                             Code.message());
  for (const Crash *Each : Crashes) {
    llvm::SmallString<128> Path(Folder);
    llvm::sys::path::append(Path, Each->Seen->TestName + ".java");
    if (Error E =
            writeFile(Path, [&](raw_ostream &OS) { OS << Each->Seen->Test; }))
      return E;
  }
  Out.diagnostics()
      .remark({}, "wrote " + countOf(Crashes.size(), "test") + " to " +
                      quote(Folder))
      .from("reproduce");
  return Error::success();
}

static std::vector<ReproducedCycle> listCycles(ArrayRef<Culprit> Culprits) {
  std::vector<ReproducedCycle> Cycles;
  for (const Culprit &Each : Culprits)
    for (const Crash *C : Each.Crashes) {
      Cycles.push_back({{}, C->Start, C->Edges});
      for (const SeenCycle::Step &S : C->Seen->Steps)
        llvm::append_range(Cycles.back().Attributes, S.Attributes);
    }
  return Cycles;
}

static Error checkAndRun(const CallGraph &G, AnalysisManager &AM, Options Asked,
                         ArrayRef<std::string> Folders,
                         function_ref<void(const Twine &)> ShowProgress,
                         Report &Out) {
  CallCycles &Result = amendCallCycles(AM);
  if (Asked.ClassPath.empty()) {
    if (Error E = findClassPath(Folders).moveInto(Asked.ClassPath))
      return E;
    Out.diagnostics()
        .remark({}, "using -classpath=" + Asked.ClassPath)
        .from("reproduce");
  }
  llvm::Expected<std::string> Answer =
      runRunner(writePlan(G, Result, Asked), [&](uint64_t Trials, uint64_t N) {
        ShowProgress("reproducing: " + Twine(Trials) + " of " +
                     countOf(Asked.Trials, "trial") + ", " +
                     countOf(N, "cycle"));
      });
  if (!Answer)
    return Answer.takeError();
  llvm::Expected<Observations> Seen = parseObservations(*Answer, G);
  if (!Seen)
    return Seen.takeError();

  std::vector<Crash> Crashes = retrace(G, Seen->Cycles);
  std::vector<Culprit> Culprits = blame(G, Result, Crashes);
  convict(Culprits, Result);
  reportCrashes(G, Result, *Seen, Culprits, Out);
  keepAmendedCallCycles(AM, listCycles(Culprits));
  return writeTests(Asked.TestFolder, Culprits, Out);
}

PassRegistry
reproduce::addToCheck(const PassRegistry &Passes, Options Asked,
                      const project::GrammarSpec &Spec,
                      std::function<void(const Twine &)> ShowProgress) {
  auto Check = [Asked = std::move(Asked), Folders = findBuildFolders(Spec),
                ShowProgress = std::move(ShowProgress)](
                   Grammar &G, AnalysisManager &AM, Report &Out) {
    if (Error E =
            G.Calls
                ? checkAndRun(*G.Calls, AM, Asked, Folders, ShowProgress, Out)
                : createStringError(
                      "this is no JastAdd specification; for any "
                      "other grammar, -circularity shows each cycle")) {
      Out.diagnostics().error({}, "-reproduce: " + toString(std::move(E)));
      Out.raise(Outcome::BadInput);
    }
    // The findings have been changed, so a later check must not start at them.
    return PreservedAnalyses::none();
  };
  PassRegistry Copy;
  for (const PassInfo &Info : Passes)
    Copy.add(Info.Name, Info.Description,
             Info.Name == "circularity" ? Check : Info.Run);
  return Copy;
}
