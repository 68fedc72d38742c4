#include "jobs/parts/shot_table.h"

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

ptrdiff_t shared_ending(const Path& a, const Path& b) {
  const std::vector<Path> first(a.begin(), a.end());
  const std::vector<Path> second(b.begin(), b.end());
  return std::mismatch(first.rbegin(), first.rend(), second.rbegin(), second.rend()).first - first.rbegin();
}

}  // namespace

std::string play_header() {
  std::string header;
  for (const PlayColumn& column : play_columns()) header.append(column.name).append(",");
  return header + "naive_win_rate,shots";
}

std::string csv_fields(const Playthrough& played) {
  std::string fields;
  for (const PlayColumn& column : play_columns()) fields += format_number(column.value(played.result)) + ",";
  return fmt::format("{}{},{}", fields, played.naive_win_rate ? format_number(*played.naive_win_rate) : "",
                     to_string(played.result.shots));
}

ShotTable::ShotTable(const Path& csv) : source_(csv.string()) {
  constexpr size_t kMaxTableBytes = size_t{256} << 20U;
  std::optional<size_t> file;
  std::optional<size_t> shots;
  for_each_csv_row(read_file(csv, kMaxTableBytes), source_, [&](CsvRow& row) {
    // A title may come before the header.
    if (!file) {
      file = column_named(row, "file");
      shots = column_named(row, "shots");
    } else if (shots) {
      row.fields.resize(std::max(*file, *shots) + 1);
      std::ranges::replace(row.fields[*file], '\\', '/');
      const Path path = Path(row.fields[*file]).lexically_normal();
      by_name_.emplace(path.filename(), Row{path, row.line, row.fields[*shots]});
    }
  });
  if (!file || !shots)
    throw Error("{}: has no column '{}'; give a table from `roost play --csv` or `--full-level`", source_,
                file ? "shots" : "file");
}

std::vector<Shot> ShotTable::shots_for(const Path& level) const {
  const Path path = valid_utf8(absolute(level).lexically_normal().string());
  const Row* best = nullptr;
  const Row* rival = nullptr;
  for (auto [entry, end] = by_name_.equal_range(path.filename()); entry != end; ++entry) {
    const Row& row = entry->second;
    const ptrdiff_t lead =
        best == nullptr ? 1 : shared_ending(row.file, path) - shared_ending(best->file, path);
    if (lead == 0 && row.shots != best->shots) rival = &row;
    if (lead <= 0) continue;
    best = &row;
    rival = nullptr;
  }
  if (best == nullptr) throw Error("{} has no row for this level; play it first", source_);
  if (rival != nullptr)
    throw Error("lines {} and {} of {} both fit this level; keep one", best->line, rival->line, source_);
  try {
    return parse_shots(best->shots);
  } catch (const Error& error) {
    throw Error("{}:{}: {}", source_, best->line, error.what());
  }
}

}  // namespace roost
