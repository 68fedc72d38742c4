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
  /// The x between which the middles of new objects lie.
  Span stretch = kPlot;
};

struct Design {
  Level level;
  size_t theme = 0;
  /// How often the physics guide went back. With none, the level is the network's own.
  int rollbacks = 0;
};

/// One pass of the network, without any simulation.
Design design(const ArchitectModel& model, const Commission& commission, Random& random);

/// The same level if that is sound: it stands, and has no pig that is sealed in terrain. Otherwise it is
/// built again and simulated after every step, and goes back to the last state that was sound. It may still
/// fall, if many rollbacks were in vain.
Design guided_design(const ArchitectModel& model, const Commission& commission, Random& random);

}  // namespace roost::architect
