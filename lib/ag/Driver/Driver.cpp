//===- Driver.cpp - The whole of ag-opt, as a function --------------------===//

#include "ag/Driver/Driver.h"
#include "ag/Driver/Depfile.h"
#include "ag/Driver/Options.h"
#include "ag/Driver/PassTimer.h"
#include "ag/Driver/Progress.h"
#include "ag/Support/OutputFile.h"
#include "llvm/Support/BuryPointer.h"
#include <cstdio>

using namespace ag;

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

/// Prints \p Out, and returns its outcome, or BadInput if a file cannot be
/// written. \p Summary is a line that goes before its verdicts.
static Outcome print(const DriverOptions &Options, const SessionResult &Result,
                     const Report &Out, StringRef Summary) {
  const SourceManager &Sources = Result.getSources();
  llvm::errs().SetBuffered();
  Out.printDiagnostics(llvm::errs(), Sources);
  llvm::errs().SetUnbuffered();

  Outcome Worst = Out.getOutcome();
  auto Write = [&](StringRef Path, function_ref<void(raw_ostream &)> Print) {
    if (llvm::Error E = writeFile(Path, Print)) {
      llvm::errs() << "error: " << toString(std::move(E)) << '\n';
      Worst = Outcome::BadInput;
    }
  };
  auto PrintText = [&](raw_ostream &OS) {
    OS << Summary << (Summary.empty() ? "" : "\n") << Out.getText();
  };
  // -o takes what is emitted, or else the report. A run that failed on its
  // input leaves that file alone.
  bool IsBad = Worst == Outcome::BadInput;
  bool Emits = Options.Run.Emit != EmitFormat::None;
  StringRef ReportPath = Emits || IsBad ? StringRef("-") : Options.Output;
  bool IsText = Out.getFormat() == ReportFormat::Text;
  if (IsText && !(Emits && Options.Output == "-"))
    Write(ReportPath, PrintText);
  else
    PrintText(llvm::errs());
  if (!IsText)
    Write(ReportPath, [&](raw_ostream &OS) { Out.printDocument(OS, Sources); });
  if (!Result.getEmitted().empty() && !IsBad)
    Write(Options.Output, [&](raw_ostream &OS) { OS << Result.getEmitted(); });
  if (!Options.Depfile.empty() && !IsBad)
    Write(Options.Depfile,
          [&](raw_ostream &OS) { printDepfile(OS, Options, Sources); });
  return Worst;
}

/// Writes the files of -accept-cycles, and prints the report.
static Outcome deliver(const DriverOptions &Options,
                       const SessionResult &Result) {
  const AcceptedUpdate *Update = Result.getAcceptedUpdate();
  if (!Update)
    return print(Options, Result, Result.getReport(), "");
  for (const AcceptedUpdate::File &File : Update->Files)
    if (llvm::Error E =
            writeFile(File.Path, [&](raw_ostream &OS) { OS << File.Text; })) {
      // The verdicts count on cycles that are not accepted after all.
      Report Failure(Options.Run.Format);
      Failure.diagnostics().error({}, toString(std::move(E)));
      Failure.raise(Outcome::BadInput);
      return print(Options, Result, Failure, "");
    }
  return print(Options, Result, Result.getReport(), Update->Summary);
}

static llvm::Expected<SessionResult> runWithProgress(SessionOptions Options) {
  Progress Meter;
  Options.Circularity.OnProgress = [&](uint64_t Unions, double Spent) {
    Meter.update(Unions, Spent);
  };
  return Session(std::move(Options)).run();
}

static Outcome run(DriverOptions Options) {
  std::optional<PassTimer> Timer;
  if (Options.TimePasses)
    Options.Run.Observer = &Timer.emplace();
  llvm::Expected<SessionResult> Result = runWithProgress(Options.Run);
  if (!Result) {
    printUsageError(toString(Result.takeError()));
    return Outcome::BadInput;
  }
  Outcome Worst = deliver(Options, *Result);
  if (Timer)
    Timer->print(llvm::errs());
  // The process is about to end, and freeing a large grammar takes a while.
  llvm::BuryPointer(std::make_unique<SessionResult>(std::move(*Result)));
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
