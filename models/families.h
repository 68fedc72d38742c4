#pragma once

#include <array>
#include <memory>
#include <string>
#include <string_view>

#include "core/files.h"

// The table of model families. It includes no LibTorch header, and only names the functions of each row.

namespace roost {

class Learner;
class Sampler;
struct Dataset;
struct Lesson;
struct TrainConfig;

namespace sources {
class Source;
struct Loaders;
struct ModelChoice;
using Opener = std::unique_ptr<Source>(const Path& file, const ModelChoice& choice, const Loaders& loaders);
Opener open_gan, open_builder, open_diffusion, open_architect;
}  // namespace sources

using SamplerLoader = std::unique_ptr<Sampler>(const Path& path, const std::string& device);
SamplerLoader load_gan, load_diffusion;
using LearnerMaker = std::unique_ptr<Learner>(const Lesson& lesson);
LearnerMaker gan_learner, builder_learner, diffusion_learner, architect_learner;
/// Suits a preset to its data, and to weights that are `trained` already.
using SettingsRule = void(TrainConfig& config, const Dataset& dataset, bool trained);
SettingsRule gan_settings, builder_settings, diffusion_settings, architect_settings;

struct FamilyRow {
  /// The "format" in its files' metadata.
  std::string_view format;
  /// For messages.
  std::string_view name;
  /// The name of its bundled model, and of the preset that made it.
  std::string_view bundled;
  /// Its architectures, and the options of ModelChoice that it takes; both with spaces between.
  /// "latent" says that like inputs give like samples, so that they can be searched.
  std::string_view networks;
  std::string_view options;
  sources::Opener* source;
  /// Null if it draws no tensors.
  SamplerLoader* sampler;
  LearnerMaker* learner;
  SettingsRule* settings;
  /// Its first steps train another loss.
  bool has_warm_start = false;
  /// It learns from whole levels, and not from structures.
  bool is_for_levels = false;
};

inline constexpr std::array kModelFamilies = {
    FamilyRow{"roost-model", "GAN", "compact", "compact dcgan simple", "decoder latent", sources::open_gan,
              load_gan, gan_learner, gan_settings, true},
    FamilyRow{"roost-builder", "builder", "builder", "builder", "style guide temperature complete",
              sources::open_builder, nullptr, builder_learner, builder_settings},
    FamilyRow{"roost-diffusion", "diffusion model", "diffusion", "diffusion", "decoder steps complete",
              sources::open_diffusion, load_diffusion, diffusion_learner, diffusion_settings},
    FamilyRow{"roost-architect", "architect", "architect", "architect", "theme temperature complete",
              sources::open_architect, nullptr, architect_learner, architect_settings, false, true},
};

/// One row of the table. It is read by the column, so that a program links only the functions that it needs,
/// and one that trains nothing needs no LibTorch.
struct ModelFamily {
  size_t row = 0;

  /// These give the first family if they find none; its own reader then says what is wrong.
  static ModelFamily of_file(const Path& model);
  static ModelFamily of_network(std::string_view architecture);
  static std::array<ModelFamily, kModelFamilies.size()> all();

  template <auto Column>
  [[nodiscard]] auto get() const {
    constexpr auto kValues =
        std::apply([](auto... each) { return std::array{each.*Column...}; }, kModelFamilies);
    return kValues.at(row);
  }
  [[nodiscard]] std::string_view name() const { return get<&FamilyRow::name>(); }
  /// Such as "a builder".
  [[nodiscard]] std::string one() const {
    return (name().starts_with('a') ? "an " : "a ") + std::string(name());
  }
  [[nodiscard]] bool takes(std::string_view option) const;
};

/// The file of the bundled model of that name in `folder`; empty if there is none.
Path bundled_model(std::string_view name, const Path& folder);

}  // namespace roost
