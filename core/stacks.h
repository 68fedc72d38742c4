#pragma once

#include <cstddef>

// The stacks of tasks (core/fibers.h). Each takes two of the 65,530 memory mappings that Linux gives a
// process.
namespace roost {

/// So many may exist in a process.
inline constexpr size_t kMostStacks = 8192;

/// Memory for a task's calls, with a guard at its end, so that an overflow stops the program.
class Stack {
 public:
  /// Only what is used takes memory. A network's kernels need several hundred kilobytes.
  static constexpr size_t kBytes = size_t{2} << 20U;

  /// Throws std::bad_alloc if there are kMostStacks, or the system refuses the memory or its guard.
  Stack();
  Stack(const Stack&) = delete;
  Stack& operator=(const Stack&) = delete;
  ~Stack();

  [[nodiscard]] void* base() const { return base_; }

 private:
  void* base_;
};

/// A thread has one while it runs tasks. The stacks are shared out evenly among those that do.
class StackShare {
 public:
  StackShare();
  StackShare(const StackShare&) = delete;
  StackShare& operator=(const StackShare&) = delete;
  ~StackShare();

  /// How many stacks each may have now.
  static size_t size();
};

}  // namespace roost
