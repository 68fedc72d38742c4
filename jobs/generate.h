#pragma once

#include "generators/full_level/options.h"
#include "jobs/parts/model_source.h"
#include "jobs/parts/numbered_levels.h"

namespace roost::jobs {

struct GenerateJob {
  LevelsWanted levels;
  ModelChoice source;
  Wishes wishes;
  /// Draws again until a structure stands and keeps to the wishes. Off, each draw is written as it is.
  bool standing_only = true;
  /// If given, it gets what a GAN drew.
  Path tensors;
  /// Makes playable levels of several structures. Its controls and TNT take the place of the wishes'.
  std::optional<FullLevelOptions> full_level;
};

/// Draws structures from a model, simulates them and writes them as levels.
Report run(const GenerateJob& job, const Context& context = {});

}  // namespace roost::jobs
