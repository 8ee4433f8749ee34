//===- Harness.cpp - One input, from a front end to the reports -----------===//

#include "Harness.h"
#include "../unit/BruteForce.h"
#include "ag/Frontend/Frontend.h"
#include "ag/IR/Printer.h"
#include "ag/Pass/Analyses.h"
#include "ag/Pass/BuiltinPasses.h"
#include "ag/Pass/Checkers/ReadEntries.h"
#include "ag/Report/Report.h"
#include "llvm/Support/JSON.h"

using namespace ag;
using test::require;

static const CircularityOptions SmallBudget{Algorithm::Auto, 2000, nullptr};

void test::require(bool Holds, const Twine &Otherwise) {
  if (!Holds)
    llvm::report_fatal_error(Otherwise);
}

void test::requireJSON(StringRef Text) {
  require(!llvm::errorToBool(llvm::json::parse(Text).takeError()),
          "this is not JSON:\n" + Text);
}

static std::unique_ptr<Grammar> parse(StringRef Syntax, StringRef Input,
                                      SourceManager &Sources,
                                      DiagnosticList &Diags) {
  std::vector<SourceFile> Files;
  for (StringRef Name = "input"; Files.size() < 4;) {
    auto [Text, Rest] = Input.split("\n//--- ");
    // Includes are looked for beside the file, and there are none.
    if (auto File = Sources.add(("no-folder/" + Name).str(), Text, Diags))
      Files.push_back(*File);
    if (Rest.empty())
      break;
    std::tie(Name, Input) = Rest.split('\n');
  }
  FrontendOptions Options;
  Options.Syntax = Syntax.str();
  std::unique_ptr<Grammar> G;
  if (!Diags.hasErrors())
    llvm::consumeError(
        parseGrammar(Files, Options, Sources, Diags).moveInto(G));
  require(G || Diags.hasErrors(), "a failure has no message");
  return G;
}

static void checkRoundTrip(const Grammar &G, Verdict Expected, StringRef Syntax,
                           void (*Print)(raw_ostream &, const Grammar &)) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  Print(OS, G);
  SourceManager Sources;
  DiagnosticList Diags;
  std::unique_ptr<Grammar> Again = parse(Syntax, Text, Sources, Diags);
  if (!Again)
    require(false,
            "cannot read back: " + toString(Diags.toError()) + "\n" + Text);
  Verdict Found = checkCircularity(*Again, SmallBudget).Answer;
  require(Found == Expected || Found == Verdict::Unknown ||
              Expected == Verdict::Unknown,
          "printing changed the verdict:\n" + Text);
}

static void runChecks(Grammar &G, Report &Out) {
  PassRegistry Registry;
  registerBuiltinPasses(Registry);
  AnalysisManager AM(G);
  AM.registerAnalysis(CircularityAnalysis{SmallBudget});
  UselessProductionsPass().run(G, AM, Out);
  for (const PassInfo &Pass : Registry)
    AM.invalidate(Pass.Run(G, AM, Out));

  const CircularityResult &Result = AM.getResult<CircularityAnalysis>();
  for (const Witness &W : Result.Cycles)
    if (!W.IsTruncated) {
      std::string Fault = test::findWitnessFault(G, W);
      require(Fault.empty(), "a witness is wrong: " + Fault);
    }
  checkRoundTrip(G, Result.Answer, "ag", printGrammar);
  checkRoundTrip(G, Result.Answer, "json", printGrammarJSON);
}

void test::fuzzOneInput(StringRef Syntax, StringRef Input) {
  SourceManager Sources;
  // Each format has code of its own, and the length picks one cheaply.
  Report Out(ReportFormat(Input.size() % 3));
  std::unique_ptr<Grammar> G = parse(Syntax, Input, Sources, Out.diagnostics());
  if (G) {
    runChecks(*G, Out);
    // The file's last line doubles as an entry of accepted cycles.
    ReadEntries(*G).find(Input.rtrim().rsplit('\n').second);
  }
  Out.printDiagnostics(llvm::nulls(), Sources);
  if (Out.getFormat() == ReportFormat::Text)
    return;
  std::string Document;
  llvm::raw_string_ostream OS(Document);
  Out.printDocument(OS, Sources);
  requireJSON(Document);
}
