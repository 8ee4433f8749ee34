//===- ServerState.h - What the server's threads share ----------*- C++ -*-===//
//
// The main thread reads messages, and answers questions from the last check of
// each grammar that parsed. A second thread checks, and runs commands. It holds
// the one lock only to take work and to hand in results.
//
//===----------------------------------------------------------------------===//

#ifndef AG_SERVER_SERVERSTATE_H
#define AG_SERVER_SERVERSTATE_H

#include "ag/Server/Features.h"
#include <condition_variable>
#include <set>

namespace ag::lsp {

using Clock = std::chrono::steady_clock;

constexpr StringLiteral AcceptOneCommand = "ag.acceptCycle",
                        AcceptAllCommand = "ag.acceptCycles",
                        AssumeCommand = "ag.assume";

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
  /// Null if it has never parsed. The cycles of Findings point into it.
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
  void askAboutDocument(Message M, std::optional<Snapshot::Question> Asked);
  bool handleNotification(const Message &M);
  void schedule(const std::string &Path);
  void reload();
  void publish(const std::set<std::string> &Edited);
  void stop();

  // Checking.cpp: these run on the second thread.
  void work();
  void check(std::unique_lock<std::mutex> &Lock);

  // QuickFixes.cpp: the first needs the lock, and the other runs on the second
  // thread.
  json::Array listFixes(const std::string &Path, size_t First, size_t Last);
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

} // namespace ag::lsp

#endif // AG_SERVER_SERVERSTATE_H
