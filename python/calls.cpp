#include "python/calls.h"

#include <pthread.h>

#include <future>

#include "core/cancel.h"
#include "core/text.h"

namespace roost::python {
namespace {

// The interpreter's lock guards both.
int calls_under_way = 0;
/// The thread that is ending the interpreter.
std::optional<std::thread::id> leaving;

[[maybe_unused]] const int kForgetsCallsOnFork =
    pthread_atfork(nullptr, nullptr, [] { calls_under_way = 0; });

/// Python kills a daemon thread that asks for the lock after the end, which aborts if C++ is on its stack. So
/// such a thread is sent back before, with the exception that ends a thread silently.
bool must_leave() {
  if (!leaving || *leaving == std::this_thread::get_id()) return false;
  PyErr_SetNone(PyExc_SystemExit);
  return true;
}

struct CallUnderWay {
  CallUnderWay() { ++calls_under_way; }
  CallUnderWay(const CallUnderWay&) = delete;
  CallUnderWay& operator=(const CallUnderWay&) = delete;
  ~CallUnderWay() { calls_under_way = std::max(calls_under_way - 1, 0); }
};

}  // namespace

void end_calls() {
  leaving = std::this_thread::get_id();
  // One more round lets the last of them return to Python.
  for (bool is_last = false; !is_last;) {
    is_last = calls_under_way == 0;
    const nb::gil_scoped_release unlocked;
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

Arguments keywords(const options::Options& own, const std::string& json) {
  using options::operator+;
  return Arguments::named(
      options::without(own, {"engine"}) + options::Options{{"jobs", "N", ""}, options::engine_option()},
      parse_json(json, "the options"));
}

std::string text_of(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

void run_released(const Arguments& arguments, const std::function<void(jobs::Context&)>& work,
                  Caller* caller) {
  if (must_leave()) throw nb::python_error();
  const CallUnderWay counted;
  std::atomic<bool> stop{false};
  std::vector<std::string> messages;
  jobs::Context context{.jobs = arguments.jobs(), .stop = &stop};
  context.on_message = [&](jobs::Message /*kind*/, const std::string& text) { messages.push_back(text); };
  use_engine(find_engine(arguments.text("engine")));
  Caller unasked;
  Caller& waiting = caller != nullptr ? *caller : unasked;
  std::future<void> outcome = std::async(std::launch::async, [&] {
    const std::shared_ptr<void> at_end(nullptr, [&](void*) { waiting.finish(); });
    const CancelScope scope(&stop);
    work(context);
  });
  waiting.serve(stop, must_leave);
  outcome.get();
  for (const std::string& message : messages)
    nb::module_::import_("roost._support").attr("warn")(valid_utf8(message));
}

}  // namespace roost::python
