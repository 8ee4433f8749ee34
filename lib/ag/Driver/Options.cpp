//===- Options.cpp - The command line -------------------------------------===//

#include "ag/Driver/Options.h"
#include "ag/Driver/Plugins.h"
#include "ag/Frontend/JastAdd/Options.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include <map>

using namespace ag;
namespace cl = llvm::cl;

static constexpr StringLiteral Examples = R"(
EXAMPLES:

  ag-opt -circularity .                    check each grammar of a project
  ag-opt -circularity a.ag                 prove that no tree has a cycle, or show one
  ag-opt -circularity -report=json a.ag    the same, for a program to read
  ag-opt -circularity -report=sarif a.ag   the same, for code review
  ag-opt -circularity -emit=dot a.ag       draw the tree that has a cycle
  ag-opt -reproduce .                      find input that crashes a JastAdd compiler
  ag-opt -classify a.ag                    say which kind of evaluator will do
  ag-opt -emit=visits -o plan.json a.ag    plan that evaluator
  ag-opt -accept-cycles a.ag               from now on, report only new cycles
  ag-opt -emit=json -o out.json a.ag       convert a grammar

EXIT STATUS:

  0   every check passed
  1   a check found a fault
  2   bad input or bad usage
  3   undecided
)";

namespace {

struct CommandLine {
  cl::OptionCategory Checks{"Checks and passes, run in the order given"};
  cl::OptionCategory Input{"Input options"}, Output{"Output options"};
  cl::OptionCategory Running{"Running compiled JastAdd classes"};

  cl::list<std::string> Inputs{cl::Positional, cl::desc("FILE..."),
                               cl::cat(Input)};
  cl::list<std::string> IncludeDirs{"I", cl::Prefix, cl::value_desc("dir"),
                                    cl::desc("Search here for included files"),
                                    cl::cat(Input)};
  std::string SyntaxHelp =
      "Read the files as " + llvm::join(getSyntaxNames(), ", ");
  cl::opt<std::string> Syntax{"syntax", cl::value_desc("name"),
                              cl::desc(SyntaxHelp), cl::cat(Input)};
  cl::opt<std::string> Grammar{
      "grammar", cl::value_desc("name"),
      cl::desc("Check only this grammar of the folder"), cl::cat(Input)};
  cl::opt<bool> Init{
      "init", cl::desc("Write the folder's grammars to its .ag-opt.yaml"),
      cl::cat(Input)};
  cl::opt<bool> UUAGCSelf{
      "uuagc-self", cl::desc("Add the attribute 'self', as uuagc --self does"),
      cl::cat(Input)};
  cl::opt<bool> UUAGCModCopy{
      "uuagc-modcopy", cl::desc("Derive copy rules as uuagc --modcopy does"),
      cl::cat(Input)};
  cl::opt<bool> VisitCheck{
      "jastadd-visit-check", cl::init(true),
      cl::desc("As JastAdd's --visitCheck; on unless given as =false"),
      cl::cat(Input)};
  cl::opt<bool> SafeLazy{"jastadd-safe-lazy",
                         cl::desc("As JastAdd's --safeLazy"), cl::cat(Input)};
  cl::opt<bool> FindJava{
      "jastadd-find-java", cl::init(true),
      cl::desc("Look beside the inputs for the Java that they call"),
      cl::cat(Input)};
  cl::opt<JastAddOptions::RewriteKind> Rewrites{
      "jastadd-rewrite", cl::init(JastAddOptions::AnyRewrites),
      cl::desc("As JastAdd's --rewrite; by default, allow for both"),
      cl::values(
          clEnumValN(JastAddOptions::Regular, "regular", "rewrite in place"),
          clEnumValN(JastAddOptions::CircularNTA, "cnta",
                     "rewrite by circular attributes")),
      cl::cat(Input)};
  cl::list<std::string> JastAddFlags{
      "jastadd-options", cl::value_desc("flags"),
      cl::desc("The options that JastAdd is run with, such as\n"
               "'--rewrite=cnta --List=Nodes'"),
      cl::cat(Input)};
  cl::opt<std::string> JastAddVersion{
      "jastadd-version", cl::value_desc("x.y.z"),
      cl::desc("The version of JastAdd; by default, allow for all"),
      cl::cat(Input)};

  /// One flag for each registered pass.
  cl::list<const PassInfo *> PassFlags{cl::desc("Passes:"), cl::cat(Checks)};
  cl::list<std::string> PassNames{
      "passes", cl::CommaSeparated, cl::value_desc("a,b"),
      cl::desc("Run these passes"), cl::cat(Checks)};
  cl::list<std::string> Plugins{
      StringRef(LoadPluginFlag), cl::value_desc("lib.so"),
      cl::desc("Load more passes from a plugin"), cl::cat(Checks)};

  cl::opt<std::string> Method{
      "algorithm", cl::value_desc("name"), cl::init("auto"),
      cl::desc("The exact test: auto (the default), availability, a1, a2,\n"
               "a3p, a3s, a4, a2ss, a5, a2nto, a6 or a7"),
      cl::cat(Checks)};
  cl::opt<uint64_t> MaxUnions{
      "max-unions", cl::value_desc("n"),
      cl::init(CircularityOptions::DefaultMaxUnions),
      cl::desc("The exact test's budget; past it, SNC gives the answer"),
      cl::cat(Checks)};
  cl::list<std::string> Why{
      "why", cl::value_desc("attribute"),
      cl::desc("Say why a JastAdd attribute is safe or suspect"),
      cl::cat(Checks)};

  cl::opt<bool> AcceptCycles{
      "accept-cycles",
      cl::desc("Record today's cycles as meant, in FILE.accepted"),
      cl::cat(Checks)};
  cl::opt<std::string> AcceptedPath{
      "accepted", cl::value_desc("file"),
      cl::desc("Keep accepted cycles here instead"), cl::cat(Checks)};
  cl::opt<bool> IgnoreAccepted{"ignore-accepted",
                               cl::desc("Report accepted cycles too"),
                               cl::cat(Checks)};

  cl::opt<bool> Reproduce{
      "reproduce",
      cl::desc("Run the classes in a JVM, in search of each suspected cycle"),
      cl::cat(Running)};
  cl::opt<std::string> ClassPath{
      "classpath", cl::value_desc("path"),
      cl::desc("Where they are; by default, where Gradle or Ant puts them"),
      cl::cat(Running)};
  cl::opt<std::string> Samples{
      "samples", cl::value_desc("dir"),
      cl::desc("Mutate these programs, instead of drawing trees"),
      cl::cat(Running)};
  cl::opt<std::string> Loader{
      "loader", cl::value_desc("class"),
      cl::desc("The class whose load(Path) gives a sample's tree"),
      cl::cat(Running)};
  cl::opt<unsigned> Trials{
      "trials", cl::value_desc("n"),
      cl::desc("How many to try; by default, 5000 trees or 1000 programs"),
      cl::cat(Running)};
  cl::opt<uint64_t> Seed{"seed", cl::value_desc("n"),
                         cl::desc("Try others; 0 by default"),
                         cl::cat(Running)};
  cl::opt<unsigned> StallTimeout{
      "stall-timeout", cl::value_desc("seconds"),
      cl::init(reproduce::Options().StallSeconds),
      cl::desc("Give up on a call that is blocked for this long"),
      cl::cat(Running)};
  cl::opt<std::string> WriteTests{
      "write-tests", cl::value_desc("dir"),
      cl::desc("Write a Java test here for each cycle that is reproduced"),
      cl::cat(Running)};

  cl::opt<ReportFormat> Format{
      "report", cl::desc("How to report"), cl::init(ReportFormat::Text),
      cl::values(clEnumValN(ReportFormat::Text, "text",
                            "diagnostics, and a line for each verdict"),
                 clEnumValN(ReportFormat::JSON, "json", "ag-report JSON"),
                 clEnumValN(ReportFormat::SARIF, "sarif", "SARIF 2.1.0"),
                 clEnumValN(ReportFormat::HTML, "html",
                            "one page that needs no network")),
      cl::cat(Output)};
  cl::opt<EmitFormat> Emit{
      "emit", cl::desc("What to write"), cl::init(EmitFormat::None),
      cl::values(
          clEnumValN(EmitFormat::Ag, "ag", "the grammar in the .ag language"),
          clEnumValN(EmitFormat::JSON, "json", "the grammar as JSON"),
          clEnumValN(EmitFormat::Dot, "dot",
                     "a picture for Graphviz; see -draw"),
          clEnumValN(EmitFormat::Visits, "visits",
                     "an evaluation plan as JSON"),
          clEnumValN(EmitFormat::JastAddConfig, "jastadd-config",
                     "the safe attributes, for JastAdd's --dnc")),
      cl::cat(Output)};
  cl::opt<std::string> Draw{
      "draw", cl::value_desc("subject"),
      cl::desc("What -emit=dot draws: delta, witness, witness:N,\n"
               "or a production, as Nonterminal.Operator"),
      cl::cat(Output)};
  cl::opt<std::string> OutputFile{
      "o", cl::value_desc("file"), cl::init("-"),
      cl::desc("Where to write what is emitted, or else the report"),
      cl::cat(Output)};
  cl::opt<std::string> Depfile{
      "depfile", cl::value_desc("file"),
      cl::desc("Write a Make rule that lists every file read"),
      cl::cat(Output)};
  cl::opt<std::string> DepfileTarget{
      "depfile-target", cl::value_desc("name"),
      cl::desc("That rule's target; by default, the file of -o"),
      cl::cat(Output)};
  cl::opt<bool> Unfold{"unfold",
                       cl::desc("Show every finding and every step in full"),
                       cl::cat(Output)};
  cl::opt<bool> TimePasses{"time-passes",
                           cl::desc("Print the time of each pass and analysis"),
                           cl::cat(Output)};

  cl::extrahelp MoreHelp{Examples};
};

} // namespace

void ag::printUsageError(const Twine &Why) {
  llvm::errs() << "ag-opt: error: " << Why << '\n';
}

static std::nullopt_t refuse(const Twine &Why) {
  printUsageError(Why);
  return std::nullopt;
}

/// Merges the passes given as flags with those given in -passes.
static std::vector<std::string> orderPasses(CommandLine &Flags) {
  std::multimap<unsigned, std::string> ByPosition;
  for (auto [I, Info] : llvm::enumerate(Flags.PassFlags))
    ByPosition.emplace(Flags.PassFlags.getPosition(I), Info->Name);
  for (auto [I, Name] : llvm::enumerate(Flags.PassNames))
    ByPosition.emplace(Flags.PassNames.getPosition(I), StringRef(Name).trim());
  auto Passes = llvm::make_second_range(ByPosition);
  return std::vector(Passes.begin(), Passes.end());
}

/// The flags for single options override -jastadd-options.
static llvm::Error readJastAddFlags(const CommandLine &Flags,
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
static llvm::Error readReproduceFlags(const CommandLine &Flags,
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
  static CommandLine Flags;
  cl::HideUnrelatedOptions(
      {&Flags.Checks, &Flags.Input, &Flags.Output, &Flags.Running});
  if (llvm::Error E = loadPlugins(ArrayRef(Argv, Argc), Registry))
    return refuse(toString(std::move(E)));
  for (const PassInfo &Info : Registry)
    Flags.PassFlags.getParser().addLiteralOption(Info.Name, &Info,
                                                 Info.Description);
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
