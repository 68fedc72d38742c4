#pragma once

#include <string>
#include <vector>

#include "cli/arguments.h"
#include "core/files.h"

namespace roost::cli {

/// The files of this run's --shard.
std::vector<InputFile> shard_of(const Arguments& arguments, std::vector<InputFile> files);

/// Under --shard, marks `results` (a folder or a CSV file) as a finished part for `roost merge`.
void finish_shard(const Arguments& arguments, const std::string& command, const Path& results);

}  // namespace roost::cli
