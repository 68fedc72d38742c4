#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <memory>
#include <mutex>

#include "core/json.h"

namespace roost::studio {

/// Work that the page does not wait for, and that the next edit makes worthless. Thread-safe.
class SideWork {
 public:
  /// Does it on a thread that gives way to all others. Later work of the same `asker`, unless that is empty,
  /// cancels it, and so does `stop`. It then gives {"superseded": true}.
  Json run(const std::string& asker, const std::atomic<bool>* stop, const std::function<Json()>& work);

 private:
  std::mutex mutex_;
  std::map<std::string, std::weak_ptr<std::atomic<bool>>> running_;
};

}  // namespace roost::studio
