// The verbs that write a folder or a file run as the command, in a process of their own.
#include "core/table.h"
#include "jobs/dataset.h"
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
                                           {"train", options::options_of<jobs::TrainJob>},
                                           {"search grid", options::options_of<jobs::GridSearchJob>},
                                           {"search quality", options::options_of<jobs::QualitySearchJob>},
                                           {"search latent", options::options_of<jobs::LatentSearchJob>}};
  options::Options known = options::without(
      find_named(kVerbs, command, "command").own() + options::batch_options(), {"json", "quiet"});
  if (command != "train") known.push_back(options::engine_option());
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

}  // namespace

void bind_commands(nb::module_& module) { module.def("option_words", option_words); }

}  // namespace roost::python
