#include "cli/maps/makers.h"
#include "core/lines.h"
#include "core/text.h"
#include "maps/wfc/treasure.h"

namespace roost::cli {
namespace {

MapOutput make_wfc(const Arguments& arguments, Random& random) {
  const TileSet set =
      arguments.has("tiles")
          ? parse_tile_set(read_file(arguments.text("tiles"), kMaxTextBytes), arguments.text("tiles"))
          : coast_tile_set();
  const Collapsed result =
      collapse(set.tiles, whole(arguments, "height", 1, 1024), whole(arguments, "width", 1, 1024), random);
  return described(
      tile_output("wfc", tile_map_of(set, result.tiles),
                  {{"tiles", set.tiles.size()}, {"resets", result.resets}}),
      fmt::format("A map of {} × {} cells from {} tiles, after {}.", result.tiles.width, result.tiles.height,
                  set.tiles.size(), counted(result.resets, "contradiction")));
}

MapOutput make_treasure(const Arguments& arguments, Random& random) {
  TreasureMap hunt =
      treasure_map(whole(arguments, "height", 1, 1024), whole(arguments, "width", 1, 1024), random);
  hunt.map.layers.back().visible = arguments.has("reveal");
  return described(
      tile_output("treasure", hunt.map,
                  {{"treasure_row", hunt.treasure.row}, {"treasure_column", hunt.treasure.column}}),
      fmt::format("The treasure lies in row {} and column {}, counted from 0 at the top left.",
                  hunt.treasure.row, hunt.treasure.column));
}

}  // namespace

MapMaker wfc_maker() {
  return {"wfc", "a tile map by wave function collapse",
          size_options("64", "48") + Options{{"tiles", "FILE", "your own tile set"}}, make_wfc};
}

MapMaker treasure_maker() {
  return {"treasure", "islands with a hidden treasure",
          size_options("10", "10") + Options{{"reveal", "", "show the treasure"}}, make_treasure};
}

}  // namespace roost::cli
