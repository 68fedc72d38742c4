#pragma once

#include <cstddef>
#include <vector>

#include "level/level.h"

namespace roost {

/// Elements less than this far apart belong to one structure.
inline constexpr double kStructureGap = 0.2;

/// Groups the indices of all objects but platforms by nearness. Groups run from left to right, and keep
/// the level's order within them.
std::vector<std::vector<size_t>> group_objects(const Objects& objects, double gap = kStructureGap);

/// The level's structures, where they stand. Platforms, the slingshot's among them, belong to none.
std::vector<Objects> split_structures(const Level& level, double gap = kStructureGap);

/// The objects, moved so that they are centred on x = 0 and sit on the ground.
Objects grounded(const Objects& objects);
/// How far that moves them. A pig or TNT that has sunk into the floor is raised besides.
Point grounding_offset(const Objects& objects);

}  // namespace roost
