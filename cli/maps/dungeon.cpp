#include "maps/dungeon/dungeon.h"
#include "cli/maps/makers.h"
#include "core/text.h"

namespace roost::cli {
namespace {

MapOutput make_dungeon(const Arguments& arguments, Random& random) {
  const Dungeon dungeon =
      plan_dungeon(whole(arguments, "rows", 1, 64), whole(arguments, "columns", 1, 64), random);
  return described(tile_output("dungeon", dungeon_tiles(dungeon, random),
                               {{"route_rooms", dungeon.route.size()}, {"replaced_rooms", dungeon.replaced}}),
                   fmt::format("A dungeon of {} × {} rooms. The route to the exit passes {}; {} that blocked "
                               "it had to be replaced.",
                               dungeon.rooms.width, dungeon.rooms.height,
                               counted(dungeon.route.size(), "room"), dungeon.replaced));
}

}  // namespace

MapMaker dungeon_maker() {
  return {"dungeon",
          "rooms with a route from entrance to exit",
          {{"columns", "N", "of rooms", "8"}, {"rows", "N", "of rooms", "4"}},
          make_dungeon};
}

}  // namespace roost::cli
