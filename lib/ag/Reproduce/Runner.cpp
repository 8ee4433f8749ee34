//===- Runner.cpp - Starting the runner in a JVM --------------------------===//
//
// The runner ends when its standard input does. This process holds the other
// end, so however it dies, no JVM is left. LLVM's way to run a program has no
// pipes, hence POSIX.
//
//===----------------------------------------------------------------------===//

#include "ag/Reproduce/Runner.h"
#include "ag/Support/Wording.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Program.h"
#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; // NOLINT(readability-identifier-naming)

using namespace ag;
using llvm::createStringError;
using llvm::Expected;
using llvm::sys::Process;
using llvm::sys::RetryAfterSignal;
namespace fs = llvm::sys::fs;

static Expected<std::string> findJava() {
  if (std::string Home = Process::GetEnv("JAVA_HOME").value_or("");
      !Home.empty()) {
    if (fs::can_execute(Home + "/bin/java"))
      return Home + "/bin/java";
    return createStringError("JAVA_HOME is " + quote(Home) +
                             ", which has no bin/java");
  }
  if (llvm::ErrorOr<std::string> Path = llvm::sys::findProgramByName("java"))
    return *Path;
  return createStringError("found no 'java' on the PATH; install Java 8 or "
                           "later, or set JAVA_HOME");
}

static Expected<std::string> findJar() {
  std::string Program =
      fs::getMainExecutable("ag-opt", reinterpret_cast<void *>(&findJar));
  llvm::SmallString<128> Path;
  for (StringRef Way : {AG_BUILT_RUNNER, AG_INSTALLED_RUNNER}) {
    Path = llvm::sys::path::parent_path(Program);
    llvm::sys::path::append(Path, Way);
    llvm::sys::path::remove_dots(Path, /*remove_dot_dot=*/true);
    if (fs::exists(Path))
      return Path.str().str();
  }
  return createStringError(
      "the runner " + quote(Path) +
      " is missing; it is built only where a JDK is found");
}

/// Our own, but in the C locale Java cannot open a path that is not ASCII.
static std::vector<std::string> makeEnvironment() {
  std::string Locale;
  for (StringRef Name : {"LC_ALL", "LC_CTYPE", "LANG"})
    if (Locale.empty())
      Locale = Process::GetEnv(Name).value_or("");
  bool IsASCII = Locale.empty() || Locale == "C" || Locale == "POSIX";
  std::vector<std::string> Variables;
  for (char **Each = environ; *Each; ++Each)
    if (!IsASCII || !StringRef(*Each).starts_with("LC_ALL="))
      Variables.emplace_back(*Each);
  if (IsASCII)
    Variables.emplace_back("LC_ALL=C.UTF-8");
  return Variables;
}

static std::vector<char *> pointTo(std::vector<std::string> &Strings) {
  std::vector<char *> Pointers;
  for (std::string &Each : Strings)
    Pointers.push_back(Each.data());
  Pointers.push_back(nullptr);
  return Pointers;
}

/// Runs \p Command with \p Socket for its three standard streams.
static Expected<pid_t> spawn(std::vector<std::string> Command, int Socket) {
  posix_spawn_file_actions_t Actions;
  posix_spawn_file_actions_init(&Actions);
  for (int Stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_adddup2(&Actions, Socket, Stream);
  std::vector<std::string> Environment = makeEnvironment();
  pid_t Child = 0;
  int Code = posix_spawn(&Child, Command[0].c_str(), &Actions, nullptr,
                         pointTo(Command).data(), pointTo(Environment).data());
  posix_spawn_file_actions_destroy(&Actions);
  if (Code != 0)
    return createStringError("cannot run " + quote(Command[0]) + ": " +
                             llvm::sys::StrError(Code));
  return Child;
}

/// Writes to \p Socket, and fails without a signal if its other end is closed.
static ssize_t sendQuietly(int Socket, StringRef Text) {
#ifdef MSG_NOSIGNAL
  constexpr int Flags = MSG_NOSIGNAL;
#else
  constexpr int Flags = 0, On = 1;
  setsockopt(Socket, SOL_SOCKET, SO_NOSIGPIPE, &On, sizeof(On));
#endif
  return RetryAfterSignal(-1, ::send, Socket, Text.data(), Text.size(), Flags);
}

static Expected<std::string>
converse(int Socket, StringRef Java, StringRef Plan,
         function_ref<void(uint64_t, uint64_t)> OnProgress) {
  // If the JVM has given up, what it has printed says why.
  for (ssize_t Sent = 0; Sent >= 0 && !Plan.empty();
       Plan = Plan.substr(std::max<ssize_t>(Sent, 0)))
    Sent = sendQuietly(Socket, Plan);
  std::string Pending, Chatter;
  char Block[1 << 14];
  for (ssize_t Length; (Length = RetryAfterSignal(-1, ::read, Socket, +Block,
                                                  sizeof(Block))) > 0;) {
    Pending.append(Block, Length);
    for (size_t End; (End = Pending.find('\n')) != std::string::npos;
         Pending.erase(0, End + 1)) {
      StringRef Line = StringRef(Pending).take_front(End).rtrim();
      uint64_t Trials = 0, Cycles = 0;
      if (Line.consume_front("result "))
        return Line.str();
      if (Line.consume_front("error "))
        return createStringError(Line);
      if (Line.consume_front("progress ") && !Line.consumeInteger(10, Trials) &&
          !Line.ltrim().getAsInteger(10, Cycles))
        OnProgress(Trials, Cycles);
      else if (!Line.empty() && !Line.starts_with("Picked up ") &&
               Chatter.size() < 200)
        Chatter += (Chatter.empty() ? ": " : "; ") + Line.str();
    }
  }
  return createStringError(quote(Java) + " ended without a result" + Chatter);
}

Expected<std::string>
reproduce::runRunner(StringRef Plan,
                     function_ref<void(uint64_t, uint64_t)> OnProgress) {
  std::string Java, Jar;
  if (llvm::Error E = findJava().moveInto(Java))
    return E;
  if (llvm::Error E = findJar().moveInto(Jar))
    return E;
  int Ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, Ends) != 0)
    return createStringError(llvm::sys::StrError());
  for (int End : Ends)
    fcntl(End, F_SETFD, FD_CLOEXEC);
  std::vector<std::string> Command{
      Java, "-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseSerialGC",
      "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"};
  llvm::SmallString<128> Temporary;
  llvm::sys::path::system_temp_directory(/*erasedOnReboot=*/true, Temporary);
  llvm::append_range(
      Command, ArrayRef<std::string>{("-Djava.io.tmpdir=" + Temporary).str(),
                                     "-jar", Jar});
  Expected<pid_t> Child = spawn(std::move(Command), Ends[1]);
  close(Ends[1]);
  auto End = llvm::make_scope_exit([&, Id = Child ? *Child : 0] {
    close(Ends[0]);
    if (Id != 0)
      RetryAfterSignal(-1, waitpid, Id, nullptr, 0);
  });
  if (!Child)
    return Child.takeError();
  return converse(Ends[0], Java, Plan, OnProgress);
}
