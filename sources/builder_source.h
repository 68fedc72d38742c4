#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "builder/builder_model.h"
#include "sources/source.h"

namespace roost {

/// What stands between the builder's network and its structure.
enum class Guide : uint8_t {
  /// Nothing but the choice of materials.
  None,
  /// Forbids places that cannot hold their piece, and steps after which the request cannot be met.
  Support,
  /// Also simulates the whole, and if that falls, builds on from the last part that stands.
  Physics,
};

/// Throws a UsageError that lists the names: none, support, physics.
Guide find_guide(std::string_view name);
std::string_view name_of(Guide guide);

struct BuilderOptions {
  /// One of the model's. Empty draws one for each structure, or leaves it to the model when completing, or
  /// for many blocks.
  std::string style;
  Guide guide = Guide::Support;
  /// Below 1, likely steps become likelier.
  double temperature = 1;
  /// An unfinished level. All of it is kept, and at least one block is added if there is a place for one.
  std::optional<Level> start;
};

namespace sources {

/// Throws a UsageError for a style that the model lacks, and an Error if `start` is too large for it.
std::unique_ptr<Source> builder_source(std::shared_ptr<const BuilderModel> model,
                                       BuilderOptions options = {});

}  // namespace sources

}  // namespace roost
