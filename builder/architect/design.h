#pragma once

#include "builder/architect/architect_model.h"
#include "builder/architect/drawing.h"
#include "core/random.h"

namespace roost::architect {

/// One level for the network to make. Answers that would break it are ruled out.
struct Commission {
  Brief brief;
  /// From 1, or 0 to leave it to the network.
  size_t theme = 0;
  Range pigs{1};
  Range tnt;
  /// Empty allows all.
  std::vector<Material> materials;
  double temperature = 1;
  /// A level to complete. It keeps its terrain, its sling, and its birds if it has any.
  const Level* start = nullptr;
};

struct Design {
  Level level;
  size_t theme = 0;
};

/// One pass of the network, without any simulation.
Design design(const ArchitectModel& model, const Commission& commission, Random& random);

}  // namespace roost::architect
