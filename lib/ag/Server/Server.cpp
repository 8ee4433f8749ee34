//===- Server.cpp - The thread that reads and answers messages ------------===//

#include "ag/Server/Server.h"
#include "ag/Server/ServerState.h"
#include "ag/Support/Parallel.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/Signals.h"
#include "llvm/Support/thread.h"

using namespace ag;
using namespace ag::lsp;
using Question = Snapshot::Question;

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
       json::Object{{"commands", json::Array{AcceptOneCommand, AcceptAllCommand,
                                             AssumeCommand}}}}};
  Client.reply(*M.Id, json::Object{{"capabilities", std::move(Capabilities)},
                                   {"serverInfo",
                                    json::Object{{"name", "ag-lsp"},
                                                 {"version", AG_VERSION}}}});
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

bool Server::run() {
  llvm::thread Checker(std::optional<unsigned>{ThreadStackBytes},
                       [this] { work(); });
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
  // Otherwise writing a file would install LLVM's handlers on the second
  // thread, with a signal stack that AddressSanitizer cannot free when that
  // ends.
  llvm::sys::PrintStackTraceOnErrorSignal(Argv[0]);
  Transport Client(stdin, stdout);
  return Server(Client).run() ? 0 : 1;
}
