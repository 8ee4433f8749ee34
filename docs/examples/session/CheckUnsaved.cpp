//===- CheckUnsaved.cpp - Checking as an editor would ---------------------===//
//
// Checks GRAMMAR, a file or a folder, as if FILE held the text on standard
// input.
//
//===----------------------------------------------------------------------===//

#include "ag/Tooling/Session.h"
#include <future>

using namespace ag;
using llvm::outs;
namespace vfs = llvm::vfs;

static void print(const SessionResult &Result) {
  for (const Diagnostic &D : Result.getReport().diagnostics()) {
    if (auto At = Result.getSources().locate(D.Range.Start))
      outs() << At->File << ':' << At->Line << ": ";
    outs() << D.Message << '\n';
  }
  if (const CycleFindings *Found = Result.getFindings()) {
    for (const AttributeFinding &A : Found->Attributes)
      outs() << A.Name << " is " << getStatusName(A.Status) << '\n';
    outs() << getVerdictName(Found->Answer) << '\n';
  }
}

int main(int Argc, char **Argv) {
  auto Text = llvm::MemoryBuffer::getSTDIN();
  if (Argc != 3 || !Text) {
    llvm::errs() << "usage: check-unsaved GRAMMAR FILE < TEXT\n";
    return 2;
  }
  // The overlay gives the buffers its working folder, so push them first.
  auto Files = llvm::makeIntrusiveRefCnt<vfs::OverlayFileSystem>(
      vfs::getRealFileSystem());
  auto Buffers = llvm::makeIntrusiveRefCnt<vfs::InMemoryFileSystem>();
  Files->pushOverlay(Buffers);
  Buffers->addFile(Argv[2], /*ModificationTime=*/0, std::move(*Text));

  SessionOptions Options;
  Options.Inputs = {Argv[1]};
  Options.Passes = {"circularity"};
  Session Check(Options, Files);

  std::atomic<bool> IsStale = false;
  auto Running = std::async(std::launch::async, [&] {
    return Check.run(CancellationToken(IsStale));
  });
  // An editor would do this at the next keystroke.
  if (Running.wait_for(std::chrono::seconds(60)) != std::future_status::ready)
    IsStale = true;

  llvm::Expected<SessionResult> Result = Running.get();
  if (!Result) {
    llvm::errs() << toString(Result.takeError()) << '\n';
    return 2;
  }
  print(*Result);
  return Result->getReport().getOutcome() == Outcome::Passed ? 0 : 1;
}
