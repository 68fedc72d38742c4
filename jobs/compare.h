#pragma once

#include "jobs/job.h"
#include "level/xml.h"

namespace roost::jobs {

struct CompareJob {
  /// Each is one set: a folder of levels, a level or a dataset.
  std::vector<std::string> paths;
  /// If given, novelty is measured against this set.
  std::string training;
  /// If given, it gets a picture of each set's expressive range.
  Path plot;
  bool simulate = true;
  ReadOptions reading = {};
};

/// Shows the stability, variety, novelty and likeness of level sets side by side.
Report run(const CompareJob& job, const Context& context = {});

}  // namespace roost::jobs
