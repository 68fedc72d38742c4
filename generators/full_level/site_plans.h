#pragma once

#include "generators/full_level/layout.h"

// The ways to lay out a full level, which `layouts()` lists.
namespace roost {

/// From a little clear of the sling to where birds still come down steeply enough to matter.
inline constexpr double kFieldLeft = -4.6;
inline constexpr double kFieldRight = 11.2;
inline constexpr double kFloorThickness = 0.3;

/// Sites side by side on the terrain, and floating ones above them.
Landscape open_layout(const FullLevelOptions& options, Random& random);

/// A site in each room of a dungeon's route through 3 × 2 rooms. It has as many structures as the route has
/// rooms, on level ground. The rooms have back walls, doors and a part of a roof.
Landscape dungeon_layout(const FullLevelOptions& options, Random& random);

}  // namespace roost
