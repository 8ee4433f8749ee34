//===- Session.cpp - From inputs and options to a report ------------------===//

#include "ag/Tooling/Session.h"
#include "ag/Pass/BuiltinPasses.h"
#include "ag/Pass/CycleChecker.h"
#include "ag/Report/AttributeIndex.h"
#include "ag/Support/Wording.h"
#include "ag/Tooling/AcceptedCycles.h"
#include "ag/Tooling/Emit.h"

using namespace ag;

struct SessionResult::Impl {
  Impl(const SessionOptions &Options,
       llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files)
      : Inputs(Options.Inputs), AcceptedPath(Options.AcceptedPath),
        Sources(std::move(Files)), Out(Options.Format, !Options.Unfold) {}

  void read(const SessionOptions &Options);
  void check(const SessionOptions &Options, const PassRegistry &Registry);

  std::vector<std::string> Inputs;
  std::string AcceptedPath;
  // Each may point into those before it.
  SourceManager Sources;
  Report Out;
  std::unique_ptr<Grammar> G;
  std::optional<AnalysisManager> AM;
  std::optional<CycleFindings> Findings;
  std::unique_ptr<AttributeIndex> Index;
  std::string Emitted;
  std::optional<AcceptedUpdate> Update;
};

void SessionResult::Impl::read(const SessionOptions &Options) {
  FrontendOptions Frontend = Options.Frontend;
  bool EmitsConfig = Options.Emit == EmitFormat::JastAddConfig;
  Frontend.JastAdd.ListsConfigKeys = EmitsConfig;
  Frontend.JastAdd.CallsOnly =
      (Options.Emit == EmitFormat::None || EmitsConfig) &&
      llvm::all_of(Options.Passes,
                   [](StringRef Name) { return Name == "circularity"; });
  if (Options.Observer)
    Options.Observer->started("read and verify", /*IsAnalysis=*/false);
  Sources.setIncludeDirs(Options.IncludeDirs);
  // The diagnostics say all that the error does.
  if (llvm::errorToBool(
          readGrammar(Options.Inputs, Frontend, Sources, Out.diagnostics())
              .moveInto(G)))
    Out.raise(Outcome::BadInput);
  if (Options.Observer)
    Options.Observer->finished();
}

void SessionResult::Impl::check(const SessionOptions &Options,
                                const PassRegistry &Registry) {
  AM.emplace(*G, Options.Observer, Options.Circularity.Cancellation);
  CycleChecker::configure(*AM, Options.Circularity);
  std::unique_ptr<CycleChecker> Checker = CycleChecker::create(*G, *AM);

  PassManager PM;
  // The checker itself drops the analyses that it outdates.
  auto AddStep = [&](StringRef Name, auto Step) {
    PM.addPass(Name, PassManager::PassFunction(
                         [Step](Grammar &, AnalysisManager &, Report &) {
                           Step();
                           return PreservedAnalyses::all();
                         }));
  };
  PM.addPass("useless-productions", UselessProductionsPass{llvm::is_contained(
                                        Options.Passes, "left-recursion")});
  AcceptedFiles Accepted(Options, Sources);
  if (Options.Accept == AcceptMode::Ignore)
    PM.addPass("ignore-accepted", IgnoreLazyPass());
  else if (Options.Accept == AcceptMode::Update)
    AddStep("accepted-cycles",
            [&] { Update = Accepted.update(*Checker, Out); });
  else if (!Accepted.empty())
    AddStep("accepted-cycles", [&] { Accepted.apply(*Checker, Out); });
  for (const std::string &Name : Options.Passes)
    PM.addPass(Name, Registry.find(Name)->Run);
  if (!Options.Why.empty())
    AddStep("why", [&] { Checker->explain(Options.Why, Out); });
  PM.run(*G, *AM, Out);
  if (Out.getOutcome() == Outcome::BadInput || AM->isCancelled())
    return;

  if (Options.Passes.empty() && !Update && Options.Why.empty() &&
      Options.Emit == EmitFormat::None)
    Out.addVerdict(
        Outcome::Passed,
        "well-formed: " + countOf(G->Productions.size(), "production") +
            "; to check for cycles, pass -circularity");
  llvm::raw_string_ostream OS(Emitted);
  emit(OS, Options, *G, *AM, Out);
  if (Checker->hasChecked())
    Findings = Checker->getFindings();
}

SessionResult::SessionResult(std::unique_ptr<Impl> State)
    : State(std::move(State)) {}
SessionResult::SessionResult(SessionResult &&) noexcept = default;
SessionResult &SessionResult::operator=(SessionResult &&) noexcept = default;
SessionResult::~SessionResult() = default;

const Report &SessionResult::getReport() const { return State->Out; }
const SourceManager &SessionResult::getSources() const {
  return State->Sources;
}

std::vector<SourceFile> SessionResult::getFiles() const {
  std::vector<SourceFile> Files;
  DiagnosticList Ignored;
  for (const std::string &Path : State->Sources.getOpenedPaths().vec())
    if (std::optional<SourceFile> File = State->Sources.open(Path, Ignored))
      Files.push_back(*File);
  return Files;
}

const Grammar *SessionResult::getGrammar() const { return State->G.get(); }
StringRef SessionResult::getEmitted() const { return State->Emitted; }

const CycleFindings *SessionResult::getFindings() const {
  return State->Findings ? &*State->Findings : nullptr;
}

const AttributeIndex *SessionResult::getIndex() const {
  if (State->Findings && !State->Index)
    State->Index = CycleChecker::create(*State->G, *State->AM)->createIndex();
  return State->Index.get();
}

const AcceptedUpdate *SessionResult::getAcceptedUpdate() const {
  return State->Update ? &*State->Update : nullptr;
}

llvm::Expected<AcceptedUpdate>
SessionResult::acceptCycle(const Diagnostic &Finding, StringRef Path) const {
  SessionOptions Where;
  Where.Inputs = State->Inputs;
  Where.AcceptedPath = Path.empty() ? State->AcceptedPath : Path.str();
  Where.Accept = AcceptMode::Update;
  const Trace *Cycle =
      getIndex() ? getIndex()->findTrace(Finding).first : nullptr;
  if (!Cycle || Cycle->IsReproduced)
    return llvm::createStringError(std::errc::invalid_argument,
                                   "the finding has no cycle to accept");
  if (Where.AcceptedPath.empty() && llvm::is_contained(Where.Inputs, "-"))
    return llvm::createStringError(
        std::errc::invalid_argument,
        "standard input has no place for a file beside it");
  auto Entries =
      CycleChecker::create(*State->G, *State->AM)->listEntriesFor(*Cycle);
  if (!Entries)
    return Entries.takeError();
  return AcceptedFiles(Where, State->Sources).append(*Entries);
}

static llvm::Error verify(const SessionOptions &Options,
                          const PassRegistry &Registry) {
  auto Refuse = [](const Twine &Why) {
    return llvm::createStringError(
        std::make_error_code(std::errc::invalid_argument), Why);
  };
  for (const std::string &Name : Options.Passes) {
    if (Registry.find(Name))
      continue;
    Suggester Closest(Name);
    for (const PassInfo &Known : Registry)
      Closest.consider(Known.Name);
    return Refuse("unknown pass " + quote(Name) + Closest.hint());
  }
  if (Options.Inputs.empty())
    return Refuse(
        "no input file; name one, or '-' for standard input; see --help");
  if (Options.Accept == AcceptMode::Update && Options.AcceptedPath.empty() &&
      llvm::is_contained(Options.Inputs, "-"))
    return Refuse("standard input has no place for a file beside it; name one "
                  "with -accepted");
  if (!Options.Draw.empty() && Options.Emit != EmitFormat::Dot)
    return Refuse("-draw needs -emit=dot");
  return llvm::Error::success();
}

Session::Session(SessionOptions Options,
                 llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files)
    : Options(std::move(Options)), Files(std::move(Files)) {}

llvm::Expected<SessionResult>
Session::run(const CancellationToken &Cancellation) const {
  PassRegistry Builtin;
  if (!Options.Registry)
    registerBuiltinPasses(Builtin);
  const PassRegistry &Registry = Options.Registry ? *Options.Registry : Builtin;
  if (llvm::Error E = verify(Options, Registry))
    return E;

  SessionOptions ForRun = Options;
  ForRun.Circularity.Cancellation = Cancellation;
  auto State = std::make_unique<SessionResult::Impl>(Options, Files);
  State->Out.diagnostics() = DiagnosticList(Cancellation);
  State->read(ForRun);
  if (State->G)
    State->check(ForRun, Registry);
  // What was cut short may be incomplete, so none of it is handed out.
  if (Cancellation.isCancelled())
    return llvm::createStringError(std::errc::operation_canceled,
                                   "the check was cancelled");
  return SessionResult(std::move(State));
}
