#include "studio/named_options.h"

#include <algorithm>

namespace roost::studio {
namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

}  // namespace

options::Arguments options_in(const Studio& studio, const Json& request, const options::Options& known,
                              const Json& fixed) {
  Json values = request.value("options", Json::object());
  options::Options allowed;
  for (const options::Option& option : known) {
    const std::string name = options::long_form(option).substr(2);
    const bool is_model = is_among(name, {"model", "from"});
    if (is_model || is_among(name, {"dataset", "config", "grid", "params", "grammar"})) {
      if (values.contains(name) && !values[name].is_null())
        values[name] = is_model ? model_in(studio, values[name]) : studio.workspace.resolve(values[name]);
    } else if (is_among(option.value, {"FILE", "DIR", "PATH", "RUN", "LEVEL", "MODEL"}) ||
               is_among(name, {"engine", "shard", "resume", "effort", "budget"}) ||
               (name == "device" && option.fallback == "cpu")) {
      continue;
    }
    allowed.push_back(option);
  }
  // This refuses the others by name.
  options::Arguments::named(allowed, values);
  values.update(fixed);
  return options::Arguments::named(known, values);
}

Path model_in(const Studio& studio, const std::string& name) {
  if (name == "default") return studio.options.model;
  if (name == "builder") return studio.options.networks.bundled / "builder.safetensors";
  const Path path = studio.workspace.resolve(name);
  return is_directory(path) ? studio.workspace.checked(path / "model.safetensors") : path;
}

jobs::Context context_of(const Studio& studio) {
  return {.stop = studio.options.stop, .networks = studio.options.networks};
}

}  // namespace roost::studio
