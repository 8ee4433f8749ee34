//===- Progress.h - A status line for long runs -----------------*- C++ -*-===//

#ifndef AG_DRIVER_PROGRESS_H
#define AG_DRIVER_PROGRESS_H

#include "llvm/ADT/Twine.h"
#include "llvm/Support/raw_ostream.h"
#include <chrono>

namespace ag {

/// Stays silent for the first second, and always unless standard error is a
/// terminal. Erases its line when it goes.
class Progress {
public:
  ~Progress() {
    if (IsShown)
      llvm::errs() << EraseLine;
  }

  void update(const llvm::Twine &Line) {
    if (Clock::now() < NextUpdate || !llvm::errs().is_displayed())
      return;
    NextUpdate = Clock::now() + std::chrono::milliseconds(200);
    IsShown = true;
    llvm::errs() << EraseLine << Line;
  }

private:
  using Clock = std::chrono::steady_clock;
  static constexpr const char *EraseLine = "\r\x1B[K";

  Clock::time_point NextUpdate = Clock::now() + std::chrono::seconds(1);
  bool IsShown = false;
};

} // namespace ag

#endif // AG_DRIVER_PROGRESS_H
