#pragma once

#include "generators/full_level/options.h"
#include "jobs/parts/models.h"
#include "jobs/parts/numbered_levels.h"

namespace roost::jobs {

struct GenerateJob {
  LevelsWanted levels;
  ModelChoice source;
  Wishes wishes;
  /// Draws again until a structure stands and keeps to the wishes. Off, each draw is written as it is.
  bool standing_only = true;

  Path tensors;
  /// Makes playable levels of several structures. Its controls and TNT take the place of the wishes'.
  std::optional<FullLevelOptions> full_level;
  /// A level to complete is first let settle, if it does not stand as it is.
  bool settles_start = true;

  Fields fields() {
    const auto keeps_standing = [](field::Text which) {
      if (which != "all" && which != "standing")
        throw UsageError("--keep takes all or standing, not '{}'", excerpt(which));
      return which == "standing";
    };
    return levels.fields() +
           Fields{field::choice(standing_only, "keep",
                                "all, or standing: draw again until a level stands and is within the ranges",
                                keeps_standing, [](bool only) { return only ? "standing" : "all"; }),
                  field::output_folder(tensors, "tensors", "also write the tensors that the model drew")} +
           fields_of(wishes) + fields_of(source) + full_level_fields(full_level, wishes);
  }
};

/// Draws structures from a model, simulates them and writes them as levels.
Report run(const GenerateJob& job, const Context& context = {});

}  // namespace roost::jobs
