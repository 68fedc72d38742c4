#pragma once

#include "jobs/parts/model_source.h"

namespace roost::jobs {

struct QualitySearchJob {
  /// A name from `goals()`, or "all" for a subfolder each.
  std::string goal = "blocks";
  /// How many structures are drawn, and how many kept.
  size_t count = 1000;
  size_t top = 16;
  uint64_t seed = 0;
  ModelChoice source;
  Wishes wishes;
  Path out;
};

/// Picks the best standing structures from many draws of any source.
Report run(const QualitySearchJob& job, const Context& context = {});

}  // namespace roost::jobs
