#pragma once

#include <functional>
#include <memory>
#include <span>

// Lets plain sequential code share work that is cheaper in bulk. Each task runs on a stack of its own until
// it asks for such work; once all of a thread's tasks have asked, they are served together.
namespace roost {

struct Task;

/// Does the work for several requests at once. It must not throw but for lack of memory.
using Server = void (*)(std::span<void* const> requests);

/// Has `serve` handle `request`: together with those of the other tasks if this is one, and else at once.
/// A task must not call it within a `catch` block, or while it holds a lock, except under an Alone. The first
/// throws a std::logic_error, and so does the second in a build that counts locks.
void ask(Server serve, void* request);
/// The same for a request that is the share `load` of what is best served at once. The same few tasks are
/// then served again and again, so that their data stays in the caches, and the others wait until one of them
/// ends.
void ask(Server serve, void* request, double load);

/// Tells this thread's tasks that it has taken a lock, or with -1 given one up. tests/checked.cpp calls it.
void count_locks(int change);

/// Calls `work(i)` for every i below `count` as tasks on this thread, at most `width` at a time. Throws the
/// first exception from one, once the others have ended.
void side_by_side(size_t count, size_t width, const std::function<void(size_t)>& work);

/// While it lives, this thread's code is no task: it never gives way to others.
class Alone {
 public:
  Alone();
  Alone(const Alone&) = delete;
  Alone& operator=(const Alone&) = delete;
  ~Alone();

 private:
  Task* task_;
};

/// The tasks of one thread. It must not be left with any that are unfinished.
class Tasks {
 public:
  Tasks();
  Tasks(const Tasks&) = delete;
  Tasks& operator=(const Tasks&) = delete;
  ~Tasks();

  /// False if all of this thread's share of the process's stacks are in use.
  [[nodiscard]] bool can_start() const;
  /// Runs `work`, which must not throw, until it ends or waits. Throws std::bad_alloc if there is no stack.
  void start(std::function<void()> work);
  /// Serves one load of those that wait, and runs each of them on.
  void advance();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace roost
