#include "sources/open_source.h"

#include "level/xml.h"
#include "models/families.h"
#include "sources/baseline_source.h"
#include "sources/tensor_source.h"

namespace roost::sources {
namespace {

/// Without a family, it is a classical generator, which lets a decoder pass.
void check_options_for(const ModelChoice& choice, std::optional<ModelFamily> family) {
  for (const auto& [option, given] : {std::pair{"decoder", family && !choice.decoder.empty()},
                                      {"style", !choice.style.empty()},
                                      {"theme", !choice.theme.empty()},
                                      {"guide", choice.guide.has_value()},
                                      {"temperature", choice.temperature.has_value()},
                                      {"steps", choice.steps.has_value()},
                                      {"complete", !choice.complete.empty() || choice.start}}) {
    if (!given || (family && family->takes(option))) continue;
    std::string others;
    for (const ModelFamily other : ModelFamily::all()) {
      if (other.takes(option))
        others += fmt::format("{}--model {}", others.empty() ? "" : " or ", other.get<&FamilyRow::bundled>());
    }
    throw UsageError("{0} takes no --{1}; leave out --{1}, or add {2}",
                     family ? family->one() : "a classical generator", option, others);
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
  if (model.empty()) return bundled_model(ModelFamily().get<&FamilyRow::bundled>(), bundled);
  const Path file = is_directory(Path(model)) ? Path(model) / "model.safetensors" : Path(model);
  return exists(file) || bundled_model(model, bundled).empty() ? file : bundled_model(model, bundled);
}

const Baseline* generator_named(const std::string& model) {
  const auto found = std::ranges::find(baselines(), model, &Baseline::name);
  return found == baselines().end() || exists(model_file(model, {})) ? nullptr : &*found;
}

std::shared_ptr<const Source> open_source(const ModelChoice& choice, const Loaders& loaders) {
  if (const Baseline* generator = generator_named(choice.model)) {
    check_options_for(choice, std::nullopt);
    return baseline_source(*generator, {});
  }
  const Path file = model_file(choice.model, loaders.bundled);
  const ModelFamily family = ModelFamily::of_file(file);
  check_options_for(choice, family);
  return family.get<&FamilyRow::source>()(file, choice, loaders);
}

std::unique_ptr<Source> open_gan(const Path& file, const ModelChoice& choice, const Loaders& loaders) {
  return furnished_source(tensor_source(loaders.sampler(file), choice.decoder, choice.decoding));
}

std::unique_ptr<Source> open_builder(const Path& file, const ModelChoice& choice, const Loaders& loaders) {
  std::unique_ptr<BuilderModel> model = loaders.builder(file);
  const BuilderOptions usual;
  return builder_source(std::move(model),
                        {choice.style, choice.guide.value_or(usual.guide),
                         choice.temperature.value_or(usual.temperature), choice.unfinished()});
}

}  // namespace roost::sources
