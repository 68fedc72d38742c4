#pragma once

#include "core/shard.h"
#include "jobs/job.h"
#include "level/xml.h"

namespace roost::jobs {

struct EvaluateJob {
  /// Level files, and folders that are searched for them.
  std::vector<std::string> paths;
  /// Gets a row for each level. Without it, there is nothing to resume.
  Path csv;

  bool fast = false;
  Shard shard;
  ReadOptions reading = {};
  bool settle = false;
  Path stability_json = {};

  Fields fields() {
    return Fields{field::output_file(csv, "csv", "write one row for each level"),
                  field::flag(fast, "fast", "estimate only whether each level stands"), settle_field(settle),
                  field::output_folder(
                      stability_json, "stability-json",
                      "write the LETTER.json files of the LLMs4PCG ranking, one for each subfolder"),
                  shard_field(shard)} +
           fields_of(reading);
  }
};

/// Simulates levels and scores their stability.
Report run(const EvaluateJob& job, const Context& context = {});

}  // namespace roost::jobs
