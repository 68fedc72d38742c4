#pragma once

#include "datasets/builder.h"
#include "jobs/job.h"
#include "level/xml.h"

namespace roost::jobs {

struct DatasetJob {
  std::vector<std::string> paths;
  /// In place of paths, a name from `recipes()`.
  std::string recipe;
  /// How many levels the recipe makes; 0 is as in the thesis.
  size_t count = 0;
  /// Lets the recipe choose the layer form.
  bool recipes_form = true;
  /// The .npz file.
  Path out;
  /// If given, it gets a picture of the heights before and after balancing.
  Path histogram;
  DatasetOptions options;
  ReadOptions reading = {};
};

/// Splits, filters, balances and encodes levels for training.
Report run(const DatasetJob& job, const Context& context = {});

}  // namespace roost::jobs
