#pragma once

#include "core/shard.h"
#include "jobs/job.h"
#include "jobs/parts/player.h"
#include "level/xml.h"

namespace roost::jobs {

struct PlayJob {
  std::vector<std::string> paths;
  /// Gets a row for each level, with its shots. Without it, there is nothing to resume.
  Path csv;
  PlayerOptions player;
  Shard shard;
  ReadOptions reading = {};

  Fields fields() {
    return Fields{field::output_file(csv, "csv", "write one row for each level, with its shots"),
                  shard_field(shard)} +
           fields_of(player) + fields_of(reading);
  }
};

/// Lets an agent play levels, and rates their difficulty.
Report run(const PlayJob& job, const Context& context = {});

}  // namespace roost::jobs
