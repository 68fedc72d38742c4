#include <algorithm>

#include "maps/dungeon/dungeon.h"
#include "maps/sprites.h"

namespace roost {
namespace {

/// Builds a dungeon's rooms out of tiles. The two lowest free rows of a room always stay free.
class Mason {
 public:
  Mason(const Dungeon& dungeon, Random& random) : dungeon_(dungeon), random_(random) {
    const Grid<uint16_t> empty(dungeon.rooms.height * kRoomTiles, dungeon.rooms.width * kRoomTiles);
    map_.layers = {{"back", empty}, {"walls", empty}, {"objects", empty}};
  }

  TileMap build() && {
    for (int row = 0; row < dungeon_.rooms.height; ++row) {
      for (int column = 0; column < dungeon_.rooms.width; ++column) build_room({row, column});
    }
    put(kObjects, dungeon_.route.front(), kFloor - 1, 2, "entrance", icon("door", kPixels));
    put(kObjects, dungeon_.route.back(), kFloor - 1, 7, "exit", icon("flag", kPixels));
    return std::move(map_);
  }

 private:
  static constexpr int kPixels = 16;
  static constexpr int kFloor = kRoomTiles - 1;
  static constexpr int kLadder = 4;
  static constexpr size_t kWalls = 1;
  static constexpr size_t kObjects = 2;

  uint16_t& cell(size_t layer, GridCell room, int row, int column) {
    return map_.layers[layer].cells.at(room.row * kRoomTiles + row, room.column * kRoomTiles + column);
  }

  void put(size_t layer, GridCell room, int row, int column, const std::string& name, const Sprite& sprite) {
    const auto known = std::ranges::find(map_.tiles, name, &Tile::name);
    cell(layer, room, row, column) =
        known == map_.tiles.end() ? map_.add(name, sprite) : known - map_.tiles.begin() + 1;
  }

  /// Both rooms must be open to each other.
  [[nodiscard]] bool joined(GridCell place, int side) const {
    const Room room = dungeon_.rooms.at(place.row, place.column);
    const Room other = dungeon_.rooms.at_or(beside(place, side).row, beside(place, side).column, {});
    return side == 0   ? room.top && other.bottom
           : side == 2 ? room.bottom && other.top
                       : room.sides && other.sides;
  }

  void build_room(GridCell room) {
    const bool on_route = std::ranges::count(dungeon_.route, room) > 0;
    const Sprite back = on_route ? bricks(kPixels, {92, 72, 62}) : bricks(kPixels, {44, 44, 60});
    const Sprite wall = bricks(kPixels, {146, 150, 170});
    const int ledge = random_.integer(4, 6);
    const int ledge_start = random_.integer(1, 5);
    const int ledge_end = ledge_start + random_.integer(1, 4);
    const int vault = random_.integer(0, 4);
    for (int row = 0; row < kRoomTiles; ++row) {
      for (int column = 0; column < kRoomTiles; ++column) {
        const int inset = std::min(column, kFloor - column);
        const bool doorway = row >= kFloor - 3 && joined(room, column == 0 ? 3 : 1);
        const bool solid = row == 0 || row == kFloor || (inset == 0 && !doorway) || row + inset <= vault ||
                           (row == ledge && column >= ledge_start && column <= ledge_end);
        const bool ladder = column == kLadder && joined(room, row == kFloor ? 2 : 0);
        put(0, room, row, column, on_route ? "route" : "back", back);
        if (solid && !ladder) put(kWalls, room, row, column, "wall", wall);
        if (ladder) put(kObjects, room, row, column, "ladder", icon("ladder", kPixels));
      }
    }
    const auto furnish = [&](const char* name, int row, int column) {
      if (cell(kWalls, room, row, column) == 0 && column != kLadder)
        put(kObjects, room, row, column, name, icon(name, kPixels));
    };
    furnish(random_.chance(0.5) ? "coin" : "diamond", ledge - 1, ledge_start + 1);
    if (on_route) furnish("torch", 5, random_.chance(0.5) ? 1 : 8);
    if (random_.chance(0.5)) furnish(on_route ? "enemy" : "chest", kFloor - 1, random_.integer(5, 6));
  }

  const Dungeon& dungeon_;
  Random& random_;
  TileMap map_;
};

}  // namespace

TileMap dungeon_tiles(const Dungeon& dungeon, Random& random) { return Mason(dungeon, random).build(); }

}  // namespace roost
