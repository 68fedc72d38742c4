#pragma once

#include "sources/open_source.h"

// The table of everything that yields structures or levels.
namespace roost::sources {

using Opener = std::unique_ptr<Source>(const ModelChoice& choice, const Loaders& loaders);

struct SourceKind {
  /// What --model calls it; for a family of models, that is its bundled one.
  std::string_view name;
  /// For messages, such as "a builder".
  std::string_view noun;
  /// The options of ModelChoice that it takes, with spaces between.
  std::string_view options;
  Opener* open;
  /// Only of those that work by rule, which `baseline` lists.
  std::string_view summary = {};

  [[nodiscard]] bool takes(std::string_view option) const;
};

const std::vector<SourceKind>& source_kinds();
const SourceKind& kind_of(const ModelChoice& choice, const Loaders& loaders);

/// The network of a model that draws tensors, or a caller's own.
std::shared_ptr<const Sampler> open_sampler(const std::string& model, const Loaders& loaders);

/// The number from 1 of a style or theme among a model's, or 0 for none. Throws a UsageError if it lacks it.
int number_among(const std::vector<std::string>& names, const std::string& name, std::string_view option);

Opener open_diffusion, open_architect, open_given;

}  // namespace roost::sources
