//===- ag-oracle-check.cpp - Holds ag-opt against JastAdd's evaluator -----===//
//
// The second half of the oracle; see docs/oracle.md.
//
//===----------------------------------------------------------------------===//

#include "Comparison.h"
#include "ag/Support/OutputFile.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/CrashRecoveryContext.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include <map>
#include <set>

using namespace llvm;
using namespace ag::oracle;

namespace {

class Checker {
public:
  Error check(StringRef Path);
  void printCounts() const;
  bool hasFailed() const { return !FailedByKind.empty(); }
  bool hasEvaluations() const { return Counts.lookup("evaluations") > 0; }

private:
  std::vector<Failure> findFailures(const Record &Seen, StringRef Folder);

  MapVector<StringRef, uint64_t> Counts;
  std::map<StringRef, unsigned> FailedByKind;
  /// For each idiom, how many specifications failed with it, and had it.
  std::map<std::string, std::pair<unsigned, unsigned>> ByIdiom;
};

} // namespace

/// Without a version, the answers must hold for every version.
std::vector<Failure> Checker::findFailures(const Record &Seen,
                                           StringRef Folder) {
  for (bool GiveVersion : {true, false}) {
    Comparison Result;
    if (!CrashRecoveryContext().RunSafely(
            [&] { Result = compare(Seen, Folder, GiveVersion); }))
      Result.Failures = {{"crash", "the analysis crashed"}};
    if (GiveVersion) {
      Counts["attributes"] += Result.NumAttributes;
      Counts["attributes cleared"] += Result.NumCleared;
    } else {
      for (Failure &Each : Result.Failures)
        Each.Reason.insert(0, "without the version, ");
    }
    if (!Result.Failures.empty())
      return std::move(Result.Failures);
  }
  return {};
}

Error Checker::check(StringRef Path) {
  Expected<Record> Seen = readRecord(Path);
  if (!Seen)
    return Seen.takeError();
  StringRef Rejected = Seen->Rejected;
  ++Counts["specifications"];
  Counts["rejected by JastAdd"] += Rejected.starts_with("JastAdd");
  Counts["rejected by javac"] += Rejected.starts_with("javac");
  if (!Rejected.empty())
    return Error::success();
  Counts["with thrown cycles"] += any_of(Seen->Cycles, [](const auto &Cycle) {
    return Cycle.Kind != Record::Cycle::Reentered;
  });
  Counts["evaluations"] += Seen->Evaluations;
  Counts["traced calls"] += Seen->Calls.size();

  StringRef Folder = sys::path::parent_path(Path);
  std::vector<Failure> Failures = findFailures(*Seen, Folder);
  Counts["failed"] += !Failures.empty();
  for (const std::string &Idiom : Seen->Idioms) {
    ByIdiom[Idiom].first += !Failures.empty();
    ++ByIdiom[Idiom].second;
  }
  std::string Reasons = (Folder + "/failures").str();
  if (Failures.empty())
    return errorCodeToError(sys::fs::remove(Reasons));
  outs() << Folder << ": " << Failures[0].Kind << ": "
         << StringRef(Failures[0].Reason).split(", for ").first << '\n';
  std::set<StringRef> Kinds;
  for (const Failure &Each : Failures)
    FailedByKind[Each.Kind] += Kinds.insert(Each.Kind).second;
  return ag::writeFile(Reasons, [&](raw_ostream &OS) {
    for (const Failure &Each : Failures)
      OS << Each.Kind << ": " << Each.Reason << '\n';
  });
}

void Checker::printCounts() const {
  for (const auto &[What, Count] : Counts)
    outs() << What << ": " << Count << '\n';
  for (const auto &[Kind, Count] : FailedByKind)
    outs() << "  " << Kind << ": " << Count << '\n';

  // One more use in the divisor keeps an idiom that failed once from the top.
  constexpr size_t MostSuspects = 12;
  std::multimap<double, std::string, std::greater<>> Suspects;
  for (const auto &[Idiom, Uses] : ByIdiom)
    if (Uses.first > 0)
      Suspects.emplace(Uses.first / (Uses.second + 1.0),
                       Idiom + " " + utostr(Uses.first) + "/" +
                           utostr(Uses.second));
  std::vector<std::string> Names;
  for (const auto &Suspect : Suspects)
    if (Names.size() < MostSuspects)
      Names.push_back(Suspect.second);
  if (!Names.empty())
    outs() << "idioms that fail most often: " << join(Names, ", ") << '\n';
}

static Error findRecords(StringRef Folder, std::vector<std::string> &Paths) {
  std::error_code Code;
  for (sys::fs::recursive_directory_iterator It(Folder, Code), End;
       !Code && It != End; It.increment(Code))
    if (sys::path::filename(It->path()) == "record.json")
      Paths.push_back(It->path());
  return Code ? createFileError(Folder, Code) : Error::success();
}

int main(int Argc, char **Argv) {
  cl::list<std::string> Folders(cl::Positional, cl::OneOrMore,
                                cl::desc("<folders that record.sh wrote>"));
  if (!cl::ParseCommandLineOptions(
          Argc, Argv, "Holds ag-opt against JastAdd's evaluator\n", &errs()))
    return 2;
  ExitOnError Exit("error: ", 2);
  std::vector<std::string> Paths;
  for (StringRef Folder : Folders)
    Exit(findRecords(Folder, Paths));
  sort(Paths);

  CrashRecoveryContext::Enable();
  Checker All;
  for (StringRef Path : Paths)
    Exit(All.check(Path));
  All.printCounts();
  if (!All.hasFailed() && !All.hasEvaluations())
    Exit(createStringError("no record holds an evaluation to check"));
  return All.hasFailed();
}
