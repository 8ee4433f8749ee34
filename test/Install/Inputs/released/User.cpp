//===- User.cpp - A program written for release 0.1 -----------------------===//
//
// It uses each header of that release, and stands for code that users have: do
// not bring it up to date.
//
//===----------------------------------------------------------------------===//

#include "ag/Analysis/Circularity.h"
#include "ag/Analysis/Classify.h"
#include "ag/Analysis/LeftRecursion.h"
#include "ag/Analysis/Plan.h"
#include "ag/Analysis/SNC.h"
#include "ag/Analysis/Useful.h"
#include "ag/Frontend/Frontend.h"
#include "ag/IR/Builder.h"
#include "ag/IR/Grammar.h"
#include "ag/Pass/Analyses.h"
#include "ag/Pass/PassManager.h"
#include "ag/Pass/PassRegistry.h"
#include "ag/Pass/Plugin.h"
#include "ag/Report/Report.h"
#include "ag/Support/BitMatrix.h"
#include "ag/Support/Diagnostic.h"
#include "ag/Support/LLVM.h"
#include "ag/Support/SourceManager.h"
#include "llvm/Support/JSON.h"

using namespace ag;
using llvm::cantFail;
using llvm::outs;

namespace {

struct Shouting : Notation {
  std::string spellTarget(const Production &P, Slot S) const override {
    return Notation::spellTarget(P, S);
  }
  std::string spellRead(const Production &P, Slot S) const override {
    return Notation::spellRead(P, S);
  }
  std::string spellAttribute(StringRef Name) const override {
    return Name.upper();
  }
  std::string spellProduction(const Production &P) const override {
    return P.Name.upper();
  }
  std::string spellOperator(const Production &P) const override {
    return P.Name.upper();
  }
  std::string explainLeftRecursion(const Production &, bool) const override {
    return "";
  }
};

struct Counter : PassInstrumentation {
  void started(StringRef, bool IsAnalysis) override { Passes += !IsAnalysis; }
  void finished() override {}
  unsigned Passes = 0;
};

struct Scaled {
  using Result = size_t;
  static constexpr StringLiteral Name = "scaled";
  Result run(const Grammar &, AnalysisManager &AM) const {
    return Factor * AM.getResult<UsefulAnalysis>().all().size();
  }
  size_t Factor = 1;
};

struct ScaledPass {
  PreservedAnalyses run(Grammar &, AnalysisManager &AM, Report &Out) {
    size_t Value = AM.getResult<Scaled>();
    Out.addSection(
        "scaled", [&](llvm::json::OStream &J) { J.attribute("value", Value); });
    Out.addVerdict(Outcome::Passed, "scaled: " + Twine(Value));
    return PreservedAnalyses::none().preserve<Scaled>();
  }
};

} // namespace

static std::unique_ptr<Grammar> build() {
  GrammarBuilder B;
  B.setNotation(std::make_shared<Shouting>());
  B.addRoot("List");
  B.addToken("ITEM");
  B.addNonterminal("List", Origin::Named);
  B.addAttribute("List", AttrKind::Inherited, "depth", "int");
  B.addAttribute("List", AttrKind::Synthesized, "size");
  B.addProduction("List", "Nil")
      .addLiteral("", "\"nil\"")
      .addRule(AttrRef::lhs("size"), {AttrRef::lhs("depth")});
  B.addProduction("List", "Snoc")
      .addChild("init", "List")
      .addToken("last", "ITEM")
      .addLocal("t");
  B.extendProduction("List", "Snoc")
      .addRule(AttrRef::local("t"), {AttrRef::lhs("depth")})
      .addRule(AttrRef::child("init", "depth"), {AttrRef::local("t")},
               "copy rule")
      .addRule(AttrRef::lhs("size"), {AttrRef::child("init", "size")});
  DiagnosticList Diags = {};
  return cantFail(B.build(Diags));
}

static void analyze(const Grammar &G) {
  const Production &Snoc = *G.findProduction("List", "Snoc");
  const Rule &Size = *Snoc.Definitions[Snoc.synSlot(0)];
  Occurrence Source = Snoc.describe(Size.Reads[0].Source);
  outs() << G.Spelling->spellProduction(Snoc) << ' ' << Source.Attr->Name << ' '
         << Source.isInput() << ' ' << UsefulProductions(G).contains(Snoc)
         << '\n';

  // Through pointers, which a new parameter or overload would break.
  auto *CheckSNC = &checkSNC;
  auto *FindLeftRecursion = &findLeftRecursion;
  auto *Classify = &classify;
  auto *Plan = &planEvaluation;
  SNCResult SNC = CheckSNC(G);
  const BitMatrix &Relation = SNC.getRelation(Snoc.Lhs->Id);
  outs() << "SNC " << SNC.holds() << SNC.mayNeed(*Snoc.Lhs, 0, 0)
         << Relation.test(0, 0) << '\n';
  CircularityOptions Options{parseAlgorithm("a4").value_or(Algorithm::Auto),
                             100, nullptr};
  CircularityResult Result = checkCircularity(G, Options);
  outs() << getVerdictName(Result.Answer) << ' '
         << getAlgorithmName(Result.Method) << ' ' << (Result.Stats.Unions > 0)
         << '\n';
  Classification Class = Classify(G, {});
  Blame Why = Class.NotSAttributed.value_or(Blame());
  outs() << getClassName(Class.Class) << ' '
         << (Why.Steps.at(0).Why == Blame::Reason::Inherited) << '\n';
  LeftRecursion Left = FindLeftRecursion(G);
  outs() << "left " << Left.Cycles.at(0).at(0).Prod->getFullName() << '\n';
  EvaluationPlan Visits = cantFail(Plan(G));
  outs() << "visits " << Visits.Protocols[Visits.Roots[0]].Visits.size()
         << '\n';
}

static void runPasses() {
  SourceManager Sources;
  Report Out(ReportFormat::JSON, /*Folds=*/false);
  SourceFile File = Sources
                        .add("g.ag", "S { syn v; };\nS : P() { $$.v = $$.v; };",
                             Out.diagnostics())
                        .value_or(SourceFile());
  std::unique_ptr<Grammar> G =
      cantFail(parseGrammar(File, {}, Sources, Out.diagnostics()));

  PassRegistry Registry;
  registerBuiltinPasses(Registry);
  Registry.add<ScaledPass>("scaled", "Count productions");
  Counter Ran;
  AnalysisManager AM(*G, &Ran);
  AM.registerAnalysis(CircularityAnalysis{{Algorithm::A7, 100, nullptr}});
  AM.registerAnalysis(Scaled{7});
  PassManager PM;
  PM.addPass("circularity", Registry.find("circularity")->Run);
  PM.addPass("scaled", ScaledPass());
  PM.run(*G, AM, Out);
  outs() << Out.getText() << Ran.Passes << " passes, failed "
         << (Out.getOutcome() == Outcome::Failed) << ", kept "
         << PreservedAnalyses::none().preserve<Scaled>().isPreserved("scaled")
         << '\n';
  for (const Diagnostic &D : Out.diagnostics())
    printDiagnostic(outs(), D, Sources);
  Out.printDocument(outs(), Sources);
}

/// What the library promises for a grammar with reference attributes.
static void readJastAdd(const std::string &Folder) {
  FrontendOptions Options;
  Options.Syntax = "jastadd";
  Options.JastAdd.Rewrites = JastAddOptions::Regular;
  SourceManager Sources;
  DiagnosticList Diags;
  auto *Read = &readGrammar;
  std::unique_ptr<Grammar> G = cantFail(Read(Folder, Options, Sources, Diags));
  std::shared_ptr<CallGraph> Calls = G->Calls;
  outs() << "calls " << bool(Calls) << ' '
         << getVerdictName(checkCircularity(*G).Answer) << ' '
         << getClassName(classify(*G).Class) << ' '
         << errorToBool(planEvaluation(*G).takeError()) << ' '
         << Sources.getOpenedPaths().size() << '\n';
}

int main(int, char **Argv) {
  analyze(*build());
  runPasses();
  readJastAdd(Argv[1]);
}
