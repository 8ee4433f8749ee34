//===- Check.cpp - A session for each grammar of a project ----------------===//

#include "ag/Project/Check.h"
#include "ag/Project/Includes.h"
#include "ag/Project/JavaFiles.h"
#include "ag/Support/Parallel.h"
#include "ag/Support/Wording.h"

using namespace ag;
using namespace ag::project;

static SessionOptions getSessionOptions(const Project &P, const GrammarSpec &G,
                                        const CheckOptions &Options) {
  SessionOptions Run = Options.Common;
  Run.Inputs = G.Files;
  llvm::append_range(Run.Inputs, G.Extras);
  llvm::append_range(Run.IncludeDirs, G.IncludeDirs);
  if (Run.Passes.empty() && Options.UsesChecks)
    Run.Passes = G.Checks;
  if (Run.AcceptedPath.empty() && !G.AcceptedPath.empty() &&
      (Run.Accept == AcceptMode::Update || P.Files->exists(G.AcceptedPath)))
    Run.AcceptedPath = G.AcceptedPath == "-" ? "./-" : G.AcceptedPath;
  // Only on the command line does this name stand for a standard stream.
  if (P.IsDiscovered)
    std::replace(Run.Inputs.begin(), Run.Inputs.end(), std::string("-"),
                 std::string("./-"));

  FrontendOptions &Frontend = Run.Frontend;
  Frontend.Syntax = G.Syntax;
  Frontend.UUAGCSelf = G.UUAGCSelf;
  Frontend.UUAGCModCopy = G.UUAGCModCopy;
  for (const std::string &Flags : G.JastAddFlags)
    llvm::cantFail(parseJastAddOptions(Flags, Frontend.JastAdd));
  Frontend.JastAdd.Version = G.JastAddVersion;
  Frontend.JastAdd.Assumptions = G.Assumptions;
  Frontend.JastAdd.AssumptionsPath = G.AssumptionsPath;
  if (Options.Override)
    Options.Override(Frontend);
  // A search would bring back what has been left out on purpose.
  Frontend.JastAdd.FindJava &= G.Extras.empty();
  return Run;
}

/// For a note that outlives the sources of \p Result.
static std::string describe(const Diagnostic &D, const SessionResult &Result) {
  std::optional<SourcePosition> At = Result.getSources().locate(D.Range.Start);
  return !At ? D.Message
             : (At->File + ":" + Twine(At->Line) + ":" + Twine(At->Column) +
                ": " + D.Message)
                   .str();
}

/// Removes the extras that \p Result has errors in. Returns whether there were
/// any.
static bool dropFaultyExtras(const Project &P, GrammarSpec &G,
                             const SessionResult &Result) {
  SourceManager Sources(P.Files);
  DiagnosticList Ignored;
  FileTree Tree(Sources, Ignored);
  Paths Dropped;
  std::string Why;
  for (const Diagnostic &D : Result.getReport().diagnostics()) {
    std::optional<SourcePosition> At =
        Result.getSources().locate(D.Range.Start);
    if (D.Level != Severity::Error || !At)
      continue;
    auto Extra = llvm::find(G.Extras, At->File);
    if (Extra == G.Extras.end() ||
        (!isJastAddFile(*Extra) && maySubclass(Tree, G, *Extra)))
      continue;
    if (Dropped.empty())
      Why = describe(D, Result);
    Dropped.push_back(*Extra);
    G.Extras.erase(Extra);
  }
  if (!Dropped.empty())
    G.Diags.warning({}, "left out " + listQuoted(Dropped)).note(Why);
  return !Dropped.empty();
}

/// Moves \p Refusal to its place, if a pass that the configuration names is why
/// the session does not run.
static llvm::Error blameConfig(llvm::Error Refusal, const CheckOptions &Options,
                               GrammarSpec &G) {
  PassRegistry Builtin;
  registerBuiltinPasses(Builtin);
  const PassRegistry &Known =
      Options.Common.Registry ? *Options.Common.Registry : Builtin;
  auto Unknown = llvm::find_if(
      G.Checks, [&](StringRef Name) { return !Known.find(Name); });
  if (!Options.Common.Passes.empty() || !Options.UsesChecks ||
      Unknown == G.Checks.end())
    return Refusal;
  G.Diags.error(G.CheckPlaces.lookup(*Unknown), toString(std::move(Refusal)));
  return llvm::Error::success();
}

static llvm::Error check(const Project &P, const CheckOptions &Options,
                         CheckedGrammar &Out) {
  if (Out.Spec.Diags.hasErrors())
    return llvm::Error::success();
  do {
    SessionOptions Run = getSessionOptions(P, Out.Spec, Options);
    Out.NumPasses = Run.Passes.size();
    if (llvm::Error E = Session(std::move(Run), P.Files)
                            .run(Options.Common.Circularity.Cancellation)
                            .moveInto(Out.Result))
      return blameConfig(std::move(E), Options, Out.Spec);
  } while (!Out.Result->getGrammar() && !Out.Spec.Extras.empty() &&
           dropFaultyExtras(P, Out.Spec, *Out.Result));
  return llvm::Error::success();
}

static void pointToIncluders(Project &P, CheckedGrammar &Named) {
  const Paths &Files = Named.Spec.Files;
  FileTree Tree(P.Sources, P.Diags);
  if (Files.size() != 1 || !Named.Result || Named.Result->getGrammar() ||
      !IncludeGraph::canHold(Files[0]) || !Tree.isFile(Files[0]))
    return;
  if (Paths Mains = findIncluders(Tree, Files[0]); !Mains.empty())
    Named.Spec.Diags.remark({}, quote(Files[0]) + " is included by " +
                                    listQuoted(Mains) +
                                    "; check a main file, or the whole folder");
}

static void dropTentative(Project &P, std::vector<CheckedGrammar> &All) {
  auto IsStray = [](const CheckedGrammar &C) {
    return C.Spec.IsTentative && !(C.Result && C.Result->getGrammar());
  };
  if (llvm::all_of(All, IsStray))
    return;
  auto IsError = [](const Diagnostic &D) { return D.Level == Severity::Error; };
  for (const CheckedGrammar &C : llvm::make_filter_range(All, IsStray)) {
    std::string What =
        C.Spec.Files.empty() ? quote(C.Spec.Name) : listQuoted(C.Spec.Files);
    Diagnostic &Warning = P.Diags.warning({}, "left out " + What +
                                                  ": no build asks for it, and "
                                                  "it is no grammar by itself");
    const DiagnosticList &Diags =
        C.Result ? C.Result->getReport().diagnostics() : C.Spec.Diags;
    if (auto First = llvm::find_if(Diags, IsError); First != Diags.end())
      Warning.note(C.Result ? describe(*First, *C.Result) : First->Message);
  }
  llvm::erase_if(All, IsStray);
}

llvm::Expected<std::vector<CheckedGrammar>>
project::checkGrammars(Project &P, const CheckOptions &Options) {
  std::vector<CheckedGrammar> All(P.Grammars.size());
  for (auto [C, G] : llvm::zip_equal(All, P.Grammars))
    C.Spec = std::move(G);
  P.Grammars.clear();

  std::vector<std::string> Failures(All.size());
  forEachInParallel(
      All.size(), Options.IsParallel ? All.size() : 1,
      [&](size_t I) { Failures[I] = toString(check(P, Options, All[I])); });
  for (const std::string &Why : Failures)
    if (!Why.empty())
      return llvm::createStringError(Why);

  if (!P.IsDiscovered && !All.empty())
    pointToIncluders(P, All[0]);
  dropTentative(P, All);
  return All;
}
