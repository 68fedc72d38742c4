#pragma once

#include <atomic>
#include <chrono>
#include <thread>

namespace roost::jobs {

/// Stops work when its time is up, also in the middle of an item.
class TimeLimit {
 public:
  /// `stop` is the caller's own flag, or null.
  explicit TimeLimit(const std::atomic<bool>* stop) : callers_(stop) {}

  /// Returns a flag that is set soon after the caller's, or after the time has run out.
  const std::atomic<bool>& watch() {
    watcher_ = std::jthread([this](const std::stop_token& ended) {
      for (; !ended.stop_requested() && !stop_; std::this_thread::sleep_for(std::chrono::milliseconds(10))) {
        has_run_out_ = Clock::now() > deadline_.load();
        stop_ = has_run_out_ || (callers_ != nullptr && *callers_);
      }
    });
    return stop_;
  }

  /// From now. With 0 there is no limit.
  void start(double minutes) {
    constexpr double kLongest = 1e7;
    const std::chrono::duration<double> seconds(60 * (minutes > 0 ? std::min(minutes, kLongest) : kLongest));
    deadline_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(seconds);
  }

  [[nodiscard]] bool has_run_out() const { return has_run_out_; }

 private:
  using Clock = std::chrono::steady_clock;

  const std::atomic<bool>* callers_;
  std::atomic<Clock::time_point> deadline_{Clock::time_point::max()};
  std::atomic<bool> has_run_out_{false};
  std::atomic<bool> stop_{false};
  std::jthread watcher_;
};

}  // namespace roost::jobs
