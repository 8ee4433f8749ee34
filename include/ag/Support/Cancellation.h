//===- Cancellation.h - Stopping long work early ----------------*- C++ -*-===//

#ifndef AG_SUPPORT_CANCELLATION_H
#define AG_SUPPORT_CANCELLATION_H

#include <atomic>
#include <functional>

namespace ag {

/// What long work polls, to learn that its result is no longer wanted. It is
/// cheap to copy and to poll. A default token is never cancelled.
class CancellationToken {
public:
  CancellationToken() = default;
  /// Cancelled once any thread sets \p Flag, which must outlive all copies.
  explicit CancellationToken(const std::atomic<bool> &Flag)
      : Poll([&Flag] { return Flag.load(std::memory_order_relaxed); }) {}
  /// Cancelled once \p Poll returns true, as it must from then on. It is called
  /// often, and maybe from several threads.
  explicit CancellationToken(std::function<bool()> Poll)
      : Poll(std::move(Poll)) {}

  bool isCancelled() const { return Poll && Poll(); }

private:
  std::function<bool()> Poll;
};

} // namespace ag

#endif // AG_SUPPORT_CANCELLATION_H
