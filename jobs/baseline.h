#pragma once

#include "generators/full_level/options.h"
#include "generators/generator.h"
#include "jobs/parts/numbered_levels.h"

namespace roost::jobs {

struct BaselineJob {
  /// A name from `baselines()`, or kScenes.
  std::string generator = "rows";
  LevelsWanted levels;
  Request wishes;
  /// Its controls and materials give way to the request, and its grammars to the files below.
  BaselineOptions options;

  Path grammar;

  std::vector<std::string> examples;
  Path save_grammar;

  Path trace;
  /// Takes the place of all that `wishes` asks of a whole level, and of its controls.
  std::optional<FullLevelOptions> full_level;
  /// A competition's parameters.txt. It asks for full levels, and gives their count and pigs.
  Path parameters;
  SceneOptions scene = {};

  Fields fields() {
    const auto type_named = [](field::Text name) {
      const Type type = find_type(name).value_or(Type::Platform);
      if (type <= Type::RectBig) return type;
      throw UsageError(
          "'{}' is not a rectangular block; use SquareHole, RectFat, SquareSmall, SquareTiny, RectTiny, "
          "RectSmall, RectMedium or RectBig",
          excerpt(name));
    };
    return levels.fields() + fields_of(wishes) +
           Fields{
               list_field(options.block_types, "block-types",
                          "the blocks to build with, such as RectSmall,RectBig (default: all)", type_named),
               field::choice(options.material_rule, "material-rule",
                             "row, cluster, random, or mixed for one of them at random", find_material_rule,
                             [](MaterialRule rule) { return name_of(rule); }),
               field::whole(options.max_peaks, "peaks", 1, 20,
                            "rows, iratus: the most blocks in the top row"),
               field::output_file(trace, "trace",
                                  "columns: write the best fitness of each generation as CSV"),
               field::texts(
                   examples, "examples", "PATH",
                   "grammar: learn from the first 500 structures of these levels (default: from rows)")
                   .local(),
               field::output_file(save_grammar, "save-grammar", "grammar: keep what was learnt"),
               field::input_file(grammar, "grammar", "FILE",
                                 "grammar: use a saved one; lsystem: use your own"),
               field::input_file(parameters, "parameters", "FILE",
                                 "make the full levels that a competition's parameters.txt asks for")
                   .local()
                   .excludes({"count", "pigs"})
                   .then([this] { wishes.full_level = true; })} +
           fields_of(scene) + level_fields(wishes) + Fields{mirror_field(wishes, full_level)};
  }
};

/// Those of `baselines()`, and scenes.
std::vector<SceneKind> generators();

/// Makes levels with a classical generator.
Report run(const BaselineJob& job, const Context& context = {});

}  // namespace roost::jobs
