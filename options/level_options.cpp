#include "options/level_options.h"

#include "core/table.h"
#include "generators/full_level/layout.h"
#include "generators/full_level/terrain.h"
#include "options/common_options.h"

namespace roost::options {
namespace {

Options shaping_options() {
  return {
      {"structures", "RANGE", "structures on the ground of a full level, up to 5", "2:3"},
      {"floating", "RANGE", "structures on floating platforms, up to 2", "0:2"},
      {"difficulty", "NAME", "easy, normal or hard: 4, 2 or 0 birds more than the agent needed", "normal"},
      {"terrain", "NAME", "the ground: " + list_names(terrains()), "terraces"},
      {"layout", "NAME", "where the structures go: " + list_names(layouts()), "open"}};
}

}  // namespace

Options level_shape_options() {
  return Options{{"full-level", "",
                  "make playable levels of several structures; --pigs then counts the whole level"}} +
         shaping_options() +
         Options{{"game-dir", "DIR", "also put the levels into this copy of Science Birds"}};
}

FullLevelOptions read_full_level_options(const Arguments& arguments, bool wanted) {
  for (const Option& option : shaping_options()) {
    if (!wanted && arguments.has(option.name)) throw UsageError("--{} needs --full-level", option.name);
  }
  FullLevelOptions options;
  options.controls = read_controls(arguments);
  if (arguments.has("structures")) options.structures = arguments.range("structures");
  if (arguments.has("floating")) options.floating = arguments.range("floating");
  if (arguments.has("tnt")) options.tnt = arguments.range("tnt");
  options.spare_birds = spare_birds_for(arguments.text("difficulty"));
  options.terrain = arguments.text("terrain");
  options.layout = arguments.text("layout");
  if (wanted) check_options(options);
  return options;
}

jobs::LevelsWanted read_series(const Arguments& arguments) {
  return {.count = arguments.count("count", 1, 1'000'000'000),
          .seed = arguments.seed(),
          .shard = read_shard(arguments),
          .build = read_game(arguments)};
}

jobs::LevelsWanted read_levels_wanted(const Arguments& arguments) {
  jobs::LevelsWanted wanted = read_series(arguments);
  wanted.out = arguments.text("out");
  wanted.game = arguments.text_if_given("game-dir");
  return wanted;
}

}  // namespace roost::options
