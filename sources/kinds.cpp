#include "sources/kinds.h"

#include <fmt/ranges.h>

#include "core/table.h"
#include "core/text.h"
#include "inference/families.h"
#include "sources/baseline_source.h"
#include "sources/tensor_source.h"

namespace roost::sources {
namespace {

constexpr std::string_view kGiven = "given";

std::unique_ptr<Source> open_gan(const ModelChoice& choice, const Loaders& loaders) {
  std::shared_ptr<const Sampler> model = open_sampler(choice.model, loaders);
  if (choice.steps) model = model->steered({*choice.steps});
  return furnished_source(tensor_source(model, choice.decoder, choice.decoding));
}

std::unique_ptr<Source> open_builder(const ModelChoice& choice, const Loaders& loaders) {
  std::unique_ptr<BuilderModel> model = loaders.builder(model_file(choice.model, loaders.bundled));
  const BuilderOptions usual;
  return builder_source(std::move(model),
                        {choice.style, choice.guide.value_or(usual.guide),
                         choice.temperature.value_or(usual.temperature), choice.unfinished()});
}

std::unique_ptr<Source> open_generator(const ModelChoice& choice, const Loaders& /*loaders*/) {
  return baseline_source(find_named(baselines(), choice.model, "generator"), choice.rules);
}

std::unique_ptr<Source> open_scenes(const ModelChoice& choice, const Loaders& /*loaders*/) {
  return scenes_source({choice.theme, choice.puzzle, true, choice.links});
}

}  // namespace

const std::vector<SourceKind>& source_kinds() {
  static const std::vector<SourceKind> kKinds = [] {
    std::vector<SourceKind> kinds = {
        {"compact", "a GAN", "decoder latent", open_gan},
        {"builder", "a builder", "style guide temperature complete", open_builder},
        {"diffusion", "a diffusion model", "decoder steps complete", open_diffusion},
        {"distilled", "a distilled GAN", "decoder latent steps", open_gan},
        {"architect", "an architect", "theme guide temperature complete stretch", open_architect},
        {kGiven, "--source", "decoder", open_given},
        {kScenes, "a scene", "theme puzzle links", open_scenes,
         "whole levels with one idea each, such as a castle or a puzzle"},
    };
    for (const Baseline& each : baselines())
      kinds.insert(kinds.end() - 1, {each.name, "a classical generator", "", open_generator, each.summary});
    return kinds;
  }();
  return kKinds;
}

bool SourceKind::takes(std::string_view option) const {
  return std::ranges::count(split(options, ' '), option) > 0;
}

const SourceKind& kind_of(const ModelChoice& choice, const Loaders& loaders) {
  if (!choice.structures.empty()) return find_named(source_kinds(), kGiven, "source");
  if (loaders.own.contains(choice.model)) return source_kinds().front();
  const Path file = model_file(choice.model, loaders.bundled);
  for (const SourceKind& kind : source_kinds()) {
    if (kind.name == choice.model && !kind.summary.empty() && !exists(file)) return kind;
  }
  return find_named(source_kinds(), family_of_file(file).bundled, "source");
}

int number_among(const std::vector<std::string>& names, const std::string& name, std::string_view option) {
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) return static_cast<int>(found - names.begin()) + 1;
  if (name.empty()) return 0;
  if (names.empty()) throw UsageError("this model has no {0}s; leave out --{0}", option);
  throw UsageError("unknown {} '{}'; choose one of: {}", option, excerpt(name), fmt::join(names, ", "));
}

std::shared_ptr<const Sampler> open_sampler(const std::string& model, const Loaders& loaders) {
  if (loaders.own.contains(model)) return loaders.own.at(model);
  return loaders.sampler(model_file(model, loaders.bundled));
}

}  // namespace roost::sources
