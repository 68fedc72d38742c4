#pragma once

#include "jobs/parts/given_structures.h"
#include "jobs/parts/models.h"
#include "jobs/parts/numbered_levels.h"

namespace roost::jobs {

struct GenerateJob {
  LevelsWanted levels;
  ModelChoice source;
  Request wishes;
  /// Draws again until a structure stands and keeps to the request. Off, each draw is written as it is.
  bool standing_only = true;

  Path tensors;
  /// Takes the place of all that `wishes` asks of a whole level, and of its controls.
  std::optional<FullLevelOptions> full_level;
  /// A level to complete is first let settle, if it does not stand as it is.
  bool settles_start = true;
  GivenStructures given = {};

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
           fields_of(wishes) + fields_of(source) + given.fields() + level_fields(wishes) +
           Fields{mirror_field(wishes, full_level)};
  }
};

/// Draws structures from a model, simulates them and writes them as levels.
Report run(const GenerateJob& job, const Context& context = {});

}  // namespace roost::jobs
