#include "core/parallel.h"

#include <fmt/core.h>
#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <fstream>
#include <future>
#include <latch>
#include <mutex>
#include <thread>
#include <vector>
#include "core/cancel.h"
#include "core/fibers.h"
#include "core/sanitizers.h"

namespace roost {
namespace {

/// A child of `fork` has none of TBB's threads, but may have the locks that they held. So once TBB has been
/// used, a child works on one thread, without it.
std::atomic<bool> has_used_tbb{false};
bool is_without_tbb = false;
[[maybe_unused]] const int kWatchesForks =
    pthread_atfork(nullptr, nullptr, [] { is_without_tbb = has_used_tbb; });

#ifdef ROOST_CHECKS_THREADS
/// The thread sanitizer cannot see how TBB synchronises, and would report all work as a race.
constexpr bool kUsesPlainThreads = true;
#else
constexpr bool kUsesPlainThreads = false;
#endif

void for_on_plain_threads(size_t count, int jobs, const std::function<void(size_t)>& work) {
  const Alone alone;
  std::atomic<size_t> next{0};
  std::vector<std::future<void>> threads(startable_threads(jobs));
  for (std::future<void>& thread : threads) {
    thread = std::async(std::launch::async, [&] {
      for (size_t i = next++; i < count; i = next++) work(i);
    });
  }
  for (std::future<void>& thread : threads) thread.get();
}

void run_on_threads(int jobs, const std::function<void()>& work) {
  const Alone alone;
  jobs = startable_threads(jobs);
  const tbb::global_control allowed(tbb::global_control::max_allowed_parallelism, static_cast<size_t>(jobs));
  tbb::task_arena(jobs).execute(work);
}

/// How many more threads can run at once, up to `wanted`.
int try_threads(int wanted) {
  std::latch tried(1);
  std::vector<std::jthread> threads;
  threads.reserve(wanted);
  try {
    while (std::ssize(threads) < wanted) threads.emplace_back([&] { tried.wait(); });
  } catch (const std::exception&) {
    // Those that have started are the answer.
  }
  tried.count_down();
  return static_cast<int>(threads.size());
}

/// How many more threads a limit on the address space leaves room for.
int threads_with_room(int wanted) {
  // The allocator reserves 64 MiB for each thread, and twice that while it does so.
  constexpr size_t kThreadBytes = size_t{128} << 20U;
  rlimit limit{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &limit);
  size_t pages = 0;
  if (limit.rlim_cur == RLIM_INFINITY || !(std::ifstream("/proc/self/statm") >> pages)) return wanted;
  const size_t used = std::min<size_t>(pages * static_cast<size_t>(getpagesize()), limit.rlim_cur);
  // The caller's own work needs as much.
  return std::clamp(static_cast<int>((limit.rlim_cur - used) / kThreadBytes) - 1, 0, wanted);
}

template <class Work>
auto with_callers_cancelling(const Work& work) {
  return [&work, stop = CancelScope::current()](size_t i) {
    const CancelScope scope(stop);
    throw_if_cancelled();
    return work(i);
  };
}

}  // namespace

int available_cores() {
  cpu_set_t mask;
  int cores = sched_getaffinity(0, sizeof mask, &mask) == 0
                  ? CPU_COUNT(&mask)
                  : static_cast<int>(std::thread::hardware_concurrency());
  double quota = 0;
  double period = 0;
  if (std::ifstream("/sys/fs/cgroup/cpu.max") >> quota >> period && quota > 0 && period > 0) {
    cores = std::min(cores, static_cast<int>(std::ceil(quota / period)));
  }
  return std::max(cores, 1);
}

int startable_threads(int wanted) {
  if (is_without_tbb) return 1;
  has_used_tbb = true;
  // TBB ends the program if one of its threads fails to start, and keeps those that it has.
  static std::mutex mutex;
  static int proven = 1;
  static bool at_limit = false;
  const std::lock_guard lock(mutex);
  if (wanted <= proven || at_limit) return std::min(wanted, proven);
  const int tried = threads_with_room(wanted - proven);
  const int more = try_threads(tried);
  at_limit = proven + more < wanted;
  // The limit may be on memory, which the work needs too.
  proven += more < tried ? more / 4 : more;
  if (at_limit)
    std::fputs(fmt::format("roost: warning: the system does not let {} threads start; going on with {}\n",
                           wanted, proven)
                   .c_str(),
               stderr);
  return proven;
}

void parallel_for(size_t count, int jobs, const std::function<void(size_t)>& work) {
  if (jobs <= 0) jobs = available_cores();
  const auto cancellable = with_callers_cancelling(work);
  if (jobs == 1 || count < 2 || is_without_tbb) {
    for (size_t i = 0; i < count; ++i) cancellable(i);
    return;
  }
  if (kUsesPlainThreads) return for_on_plain_threads(count, jobs, cancellable);
  run_on_threads(jobs, [&] { tbb::parallel_for(size_t{0}, count, cancellable); });
}

void detail::ordered_pipeline(size_t count, int jobs, const std::function<std::any(size_t)>& make,
                              const std::function<bool(size_t, std::any&)>& take) {
  if (jobs <= 0) jobs = available_cores();
  const auto cancellable = with_callers_cancelling(make);
  if (jobs == 1 || count < 2 || is_without_tbb) {
    for (size_t i = 0; i < count; ++i) {
      std::any result = cancellable(i);
      if (!take(i, result)) break;
    }
    return;
  }
  if (kUsesPlainThreads) return interleaved_pipeline(count, jobs, 1, make, take);
  // One slow simulation can take as long as dozens of others; the waiting room keeps the rest busy.
  constexpr size_t kWaitingPerJob = 32;
  using Item = std::pair<size_t, std::any>;
  size_t next = 0;
  std::atomic<bool> stopped{false};
  const auto number = [&](tbb::flow_control& control) {
    if (next == count || stopped) control.stop();
    return next++;
  };
  const auto produce = [&](size_t i) { return Item(i, stopped ? std::any() : cancellable(i)); };
  const auto consume = [&](Item item) {
    if (!stopped && !take(item.first, item.second)) stopped = true;
  };
  run_on_threads(jobs, [&] {
    tbb::parallel_pipeline(kWaitingPerJob * static_cast<size_t>(jobs),
                           tbb::make_filter<void, size_t>(tbb::filter_mode::serial_in_order, number) &
                               tbb::make_filter<size_t, Item>(tbb::filter_mode::parallel, produce) &
                               tbb::make_filter<Item, void>(tbb::filter_mode::serial_in_order, consume));
  });
}

}  // namespace roost
