#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <future>
#include <mutex>

namespace roost::python {

/// The Python thread that has called into Roost and waits. A user's function runs there, and not on the
/// thread that needs its answer: so it has a whole stack, PyTorch's modes and device, a debugger and Ctrl-C.
class Caller {
 public:
  /// From the other threads: has `work` run with the interpreter's lock, and waits for it. Throws Cancelled
  /// once any has thrown.
  void ask(const std::function<void()>& work);
  /// From the last of them.
  void finish();

  /// From the calling thread: answers until the others have finished. An exception or a signal sets `stop`,
  /// and is thrown from here in the end. `must_leave` may set a Python error, and says so.
  void serve(std::atomic<bool>& stop, bool (*must_leave)());

 private:
  struct Question {
    const std::function<void()>* work;
    std::promise<bool> is_answered;
  };

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Question> questions_;
  bool is_finished_ = false;
};

}  // namespace roost::python
