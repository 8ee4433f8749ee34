//===- Server.cpp - The whole of ag-lsp, as a function --------------------===//
//
// The main thread reads messages, and answers questions from the last check of
// each grammar that parsed. A second thread checks, and runs commands. It holds
// the one lock only to take work and to hand in results.
//
//===----------------------------------------------------------------------===//

#include "ag/Server/Server.h"
#include "ag/Server/Assume.h"
#include "ag/Server/Features.h"
#include "ag/Support/Encoding.h"
#include "ag/Support/OutputFile.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include <condition_variable>
#include <set>
#include <thread>

using namespace ag;
using namespace ag::lsp;
using Clock = std::chrono::steady_clock;
using project::CheckedGrammar;
using Question = Snapshot::Question;

static constexpr StringLiteral AcceptCommand = "ag.acceptCycles",
                               AssumeCommand = "ag.assume";

namespace {

struct Document {
  std::string URI;
  int64_t Version = 0;
  /// The names of its grammars; nothing before its first check.
  std::optional<std::vector<std::string>> Grammars = {};
};

/// A grammar that holds an open file.
struct Loaded {
  Target Source;
  std::vector<Finding> Findings;
  /// Null if it has never parsed.
  std::unique_ptr<Snapshot> Parsed;
};

class Server {
public:
  explicit Server(Transport &Client) : Client(Client) {}
  /// Returns whether the client shut the server down before it left.
  bool run();

private:
  // These need the lock.
  void handleRequest(Message M);
  void initialize(const Message &M);
  void askAboutDocument(Message M, std::optional<Question> Asked);
  json::Array listFixes(const std::string &Path, size_t First, size_t Last);
  bool handleNotification(const Message &M);
  void schedule(const std::string &Path);
  void reload();
  void publish(const std::set<std::string> &Edited);
  void stop();

  // These run on the second thread.
  void work();
  void check(std::unique_lock<std::mutex> &Lock);
  void execute(const Message &M, std::unique_lock<std::mutex> &Lock);

  Transport &Client;
  /// Set by "initialize"; then only the second thread uses it.
  std::optional<Workspace> Folders;

  std::mutex Mutex;
  std::condition_variable HasWork;
  std::map<std::string, Document> Documents;
  Buffers Texts;
  std::map<std::string, Loaded> Grammars;
  /// What each file has been told, unless that is nothing.
  std::map<std::string, json::Array> Published;
  /// The files that were opened, edited or closed since the last check.
  std::set<std::string> Changed;
  bool DiskHasChanged = false, IsStopping = false;
  /// Questions about files that have not been checked yet; and commands.
  std::vector<Message> Waiting, Commands;
  Clock::time_point Due;
  Clock::duration Delay{};
  /// Cancels the running check. Its results keep it, and may poll it later.
  std::shared_ptr<std::atomic<bool>> IsStale;
};

} // namespace

static std::optional<std::string> getPath(const json::Object &Params) {
  const json::Object *Doc = Params.getObject("textDocument");
  return Doc ? uriToPath(Doc->getString("uri").value_or("")) : std::nullopt;
}

static std::optional<Position> getPosition(const json::Object *Parent,
                                           StringRef Key) {
  const json::Object *At = Parent ? Parent->getObject(Key) : nullptr;
  int64_t Line = At ? At->getInteger("line").value_or(-1) : -1;
  int64_t Character = At ? At->getInteger("character").value_or(-1) : -1;
  if (Line < 0 || Character < 0)
    return std::nullopt;
  return Position{size_t(Line), size_t(Character)};
}

void Server::initialize(const Message &M) {
  std::vector<std::string> Roots;
  auto AddRoot = [&](const json::Object *Parent, StringRef Key) {
    if (auto Path =
            uriToPath(Parent ? Parent->getString(Key).value_or("") : ""))
      Roots.push_back(*Path);
  };
  if (const json::Array *List = M.Params.getArray("workspaceFolders"))
    for (const json::Value &Folder : *List)
      AddRoot(Folder.getAsObject(), "uri");
  if (Roots.empty())
    AddRoot(&M.Params, "rootUri");
  const json::Object *Options = M.Params.getObject("initializationOptions");
  Folders.emplace(
      Roots, Options ? Options->getString("grammar").value_or("").str() : "");

  constexpr int WholeText = 1;
  json::Object Capabilities{
      {"textDocumentSync", json::Object{{"openClose", true},
                                        {"change", WholeText},
                                        {"save", true}}},
      {"hoverProvider", true},
      {"declarationProvider", true},
      {"definitionProvider", true},
      {"referencesProvider", true},
      {"documentSymbolProvider", true},
      {"codeActionProvider", true},
      {"executeCommandProvider",
       json::Object{{"commands", json::Array{AcceptCommand, AssumeCommand}}}}};
  Client.reply(*M.Id, json::Object{{"capabilities", std::move(Capabilities)},
                                   {"serverInfo",
                                    json::Object{{"name", "ag-lsp"},
                                                 {"version", AG_VERSION}}}});
}

json::Array Server::listFixes(const std::string &Path, size_t First,
                              size_t Last) {
  json::Array Fixes;
  auto Add = [&](const std::string &Title, StringRef Command,
                 json::Array Arguments) {
    json::Value Fix = json::Object{
        {"title", Title},
        {"kind", "quickfix"},
        {"command", json::Object{{"title", Title},
                                 {"command", Command},
                                 {"arguments", std::move(Arguments)}}}};
    if (!llvm::is_contained(Fixes, Fix))
      Fixes.push_back(std::move(Fix));
  };
  for (bool Assumes : {true, false})
    for (const auto &[Name, G] : Grammars)
      for (const Finding &F : G.Findings) {
        if (!F.IsCycle || F.Path != Path || F.FirstLine > Last ||
            F.LastLine < First)
          continue;
        std::string Grammar = toValidUTF8(Name);
        if (!Assumes)
          Add("Accept all present cycles of " +
                  quote(StringRef(Grammar).substr(Grammar.rfind('/') + 1)),
              AcceptCommand, json::Array{Grammar});
        else if (!F.Assumption.empty())
          Add("Assume " + quote(F.Assumption), AssumeCommand,
              json::Array{Grammar, F.Assumption});
      }
  return Fixes;
}

/// Without a question, it asks for quick fixes.
void Server::askAboutDocument(Message M, std::optional<Question> Asked) {
  const json::Object *Range = M.Params.getObject("range");
  std::optional<std::string> Path = getPath(M.Params);
  std::optional<Position> At = getPosition(&M.Params, "position"), End = At;
  if (!Asked) {
    At = getPosition(Range, "start");
    End = getPosition(Range, "end");
  } else if (Asked == Question::Outline) {
    At = End = Position();
  }
  auto Doc = Path ? Documents.find(*Path) : Documents.end();
  if (Doc == Documents.end() || !At || !End)
    return Client.refuse(*M.Id, ErrorCode::InvalidParams,
                         "expected a file that is open, and a place in it");
  if (!Doc->second.Grammars)
    return Waiting.push_back(std::move(M));
  if (!Asked)
    return Client.reply(*M.Id, listFixes(*Path, At->Line, End->Line));

  const json::Object *Context = M.Params.getObject("context");
  json::Array Answers;
  for (const std::string &Name : *Doc->second.Grammars) {
    Snapshot *Parsed = Grammars.at(Name).Parsed.get();
    if (!Parsed || (Asked == Question::Outline && !Answers.empty()))
      continue;
    if (Context && Context->getBoolean("includeDeclaration") == true &&
        Asked == Question::References)
      Parsed->answer(Question::Declaration, Texts, *Path, *At, Answers);
    Parsed->answer(*Asked, Texts, *Path, *At, Answers);
  }
  if (Asked != Question::Hover)
    return Client.reply(*M.Id, std::move(Answers));
  if (Answers.empty())
    return Client.reply(*M.Id, nullptr);
  SmallVector<StringRef> Parts;
  for (const json::Value &Part : Answers)
    Parts.push_back(*Part.getAsString());
  Client.reply(
      *M.Id, json::Object{
                 {"contents",
                  json::Object{{"kind", "markdown"},
                               {"value", llvm::join(Parts, "\n\n---\n\n")}}}});
}

void Server::handleRequest(Message M) {
  if (IsStopping || (Folders && M.Method == "initialize"))
    return Client.refuse(*M.Id, ErrorCode::InvalidRequest,
                         IsStopping ? "the server is shut down"
                                    : "the server is initialized already");
  if (M.Method == "initialize")
    return initialize(M);
  if (!Folders)
    return Client.refuse(*M.Id, ErrorCode::ServerNotInitialized,
                         "expected 'initialize' first");
  if (M.Method == "shutdown") {
    stop();
    return Client.reply(*M.Id, nullptr);
  }
  if (M.Method == "workspace/executeCommand") {
    Commands.push_back(std::move(M));
    return HasWork.notify_one();
  }
  auto Asked = llvm::StringSwitch<std::optional<Question>>(M.Method)
                   .Case("textDocument/hover", Question::Hover)
                   .Case("textDocument/declaration", Question::Declaration)
                   .Case("textDocument/definition", Question::Definition)
                   .Case("textDocument/references", Question::References)
                   .Case("textDocument/documentSymbol", Question::Outline)
                   .Default(std::nullopt);
  if (Asked || M.Method == "textDocument/codeAction")
    return askAboutDocument(std::move(M), Asked);
  Client.refuse(*M.Id, ErrorCode::MethodNotFound,
                "unknown method " + quote(M.Method));
}

void Server::schedule(const std::string &Path) {
  Changed.insert(Path);
  Due = Clock::now() + Delay;
  if (IsStale)
    *IsStale = true;
  HasWork.notify_one();
}

void Server::reload() {
  DiskHasChanged = true;
  for (const auto &Open : Documents)
    schedule(Open.first);
}

void Server::stop() {
  IsStopping = true;
  if (IsStale)
    *IsStale = true;
  for (std::vector<Message> *Queue : {&Waiting, &Commands})
    for (const Message &M : std::exchange(*Queue, {}))
      Client.refuse(*M.Id, ErrorCode::RequestCancelled,
                    "the server is shut down");
  HasWork.notify_one();
}

/// Fails if \p M is malformed.
bool Server::handleNotification(const Message &M) {
  bool Opens = M.Method == "textDocument/didOpen";
  bool Closes = M.Method == "textDocument/didClose";
  if (M.Method == "textDocument/didSave" ||
      M.Method == "workspace/didChangeWatchedFiles")
    reload();
  if (!Opens && !Closes && M.Method != "textDocument/didChange")
    return true;
  std::optional<std::string> Path = getPath(M.Params);
  if (!Path || (!Opens && !Documents.count(*Path)))
    return false;
  if (Closes) {
    Documents.erase(*Path);
    Texts.erase(*Path);
    schedule(*Path);
    return true;
  }
  const json::Object *Doc = M.Params.getObject("textDocument"), *Source = Doc;
  if (!Opens) {
    const json::Array *Changes = M.Params.getArray("contentChanges");
    Source =
        Changes && !Changes->empty() ? Changes->back().getAsObject() : nullptr;
  }
  if (!Source || !Source->getString("text") || Source->getObject("range"))
    return false;
  Texts[*Path] = normalizeLineEnds(*Source->getString("text"));
  Documents[*Path].URI = *Doc->getString("uri");
  Documents[*Path].Version = Doc->getInteger("version").value_or(0);
  // The file may be new.
  DiskHasChanged |= Opens;
  schedule(*Path);
  return true;
}

/// Tells the client what has changed, and answers for each of \p Edited anyway.
void Server::publish(const std::set<std::string> &Edited) {
  std::map<std::string, json::Array> Now;
  for (const auto &Each : Grammars) {
    // Grammars that share a file often find the same in it.
    std::map<std::string, size_t> NumEarlier;
    for (const auto &[Path, List] : Now)
      NumEarlier[Path] = List.size();
    auto Add = [&](const std::string &Path, const Finding &F) {
      json::Array &List = Now[Path];
      json::Value Item = json::Object(F.Members);
      if (std::count(List.begin(), List.begin() + NumEarlier[Path], Item) == 0)
        List.push_back(std::move(Item));
    };
    for (const Finding &F : Each.second.Findings) {
      if (!F.Path.empty())
        Add(F.Path, F);
      else
        for (const auto &[Path, Doc] : Documents)
          if (Doc.Grammars && llvm::is_contained(*Doc.Grammars, Each.first))
            Add(Path, F);
    }
  }
  for (const auto &Old : Published)
    Now[Old.first];
  for (const std::string &Path : Edited)
    Now[Path];
  for (auto &[Path, List] : Now) {
    if (Edited.count(Path) || Published[Path] != List) {
      json::Object Params{{"uri", pathToURI(Path)},
                          {"diagnostics", json::Array(List)}};
      if (auto Doc = Documents.find(Path); Doc != Documents.end()) {
        Params["uri"] = Doc->second.URI;
        Params["version"] = Doc->second.Version;
      }
      Client.notify("textDocument/publishDiagnostics", std::move(Params));
    }
    if (List.empty())
      Published.erase(Path);
    else
      Published[Path] = std::move(List);
  }
}

/// Null unless \p Checked has all that navigation needs.
static std::unique_ptr<Snapshot> takeSnapshot(CheckedGrammar &Checked) {
  if (!Checked.Result || !Checked.Result->getFindings())
    return nullptr;
  return std::make_unique<Snapshot>(std::move(*Checked.Result));
}

void Server::check(std::unique_lock<std::mutex> &Lock) {
  auto Stale = IsStale = std::make_shared<std::atomic<bool>>(false);
  CancellationToken Token([Stale] { return Stale->load(); });
  std::set<std::string> Edited = Changed;
  FileSystemRef Files = overlay(Texts);
  std::map<std::string, std::vector<std::string>> Homes;
  for (const auto &Open : Documents)
    Homes[Open.first];
  if (std::exchange(DiskHasChanged, false))
    Folders->forget();
  Lock.unlock();

  // Only this thread changes Grammars, so it may read it without the lock.
  std::set<std::string> Held;
  std::vector<Target> Targets;
  auto IsLoaded = [&](StringRef Name) {
    return Grammars.count(Name.str()) || Held.count(Name.str());
  };
  auto Want = [&](const Target &T) {
    if (llvm::none_of(Targets, [&](const Target &Other) {
          return Other.Spec.Name == T.Spec.Name;
        }))
      Targets.push_back(T);
  };
  // A file that is closed is read from disk again, so its grammars change.
  bool HasClosed = llvm::any_of(
      Edited, [&](const std::string &Path) { return !Homes.count(Path); });
  for (auto &[Path, Names] : Homes)
    for (const Target &T : Folders->findTargets(Path, Files, IsLoaded)) {
      if (HasClosed || Edited.count(Path) || !Grammars.count(T.Spec.Name))
        Want(T);
      Names.push_back(T.Spec.Name);
      Held.insert(T.Spec.Name);
    }

  Clock::time_point Start = Clock::now();
  auto Checked = checkTargets(Targets, Files, AcceptMode::Apply, Token);
  Clock::duration Taken = Clock::now() - Start;
  std::vector<Loaded> Results;
  for (size_t I = 0; I < Targets.size() && !*Stale; ++I) {
    Loaded &New = Results.emplace_back(Loaded{Targets[I], {}, nullptr});
    if (!Checked)
      continue;
    Folders->learn((*Checked)[I]);
    New.Findings = listFindings(Targets[I], (*Checked)[I]);
    New.Parsed = takeSnapshot((*Checked)[I]);
    // A file may be half-typed when it is opened; the saved one then serves.
    if (!New.Parsed && !Grammars.count(Targets[I].Spec.Name))
      if (auto Saved = llvm::expectedToOptional(
              checkTargets(Targets[I], overlay({}), AcceptMode::Apply, Token)))
        New.Parsed = takeSnapshot(Saved->front());
  }
  std::string Failure = Checked ? "" : toString(Checked.takeError());

  Lock.lock();
  IsStale = nullptr;
  if (!*Stale) {
    // Waiting for more keys pays only in proportion to the cost of a check.
    Delay =
        std::min<Clock::duration>(Taken / 8, std::chrono::milliseconds(150));
    Changed.clear();
    if (!Failure.empty())
      Client.notify(
          "window/showMessage",
          json::Object{{"type", 1}, {"message", toValidUTF8(Failure)}});
    for (Loaded &New : Results) {
      Loaded &Old = Grammars[New.Source.Spec.Name];
      if (!New.Parsed)
        New.Parsed = std::move(Old.Parsed);
      std::swap(Old, New);
    }
    for (auto It = Grammars.begin(); It != Grammars.end();)
      It = Held.count(It->first) ? std::next(It) : Grammars.erase(It);
    for (auto &[Path, Names] : Homes)
      Documents.at(Path).Grammars = std::move(Names);
    publish(Edited);
    for (Message &M : std::exchange(Waiting, {}))
      handleRequest(std::move(M));
  }
  // Freeing a large grammar takes a while.
  Lock.unlock();
  Results.clear();
  Lock.lock();
}

/// Does what -accept-cycles does, and returns its summary.
static llvm::Expected<std::string> acceptCycles(const Target &T,
                                                FileSystemRef Files) {
  auto Checked = checkTargets(T, std::move(Files), AcceptMode::Update);
  if (!Checked)
    return Checked.takeError();
  const std::optional<SessionResult> &Result = Checked->front().Result;
  const AcceptedUpdate *Update = Result ? Result->getAcceptedUpdate() : nullptr;
  if (!Update)
    return llvm::createStringError("mend the errors in the grammar first");
  for (const AcceptedUpdate::File &File : Update->Files)
    if (llvm::Error E =
            writeFile(File.Path, [&](raw_ostream &OS) { OS << File.Text; }))
      return E;
  return Update->Summary;
}

void Server::execute(const Message &M, std::unique_lock<std::mutex> &Lock) {
  SmallVector<StringRef> Arguments;
  if (const json::Array *List = M.Params.getArray("arguments"))
    for (const json::Value &Item : *List)
      Arguments.push_back(Item.getAsString().value_or(""));
  bool Accepts = M.Params.getString("command") == AcceptCommand;
  if ((!Accepts && M.Params.getString("command") != AssumeCommand) ||
      Arguments.size() != (Accepts ? 1 : 2) ||
      !Grammars.count(Arguments[0].str()))
    return Client.refuse(*M.Id, ErrorCode::InvalidParams,
                         "expected the command of a quick fix");
  const Target &T = Grammars.at(Arguments[0].str()).Source;
  FileSystemRef Files = overlay(Texts);
  Lock.unlock();
  llvm::Expected<std::string> Done =
      Accepts ? acceptCycles(T, Files) : addAssumption(T.Root, Arguments[1]);
  Lock.lock();
  if (!Done)
    return Client.refuse(*M.Id, ErrorCode::RequestFailed,
                         toString(Done.takeError()));
  std::string Text = Accepts ? *Done : "added the assumption to " + *Done;
  Client.notify("window/showMessage",
                json::Object{{"type", 3}, {"message", toValidUTF8(Text)}});
  Client.reply(*M.Id, nullptr);
  reload();
}

void Server::work() {
  std::unique_lock Lock(Mutex);
  while (!IsStopping) {
    if (!Commands.empty())
      for (const Message &M : std::exchange(Commands, {}))
        execute(M, Lock);
    else if (Changed.empty())
      HasWork.wait(Lock);
    else if (Clock::time_point Until = Due; Clock::now() < Until)
      HasWork.wait_until(Lock, Until);
    else
      check(Lock);
  }
}

bool Server::run() {
  std::thread Checker([this] { work(); });
  while (std::optional<Message> M = Client.receive()) {
    if (M->Method == "exit")
      break;
    std::lock_guard Lock(Mutex);
    if (M->Id)
      handleRequest(std::move(*M));
    else if (Folders && !IsStopping && !handleNotification(*M))
      Client.notify(
          "window/logMessage",
          json::Object{{"type", 1},
                       {"message", "ignored " + quote(M->Method) +
                                       ": expected a 'file:' URI, and "
                                       "its whole text"}});
  }
  std::unique_lock Lock(Mutex);
  bool WasShutDown = IsStopping;
  stop();
  Lock.unlock();
  Checker.join();
  return WasShutDown;
}

int lsp::serverMain(int Argc, const char *const *Argv) {
  for (StringRef Argument : ArrayRef(Argv, Argc).drop_front()) {
    StringRef Flag = Argument.starts_with("-") ? Argument.ltrim('-') : "";
    if (Flag == "version" || Flag == "help") {
      llvm::outs() << "ag-lsp " AG_VERSION "\n";
      if (Flag == "help")
        llvm::outs()
            << "A language server for attribute grammars, on standard "
               "input and output.\nAn editor starts it; see editors.md "
               "in ag-opt's manual.\n";
      return 0;
    }
    // Clients add this one by themselves.
    if (Flag != "stdio") {
      llvm::errs() << "error: unknown argument " << quote(Argument)
                   << "; see --help\n";
      return 2;
    }
  }
  Transport Client(stdin, stdout);
  return Server(Client).run() ? 0 : 1;
}
