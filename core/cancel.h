#pragma once

#include <atomic>

namespace roost {

/// Thrown out of long work once it is asked to stop. It is no std::exception, so code that reports a bad item
/// and goes on lets it through.
struct Cancelled {};

/// While it lives, `stop` can cancel this thread's work, and that of the parallel loops which it starts.
class CancelScope {
 public:
  /// With a null `stop`, nothing can.
  explicit CancelScope(const std::atomic<bool>* stop);
  CancelScope(const CancelScope&) = delete;
  CancelScope& operator=(const CancelScope&) = delete;
  ~CancelScope();

  /// The flag of this thread's innermost scope, or null.
  static const std::atomic<bool>* current();

 private:
  const std::atomic<bool>* outer_;
};

/// Costs a nanosecond or two. Every loop that can run for a second calls it.
void throw_if_cancelled();

}  // namespace roost
