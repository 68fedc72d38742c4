#include "core/progress.h"

#include <fmt/format.h>
#include <unistd.h>

#include <cmath>
#include <cstdio>
#include <utility>

namespace roost {

std::string format_duration(double seconds) {
  const long whole = std::lround(seconds);
  if (whole < 60) return fmt::format("{}s", whole);
  if (whole < 3600) return fmt::format("{}m{:02}s", whole / 60, whole % 60);
  return fmt::format("{}h{:02}m", whole / 3600, whole / 60 % 60);
}

Progress::Progress(std::string label, size_t total, bool quiet)
    : label_(std::move(label)), total_(total), quiet_(quiet), terminal_(isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() { clear(); }

void Progress::advance(size_t count) {
  const std::lock_guard lock(mutex_);
  done_ += count;
  if (done_ == skipped_ || !due()) return;
  const double rate = static_cast<double>(done_ - skipped_) / clock_.seconds();
  if (total_ < done_) {
    draw(fmt::format("{}, {:.1f}/s", done_, rate));
  } else {
    draw(fmt::format("{}/{}, {:.1f}/s, {} left", done_, total_, rate,
                     format_duration(static_cast<double>(total_ - done_) / rate)));
  }
}

void Progress::skip(size_t count) {
  const std::lock_guard lock(mutex_);
  done_ += count;
  skipped_ += count;
}

void Progress::show(const std::string& status) {
  const std::lock_guard lock(mutex_);
  if (due()) draw(status);
}

void Progress::message(const std::string& text) {
  const std::lock_guard lock(mutex_);
  clear();
  std::fputs((text + "\n").c_str(), stderr);
}

bool Progress::due() {
  const double now = clock_.seconds();
  const double log_interval = now < 60 ? 5 : 30;
  if (quiet_ || now - last_drawn_ < (terminal_ ? 0.2 : log_interval)) return false;
  last_drawn_ = now;
  return true;
}

void Progress::draw(const std::string& status) {
  clear();
  std::fputs((label_ + ": " + status + (terminal_ ? "" : "\n")).c_str(), stderr);
  drawn_ = terminal_;
}

void Progress::clear() {
  if (std::exchange(drawn_, false)) std::fputs("\r\033[K", stderr);
}

}  // namespace roost
