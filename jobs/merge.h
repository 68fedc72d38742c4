#pragma once

#include <vector>

#include "jobs/job.h"

namespace roost {

/// Joins the results of all the shards of one batch, given in any order, into what the unsharded command
/// would have written. They are all folders or all CSV files. Throws, before it writes, if a shard is
/// missing, unfinished, incomplete or from another batch. The shards stay as they are.
void merge_shards(std::vector<Path> shards, const Path& out, bool force);

namespace jobs {

struct MergeJob {
  std::vector<Path> shards;
  Path out;

  Fields fields() {
    return {field::input_file(out, "o,out", "PATH", "the folder or CSV file to write")
                .as(Field::Role::OutputFolder)
                .required()};
  }
};

/// `merge_shards` as a job. It fails for each input that failed in a shard.
Report run(const MergeJob& job, const Context& context = {});

}  // namespace jobs
}  // namespace roost
