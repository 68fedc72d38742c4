#include "cli/map_makers.h"

#include <algorithm>
#include <memory>

#include "core/lines.h"
#include "core/statistics.h"
#include "core/table.h"
#include "generators/diamond_square/diamond_square.h"
#include "generators/dungeon/dungeon.h"
#include "generators/grammar/grammar_json.h"
#include "generators/lsystem/turtle.h"
#include "generators/platformer/platformer.h"
#include "generators/platformer/playability.h"
#include "generators/stack/stack_tiles.h"
#include "generators/wfc/treasure.h"
#include "generators/world/world.h"
#include "render/drawing_picture.h"
#include "render/map_picture.h"
#include "render/tiled.h"

namespace roost::cli {
namespace {

/// Changes `value` only if the option is given.
template <class Number>
void read_option(const Arguments& arguments, const std::string& name, Number& value, double low,
                 double high) {
  if (!arguments.has(name)) return;
  if constexpr (std::is_integral_v<Number>) {
    value =
        static_cast<Number>(arguments.count(name, static_cast<uint64_t>(low), static_cast<uint64_t>(high)));
  } else {
    value = arguments.number(name, low, high);
  }
}

int whole(const Arguments& arguments, const std::string& name, uint64_t low, uint64_t high) {
  return static_cast<int>(arguments.count(name, low, high));
}

MapOutput tile_output(const std::string& name, const std::shared_ptr<TileMap>& map, Json facts) {
  return {{{".png", [=] { return to_png(render_tiles(*map)); }},
           {".json", [=] { return to_tiled_json(*map, name + "-tiles.png"); }},
           {"-tiles.png", [=] { return to_tileset_png(*map); }}},
          std::move(facts)};
}

MapOutput tile_output(const std::string& name, TileMap map, Json facts) {
  return tile_output(name, std::make_shared<TileMap>(std::move(map)), std::move(facts));
}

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
  MapOutput output = tile_output("stack", stack_tiles(map.values, preset, random),
                                 {{"cells", map.values.cells.size()}, {"pops", map.pops}});
  output.files["-height.png"] = [=] { return to_height_png(map.values); };
  return output;
}

MapOutput make_lsystem(const Arguments& arguments, Random& random) {
  LSystem system =
      arguments.has("grammar")
          ? parse_lsystem(read_file(arguments.text("grammar"), kMaxTextBytes), arguments.text("grammar"))
          : parse_lsystem(find_named(lsystem_presets(), arguments.text("preset"), "preset").grammar,
                          arguments.text("preset"));
  read_option(arguments, "iterations", system.iterations, 0, kMostIterations);
  read_option(arguments, "angle", system.angle, -360, 360);
  read_option(arguments, "susceptibility", system.susceptibility, 0, 1000);
  const std::vector<Module> modules = derive(system, random);
  const Drawing drawing = draw_with_turtle(modules, system);
  return {
      {{".png", [=] { return to_png(render_drawing(drawing)); }},
       {".txt", [=] { return to_string(modules) + "\n"; }},
       {drawing.flat ? ".svg" : ".obj", [=] { return drawing.flat ? to_svg(drawing) : to_obj(drawing); }}},
      {{"modules", modules.size()}, {"strokes", drawing.strokes.size()}, {"leaves", drawing.leaves.size()}}};
}

MapOutput make_diamond_square(const Arguments& arguments, Random& random) {
  DiamondSquareOptions options{whole(arguments, "size", 3, 4097), {}, arguments.number("roughness", 0, 1)};
  if (arguments.has("range")) options.range = arguments.number("range", 0, 1e6);
  const HeightMap heights = diamond_square(options, random);
  return {{{".png", [=] { return to_png(render_relief(heights)); }},
           {"-height.png", [=] { return to_height_png(heights); }}},
          {{"range", options.range.value_or(automatic_range(options.size))},
           {"lowest", std::ranges::min(heights.cells)},
           {"highest", std::ranges::max(heights.cells)}}};
}

MapOutput make_wfc(const Arguments& arguments, Random& random) {
  const TileSet set =
      arguments.has("tiles")
          ? parse_tile_set(read_file(arguments.text("tiles"), kMaxTextBytes), arguments.text("tiles"))
          : coast_tile_set();
  const Collapsed result =
      collapse(set.tiles, whole(arguments, "height", 1, 1024), whole(arguments, "width", 1, 1024), random);
  return tile_output("wfc", tile_map_of(set, result.tiles),
                     {{"tiles", set.tiles.size()}, {"resets", result.resets}});
}

MapOutput make_treasure(const Arguments& arguments, Random& random) {
  TreasureMap hunt =
      treasure_map(whole(arguments, "height", 1, 1024), whole(arguments, "width", 1, 1024), random);
  hunt.map.layers.back().visible = arguments.has("reveal");
  return tile_output("treasure", hunt.map,
                     {{"treasure_row", hunt.treasure.row}, {"treasure_column", hunt.treasure.column}});
}

MapOutput make_dungeon(const Arguments& arguments, Random& random) {
  const Dungeon dungeon =
      plan_dungeon(whole(arguments, "rows", 1, 64), whole(arguments, "columns", 1, 64), random);
  return tile_output("dungeon", dungeon_tiles(dungeon, random),
                     {{"route_rooms", dungeon.route.size()}, {"replaced_rooms", dungeon.replaced}});
}

Json mean_metrics(const std::vector<Stage>& stages) {
  std::array<Moments, 3> means;
  for (const Stage& stage : stages) {
    const StageMetrics metrics = measure_stage(stage);
    means[0].add(metrics.linearity);
    means[1].add(metrics.leniency);
    means[2].add(metrics.density);
  }
  return {{"linearity", means[0].mean()}, {"leniency", means[1].mean()}, {"density", means[2].mean()}};
}

std::vector<Stage> read_examples(const Arguments& arguments) {
  if (!arguments.has("examples")) return example_stages();
  if (arguments.has("grammar")) throw UsageError("give --examples or --grammar, not both");
  std::vector<Stage> stages;
  for (const InputFile& file : find_files(arguments.all("examples"), ".txt"))
    stages.push_back(parse_stage(read_file(file.path, kMaxTextBytes), file.path));
  if (stages.empty()) throw Error("{}: no .txt files there; check the path", arguments.text("examples"));
  return stages;
}

MapOutput make_platformer(const Arguments& arguments, Random& random) {
  const std::vector<Stage> examples = read_examples(arguments);
  const SubdueOptions subdue{arguments.count("beam", 1, 20), whole(arguments, "extensions", 1, 8)};
  const GraphGrammar grammar = arguments.has("grammar")
                                   ? read_grammar(arguments.text("grammar"), "platformer")
                                   : learn_stage_grammar(examples, subdue);
  const GeneratedStage made = generate_stage(grammar, whole(arguments, "width", 16, 2000), random);
  Json facts = {{"non_terminals", grammar.productions.size()},
                {"mended_columns", made.mended},
                {"level", mean_metrics({made.stage})}};
  if (!arguments.has("grammar")) facts["examples"] = mean_metrics(examples);
  MapOutput output = tile_output("platformer", stage_tiles(made.stage, random), facts);
  output.files[".txt"] = [=] { return to_text(made.stage); };
  output.files["-grammar.json"] = [=] { return to_text(grammar); };
  return output;
}

MapOutput make_sea_world(const Arguments& arguments, Random& random) {
  const WorldOptions options{whole(arguments, "width", 64, 8400),
                             whole(arguments, "height", 64, 2400),
                             arguments.number("hills", 0, 500),
                             arguments.text("caves"),
                             arguments.text("rule"),
                             whole(arguments, "generations", 0, 100),
                             whole(arguments, "winding-caves", 0, 100),
                             arguments.number("flora", 0, 1),
                             arguments.number("ambient", 0, 1)};
  SeaWorld world = make_world(options, random);
  // The close-up shows the slope into the first abyss right of the centre.
  const int column = static_cast<int>(
      std::find(world.biomes.begin() + options.width / 2, world.biomes.end() - 1, 2) - world.biomes.begin());
  const GridCell corner{world.floor[column] - 60, column - 110};
  const auto map = std::make_shared<TileMap>(std::move(world.map));
  MapOutput output = tile_output("world", map, {{"width", options.width}, {"height", options.height}});
  output.files["-detail.png"] = [=] { return to_png(render_tiles(part_of(*map, corner, 130, 220))); };
  output.files["-light.png"] = [=] { return to_png(map->light); };
  return output;
}

Options size_options(const std::string& width, const std::string& height) {
  return {{"width", "N", "in cells", width}, {"height", "N", "in cells", height}};
}

}  // namespace

std::vector<MapMaker> map_makers() {
  return {
      {"stack", "caves, corridors, trees and fractals from Acosta's stack algorithm",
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
       make_stack},
      {"lsystem",
       "plants and fractals from L-systems",
       {{"preset", "NAME", list_names(lsystem_presets()), "plant"},
        {"grammar", "FILE", "your own grammar"},
        {"iterations", "N", "in place of the grammar's"},
        {"angle", "DEGREES", "in place of the grammar's"},
        {"susceptibility", "X", "to tropism, in place of the grammar's"}},
       make_lsystem},
      {"diamond-square",
       "a height map",
       {{"size", "N", "a power of two, plus one", "257"},
        {"range", "X", "of the first random offsets (default: to suit the size)"},
        {"roughness", "X", "what the range is multiplied by at each level", "0.5"}},
       make_diamond_square},
      {"wfc", "a tile map by wave function collapse",
       size_options("64", "48") + Options{{"tiles", "FILE", "your own tile set"}}, make_wfc},
      {"treasure", "islands with a hidden treasure",
       size_options("10", "10") + Options{{"reveal", "", "show the treasure"}}, make_treasure},
      {"dungeon",
       "rooms with a route from entrance to exit",
       {{"columns", "N", "of rooms", "8"}, {"rows", "N", "of rooms", "4"}},
       make_dungeon},
      {"platformer",
       "a platformer level from a learnt graph grammar",
       {{"width", "N", "in cells", "100"},
        {"examples", "PATH", "levels as tile text to learn from; may be repeated (default: Roost's own)"},
        {"grammar", "FILE", "a grammar that an earlier run wrote"},
        {"beam", "N", "substructures in each round of learning", "3"},
        {"extensions", "N", "the most edges in one", "3"}},
       make_platformer},
      {"world", "an undersea world with biomes, ores, caves and light",
       size_options("1750", "900") +
           Options{{"hills", "X", "their height in cells", "14"},
                   {"caves", "NAME", "cellular, perlin or none", "cellular"},
                   {"rule", "RULE", "of the cellular caves; the paper's is B3/S23", "B5678/S45678"},
                   {"generations", "N", "of that rule", "5"},
                   {"winding-caves", "N", "dug down from the sea floor", "3"},
                   {"flora", "X", "how thickly plants grow, from 0 to 1", "0.12"},
                   {"ambient", "X", "the least light, from 0 to 1", "0.45"}},
       make_sea_world},
  };
}

}  // namespace roost::cli
