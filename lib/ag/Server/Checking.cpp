//===- Checking.cpp - The thread that checks and runs commands ------------===//

#include "ag/Server/ServerState.h"
#include "ag/Support/Encoding.h"

using namespace ag;
using namespace ag::lsp;
using project::CheckedGrammar;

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
