#pragma once

#include <vector>

#include "core/random.h"
#include "level/maps.h"

namespace roost {

/// Which of its sides a room opens to.
struct Room {
  bool sides = false;
  bool top = false;
  bool bottom = false;
};

struct Dungeon {
  Grid<Room> rooms;
  /// From the entrance, in the top row, to the exit, in the bottom one.
  std::vector<GridCell> route;
  /// Rooms that were put in at random, blocked the route, and were replaced.
  int replaced = 0;
};

/// The route goes right, left or down with chances of 2, 2 and 1 in 5, and down where it cannot go on.
/// The places that it leaves out are filled with random rooms.
Dungeon plan_dungeon(int rows, int columns, Random& random);

inline constexpr int kRoomTiles = 10;

/// A side view with the layers "walls" and "objects". Ladders join the floors.
TileMap dungeon_tiles(const Dungeon& dungeon, Random& random);

}  // namespace roost
