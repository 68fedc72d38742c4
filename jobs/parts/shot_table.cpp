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
  for (const FileCell& cell : read_file_column(csv, "shots", "`roost play`, `serve` or `--full-level`"))
    by_name_.emplace(cell.file.filename(), Row{cell.file, cell.line, cell.text, cell.is_attempt});
}

std::vector<std::vector<Shot>> ShotTable::attempts_at(const Path& level) const {
  const Path path = valid_utf8(absolute(level).lexically_normal().string());
  std::vector<const Row*> best;
  for (auto [entry, end] = by_name_.equal_range(path.filename()); entry != end; ++entry) {
    const Row& row = entry->second;
    const ptrdiff_t lead =
        best.empty() ? 1 : shared_ending(row.file, path) - shared_ending(best[0]->file, path);
    if (lead > 0) best.clear();
    if (lead >= 0) best.push_back(&row);
  }
  if (best.empty()) throw Error("{} has no row for this level; play it first", source_);
  std::vector<std::vector<Shot>> attempts;
  for (const Row* row : best) {
    if (row != best[0] && !(row->is_attempt && row->file == best[0]->file)) {
      if (row->shots == best[0]->shots) continue;
      throw Error("lines {} and {} of {} both fit this level; keep one", best[0]->line, row->line, source_);
    }
    try {
      attempts.push_back(parse_shots(row->shots));
    } catch (const Error& error) {
      throw Error("{}:{}: {}", source_, row->line, error.what());
    }
  }
  return attempts;
}

}  // namespace roost
