#pragma once

#include "core/shard.h"
#include "decoding/repair.h"
#include "jobs/job.h"
#include "level/xml.h"

namespace roost::jobs {

struct RepairJob {
  std::vector<std::string> paths;
  /// The levels go there under their own names. One that stood, or cannot be made to, is copied unchanged.
  Path out;

  Path csv;
  StableOptions stable;
  Shard shard;
  ReadOptions reading = {};

  Fields fields() {
    return Fields{field::output_folder(out, "o,out", "where the levels go, under their own names").required(),
                  field::output_file(csv, "csv", "write what was changed in each level"),
                  effort_field(stable), shard_field(shard)} +
           fields_of(reading);
  }
};

/// Makes levels stand, changing them as little as possible.
Report run(const RepairJob& job, const Context& context = {});

/// What was changed in one level, under the names of the table's columns.
Json changes_of(const Repair& repair);

}  // namespace roost::jobs
