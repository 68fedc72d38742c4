#include "studio/side_work.h"

#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <future>

#include "core/cancel.h"

namespace roost::studio {

Json SideWork::run(const std::string& asker, const std::atomic<bool>* stop,
                   const std::function<Json()>& work) {
  const auto cancelled = std::make_shared<std::atomic<bool>>(false);
  if (!asker.empty()) {
    const std::lock_guard lock(mutex_);
    if (const auto earlier = running_[asker].lock()) *earlier = true;
    running_[asker] = cancelled;
    std::erase_if(running_, [](const auto& entry) { return entry.second.expired(); });
  }
  std::future<Json> result = std::async(std::launch::async, [&] {
    // On Linux, this concerns the one thread.
    constexpr int kNiceness = 10;
    setpriority(PRIO_PROCESS, static_cast<id_t>(syscall(SYS_gettid)), kNiceness);
    const CancelScope scope(cancelled.get());
    try {
      return work();
    } catch (const Cancelled&) {
      return Json{{"superseded", true}};
    }
  });
  while (result.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) {
    if (stop != nullptr && *stop) *cancelled = true;
  }
  return result.get();
}

}  // namespace roost::studio
