//===- Options.cpp - The command line -------------------------------------===//

#include "ag/Driver/Options.h"
#include "ag/Driver/Flags.h"
#include "ag/Driver/Plugins.h"
#include "ag/Frontend/JastAdd/Options.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include <map>

using namespace ag;

void ag::printUsageError(const Twine &Why) {
  llvm::errs() << "ag-opt: error: " << Why << '\n';
}

static std::nullopt_t refuse(const Twine &Why) {
  printUsageError(Why);
  return std::nullopt;
}

/// Passes that only print are kept apart from the checks in --help.
static bool onlyPrints(StringRef Pass) {
  return Pass.starts_with("print-") || Pass.ends_with("-stats");
}

/// Merges the passes given as flags with those given in -passes.
static std::vector<std::string> orderPasses(CommandLineFlags &Flags) {
  std::multimap<unsigned, std::string> ByPosition;
  for (const cl::list<bool> &Flag : Flags.PassFlags)
    for (unsigned I = 0; I < Flag.size(); ++I)
      ByPosition.emplace(Flag.getPosition(I), Flag.ArgStr);
  for (unsigned I = 0; I < Flags.PassNames.size(); ++I)
    ByPosition.emplace(Flags.PassNames.getPosition(I),
                       StringRef(Flags.PassNames[I]).trim());
  auto Passes = llvm::make_second_range(ByPosition);
  return std::vector(Passes.begin(), Passes.end());
}

/// The flags for single options override -jastadd-options.
static llvm::Error readJastAddFlags(const CommandLineFlags &Flags,
                                    JastAddOptions &Options) {
  for (const std::string &Words : Flags.JastAddFlags)
    if (llvm::Error E = parseJastAddOptions(Words, Options))
      return llvm::createStringError("-jastadd-options: " +
                                     toString(std::move(E)));
  if (Flags.VisitCheck.getNumOccurrences() != 0)
    Options.VisitCheck = Flags.VisitCheck;
  if (Flags.SafeLazy.getNumOccurrences() != 0)
    Options.SafeLazy = Flags.SafeLazy;
  if (Flags.Rewrites.getNumOccurrences() != 0)
    Options.Rewrites = Flags.Rewrites;
  Options.FindJava = Flags.FindJava;
  if (!Flags.JastAddVersion.empty())
    Options.Version = Flags.JastAddVersion;
  if (!Options.Version.empty() && !isJastAddVersion(Options.Version))
    return llvm::createStringError(
        "-jastadd-version needs a version such as 2.3.5, not " +
        quote(Options.Version));
  return llvm::Error::success();
}

/// -reproduce is a part of -circularity, which it adds to the passes.
static llvm::Error readReproduceFlags(const CommandLineFlags &Flags,
                                      DriverOptions &Options) {
  auto FindGiven = [](ArrayRef<const cl::Option *> Among) {
    const auto *It = llvm::find_if(Among, [](const cl::Option *Flag) {
      return Flag->getNumOccurrences() != 0;
    });
    return It == Among.end() ? "" : "-" + (*It)->ArgStr.str();
  };
  if (!Flags.Reproduce) {
    std::string Stray = FindGiven({&Flags.ClassPath, &Flags.Samples,
                                   &Flags.Loader, &Flags.Trials, &Flags.Seed,
                                   &Flags.StallTimeout, &Flags.WriteTests});
    return Stray.empty() ? llvm::Error::success()
                         : llvm::createStringError(Stray + " needs -reproduce");
  }
  if (std::string Other = FindGiven({std::addressof(Flags.Why), &Flags.Emit,
                                     &Flags.AcceptCycles, &Flags.Init});
      !Other.empty())
    return llvm::createStringError(Other +
                                   " and -reproduce exclude each other");
  for (const cl::opt<std::string> *Flag :
       {&Flags.ClassPath, &Flags.Samples, &Flags.Loader, &Flags.WriteTests})
    if (Flag->getNumOccurrences() != 0 && Flag->empty())
      return llvm::createStringError("-" + Flag->ArgStr + " is empty");
  Options.Reproduce = {Flags.ClassPath,   Flags.Samples, Flags.Loader,
                       Flags.WriteTests,  Flags.Seed,    Flags.Trials,
                       Flags.StallTimeout};
  if (Flags.Trials.getNumOccurrences() == 0)
    Options.Reproduce->Trials = Flags.Samples.empty()
                                    ? reproduce::Options::DefaultTrees
                                    : reproduce::Options::DefaultPrograms;
  if (!llvm::is_contained(Options.Run.Passes, "circularity"))
    Options.Run.Passes.emplace_back("circularity");
  return Options.Reproduce->verify();
}

std::optional<DriverOptions> ag::parseCommandLine(int Argc,
                                                  const char *const *Argv,
                                                  PassRegistry &Registry) {
  // LLVM keeps pointers to options for the rest of the process.
  static CommandLineFlags Flags;
  cl::HideUnrelatedOptions({&Flags.Checks, &Flags.Cycles, &Flags.Input,
                            &Flags.JastAdd, &Flags.Output, &Flags.Passes,
                            &Flags.Running, &Flags.Studying});
  if (llvm::Error E = loadPlugins(ArrayRef(Argv, Argc), Registry))
    return refuse(toString(std::move(E)));
  for (const PassInfo &Info : Registry)
    Flags.PassFlags.emplace_back(
        StringRef(Info.Name), cl::desc(Info.Description), cl::ValueDisallowed,
        cl::cat(onlyPrints(Info.Name) ? Flags.Studying : Flags.Checks));
  cl::SetVersionPrinter(
      [](raw_ostream &OS) { OS << "ag-opt " AG_VERSION "\n"; });
  if (!cl::ParseCommandLineOptions(Argc, Argv,
                                   "a static checker for attribute grammars\n",
                                   &llvm::errs()))
    return std::nullopt;

  DriverOptions Options;
  SessionOptions &Run = Options.Run;
  Run.Inputs = Flags.Inputs;
  Run.IncludeDirs = Flags.IncludeDirs;
  Run.Frontend.Syntax = Flags.Syntax;
  JastAddOptions Scratch;
  if (llvm::Error E = readJastAddFlags(Flags, Scratch))
    return refuse(toString(std::move(E)));
  Options.Override = [](FrontendOptions &Frontend) {
    if (!Flags.Syntax.empty())
      Frontend.Syntax = Flags.Syntax;
    if (Flags.UUAGCSelf.getNumOccurrences() != 0)
      Frontend.UUAGCSelf = Flags.UUAGCSelf;
    if (Flags.UUAGCModCopy.getNumOccurrences() != 0)
      Frontend.UUAGCModCopy = Flags.UUAGCModCopy;
    llvm::cantFail(readJastAddFlags(Flags, Frontend.JastAdd));
  };
  Options.Grammar = Flags.Grammar;
  Options.Init = Flags.Init;
  Run.Why = Flags.Why;
  Run.Format = Flags.Format;
  Run.Emit = Flags.Emit;
  Run.Draw = Flags.Draw;
  Options.Output = Flags.OutputFile;
  Options.Plugins = Flags.Plugins;
  Options.Depfile = Flags.Depfile;
  Options.DepfileTarget =
      Flags.DepfileTarget.empty() ? Options.Output : Flags.DepfileTarget;
  Run.Unfold = Flags.Unfold;
  Options.TimePasses = Flags.TimePasses;
  Run.Passes = orderPasses(Flags);
  Run.Registry = &Registry;
  if (llvm::Error E = readReproduceFlags(Flags, Options))
    return refuse(toString(std::move(E)));

  Run.Circularity.MaxUnions = Flags.MaxUnions;
  if (std::optional<Algorithm> Method = parseAlgorithm(Flags.Method))
    Run.Circularity.Method = *Method;
  else
    return refuse("unknown algorithm " + quote(Flags.Method) + "; see --help");

  Run.AcceptedPath = Flags.AcceptedPath;
  if (Flags.AcceptCycles && Flags.IgnoreAccepted)
    return refuse("-accept-cycles and -ignore-accepted exclude each other");
  Run.Accept = Flags.AcceptCycles     ? AcceptMode::Update
               : Flags.IgnoreAccepted ? AcceptMode::Ignore
                                      : AcceptMode::Apply;

  if (Run.Emit != EmitFormat::None && Options.Output == "-" &&
      Run.Format != ReportFormat::Text)
    return refuse("-emit and -report would share standard output; give -o");
  if (!Options.Depfile.empty() && Options.DepfileTarget == "-")
    return refuse("-depfile needs a target; give -o or -depfile-target");
  if (Options.Init) {
    if (Run.Inputs.empty())
      Run.Inputs = {"."};
    std::string Path = Run.Inputs[0] + "/" + project::ConfigName.str();
    if (Run.Inputs.size() > 1 || !llvm::sys::fs::is_directory(Run.Inputs[0]))
      return refuse("-init takes one folder");
    if (llvm::sys::fs::exists(Path))
      return refuse(quote(Path) + " exists; remove it to start afresh");
  }
  return Options;
}
