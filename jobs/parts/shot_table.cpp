#include "jobs/parts/shot_table.h"

#include <algorithm>

#include "core/error.h"
#include "core/text.h"
#include "jobs/parts/file_column.h"

namespace roost {
namespace {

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
  for (const FileCell& cell : read_file_column(csv, "shots", "`roost play --csv` or `--full-level`"))
    by_name_.emplace(cell.file.filename(), Row{cell.file, cell.line, cell.text});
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
