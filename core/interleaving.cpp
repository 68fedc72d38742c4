#include <algorithm>
#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <optional>

#include "core/cancel.h"
#include "core/fibers.h"
#include "core/parallel.h"

namespace roost {
namespace {

/// Hands out the items of a loop to its threads, and their results to `take` in order.
class Dispatch {
 public:
  Dispatch(size_t count, size_t threads, size_t width, const std::function<std::any(size_t)>& make,
           const std::function<bool(size_t, std::any&)>& take)
      : count_(count), threads_(threads), width_(width), make_(make), take_(take) {}

  void work() {
    const Alone alone;
    Tasks tasks;
    size_t under_way = 0;
    for (;;) {
      deliver();
      const std::optional<size_t> index =
          under_way == 0 || tasks.can_start() ? claim(under_way) : std::nullopt;
      if (!index && under_way == 0) return;
      if (!index) {
        tasks.advance();
        continue;
      }
      try {
        ++under_way;
        tasks.start([this, &under_way, i = *index] {
          make(i);
          --under_way;
        });
      } catch (const std::bad_alloc&) {
        // There is no room for another stack.
        --under_way;
        make(*index);
      }
    }
  }

  void finish() {
    deliver();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  struct Outcome {
    std::any result;
    std::exception_ptr failure;
  };

  /// A thread with nothing under way waits until there is room, or nothing left.
  std::optional<size_t> claim(size_t under_way) {
    // One slow simulation can take as long as dozens of others; the waiting room keeps the rest busy.
    constexpr size_t kWaitingPerTask = 16;
    std::unique_lock lock(mutex_);
    const auto has_room = [&] { return claimed_ < taken_ + kWaitingPerTask * width_ * threads_; };
    if (under_way == 0) changed_.wait(lock, [&] { return has_room() || claimed_ >= count_; });
    // Items that share a thread all end late. So the first few go nearly alone, and the last are shared out.
    const size_t most =
        std::min({width_, 2 + 2 * made_, (count_ - std::min(made_, count_) + threads_ - 1) / threads_});
    if (claimed_ >= count_ || !has_room() || under_way >= std::max<size_t>(most, 1)) return std::nullopt;
    return claimed_++;
  }

  void make(size_t index) {
    Outcome outcome;
    try {
      throw_if_cancelled();
      outcome.result = make_(index);
    } catch (...) {
      outcome.failure = std::current_exception();
    }
    const std::lock_guard lock(mutex_);
    ++made_;
    // The items before it still count.
    if (outcome.failure) end_at(index + 1);
    done_.emplace(index, std::move(outcome));
  }

  void deliver() {
    std::unique_lock lock(mutex_);
    if (std::exchange(delivering_, true)) return;
    while (taken_ < count_ && done_.contains(taken_)) {
      Outcome outcome = std::move(done_.extract(taken_).mapped());
      lock.unlock();
      bool goes_on = false;
      try {
        if (outcome.failure) std::rethrow_exception(outcome.failure);
        goes_on = take_(taken_, outcome.result);
      } catch (...) {
        failure_ = std::current_exception();
      }
      lock.lock();
      ++taken_;
      if (!goes_on) end_at(taken_);
      changed_.notify_all();
    }
    delivering_ = false;
  }

  void end_at(size_t end) {
    count_ = std::min(count_, end);
    changed_.notify_all();
  }

  size_t count_;
  size_t threads_;
  size_t width_;
  const std::function<std::any(size_t)>& make_;
  const std::function<bool(size_t, std::any&)>& take_;
  std::mutex mutex_;
  std::condition_variable changed_;
  size_t claimed_ = 0;
  size_t made_ = 0;
  size_t taken_ = 0;
  bool delivering_ = false;
  std::map<size_t, Outcome> done_;
  std::exception_ptr failure_;
};

}  // namespace

void detail::interleaved_pipeline(size_t count, int jobs, size_t width,
                                  const std::function<std::any(size_t)>& make,
                                  const std::function<bool(size_t, std::any&)>& take) {
  const size_t threads =
      startable_threads(static_cast<int>(std::min<size_t>(jobs > 0 ? jobs : available_cores(), count)));
  Dispatch dispatch(count, threads, std::max<size_t>(width, 1), make, take);
  parallel_for(threads, static_cast<int>(threads), [&](size_t /*thread*/) { dispatch.work(); });
  dispatch.finish();
}

}  // namespace roost
