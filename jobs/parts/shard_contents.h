#pragma once

#include "core/files.h"

// What the shards of each command hold.
namespace roost::jobs {

bool has_numbered_levels(const std::string& command);

/// The names of a shard's tables. One that is itself a table has the empty name.
std::vector<Path> tables_of(const Path& shard, const std::string& command);
inline Path table_in(const Path& shard, const Path& name) { return name.empty() ? shard : shard / name; }

/// The header and the rows. Throws if the table is missing, or a row is cut off.
std::vector<std::string> table_lines(const Path& table);

/// Throws if a finished shard has lost a file or a row.
void check_shard(const Path& shard);

}  // namespace roost::jobs
