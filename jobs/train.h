#pragma once

#include <optional>

#include "jobs/job.h"

namespace roost::jobs {

struct TrainJob {
  /// May be empty when a run is resumed.
  Path dataset;
  /// The run folder.
  Path out;
  /// Empty is the preset of `config`, of the run that is resumed or of `from`, or else "compact".
  std::string preset;
  /// Settings as JSON, and after them single ones such as "network.channels=16".
  Path config;
  std::vector<std::string> changes;
  std::optional<uint64_t> seed;
  std::optional<int> steps;
  /// A model to start from, named as in ModelChoice.
  std::string from;
  /// As in RunOptions.
  double minutes = 0;
  std::string device = "auto";
  std::string precision = "auto";
  bool fit = false;
};

/// Trains a GAN or the builder. The report of a rank that does not lead has no text.
Report run(const TrainJob& job, const Context& context = {});

}  // namespace roost::jobs
