//===- Parallel.h - Work on other threads -----------------------*- C++ -*-===//
//
// Threads only save time here. Where the system refuses one, or the cores are
// taken by an outer loop, the caller does the work itself. LLVM's threads would
// end the process instead, and its pool would outlive a session.
//
//===----------------------------------------------------------------------===//

#ifndef AG_SUPPORT_PARALLEL_H
#define AG_SUPPORT_PARALLEL_H

#include "ag/Support/LLVM.h"
#include <functional>
#include <future>
#include <optional>
#include <pthread.h>

namespace ag {

/// The limits on nesting count on a stack as large as a main thread's. Many
/// systems give other threads far less.
constexpr unsigned ThreadStackBytes = 8 << 20;

/// Work that may run beside its creator's.
class BackgroundTask {
public:
  explicit BackgroundTask(std::function<void()> Work);
  BackgroundTask(const BackgroundTask &) = delete;
  BackgroundTask &operator=(const BackgroundTask &) = delete;
  /// Waits for the work if it has started, and drops it otherwise.
  ~BackgroundTask();

  /// Returns when the work is done, or throws what it threw. Call it only once.
  void finish();

private:
  std::packaged_task<void()> Work;
  std::optional<pthread_t> Thread;
};

/// Calls \p Work with each number below \p Count, on up to \p MostThreads
/// threads, of which the caller's is one.
void forEachInParallel(size_t Count, size_t MostThreads,
                       function_ref<void(size_t)> Work);

} // namespace ag

#endif // AG_SUPPORT_PARALLEL_H
