//===- Flags.h - The flags, and their help ----------------------*- C++ -*-===//

#ifndef AG_DRIVER_FLAGS_H
#define AG_DRIVER_FLAGS_H

#include "ag/Driver/Options.h"
#include "ag/Driver/Plugins.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"
#include <deque>

namespace ag {

namespace cl = llvm::cl;

inline constexpr StringLiteral ExamplesHelp = R"(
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
  3   undecided: a cycle is possible, and was neither shown nor excluded
)";

/// --help sorts the groups by their titles, and each group by its flags.
struct CommandLineFlags {
  cl::OptionCategory Checks{"Checks, run in the order given"};
  cl::OptionCategory Cycles{"Circularity options"};
  cl::OptionCategory Input{"Input options"}, JastAdd{"JastAdd options"};
  cl::OptionCategory Output{"Output options"}, Passes{"Pass manager options"};
  cl::OptionCategory Running{"Running compiled JastAdd classes"};
  cl::OptionCategory Studying{"Studying the published algorithms"};

  cl::list<std::string> Inputs{cl::Positional, cl::desc("FILE..."),
                               cl::cat(Input)};
  cl::list<std::string> IncludeDirs{"I", cl::Prefix, cl::value_desc("dir"),
                                    cl::desc("Search here for included files"),
                                    cl::cat(Input)};
  std::string SyntaxHelp = "Read the files as " +
                           llvm::join(getSyntaxNames(), ", ") +
                           "\n(default: what their names and content say)";
  cl::opt<std::string> Syntax{"syntax", cl::value_desc("name"),
                              cl::desc(SyntaxHelp), cl::cat(Input)};
  cl::opt<std::string> Grammar{
      "grammar", cl::value_desc("name"),
      cl::desc("Check only this grammar of the folder (default: all)"),
      cl::cat(Input)};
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
      cl::desc("As JastAdd's --visitCheck (default: true)"), cl::cat(JastAdd)};
  cl::opt<bool> SafeLazy{"jastadd-safe-lazy",
                         cl::desc("As JastAdd's --safeLazy"), cl::cat(JastAdd)};
  cl::opt<bool> FindJava{"jastadd-find-java", cl::init(true),
                         cl::desc("Look beside the inputs for the Java that "
                                  "they call\n(default: true)"),
                         cl::cat(JastAdd)};
  cl::opt<JastAddOptions::RewriteKind> Rewrites{
      "jastadd-rewrite", cl::init(JastAddOptions::AnyRewrites),
      cl::desc("As JastAdd's --rewrite (default: allow for both)"),
      cl::values(
          clEnumValN(JastAddOptions::Regular, "regular", "rewrite in place"),
          clEnumValN(JastAddOptions::CircularNTA, "cnta",
                     "rewrite by circular attributes")),
      cl::cat(JastAdd)};
  cl::list<std::string> JastAddFlags{
      "jastadd-options", cl::value_desc("flags"),
      cl::desc("The options that JastAdd is run with, such as\n"
               "'--rewrite=cnta --List=Nodes'"),
      cl::cat(JastAdd)};
  cl::opt<std::string> JastAddVersion{
      "jastadd-version", cl::value_desc("x.y.z"),
      cl::desc("The version of JastAdd (default: allow for all)"),
      cl::cat(JastAdd)};

  /// One flag for each registered pass.
  std::deque<cl::list<bool>> PassFlags;
  cl::list<std::string> PassNames{
      "passes", cl::CommaSeparated, cl::value_desc("a,b"),
      cl::desc("Run these passes, as if each were given as a flag"),
      cl::cat(Passes)};
  cl::list<std::string> Plugins{
      StringRef(LoadPluginFlag), cl::value_desc("lib.so"),
      cl::desc("Load more passes from a plugin"), cl::cat(Passes)};

  cl::opt<std::string> Method{
      "algorithm", cl::value_desc("name"), cl::init("auto"),
      cl::desc("How -circularity decides: auto, availability, a1, a2, a3p,\n"
               "a3s, a4, a2ss, a5, a2nto, a6 or a7 (default: auto)"),
      cl::cat(Studying)};
  std::string MaxUnionsHelp =
      "Join dependency graphs at most this often, and then\n"
      "answer 'unknown' for what is left (default: " +
      std::to_string(CircularityOptions::DefaultMaxUnions) + ")";
  cl::opt<uint64_t> MaxUnions{"max-unions", cl::value_desc("n"),
                              cl::init(CircularityOptions::DefaultMaxUnions),
                              cl::desc(MaxUnionsHelp), cl::cat(Cycles)};
  cl::list<std::string> Why{
      "why", cl::value_desc("attribute"),
      cl::desc("Say why this attribute is safe or suspect"), cl::cat(JastAdd)};

  cl::opt<bool> AcceptCycles{
      "accept-cycles",
      cl::desc("Record today's cycles, so that only new ones fail"),
      cl::cat(Cycles)};
  cl::opt<std::string> AcceptedPath{
      "accepted", cl::value_desc("file"),
      cl::desc("Where they are recorded (default: FILE.accepted)"),
      cl::cat(Cycles)};
  cl::opt<bool> IgnoreAccepted{"ignore-accepted",
                               cl::desc("Report accepted cycles too"),
                               cl::cat(Cycles)};

  cl::opt<bool> Reproduce{
      "reproduce",
      cl::desc("Run the classes in a JVM, in search of each suspected cycle"),
      cl::cat(Running)};
  cl::opt<std::string> ClassPath{
      "classpath", cl::value_desc("path"),
      cl::desc("The classes (default: where Gradle or Ant puts them)"),
      cl::cat(Running)};
  cl::opt<std::string> Samples{
      "samples", cl::value_desc("dir"),
      cl::desc(
          "Mutate the programs in this folder (default: use random trees)"),
      cl::cat(Running)};
  cl::opt<std::string> Loader{
      "loader", cl::value_desc("class"),
      cl::desc("The class whose load(Path) gives a sample's tree"),
      cl::cat(Running)};
  std::string TrialsHelp =
      "How many to try (default: " +
      std::to_string(reproduce::Options::DefaultTrees) + " trees, or " +
      std::to_string(reproduce::Options::DefaultPrograms) + " programs)";
  cl::opt<unsigned> Trials{"trials", cl::value_desc("n"), cl::desc(TrialsHelp),
                           cl::cat(Running)};
  cl::opt<uint64_t> Seed{
      "seed", cl::value_desc("n"),
      cl::desc("The seed of the random choices (default: 0)"),
      cl::cat(Running)};
  std::string StallTimeoutHelp =
      "Give up on a call that is blocked for this long (default: " +
      std::to_string(reproduce::Options().StallSeconds) + ")";
  cl::opt<unsigned> StallTimeout{"stall-timeout", cl::value_desc("seconds"),
                                 cl::init(reproduce::Options().StallSeconds),
                                 cl::desc(StallTimeoutHelp), cl::cat(Running)};
  cl::opt<std::string> WriteTests{
      "write-tests", cl::value_desc("dir"),
      cl::desc("Write a Java test here for each cycle that is reproduced"),
      cl::cat(Running)};

  cl::opt<ReportFormat> Format{
      "report", cl::desc("How to report (default: text)"),
      cl::init(ReportFormat::Text),
      cl::values(clEnumValN(ReportFormat::Text, "text",
                            "diagnostics, and a line for each verdict"),
                 clEnumValN(ReportFormat::JSON, "json", "ag-report JSON"),
                 clEnumValN(ReportFormat::SARIF, "sarif", "SARIF 2.1.0"),
                 clEnumValN(ReportFormat::HTML, "html",
                            "one page that needs no network")),
      cl::cat(Output)};
  cl::opt<EmitFormat> Emit{
      "emit", cl::desc("What else to write (default: nothing)"),
      cl::init(EmitFormat::None),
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
               "or a production, as Nonterminal.Operator\n"
               "(default: the first witness, or else delta)"),
      cl::cat(Output)};
  cl::opt<std::string> OutputFile{
      "o", cl::value_desc("file"), cl::init("-"),
      cl::desc("Where to write what is emitted, or else the report\n(default: "
               "standard output)"),
      cl::cat(Output)};
  cl::opt<std::string> Depfile{
      "depfile", cl::value_desc("file"),
      cl::desc("Write a Make rule that lists every file read"),
      cl::cat(Output)};
  cl::opt<std::string> DepfileTarget{
      "depfile-target", cl::value_desc("name"),
      cl::desc("That rule's target (default: the file of -o)"),
      cl::cat(Output)};
  cl::opt<bool> Unfold{"unfold",
                       cl::desc("Show every finding and every step in full"),
                       cl::cat(Output)};
  cl::opt<bool> TimePasses{"time-passes",
                           cl::desc("Print the time of each pass and analysis"),
                           cl::cat(Passes)};

  cl::extrahelp MoreHelp{ExamplesHelp};
};

} // namespace ag

#endif // AG_DRIVER_FLAGS_H
