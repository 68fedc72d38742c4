#include "jobs/parts/file_column.h"

#include <algorithm>

#include "core/csv.h"
#include "core/error.h"
#include "core/text.h"

namespace roost {
namespace {

std::optional<size_t> column_named(const CsvRow& header, std::string_view name) {
  const auto found = std::ranges::find(header.fields, name, lower_case);
  return found == header.fields.end() ? std::nullopt : std::optional<size_t>(found - header.fields.begin());
}

}  // namespace

std::vector<FileCell> read_file_column(const Path& csv, std::string_view name, std::string_view maker) {
  constexpr size_t kMaxTableBytes = size_t{256} << 20U;
  std::vector<FileCell> cells;
  std::optional<size_t> file;
  std::optional<size_t> wanted;
  bool has_attempts = false;
  const auto take = [&](CsvRow& row) {
    if (!file || !wanted) {
      file = column_named(row, "file");
      wanted = column_named(row, name);
      has_attempts = column_named(row, "attempt").has_value();
      return;
    }
    row.fields.resize(std::max(*file, *wanted) + 1);
    std::ranges::replace(row.fields[*file], '\\', '/');
    cells.push_back(
        {Path(row.fields[*file]).lexically_normal(), row.line, row.fields[*wanted], has_attempts});
  };
  if (!for_each_table_row(read_file(csv, kMaxTableBytes), csv.string(), {"file", name}, take))
    throw Error("{}: has no column '{}' beside a column 'file'; give a table from {}", csv.string(), name,
                maker);
  return cells;
}

}  // namespace roost
