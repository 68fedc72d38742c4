// The verbs that write a folder or a file run as the command, in a process of their own. Only a search
// with a user's own model runs in this one.
#include "core/progress.h"
#include "core/table.h"
#include "jobs/dataset.h"
#include "jobs/publish.h"
#include "jobs/search_grid.h"
#include "jobs/search_latent.h"
#include "jobs/search_quality.h"
#include "jobs/train.h"
#include "python/calls.h"

namespace roost::python {
namespace {

/// Keyword arguments as that command's options.
std::vector<std::string> option_words(const std::string& command, const std::string& json) {
  using options::operator+;
  struct Verb {
    std::string_view name;
    options::Options (*own)();
  };
  static const std::vector<Verb> kVerbs = {{"dataset", options::options_of<jobs::DatasetJob>},
                                           {"publish", options::options_of<jobs::PublishJob>},
                                           {"train", options::options_of<jobs::TrainJob>},
                                           {"search grid", options::options_of<jobs::GridSearchJob>},
                                           {"search quality", options::options_of<jobs::QualitySearchJob>},
                                           {"search latent", options::options_of<jobs::LatentSearchJob>}};
  options::Options known = options::without(
      find_named(kVerbs, command, "command").own() + options::batch_options(), {"json", "quiet"});
  if (command != "train" && command != "publish") known.push_back(options::engine_option());
  if (command.starts_with("search")) known.push_back(options::device_option());
  const Arguments arguments = Arguments::named(known, parse_json(json, "the options"));
  std::vector<std::string> words;
  for (const options::Option& option : known) {
    const std::string name = options::long_form(option);
    for (const std::string& value : arguments.all(name.substr(2)))
      words.push_back(option.value.empty() ? name : fmt::format("{}={}", name, value));
  }
  return words;
}

template <class Job>
std::string search_with(const OwnModel& model, const std::string& json, bool shows_progress) {
  using options::operator+;
  const Arguments arguments = keywords(options::without(options::options_of<Job>() + options::batch_options(),
                                                        {"json", "quiet", "jobs", "model", "source"}),
                                       json);
  Job job = options::read<Job>(arguments);
  Caller caller;
  const auto work = [&](jobs::Context& context) {
    context.force = arguments.force();
    context.resume = arguments.has("resume");
    context.networks.search_latent = search_latent;
    std::optional<Progress> progress;
    size_t done = 0;
    context.on_progress = [&](const jobs::Stage& stage) {
      if (!progress) progress.emplace(stage.label, stage.total, !shows_progress).skip(done = stage.done);
      if (stage.done > done) progress->advance(stage.done - done);
      done = std::max(done, stage.done);
    };
    const std::string name = add_model(context.networks, model, caller);
    if constexpr (requires { job.model; }) {
      job.model = name;
    } else {
      job.source.model = name;
    }
    const jobs::Report report = jobs::run(job, context);
    if (!report.error.empty()) throw Error(report.error);
    return text_of(report.figures);
  };
  return released(arguments, work, &caller);
}

}  // namespace

void bind_commands(nb::module_& module) {
  module.def("option_words", option_words);
  module.def("search_grid", search_with<jobs::GridSearchJob>);
  module.def("search_quality", search_with<jobs::QualitySearchJob>);
  module.def("search_latent", search_with<jobs::LatentSearchJob>);
}

}  // namespace roost::python
