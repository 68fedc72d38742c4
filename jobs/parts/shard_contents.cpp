#include "jobs/parts/shard_contents.h"

#include <algorithm>

#include "core/text.h"
#include "jobs/parts/level_folder.h"
#include "jobs/parts/shard_note.h"
#include "jobs/playtest.h"
#include "search/grid_folder.h"

namespace roost::jobs {
namespace {

[[noreturn]] void fail_for_lack(const Path& shard, const std::string& what) {
  throw Error("{}: lacks {}; run that shard again with --resume", shard.string(), what);
}

[[noreturn]] void fail_for_damage(const Path& file, const std::string& what) {
  throw Error("{}: {}; delete it, and run that shard again with --resume", file.string(), what);
}

void check_grid_shard(const Path& shard, Shard part) {
  const GridFolder folder(shard);
  const size_t count = read_json(shard / "search.json").at("tensors");
  for (size_t i = part.begin(count); i < part.end(count); ++i) {
    if (!folder.has(i) || (exists(shard / "fresh") && !folder.has_fresh(i)))
      fail_for_lack(shard, fmt::format("a file of tensor {}", i + 1));
  }
}

/// The notes of earlier releases tell this only for a batch that was given a count.
std::optional<size_t> items_of(const ShardNote& note) {
  const Json options = note.batch.value("options", Json::object());
  const Json count = options.value("--count", Json());
  if (note.items || !count.is_number() || !options.value("--parameters", Json()).is_null()) return note.items;
  return note.shard.end(count) - note.shard.begin(count);
}

}  // namespace

bool has_numbered_levels(const std::string& command) {
  return command != "search grid" && command != "playtest" && command != "repair";
}

std::vector<Path> tables_of(const Path& shard, const std::string& command) {
  if (!is_directory(shard)) return {Path()};
  if (command == "playtest") return {kResultsFile, kPlaytestPage};
  return has_numbered_levels(command) ? std::vector<Path>{kResultsFile} : std::vector<Path>();
}

std::vector<std::string> table_lines(const Path& table) {
  if (!exists(table)) fail_for_lack(table.parent_path(), table.filename().string());
  const bool is_csv = table.filename() != kPlaytestPage;
  std::vector<std::string> lines;
  std::string line;
  size_t columns = 0;
  size_t commas = 0;
  bool quoted = false;
  for (const char letter : decode_text(read_file(table, SIZE_MAX)) + "\n") {
    quoted = quoted != (is_csv && letter == '"');
    commas += is_csv && !quoted && letter == ',' ? 1 : 0;
    if (quoted || letter != '\n') {
      line += letter;
    } else if (!line.empty()) {
      if (lines.empty()) columns = commas;
      if (std::exchange(commas, 0) != columns)
        fail_for_damage(table, fmt::format("row {} does not fit the header", lines.size()));
      lines.push_back(std::exchange(line, {}));
    }
  }
  if (quoted || lines.empty()) fail_for_damage(table, "is cut off");
  return lines;
}

void check_shard(const Path& shard) {
  const ShardNote note = read_shard_note(shard);
  const std::string command = note.batch.value("command", "");
  if (command == "search grid") return check_grid_shard(shard, note.shard);
  const std::optional<size_t> items = items_of(note);
  for (const Path& name : tables_of(shard, command)) {
    const std::vector<std::string> lines = table_lines(table_in(shard, name));
    if (items && lines.size() - 1 != *items)
      fail_for_damage(table_in(shard, name),
                      fmt::format("has {} in place of {}", counted(lines.size() - 1, "row"), *items));
    for (size_t i = 1; !name.empty() && has_numbered_levels(command) && i < lines.size(); ++i) {
      const std::string level = lines[i].substr(0, lines[i].find(','));
      std::error_code absent;
      if (file_size(shard / level, absent) == 0 || absent) fail_for_lack(shard, excerpt(level));
    }
  }
  if (command != "repair" || !is_directory(shard) || !items) return;
  if (const size_t found = find_files({shard}, ".xml").size(); found < *items)
    fail_for_lack(shard, fmt::format("{} of its {}", *items - found, counted(*items, "level")));
}

}  // namespace roost::jobs
