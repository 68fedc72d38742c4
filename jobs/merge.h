#pragma once

#include <vector>

#include "core/files.h"

namespace roost {

/// Joins the results of all the shards of one batch, given in any order, into what the unsharded command
/// would have written. They are all folders or all CSV files. Throws, before it writes, if a shard is
/// missing, unfinished or from another batch. The shards stay as they are.
void merge_shards(std::vector<Path> shards, const Path& out, bool force);

}  // namespace roost
