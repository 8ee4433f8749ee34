//===- Driver.cpp - The whole of ag-opt, as a function --------------------===//

#include "ag/Driver/Driver.h"
#include "ag/Driver/Depfile.h"
#include "ag/Driver/Options.h"
#include "ag/Driver/PassTimer.h"
#include "ag/Driver/Progress.h"
#include "ag/Project/Config.h"
#include "ag/Project/ProjectReport.h"
#include "ag/Reproduce/Reproduce.h"
#include "ag/Support/OutputFile.h"
#include "ag/Support/Wording.h"
#include "llvm/Support/BuryPointer.h"
#include <cstdio>

using namespace ag;
using namespace ag::project;

static int getExitStatus(Outcome Result) {
  switch (Result) {
  case Outcome::Passed:
    return 0;
  case Outcome::Failed:
    return 1;
  case Outcome::BadInput:
    return 2;
  case Outcome::Undecided:
    return 3;
  }
  llvm_unreachable("unknown outcome");
}

/// Prints the report, and returns its outcome, or BadInput if a file cannot be
/// written.
static Outcome print(const DriverOptions &Options, const Project &P,
                     MutableArrayRef<CheckedGrammar> Grammars) {
  ProjectReport Out(P, Grammars, Options.Run.Format);
  llvm::errs().SetBuffered();
  Out.printDiagnostics(llvm::errs());
  llvm::errs().SetUnbuffered();

  Outcome Worst = Out.getOutcome();
  auto Write = [&](StringRef Path, function_ref<void(raw_ostream &)> Print) {
    if (llvm::Error E = writeFile(Path, Print)) {
      llvm::errs() << "error: " << toString(std::move(E)) << '\n';
      Worst = Outcome::BadInput;
    }
  };
  // -o takes what is emitted, or else the report. A run that failed on its
  // input leaves that file alone.
  bool IsBad = Worst == Outcome::BadInput;
  bool Emits = Options.Run.Emit != EmitFormat::None;
  StringRef ReportPath = Emits || IsBad ? StringRef("-") : Options.Output;
  bool IsText = Options.Run.Format == ReportFormat::Text;
  if (IsText && !(Emits && Options.Output == "-"))
    Write(ReportPath, [&](raw_ostream &OS) { Out.printText(OS); });
  else
    Out.printText(llvm::errs());
  // A page is of no use on the terminal of someone who asked for a file.
  if (!IsText && !(IsBad && Options.Output != "-" &&
                   Options.Run.Format == ReportFormat::HTML))
    Write(ReportPath, [&](raw_ostream &OS) { Out.printDocument(OS); });
  if (IsBad)
    return Worst;
  if (StringRef Emitted = Grammars[0].Result->getEmitted(); !Emitted.empty())
    Write(Options.Output, [&](raw_ostream &OS) { OS << Emitted; });
  if (!Options.Depfile.empty())
    Write(Options.Depfile,
          [&](raw_ostream &OS) { printDepfile(OS, Options, P, Grammars); });
  return Worst;
}

/// Writes the files of -accept-cycles.
static void writeAccepted(CheckedGrammar &C) {
  const AcceptedUpdate *Update =
      C.Result ? C.Result->getAcceptedUpdate() : nullptr;
  if (!Update)
    return;
  for (const AcceptedUpdate::File &File : Update->Files)
    if (llvm::Error E =
            writeFile(File.Path, [&](raw_ostream &OS) { OS << File.Text; })) {
      // The verdicts count on cycles that are not accepted after all.
      C.Spec.Diags.error({}, toString(std::move(E)));
      C.Result.reset();
      return;
    }
}

/// Writes the file of -init, unless it would lack a grammar.
static void writeConfig(const DriverOptions &Options, Project &P,
                        ArrayRef<CheckedGrammar> Grammars) {
  std::vector<GrammarSpec> Specs;
  for (const CheckedGrammar &C : Grammars) {
    if (C.Spec.Files.empty())
      return;
    std::vector<std::string> &Dirs = Specs.emplace_back(C.Spec).IncludeDirs;
    for (StringRef Dir : llvm::reverse(Options.Run.IncludeDirs))
      Dirs.insert(Dirs.begin(), joinPath("", Dir));
  }
  if (Specs.empty() || P.Diags.hasErrors())
    return;
  std::vector<std::string> Checks = Options.Run.Passes;
  if (Checks.empty())
    Checks = {"circularity"};
  std::string Folder = joinPath("", Options.Run.Inputs[0]);
  std::string Path = joinPath(Folder, ConfigName);
  FileTree Tree(P.Sources, P.Diags);
  if (llvm::Error E = writeFile(Path, [&](raw_ostream &OS) {
        printConfig(OS, Tree, Folder, Specs, Checks);
      }))
    P.Diags.error({}, toString(std::move(E)));
  else
    P.Diags.remark({}, "wrote " + countOf(Specs.size(), "grammar") + " to " +
                           quote(Path));
}

static SearchOptions getSearchOptions(const DriverOptions &Options) {
  const SessionOptions &Run = Options.Run;
  SearchOptions Search;
  Search.Inputs = Run.Inputs;
  Search.IncludeDirs = Run.IncludeDirs;
  Search.Syntax = Run.Frontend.Syntax;
  Search.Name = Options.Grammar;
  Search.UsesConfig = !Options.Init;
  Search.ChecksParsers =
      llvm::any_of(Run.Passes, isParserCheck) || !Options.Grammar.empty();
  Search.NeedsOne = Run.Emit != EmitFormat::None || !Run.Why.empty() ||
                    !Run.AcceptedPath.empty() || Options.Reproduce;
  return Search;
}

static llvm::Expected<std::vector<CheckedGrammar>>
check(const DriverOptions &Options, Project &P) {
  CheckOptions Check{Options.Run, Options.Override};
  Check.UsesChecks =
      Options.Run.Emit == EmitFormat::None && Options.Run.Why.empty();
  // Neither a plugin's passes nor the timer need be safe for threads.
  Check.IsParallel = Options.Plugins.empty() && !Options.TimePasses;
  Progress Meter;
  if (P.Grammars.size() == 1)
    Check.Common.Circularity.OnProgress = [&](uint64_t Unions, double Spent) {
      Meter.update("exact test: " + Twine(Unions) + " unions, " +
                   Twine(std::min(100, int(100 * Spent))) + "% of the budget");
    };
  PassRegistry Reproducing;
  if (Options.Reproduce && !P.Grammars.empty()) {
    Reproducing = reproduce::addToCheck(
        *Options.Run.Registry, *Options.Reproduce, P.Grammars[0],
        [&](const Twine &Line) { Meter.update(Line); });
    Check.Common.Registry = &Reproducing;
  }
  return checkGrammars(P, Check);
}

static Outcome run(DriverOptions Options) {
  std::optional<PassTimer> Timer;
  if (Options.TimePasses)
    Options.Run.Observer = &Timer.emplace();
  Project P(llvm::vfs::getRealFileSystem());
  if (Timer)
    Timer->started("find grammars", /*IsAnalysis=*/false);
  findGrammars(getSearchOptions(Options), P);
  if (Timer)
    Timer->finished();
  llvm::Expected<std::vector<CheckedGrammar>> Grammars = check(Options, P);
  if (!Grammars) {
    printUsageError(toString(Grammars.takeError()));
    return Outcome::BadInput;
  }
  llvm::for_each(*Grammars, writeAccepted);
  if (Options.Init)
    writeConfig(Options, P, *Grammars);
  Outcome Worst = print(Options, P, *Grammars);
  if (Timer)
    Timer->print(llvm::errs());
  // The process is about to end, and freeing a large grammar takes a while.
  llvm::BuryPointer(
      std::make_unique<std::vector<CheckedGrammar>>(std::move(*Grammars)));
  return Worst;
}

/// Under a memory cap, an abort would read as a crash, or as a found fault.
[[noreturn]] static void exitOutOfMemory() {
  std::fputs("error: out of memory\n", stderr);
  std::_Exit(getExitStatus(Outcome::BadInput));
}

int ag::optMain(int Argc, const char *const *Argv, PassRegistry &Registry) {
  std::set_new_handler(exitOutOfMemory);
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { exitOutOfMemory(); });
  std::optional<DriverOptions> Options = parseCommandLine(Argc, Argv, Registry);
  return getExitStatus(Options ? run(std::move(*Options)) : Outcome::BadInput);
}
