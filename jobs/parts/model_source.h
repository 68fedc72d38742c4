#pragma once

#include <memory>
#include <optional>

#include "decoding/builder_source.h"
#include "jobs/job.h"

namespace roost::jobs {

/// Where structures come from.
struct ModelChoice {
  /// A model file, a run folder, "builder" for the bundled builder, or a classical generator's name. Empty is
  /// the bundled GAN. A file wins over a name.
  std::string model;
  /// A GAN's only. Empty is the default for its encoding.
  std::string decoder;
  DecodeOptions decoding;
  /// The builder's only, as in BuilderOptions. `complete` is a level file.
  std::string style;
  std::optional<Guide> guide;
  std::optional<double> temperature;
  Path complete;
  /// A level in place of that file.
  std::optional<Level> start = std::nullopt;
};

struct OpenSource {
  std::shared_ptr<const Source> source;
  /// For a Plan.
  Json settings;
  /// A GAN's.
  std::optional<Encoding> encoding;
  bool is_builder = false;
};

/// Throws a UsageError for options that belong to another kind of source.
OpenSource open_source(const ModelChoice& choice, const Networks& networks);

/// The file that a name such as ModelChoice's stands for.
Path model_file(const std::string& model, const Networks& networks);

/// For what only a GAN can do; `purpose` says what that is.
std::shared_ptr<const Sampler> open_gan(const Path& file, const Networks& networks, std::string_view purpose);

}  // namespace roost::jobs
