#pragma once

#include <chrono>
#include <cstddef>
#include <mutex>
#include <string>

namespace roost {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// "42s", "3m05s" or "2h07m".
std::string format_duration(double seconds);

/// Shows count, rate and time left on standard error: one line that is redrawn on a terminal, and a new
/// line every few seconds in a log. Thread-safe.
class Progress {
 public:
  /// A `total` of 0 means unknown.
  Progress(std::string label, size_t total, bool quiet);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void advance(size_t count = 1);
  /// Counts items that were done earlier, and so say nothing of the rate.
  void skip(size_t count);
  /// Shows `status` in place of the count, for work that is not measured in items.
  void show(const std::string& status);
  /// Prints a line of its own, even when quiet.
  void message(const std::string& text);

 private:
  bool due();
  void draw(const std::string& status);
  void clear();

  std::string label_;
  size_t total_;
  size_t done_ = 0;
  size_t skipped_ = 0;
  bool quiet_;
  bool terminal_;
  bool drawn_ = false;
  double last_drawn_ = 0;
  Stopwatch clock_;
  std::mutex mutex_;
};

}  // namespace roost
