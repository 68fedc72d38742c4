#include "evaluation/shot_table.h"

#include <algorithm>

#include "core/csv.h"
#include "core/error.h"
#include "core/text.h"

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
  constexpr size_t kMaxTableBytes = size_t{256} << 20U;
  std::vector<CsvRow> rows = parse_csv(read_file(csv, kMaxTableBytes), source_);
  // A title may come before the header.
  rows.erase(rows.begin(), std::ranges::find_if(rows, [](const CsvRow& row) {
               return std::ranges::count(row.fields, "file", lower_case) > 0;
             }));
  const auto column = [&](std::string_view name) {
    for (size_t i = 0; !rows.empty() && i < rows[0].fields.size(); ++i) {
      if (lower_case(rows[0].fields[i]) == name) return i;
    }
    throw Error("{}: has no column '{}'; give a table from `roost play --csv` or `--full-level`", source_,
                name);
  };
  const size_t file = column("file");
  const size_t shots = column("shots");
  for (size_t i = 1; i < rows.size(); ++i) {
    std::vector<std::string> fields = rows[i].fields;
    fields.resize(std::max(fields.size(), rows[0].fields.size()));
    std::ranges::replace(fields[file], '\\', '/');
    const Path path = Path(fields[file]).lexically_normal();
    by_name_.emplace(path.filename(), Row{path, rows[i].line, fields[shots]});
  }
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
