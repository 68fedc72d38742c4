#pragma once

#include <functional>
#include <map>

#include "decoding/decoder.h"
#include "encoding/sampler.h"
#include "sources/builder_source.h"

namespace roost {
class ArchitectModel;
}  // namespace roost

namespace roost::sources {

/// Where structures come from. Each kind of source takes only some of the options.
struct ModelChoice {
  /// A model file, a run folder, or the name of a bundled model or of a classical generator. Empty is the
  /// bundled GAN. A file wins over a name.
  std::string model;
  /// Empty is the default for the model's encoding.
  std::string decoder;
  DecodeOptions decoding;
  /// As in BuilderOptions. `complete` is a level file.
  std::string style;
  std::optional<Guide> guide;
  std::optional<double> temperature;
  Path complete;
  /// A level in place of that file.
  std::optional<Level> start = std::nullopt;
  /// As in Steering.
  std::optional<int> steps = std::nullopt;
  /// As in ReadOptions, for `complete`.
  bool skip_unknown = false;
  /// As in SceneOptions. An architect has themes of its own.
  std::string theme = {};
  std::string puzzle = {};
  /// For a classical generator.
  BaselineOptions rules = {};
  /// In place of a model: structures that are centred on the ground.
  std::vector<Objects> structures = {};
  /// As in SceneOptions.
  std::optional<int> links = std::nullopt;
  /// The x between which an architect adds to a level.
  std::optional<std::pair<double, double>> stretch = std::nullopt;

  /// The level to complete, if there is one.
  [[nodiscard]] std::optional<Level> unfinished() const;
};

/// A caller's own models that draw tensors, by the names that stand for them where a model is named.
using OwnModels = std::map<std::string, std::shared_ptr<const Sampler>>;

/// What reads model files, and the folder of the bundled ones.
struct Loaders {
  std::function<std::unique_ptr<Sampler>(const Path&)> sampler;
  std::function<std::unique_ptr<BuilderModel>(const Path&)> builder;
  Path bundled;
  std::function<std::unique_ptr<ArchitectModel>(const Path&)> architect = {};
  OwnModels own = {};
};

/// The file that a name such as ModelChoice's stands for.
Path model_file(const std::string& model, const Path& bundled);
/// The classical generator that it stands for instead, or null.
const Baseline* generator_named(const std::string& model);

/// Throws a UsageError for options that belong to another kind of source.
std::shared_ptr<const Source> open_source(const ModelChoice& choice, const Loaders& loaders);

}  // namespace roost::sources
