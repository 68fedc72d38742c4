#pragma once

#include "generators/full_level/options.h"
#include "generators/generator.h"
#include "jobs/parts/numbered_levels.h"

namespace roost::jobs {

struct BaselineJob {
  /// A name from `baselines()`.
  std::string generator = "rows";
  LevelsWanted levels;
  Wishes wishes;
  /// Its controls and materials give way to the wishes, and its grammars to the files below.
  BaselineOptions options;
  /// A saved grammar for `grammar`, or an L-system for `lsystem`.
  Path grammar;
  /// Levels that `grammar` learns from, and where to keep what it learns.
  std::vector<std::string> examples;
  Path save_grammar;
  /// If given, it gets the best fitness of each generation.
  Path trace;
  /// Makes playable levels of several structures. Its controls and TNT take the place of the wishes'.
  std::optional<FullLevelOptions> full_level;
  /// A competition's parameters.txt. It asks for full levels, and gives their count and pigs.
  Path parameters;
};

/// Makes levels with a classical generator.
Report run(const BaselineJob& job, const Context& context = {});

}  // namespace roost::jobs
