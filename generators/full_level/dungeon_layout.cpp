#include "core/error.h"
#include "generators/full_level/site_plans.h"
#include "generators/full_level/terrain.h"
#include "maps/dungeon/dungeon.h"

namespace roost {

Landscape dungeon_layout(const FullLevelOptions& options, Random& random) {
  constexpr double kRoomWidth = 4.5;
  constexpr double kRoomHeight = 4.3;
  /// Between the floors of the upper rooms, to let birds down.
  constexpr double kShaft = 0.7;
  const FullLevelOptions usual;
  if (options.terrain != usual.terrain || options.structures != usual.structures ||
      options.floating != usual.floating)
    throw UsageError(
        "the dungeon's route decides the structures and their floors; leave out the terrain and their "
        "counts");
  Landscape land;
  for (const GridCell room : plan_dungeon(2, 3, random).route) {
    const double left = kFieldLeft + room.column * kRoomWidth;
    const double floor = kGroundY + (1 - room.row) * kRoomHeight;
    land.sites.push_back({left, floor, left + kRoomWidth - kShaft, floor + kRoomHeight - 1.1});
    if (room.row == 0)
      land.platforms.push_back(
          platform_between(left, floor - kFloorThickness, land.sites.back().right, floor));
  }
  return land;
}

}  // namespace roost
