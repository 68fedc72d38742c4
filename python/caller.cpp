#include "python/caller.h"

#include <nanobind/nanobind.h>

#include "core/cancel.h"

namespace roost::python {

void Caller::ask(const std::function<void()>& work) {
  std::unique_lock lock(mutex_);
  std::future<bool> answer = questions_.emplace_back(Question{&work, {}}).is_answered.get_future();
  lock.unlock();
  changed_.notify_one();
  if (!answer.get()) throw Cancelled();
}

void Caller::finish() {
  const std::lock_guard lock(mutex_);
  is_finished_ = true;
  changed_.notify_one();
}

void Caller::serve(std::atomic<bool>& stop, bool (*must_leave)()) {
  std::exception_ptr raised;
  const auto attempt = [&](const std::function<void()>& work) {
    try {
      if (!raised) work();
    } catch (...) {
      raised = std::current_exception();
      stop = true;
    }
    return !raised;
  };
  for (bool is_last = false; !is_last;) {
    std::deque<Question> open;
    {
      const nanobind::gil_scoped_release unlocked;
      std::unique_lock lock(mutex_);
      changed_.wait_for(lock, std::chrono::milliseconds(20),
                        [&] { return is_finished_ || !questions_.empty(); });
      open.swap(questions_);
      is_last = is_finished_;
    }
    attempt([&] {
      if (!is_last && (must_leave() || PyErr_CheckSignals() != 0)) throw nanobind::python_error();
    });
    for (Question& question : open) question.is_answered.set_value(attempt(*question.work));
  }
  if (raised) std::rethrow_exception(raised);
}

}  // namespace roost::python
