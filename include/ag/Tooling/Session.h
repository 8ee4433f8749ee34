//===- Session.h - From inputs and options to a report ----------*- C++ -*-===//
//
/// \file
/// A Session does all that ag-opt does between reading its command line and
/// printing:
///
/// \code
///   SessionOptions Options;
///   Options.Inputs = {"src/Main.ag"};
///   Options.Passes = {"circularity"};
///   llvm::Expected<SessionResult> Result = Session(Options).run();
/// \endcode
///
/// It prints nothing, writes no file and never ends the process. Runs share no
/// state, so any number may go on at once, each on a thread of its own.
//
//===----------------------------------------------------------------------===//

#ifndef AG_TOOLING_SESSION_H
#define AG_TOOLING_SESSION_H

#include "ag/Analysis/Findings.h"
#include "ag/Frontend/Frontend.h"
#include "ag/Pass/PassRegistry.h"
#include "ag/Report/Report.h"
#include "llvm/Support/VirtualFileSystem.h"

namespace ag {

class AttributeIndex;

enum class EmitFormat { None, Ag, JSON, Dot, Visits, JastAddConfig };

/// What to do with the files of accepted cycles.
enum class AcceptMode {
  Apply,  ///< Report only the cycles that they do not list.
  Ignore, ///< As -ignore-accepted.
  Update, ///< As -accept-cycles; see SessionResult::getAcceptedUpdate().
};

/// Each member stands for an option of ag-opt; see docs/options.md.
struct SessionOptions {
  /// The files or folders of one grammar. "-" is standard input.
  std::vector<std::string> Inputs;
  std::vector<std::string> IncludeDirs;
  /// The session sets JastAdd.CallsOnly, if nothing needs the productions.
  FrontendOptions Frontend;

  /// The names of the passes to run, in order, such as "circularity".
  std::vector<std::string> Passes;
  /// Where they are found; null for the built-in ones. It must outlive a run.
  const PassRegistry *Registry = nullptr;
  /// Its Cancellation is replaced by that of Session::run.
  CircularityOptions Circularity;
  /// The attributes to explain.
  std::vector<std::string> Why;

  AcceptMode Accept = AcceptMode::Apply;
  /// The file of accepted cycles, if it is not the one beside the grammar.
  std::string AcceptedPath;

  ReportFormat Format = ReportFormat::Text;
  bool Unfold = false;
  EmitFormat Emit = EmitFormat::None;
  /// What EmitFormat::Dot draws; empty for the default.
  std::string Draw;

  /// Watches reading, passes and analyses, on the thread that runs them.
  PassInstrumentation *Observer = nullptr;
};

/// What AcceptMode::Update asks the caller to write.
struct AcceptedUpdate {
  struct File {
    std::string Path, Text;
  };

  /// Those that are new or have changed.
  std::vector<File> Files;
  /// A line for the user, such as "a.ag.accepted: 1 added, 0 stale removed".
  std::string Summary;
};

/// All that a run found. It owns what its parts point into, and does not need
/// its session.
class SessionResult {
public:
  SessionResult(SessionResult &&) noexcept;
  SessionResult &operator=(SessionResult &&) noexcept;
  ~SessionResult();

  /// The outcome, the diagnostics and the verdicts. It prints them on request.
  const Report &getReport() const;
  /// The files that were read. It turns a range into a line and a column.
  const SourceManager &getSources() const;
  /// Their text, as it was read. Ask before the files change again.
  std::vector<SourceFile> getFiles() const;
  /// Null if the input is no grammar.
  const Grammar *getGrammar() const;
  /// Null unless something has checked for cycles, and no later pass has
  /// dropped that result.
  const CycleFindings *getFindings() const;
  /// Null as getFindings() is. Only ag-opt's own tools have this type. It is
  /// made on the first call, so no two threads may make that call at once.
  const AttributeIndex *getIndex() const;
  /// What SessionOptions::Emit asked for; empty if there is no such thing.
  StringRef getEmitted() const;
  /// Null unless accepted cycles were brought up to date.
  const AcceptedUpdate *getAcceptedUpdate() const;
  /// What to write to accept just the cycle of \p Finding, which is one of the
  /// diagnostics of a run with Unfold. Existing entries stay. New ones go to \p
  /// Path, or if that is empty to the usual file. It is an error if they would
  /// accept the cycle of another finding too. It calls getIndex().
  llvm::Expected<AcceptedUpdate> acceptCycle(const Diagnostic &Finding,
                                             StringRef Path = "") const;

private:
  friend class Session;
  struct Impl;
  explicit SessionResult(std::unique_ptr<Impl> State);

  std::unique_ptr<Impl> State;
};

class Session {
public:
  /// Every file and folder is looked for in \p Files.
  explicit Session(SessionOptions Options,
                   llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files =
                       llvm::vfs::getRealFileSystem());

  /// Reads the files as they are now, and runs the passes. A fault in the input
  /// is a result, with Outcome::BadInput. It is an error only if the options
  /// make no sense (std::errc::invalid_argument), or if \p Cancellation is
  /// cancelled before the end (std::errc::operation_canceled).
  llvm::Expected<SessionResult>
  run(const CancellationToken &Cancellation = {}) const;

private:
  SessionOptions Options;
  llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files;
};

} // namespace ag

#endif // AG_TOOLING_SESSION_H
