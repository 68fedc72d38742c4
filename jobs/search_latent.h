#pragma once

#include "jobs/job.h"

namespace roost::jobs {

struct LatentSearchJob {
  /// A GAN, named as in ModelChoice.
  std::string model;
  LatentOptions options;
  /// Independent searches; each gives one level.
  size_t runs = 4;
  uint64_t seed = 0;
  Path out;
};

/// Steers a GAN's input toward a goal with CMA-ES. It resumes with the first run that did not end.
Report run(const LatentSearchJob& job, const Context& context = {});

}  // namespace roost::jobs
