#pragma once

#include "jobs/parts/given_structures.h"
#include "jobs/parts/models.h"

namespace roost::jobs {

struct QualitySearchJob {
  std::string goal = "blocks";

  size_t count = 1000;
  size_t top = 16;
  uint64_t seed = 0;
  ModelChoice source;
  Request wishes;
  Path out;
  GivenStructures given = {};

  Fields fields() {
    return Fields{field::output_folder(out, "o,out",
                                       "for the levels, best first, with results.csv and gallery.png")
                      .required(),
                  field::text(goal, "goal", "NAME", list_names(goals()) + ", or all for a subfolder each"),
                  field::whole(count, "n,count", 1, 1'000'000'000, "how many samples"),
                  field::whole(top, "top", 1, 10000, "how many to keep"),
                  field::seed(seed),
                  original_game_field()} +
           fields_of(wishes) + fields_of(source) + given.fields();
  }
};

/// Picks the best standing structures from many draws of any source.
Report run(const QualitySearchJob& job, const Context& context = {});

}  // namespace roost::jobs
