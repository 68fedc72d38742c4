#include "cli/maps/makers.h"
#include "core/table.h"
#include "maps/stack/stack_tiles.h"
#include "render/map_legend.h"
#include "render/map_picture.h"

namespace roost::cli {
namespace {

MapOutput make_stack(const Arguments& arguments, Random& random) {
  StackPreset preset = find_named(stack_presets(), arguments.text("preset"), "preset");
  StackOptions& options = preset.options;
  read_option(arguments, "width", options.width, 3, 4096);
  read_option(arguments, "height", options.height, 3, 4096);
  read_option(arguments, "value", options.value, 1e-3, 1e6);
  read_option(arguments, "step", options.step, 0, 1e6);
  read_option(arguments, "threshold", options.threshold, 0, 1e6);
  read_option(arguments, "difference", options.difference, 0, 1);
  read_option(arguments, "restore", options.restore, 0, 1);
  read_option(arguments, "nearness", options.nearness, 0, 1e6);
  read_option(arguments, "start-x", options.start_x, 0, 1);
  read_option(arguments, "start-y", options.start_y, 0, 1);
  read_option(arguments, "floor", preset.floor, 0, 1);
  if (arguments.has("order"))
    options.order = find_named(storage_orders(), arguments.text("order"), "order").name;
  if (arguments.has("object")) preset.objects.clear();
  for (const std::string& rule : arguments.all("object")) preset.objects.push_back(parse_object_rule(rule));
  const StackMap map = stack_map(options, random);
  const auto tiles = std::make_shared<TileMap>(stack_tiles(map.values, preset, random));
  MapOutput output = tile_output("stack", tiles, {{"cells", map.values.cells.size()}, {"pops", map.pops}});
  output.description = fmt::format(
      "A map of {} × {} cells. The value spread in {} steps; the lighter a floor, the higher it is there.",
      options.width, options.height, map.pops);
  add_file(output, "-height.png", "the values, as 16-bit greys", [=] { return to_height_png(map.values); });
  const GridCell start{static_cast<int>(options.start_y * (options.height - 1)),
                       static_cast<int>(options.start_x * (options.width - 1))};
  add_file(output, "-legend.png", "the map with a legend", [=] {
    return to_png(render_with_legend(
        *tiles, "The value spreads from the start. Lighter floors have more of it, and rock too little.",
        {{start, "start"}}));
  });
  return output;
}

}  // namespace

MapMaker stack_maker() {
  return {
      "stack", "caves, corridors, trees and fractals from Acosta's stack algorithm",
      Options{{"preset", "NAME", "sets the rest: " + list_names(stack_presets()), "cave"}} +
          size_options("", "") +
          Options{
              {"value", "X", "the starting value (epsilon)"},
              {"step", "X", "what each step takes from it (C)"},
              {"threshold", "X", "lower values spread no further (kappa)"},
              {"difference", "X", "the relative difference at which a cell is entered again (lambda)"},
              {"restore", "X",
               "the chance that a value near the threshold is restored (rho); 0 is the simple correlation"},
              {"nearness", "X", "how near that is (theta)"},
              {"order", "NAME", "the storage order: " + list_names(storage_orders())},
              {"start-x", "X", "where it starts, from 0 to 1"},
              {"start-y", "X", "and from the top"},
              {"floor", "X", "the share of the starting value from which a cell is floor"},
              {"object", "RULE", "NAME:LOW:HIGH:CHANCE, such as chest:0.1:0.2:0.05; may be repeated"}},
      make_stack};
}

}  // namespace roost::cli
