#pragma once

#include <string>
#include <vector>

#include "core/files.h"

namespace roost {

/// One row of a table of levels.
struct FileCell {
  Path file;
  size_t line;
  std::string text;
  /// The table has a column `attempt`, so a level may have several rows.
  bool is_attempt = false;
};

/// The column `name` of a CSV file, beside its column `file`. If one is missing, the error suggests a table
/// from `maker`.
std::vector<FileCell> read_file_column(const Path& csv, std::string_view name, std::string_view maker);

}  // namespace roost
