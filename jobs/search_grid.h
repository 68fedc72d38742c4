#pragma once

#include "core/shard.h"
#include "jobs/job.h"
#include "jobs/parts/tensor_input.h"

namespace roost::jobs {

struct GridSearchJob {
  /// Tensor files. Without them, `count` tensors are drawn from the GAN `model`, named as in ModelChoice.
  std::vector<std::string> paths;
  TensorHints tensors;
  std::string model;
  size_t count = 200;
  uint64_t seed = 0;
  /// The values to try, as JSON; empty is the thesis's grid.
  Path grid;
  Path out;
  Shard shard;
};

/// Tries sets of confidence-decoding parameters on fixed tensors. An unfinished search always goes on.
Report run(const GridSearchJob& job, const Context& context = {});

}  // namespace roost::jobs
