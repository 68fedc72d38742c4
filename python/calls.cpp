#include "python/calls.h"

#include <future>

#include "core/cancel.h"
#include "core/text.h"

namespace roost::python {

Arguments keywords(const options::Options& own, const std::string& json) {
  using options::operator+;
  return Arguments::named(
      options::without(own, {"engine"}) + options::Options{{"jobs", "N", ""}, options::engine_option()},
      parse_json(json, "the options"));
}

std::string text_of(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

void run_released(const Arguments& arguments, const std::function<void(jobs::Context&)>& work) {
  std::atomic<bool> stop{false};
  std::vector<std::string> messages;
  jobs::Context context{.jobs = arguments.jobs(), .stop = &stop};
  context.on_message = [&](jobs::Message /*kind*/, const std::string& text) { messages.push_back(text); };
  use_engine(find_engine(arguments.text("engine")));
  std::future<void> outcome = std::async(std::launch::async, [&] {
    const CancelScope scope(&stop);
    work(context);
  });
  const auto has_ended = [&] {
    const nb::gil_scoped_release unlocked;
    return outcome.wait_for(std::chrono::milliseconds(20)) == std::future_status::ready;
  };
  while (!has_ended()) {
    if (!stop && PyErr_CheckSignals() != 0) stop = true;
  }
  if (stop) throw nb::python_error();
  outcome.get();
  for (const std::string& message : messages)
    nb::module_::import_("roost._support").attr("warn")(valid_utf8(message));
}

}  // namespace roost::python
