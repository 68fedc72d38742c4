#pragma once

#include "jobs/in_memory.h"

namespace roost::jobs {

/// Ways to build on the objects of `level` that `kept` lists, by the job's builder. The rest of their
/// structures goes; other structures and the platforms stay. The one column, `stands`, is of the whole level.
LevelTable complete_part(const Level& level, const std::vector<size_t>& kept, GenerateJob job,
                         const Context& context = {});

}  // namespace roost::jobs
