#pragma once

#include <algorithm>
#include <any>
#include <cstddef>
#include <exception>
#include <functional>
#include <map>
#include <numeric>
#include <type_traits>
#include <utility>
#include <vector>

namespace roost {

/// The cores that this process may use: its affinity mask, cut down by a container's CPU quota.
int available_cores();

/// `wanted`, or fewer if the system's limits do not let so many threads start. Then it warns, once, on
/// standard error.
int startable_threads(int wanted);

/// Calls `work(i)` for every i below `count`, on `jobs` threads (0: all cores), in no fixed order.
void parallel_for(size_t count, int jobs, const std::function<void(size_t)>& work);

namespace detail {
void ordered_pipeline(size_t count, int jobs, const std::function<std::any(size_t)>& make,
                      const std::function<bool(size_t, std::any&)>& take);
void interleaved_pipeline(size_t count, int jobs, size_t width, const std::function<std::any(size_t)>& make,
                          const std::function<bool(size_t, std::any&)>& take);

template <class Result, class Take>
auto taking_any(const Take& take) {
  return [&take](size_t i, std::any& held) {
    auto& result = std::any_cast<Result&>(held);
    if constexpr (std::is_void_v<std::invoke_result_t<Take, size_t, Result&>>) {
      take(i, result);
      return true;
    } else {
      return take(i, result);
    }
  };
}
}  // namespace detail

/// Calls `make(i)` on `jobs` threads and hands each result to `take(i, result)`, one at a time and in order,
/// so what `take` sees does not depend on `jobs`. Only a few results wait at once. If `take` returns a bool,
/// false ends the loop. An exception from either function ends it too, and is thrown again here.
template <class Make, class Take>
void parallel_in_order(size_t count, int jobs, const Make& make, const Take& take) {
  detail::ordered_pipeline(
      count, jobs, [&](size_t i) { return std::any(make(i)); },
      detail::taking_any<std::invoke_result_t<Make, size_t>>(take));
}

/// So many tasks on a thread keep the lanes of the wide physics engine full.
inline constexpr size_t kTasksAThread = 64;

/// The same for work that simulates. Each thread has up to `width` items under way as tasks (core/fibers.h),
/// and takes on another as soon as one ends.
template <class Make, class Take>
void interleaved_in_order(size_t count, int jobs, const Make& make, const Take& take,
                          size_t width = kTasksAThread) {
  detail::interleaved_pipeline(
      count, jobs, width, [&](size_t i) { return std::any(make(i)); },
      detail::taking_any<std::invoke_result_t<Make, size_t>>(take));
}

/// The items from `first` up to `end`, in groups that start at the multiples of `size`. A thread has up to
/// `width` groups under way.
struct Groups {
  size_t first = 0;
  size_t end = 0;
  size_t size = 1;
  size_t width = kTasksAThread;
};

/// `interleaved_in_order` for items that are cheaper in groups. `make(indices, give)` calls `give(index,
/// result)` for each of them, in any order. If it throws, the results up to the first missing one are taken.
template <class Result, class Make, class Take>
void groups_in_order(const Groups& groups, int jobs, const Make& make, const Take& take) {
  if (groups.first >= groups.end) return;
  const auto start = [&](size_t group) {
    return std::clamp((groups.first / groups.size + group) * groups.size, groups.first, groups.end);
  };
  using Made = std::pair<std::map<size_t, Result>, std::exception_ptr>;
  const auto make_group = [&](size_t group) {
    std::vector<size_t> indices(start(group + 1) - start(group));
    std::iota(indices.begin(), indices.end(), start(group));
    Made made;
    try {
      make(std::move(indices),
           [&](size_t index, Result result) { made.first.emplace(index, std::move(result)); });
    } catch (const std::exception&) {
      made.second = std::current_exception();
    }
    return made;
  };
  const auto take_group = [&](size_t group, Made& made) {
    for (size_t index = start(group); made.first.contains(index); ++index) take(index, made.first.at(index));
    if (made.second) std::rethrow_exception(made.second);
  };
  const size_t count = (groups.end - 1) / groups.size - groups.first / groups.size + 1;
  interleaved_in_order(count, jobs, make_group, take_group, groups.width);
}

}  // namespace roost
