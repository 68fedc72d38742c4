#include "core/fibers.h"

#include <algorithm>
#include <boost/context/detail/fcontext.hpp>
#include <deque>
#include <exception>
#include <stdexcept>
#include <utility>
#include <vector>

#include "core/cancel.h"
#include "core/sanitizers.h"
#include "core/stacks.h"

#ifdef ROOST_CHECKS_ADDRESSES
#include <sanitizer/common_interface_defs.h>
#define ROOST_ASAN(call) call
#else
#define ROOST_ASAN(call)
#endif
#ifdef ROOST_CHECKS_THREADS
#include <sanitizer/tsan_interface.h>
#define ROOST_TSAN(call) call
#else
#define ROOST_TSAN(call)
#endif

namespace roost {

// Boost's own class of fibers switches stacks where the sanitizers cannot be told of it.
namespace context = boost::context::detail;

/// Where a stack goes on, with what the sanitizers must be told of it.
struct Fiber {
  context::fcontext_t context = nullptr;
  const void* stack = nullptr;
  size_t bytes = 0;
  void* tsan_fiber = nullptr;
};

namespace {

thread_local int locks_held = 0;

/// Leaves `from`, and returns once `to` comes back.
void switch_fiber([[maybe_unused]] Fiber& from, Fiber& to) {
  [[maybe_unused]] void* fake_stack = nullptr;
  ROOST_ASAN(__sanitizer_start_switch_fiber(&fake_stack, to.stack, to.bytes));
  ROOST_TSAN(from.tsan_fiber = __tsan_get_current_fiber(); __tsan_switch_to_fiber(to.tsan_fiber, 0));
  to.context = context::jump_fcontext(to.context, nullptr).fctx;
  ROOST_ASAN(__sanitizer_finish_switch_fiber(fake_stack, &to.stack, &to.bytes));
}

}  // namespace

struct Task {
  explicit Task(Tasks& tasks) : owner(tasks), own{.stack = stack.base(), .bytes = Stack::kBytes} {
    ROOST_TSAN(own.tsan_fiber = __tsan_create_fiber(0));
  }
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;
  ~Task() { ROOST_TSAN(__tsan_destroy_fiber(own.tsan_fiber)); }

  /// Goes back to whatever resumed it last.
  void pause() { switch_fiber(own, caller); }

  /// The thread has one chain of caught exceptions, and another task might wait for the lock for ever.
  void check_free_to_pause() const {
    if (std::current_exception() != caught_outside)
      throw std::logic_error("a task steps a world within a catch block");
    if (locks_held != locks_outside) throw std::logic_error("a task steps a world while it holds a lock");
  }

  Tasks& owner;
  Stack stack;
  Fiber own;
  Fiber caller;
  /// As it found them when it was last resumed.
  std::exception_ptr caught_outside;
  int locks_outside = 0;
  std::function<void()> work;
  const std::atomic<bool>* stop = nullptr;
  /// What it waits for. Without a server, that is the end of the tasks that it has started.
  Server serve = nullptr;
  void* request = nullptr;
  double load = 0;
  /// It goes on once this task has ended.
  Task* successor = nullptr;
  std::exception_ptr failure;
};

namespace {

thread_local Task* running_task = nullptr;

void run_tasks_work(context::transfer_t from) {
  Task& task = *running_task;
  task.caller.context = from.fctx;
  ROOST_ASAN(__sanitizer_finish_switch_fiber(nullptr, &task.caller.stack, &task.caller.bytes));
  for (;;) {
    task.work();
    task.work = nullptr;
    task.pause();
  }
}

}  // namespace

struct Tasks::State {
  /// The tasks that wait for one server.
  struct Queue {
    Server serve;
    std::deque<Task*> tasks = {};
    double load = 0;
  };

  void resume(Task& task) {
    Task* const outer = std::exchange(running_task, &task);
    const Server served_by = task.serve;
    const CancelScope scope(task.stop);
    task.caught_outside = std::current_exception();
    task.locks_outside = locks_held;
    switch_fiber(task.caller, task.own);
    task.stop = CancelScope::current();
    running_task = outer;
    if (!task.work) {
      idle.push_back(&task);
      if (task.successor != nullptr) woken.push_back(std::exchange(task.successor, nullptr));
    } else if (task.serve != nullptr) {
      Queue& queue = queue_of(task.serve);
      task.serve == served_by ? queue.tasks.push_front(&task) : queue.tasks.push_back(&task);
      queue.load += task.load;
    }
  }

  Queue& queue_of(Server server) {
    const auto found = std::ranges::find(queues, server, &Queue::serve);
    return found != queues.end() ? *found : queues.emplace_back(Queue{server});
  }

  /// It stays with one queue while that has a whole load, and then goes to the fullest.
  Queue* next_queue() {
    if (queues.empty()) return nullptr;
    const auto fullness = [](const Queue& it) { return std::pair(!it.tasks.empty(), it.load); };
    if (queues[current].load < 1) current = std::ranges::max_element(queues, {}, fullness) - queues.begin();
    return queues[current].tasks.empty() ? nullptr : &queues[current];
  }

  void serve(Queue& queue) {
    served.clear();
    requests.clear();
    double load = 0;
    for (; load < 1 && !queue.tasks.empty(); queue.tasks.pop_front()) {
      served.push_back(queue.tasks.front());
      requests.push_back(served.back()->request);
      load += served.back()->load;
    }
    queue.load = queue.tasks.empty() ? 0 : queue.load - load;
    try {
      queue.serve(requests);
    } catch (...) {
      for (Task* task : served) task->failure = std::current_exception();
    }
    // The last one ends up at the back of those that ask again.
    for (size_t i = served.size(); i-- > 0;) resume(*served[i]);
  }

  StackShare share;
  std::vector<std::unique_ptr<Task>> all;
  std::vector<Task*> idle;
  std::vector<Queue> queues;
  size_t current = 0;
  std::vector<Task*> woken;
  std::vector<Task*> served;
  std::vector<void*> requests;
};

Tasks::Tasks() : state_(std::make_unique<State>()) {}
Tasks::~Tasks() = default;

void Tasks::start(std::function<void()> work) {
  if (state_->idle.empty()) {
    if (state_->all.size() >= StackShare::size()) throw std::bad_alloc();
    Task& fresh = *state_->all.emplace_back(std::make_unique<Task>(*this));
    // Stacks that all began at the same place in a page would crowd each other out of the cache.
    const size_t bytes = Stack::kBytes - state_->all.size() * 7 % 64 * 64;
    fresh.own.context =
        context::make_fcontext(static_cast<char*>(fresh.stack.base()) + bytes, bytes, run_tasks_work);
    state_->idle.push_back(&fresh);
  }
  Task& task = *state_->idle.back();
  state_->idle.pop_back();
  task.work = std::move(work);
  task.stop = CancelScope::current();
  state_->resume(task);
}

bool Tasks::can_start() const { return !state_->idle.empty() || state_->all.size() < StackShare::size(); }

void Tasks::advance() {
  // Other threads may have come since these stacks were made.
  for (; !state_->idle.empty() && state_->all.size() > StackShare::size(); state_->idle.pop_back())
    std::erase_if(state_->all, [&](const auto& task) { return task.get() == state_->idle.back(); });
  if (State::Queue* queue = state_->next_queue()) state_->serve(*queue);
  while (!state_->woken.empty()) {
    for (Task* task : std::exchange(state_->woken, {})) state_->resume(*task);
  }
}

void count_locks(int change) { locks_held += change; }

void ask(Server serve, void* request) { ask(serve, request, 0); }

void ask(Server serve, void* request, double load) {
  Task* const task = running_task;
  if (task == nullptr) return serve({&request, 1});
  task->check_free_to_pause();
  task->serve = serve;
  task->request = request;
  task->load = load;
  task->pause();
  task->serve = nullptr;
  if (task->failure) std::rethrow_exception(std::exchange(task->failure, nullptr));
}

void side_by_side(size_t count, size_t width, const std::function<void(size_t)>& work) {
  size_t next = 0;
  size_t running = 0;
  std::exception_ptr failure;
  Task* waiting = nullptr;
  const auto work_off = [&] {
    try {
      while (next < count && !failure) work(next++);
    } catch (...) {
      if (!failure) failure = std::current_exception();
    }
    if (--running == 0 && waiting != nullptr) running_task->successor = waiting;
  };
  Task* const parent = running_task;
  if (parent != nullptr) parent->check_free_to_pause();
  const std::unique_ptr<Tasks> own = parent == nullptr ? std::make_unique<Tasks>() : nullptr;
  Tasks& tasks = own ? *own : parent->owner;
  while (next < count && running < std::max<size_t>(width, 1) && !failure && tasks.can_start()) {
    ++running;
    try {
      tasks.start(work_off);
    } catch (const std::bad_alloc&) {
      --running;
      break;
    }
  }
  // Those that have started do the rest. If there was no stack for any, the caller does.
  if (running == 0) {
    ++running;
    work_off();
  }
  while (running > 0 && own) own->advance();
  if (running > 0) {
    waiting = parent;
    parent->pause();
  }
  if (failure) std::rethrow_exception(failure);
}

Alone::Alone() : task_(std::exchange(running_task, nullptr)) {}
Alone::~Alone() { running_task = task_; }

}  // namespace roost
