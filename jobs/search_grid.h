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

  Path grid;
  Path out;
  Shard shard;

  Fields fields() {
    return Fields{field::output_folder(out, "o,out",
                                       "for report.html, results.csv, sets.csv and the winning sets")
                      .required(),
                  field::whole(count, "n,count", 1, 1'000'000,
                               "how many tensors to draw, if no .npy files are given"),
                  gan_field(model),
                  field::input_file(
                      grid, "grid", "FILE",
                      R"(values as JSON, such as {"cutoff": [0.3, 0.6]} (default: the thesis's 320 sets))"),
                  field::seed(seed),
                  shard_field(shard),
                  original_game_field()} +
           fields_of(tensors);
  }
};

/// Tries sets of confidence-decoding parameters on fixed tensors. An unfinished search always goes on.
Report run(const GridSearchJob& job, const Context& context = {});

}  // namespace roost::jobs
