#include "sources/open_source.h"

#include "inference/families.h"
#include "level/xml.h"
#include "sources/kinds.h"

namespace roost::sources {
namespace {

void check_options_for(const ModelChoice& choice, const SourceKind& kind) {
  // Those that work by rule let a decoder pass, so that one command line serves them and the models.
  for (const auto& [option, given] : {std::pair{"decoder", kind.summary.empty() && !choice.decoder.empty()},
                                      {"style", !choice.style.empty()},
                                      {"theme", !choice.theme.empty()},
                                      {"puzzle", !choice.puzzle.empty()},
                                      {"links", choice.links.has_value()},
                                      {"stretch", choice.stretch.has_value()},
                                      {"guide", choice.guide.has_value()},
                                      {"temperature", choice.temperature.has_value()},
                                      {"steps", choice.steps.has_value()},
                                      {"complete", !choice.complete.empty() || choice.start}}) {
    if (!given || kind.takes(option)) continue;
    std::string others;
    for (const SourceKind& other : source_kinds()) {
      if (other.takes(option) && other.open != open_given)
        others += fmt::format("{}--model {}", others.empty() ? "" : " or ", other.name);
    }
    throw UsageError("{0} takes no --{1}; leave out --{1}, or add {2}", kind.noun, option, others);
  }
}

}  // namespace

std::optional<Level> ModelChoice::unfinished() const {
  if (complete.empty()) return start;
  return parse_level_file(read_file(complete, kMaxLevelBytes), complete.string(),
                          {.skip_unknown = skip_unknown, .is_copied = true})
      .level;
}

Path model_file(const std::string& model, const Path& bundled) {
  if (model.empty()) return bundled_model(kModelFamilies.front().bundled, bundled);
  const Path file = is_directory(Path(model)) ? Path(model) / "model.safetensors" : Path(model);
  return exists(file) || bundled_model(model, bundled).empty() ? file : bundled_model(model, bundled);
}

const Baseline* generator_named(const std::string& model) {
  const auto found = std::ranges::find(baselines(), model, &Baseline::name);
  return found == baselines().end() || exists(model_file(model, {})) ? nullptr : &*found;
}

std::shared_ptr<const Source> open_source(const ModelChoice& choice, const Loaders& loaders) {
  const SourceKind& kind = kind_of(choice, loaders);
  check_options_for(choice, kind);
  return kind.open(choice, loaders);
}

}  // namespace roost::sources
