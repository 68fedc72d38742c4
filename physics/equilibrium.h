#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "level/geometry.h"

namespace roost {

/// Box2D keeps resting bodies this far apart, so a stack written without gaps rises by it at each layer.
inline constexpr double kSkin = 0.015;

/// One block resting on another, or on something fixed.
struct Bearing {
  /// The index of the lower block, or kFixed.
  int below;
  /// The stretch along x where they touch.
  double left;
  double right;

  static constexpr int kFixed = -1;
};

/// A block's weight, where it acts, and its share of a list of bearings.
struct Load {
  double weight;
  double x;
  size_t first_bearing;
  size_t end_bearing;
};

/// The quick equilibrium test. It hands each block's load down to its bearings by the lever rule, and returns
/// the first block, from the top, whose load does not act at least `margin` inside them. A block may rest
/// only on earlier ones. Friction and wedging are ignored, so it errs on the safe side. `loads` is used up.
std::optional<size_t> first_to_tip(std::span<Load> loads, std::span<const Bearing> bearings, double margin);

/// The same test on boxes that stand on the ground at kGroundY, each weighing its area.
/// Faces within 0.02 of each other touch.
bool in_equilibrium(std::vector<Box> boxes, double margin);

}  // namespace roost
