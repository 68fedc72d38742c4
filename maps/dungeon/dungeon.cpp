#include "maps/dungeon/dungeon.h"

#include <algorithm>

#include "core/error.h"

namespace roost {

Dungeon plan_dungeon(int rows, int columns, Random& random) {
  if (rows < 1 || columns < 1) throw UsageError("a dungeon needs at least one room");
  const auto open_room = [&] { return Room{true, random.chance(0.35), random.chance(0.35)}; };
  Dungeon dungeon{{rows, columns}, {{0, random.integer(0, columns - 1)}}};
  const auto on_route = [&](GridCell cell) { return std::ranges::count(dungeon.route, cell) > 0; };
  const auto room = [&](GridCell cell) -> Room& { return dungeon.rooms.at(cell.row, cell.column); };
  room(dungeon.route[0]) = open_room();
  for (;;) {
    const GridCell here = dungeon.route.back();
    const int direction = random.integer(1, 5);
    GridCell next = beside(here, direction <= 2 ? 1 : direction <= 4 ? 3 : 2);
    // The route never turns back into a room that it has left.
    if (on_route(next)) next.column = 2 * here.column - next.column;
    if (next.column < 0 || next.column >= columns) next = beside(here, 2);
    if (next.row == rows) break;
    room(next) = open_room();
    if (next.row > here.row) {
      dungeon.replaced += room(here).bottom ? 0 : 1;
      room(here).bottom = room(next).top = true;
    }
    dungeon.route.push_back(next);
  }
  for (Room& other : dungeon.rooms.cells) {
    if (!other.sides) other = random.chance(0.7) ? open_room() : Room{};
  }
  return dungeon;
}

}  // namespace roost
