#include "maps/diamond_square/diamond_square.h"
#include "cli/maps/makers.h"
#include "render/map_picture.h"

namespace roost::cli {
namespace {

MapOutput make_diamond_square(const Arguments& arguments, Random& random) {
  DiamondSquareOptions options{whole(arguments, "size", 3, 4097), {}, arguments.number("roughness", 0, 1)};
  if (arguments.has("range")) options.range = arguments.number("range", 0, 1e6);
  const HeightMap heights = diamond_square(options, random);
  return {{{".png", [=] { return to_png(render_relief(heights)); }},
           {"-height.png", [=] { return to_height_png(heights); }}},
          {{"range", options.range.value_or(automatic_range(options.size))},
           {"lowest", std::ranges::min(heights.cells)},
           {"highest", std::ranges::max(heights.cells)}},
          fmt::format("A height map of {0} × {0} points, from {1:.1f} to {2:.1f} high.", options.size,
                      std::ranges::min(heights.cells), std::ranges::max(heights.cells)),
          {{".png", "a shaded relief"}, {"-height.png", "the heights, as 16-bit greys"}}};
}

}  // namespace

MapMaker diamond_square_maker() {
  return {"diamond-square",
          "a height map",
          {{"size", "N", "a power of two, plus one", "257"},
           {"range", "X", "of the first random offsets (default: to suit the size)"},
           {"roughness", "X", "what the range is multiplied by at each level", "0.5"}},
          make_diamond_square};
}

}  // namespace roost::cli
