#include <algorithm>

#include "core/error.h"
#include "generators/full_level/site_plans.h"
#include "generators/full_level/terrain.h"
#include "maps/dungeon/dungeon.h"

namespace roost {

Landscape dungeon_layout(const FullLevelOptions& options, Random& random) {
  constexpr double kRoomWidth = 4.5;
  constexpr double kRoomHeight = 4.3;
  /// Between the floors of the upper rooms, to let birds down.
  constexpr double kShaft = 0.9;
  constexpr double kWall = 0.25;
  constexpr double kLintel = 1.2;
  constexpr double kParapet = 0.6;
  const FullLevelOptions usual;
  if (options.terrain != usual.terrain || options.structures != usual.structures ||
      options.floating != usual.floating)
    throw UsageError(
        "the dungeon's route decides the structures and their floors; leave out the terrain and their "
        "counts");
  const Dungeon dungeon = plan_dungeon(2, 3, random);
  const auto on_route = [&](int row, int column) {
    return std::ranges::any_of(dungeon.route,
                               [&](GridCell room) { return room.row == row && room.column == column; });
  };
  Landscape land;
  const auto build = [&](double left, double bottom, double right, double top) {
    land.platforms.push_back(platform_between(left, bottom, right, top));
  };
  for (const GridCell room : dungeon.route) {
    const double left = kFieldLeft + room.column * kRoomWidth;
    const double right = left + kRoomWidth;
    const double floor = kGroundY + (1 - room.row) * kRoomHeight;
    const double ceiling = floor + kRoomHeight - kFloorThickness;
    land.sites.push_back({left + 0.15, floor, right - kShaft, floor + kRoomHeight - 1.1});
    const bool has_room_below = room.row == 0 && on_route(1, room.column);
    if (room.row == 0) {
      build(left - kWall, floor - kFloorThickness, has_room_below ? right - kShaft : right - kWall, floor);
      // Birds come from the left and from above, so a roof covers only the back of its room.
      build(right - kRoomWidth / 3, ceiling, right, ceiling + kFloorThickness);
    } else if (!on_route(0, room.column)) {
      build(right - kRoomWidth / 3, ceiling, right, ceiling + kFloorThickness);
    }
    // Between two rooms there is a door, and behind the last of a row a whole wall.
    const double sill = room.row == 0 ? floor - kFloorThickness : floor;
    build(right - kWall, on_route(room.row, room.column + 1) ? ceiling - kLintel : sill, right, ceiling);
    if (!on_route(room.row, room.column - 1)) build(left - kWall, floor, left, floor + kParapet);
  }
  return land;
}

}  // namespace roost
