#include "core/fibers.h"

#include <sys/mman.h>
#include <ucontext.h>

#include <algorithm>
#include <exception>
#include <utility>
#include <vector>

#include "core/cancel.h"

namespace roost {

struct Task {
  /// Only what is used takes memory. A network's kernels need several hundred kilobytes.
  static constexpr size_t kStackBytes = size_t{2} << 20U;
  static constexpr size_t kGuardBytes = size_t{64} << 10U;

  explicit Task(Tasks& tasks)
      : owner(tasks),
        stack(mmap(nullptr, kStackBytes, PROT_READ | PROT_WRITE,
                   MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK | MAP_NORESERVE, -1, 0)) {
    if (stack == MAP_FAILED) throw std::bad_alloc();
    mprotect(stack, kGuardBytes, PROT_NONE);
  }
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;
  ~Task() { munmap(stack, kStackBytes); }

  /// Goes back to whatever resumed it last.
  void pause() { swapcontext(&context, &caller); }

  Tasks& owner;
  void* stack;
  ucontext_t context{};
  ucontext_t caller{};
  std::function<void()> work;
  const std::atomic<bool>* stop = nullptr;
  /// What it waits for: to be served, or else for `ready` to hold.
  Server serve = nullptr;
  void* request = nullptr;
  std::function<bool()> ready;
  std::exception_ptr failure;
};

namespace {

thread_local Task* running_task = nullptr;

void run_tasks_work() {
  Task& task = *running_task;
  for (;;) {
    task.work();
    task.work = nullptr;
    task.pause();
  }
}

}  // namespace

struct Tasks::State {
  void resume(Task& task) {
    Task* const outer = std::exchange(running_task, &task);
    const CancelScope scope(task.stop);
    swapcontext(&task.caller, &task.context);
    task.stop = CancelScope::current();
    running_task = outer;
    (!task.work ? idle : task.serve != nullptr ? asking : waiting).push_back(&task);
  }

  void serve(std::vector<Task*>& tasks) {
    for (auto first = tasks.begin(); first != tasks.end();) {
      const Server server = (*first)->serve;
      const auto end =
          std::partition(first, tasks.end(), [&](const Task* task) { return task->serve == server; });
      requests.clear();
      std::for_each(first, end, [&](const Task* task) { requests.push_back(task->request); });
      try {
        server(requests);
      } catch (...) {
        std::for_each(first, end, [](Task* task) { task->failure = std::current_exception(); });
      }
      first = end;
    }
  }

  std::vector<std::unique_ptr<Task>> all;
  std::vector<Task*> idle;
  std::vector<Task*> asking;
  std::vector<Task*> waiting;
  std::vector<void*> requests;
};

Tasks::Tasks() : state_(std::make_unique<State>()) {}
Tasks::~Tasks() = default;

void Tasks::start(std::function<void()> work) {
#ifdef ROOST_WITHOUT_FIBERS
  return work();
#endif
  if (state_->idle.empty()) {
    Task& fresh = *state_->all.emplace_back(std::make_unique<Task>(*this));
    getcontext(&fresh.context);
    fresh.context.uc_stack = {.ss_sp = fresh.stack, .ss_size = Task::kStackBytes};
    makecontext(&fresh.context, run_tasks_work, 0);
    state_->idle.push_back(&fresh);
  }
  Task& task = *state_->idle.back();
  state_->idle.pop_back();
  task.work = std::move(work);
  task.stop = CancelScope::current();
  state_->resume(task);
}

void Tasks::advance() {
  std::vector<Task*> served = std::exchange(state_->asking, {});
  state_->serve(served);
  for (Task* task : served) state_->resume(*task);
  for (Task* task : std::exchange(state_->waiting, {})) {
    if (task->ready()) {
      state_->resume(*task);
    } else {
      state_->waiting.push_back(task);
    }
  }
}

void ask(Server serve, void* request) {
  Task* const task = running_task;
  if (task == nullptr) return serve({&request, 1});
  task->serve = serve;
  task->request = request;
  task->pause();
  task->serve = nullptr;
  if (task->failure) std::rethrow_exception(std::exchange(task->failure, nullptr));
}

void side_by_side(size_t count, size_t width, const std::function<void(size_t)>& work) {
  size_t next = 0;
  size_t running = 0;
  std::exception_ptr failure;
  const auto work_off = [&] {
    try {
      while (next < count && !failure) work(next++);
    } catch (...) {
      if (!failure) failure = std::current_exception();
    }
    --running;
  };
  Task* const parent = running_task;
  const std::unique_ptr<Tasks> own = parent == nullptr ? std::make_unique<Tasks>() : nullptr;
  while (next < count && running < std::max<size_t>(width, 1) && !failure) {
    ++running;
    try {
      (own ? *own : parent->owner).start(work_off);
    } catch (const std::bad_alloc&) {
      // Those that have started do the rest.
      if (--running == 0) throw;
      break;
    }
  }
  while (running > 0 && own) own->advance();
  if (running > 0) {
    parent->ready = [&] { return running == 0; };
    parent->pause();
  }
  if (failure) std::rethrow_exception(failure);
}

Alone::Alone() : task_(std::exchange(running_task, nullptr)) {}
Alone::~Alone() { running_task = task_; }

}  // namespace roost
