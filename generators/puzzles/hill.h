#pragma once

#include "generators/puzzles/mechanism.h"
#include "generators/scenes/stage.h"

namespace roost::puzzles {

/// The room that a mechanism needs, with each shot of a hand.
struct Clearance {
  std::vector<Box> flight;
  /// Around the first link, around the links in slits, and around the other links and the pigs.
  std::vector<Box> mouth;
  std::vector<Box> slits;
  std::vector<Box> caves;

  [[nodiscard]] bool meets(const Box& box) const;
};

Clearance clearance_of(const Mechanism& mechanism);

/// Buries the mechanism in a hill, which is hollow only where something must pass, and builds on its top.
void bury(Mechanism& mechanism, const Clearance& clearance, scenes::Stage& stage, const Request& request);

}  // namespace roost::puzzles
