#include "jobs/merge.h"

#include <algorithm>
#include <fstream>
#include <map>

#include "core/cancel.h"
#include "core/table.h"
#include "core/text.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/level_folder.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/provenance.h"
#include "jobs/parts/shard_note.h"
#include "jobs/playtest.h"
#include "level/game_builds.h"
#include "level/xml.h"
#include "search/grid_folder.h"

namespace roost {
namespace {

/// Sorts the shards, and returns their command.
std::string check_complete(std::vector<Path>& shards) {
  const ShardNote first = read_shard_note(shards.at(0));
  std::map<size_t, Path> by_index;
  for (const Path& path : shards) {
    const ShardNote note = read_shard_note(path);
    if (note.batch != first.batch || note.shard.count != first.shard.count ||
        is_directory(path) != is_directory(shards.front())) {
      const auto changes = jobs::changed_settings(first.batch.value("options", Json::object()),
                                                  note.batch.value("options", Json::object()));
      throw Error("{}: not made with the same command and options as {}{}; merge them apart", path.string(),
                  shards.front().string(), changes.empty() ? "" : " (" + changes.front() + ")");
    }
    if (!by_index.emplace(note.shard.index, path).second) {
      throw Error("{}: the same shard as {}; give each once", path.string(),
                  by_index[note.shard.index].string());
    }
  }
  shards.clear();
  for (size_t index = 0; index < first.shard.count; ++index) {
    if (!by_index.contains(index))
      throw Error("shard {}/{} is missing; run it, and give all the shards", index, first.shard.count);
    shards.push_back(by_index[index]);
  }
  return first.batch.value("command", "");
}

void join_tables(const std::vector<Path>& tables, const Path& out) {
  AtomicFile joined(out);
  for (const Path& table : tables) {
    std::ifstream in(table, std::ios::binary);
    std::string line;
    if (!std::getline(in, line)) throw Error("{}: cannot be read; run that shard again", table.string());
    if (&table == &tables.front()) joined.write(line + "\n");
    while (std::getline(in, line)) joined.write(line + "\n");
  }
  joined.commit();
}

void join_tables_named(std::string_view name, std::vector<Path> shards, const Path& out) {
  for (Path& shard : shards) shard /= name;
  join_tables(shards, out / name);
}

/// Copies the files with one of the extensions from below `subfolder` of each shard.
/// Returns as many of the copies as a gallery shows.
std::vector<Path> gather(const std::vector<Path>& shards, const Path& subfolder,
                         const std::vector<std::string_view>& extensions, const Path& out, bool force) {
  std::vector<std::pair<std::string, std::string>> copies;
  for (const Path& shard : shards) {
    if (!is_directory(shard / subfolder)) continue;
    for (const std::string_view extension : extensions) {
      for (const InputFile& file : find_files({shard / subfolder}, extension)) {
        copies.emplace_back(file.path, out / subfolder / file.name());
        refuse_overwrite(copies.back().second, force);
      }
    }
  }
  std::vector<Path> first;
  for (const auto& [from, to] : copies) {
    throw_if_cancelled();
    write_file(to, read_file(from, SIZE_MAX));
    if (first.size() < kGallerySize) first.emplace_back(to);
  }
  return first;
}

void merge_level_folders(const std::vector<Path>& shards, const Path& out, bool force) {
  refuse_overwrite(out / kResultsFile, force);
  refuse_overwrite(out / kGalleryFile, force);
  const Json options = read_shard_note(shards.front()).batch.value("options", Json::object());
  const GameBuild game =
      find_named(game_builds(), options.value("game", options.value("--game", "original")), "game").game;
  std::vector<GalleryItem> gallery;
  for (const Path& path : gather(shards, "", {".xml"}, out, force))
    gallery.push_back(gallery_item(jobs::written_level(path, game), std::to_string(gallery.size() + 1)));
  join_tables_named(kResultsFile, shards, out);
  write_png(out / kGalleryFile, render_gallery(gallery));
}

}  // namespace

void merge_shards(std::vector<Path> shards, const Path& out, bool force) {
  const std::string command = check_complete(shards);
  const auto is_out = [&](const Path& shard) {
    return weakly_canonical(shard / "") == weakly_canonical(out / "");
  };
  if (std::any_of(shards.begin(), shards.end(), is_out))
    throw Error("{}: is one of the shards; merge into a new place", out.string());
  if (!is_directory(shards.front())) {
    refuse_overwrite(out, force);
    join_tables(shards, out);
  } else if (command == "search grid") {
    const GridFolder folder(out);
    folder.open(read_json(shards.front() / "search.json"), false, force);
    gather(shards, "tensors", {".npy", ".json"}, out, true);
    gather(shards, "fresh", {".npy"}, out, true);
    static_cast<void>(folder.finish());
  } else if (command == "playtest") {
    const std::array<std::string_view, 2> names = {kResultsFile, jobs::kPlaytestPage};
    for (const std::string_view name : names) refuse_overwrite(out / name, force);
    for (const std::string_view name : names) join_tables_named(name, shards, out);
  } else if (command == "repair") {
    gather(shards, "", {".xml"}, out, force);
  } else {
    merge_level_folders(shards, out, force);
  }
  jobs::write_provenance({out, is_directory(shards.front())}, read_shard_note(shards.front()).provenance,
                         command != "repair");
}

jobs::Report jobs::run(const MergeJob& job, const Context& context) {
  std::vector<Path> shards = job.shards;
  if (shards.empty()) throw UsageError("name at least one file or folder");
  check_complete(shards);
  Plan plan{.command = "merge", .place = is_directory(shards.front()) ? Place{job.out} : file_place(job.out)};
  plan.owns_place = true;
  for (const Path& shard : shards) plan.inputs.push_back({shard_note_path(shard).string()});
  return run_batch(context, plan, [&](Batch& batch) {
    merge_shards(shards, job.out, batch.replaces());
    size_t failed = 0;
    for (size_t i = 0; i < shards.size(); ++i) {
      const ShardNote note = read_shard_note(shards[i]);
      if (note.failed == 0) continue;
      failed += note.failed;
      batch.excuse(i);
      for (const std::string& error : note.errors) context.on_message(Message::Failure, error);
      context.on_message(
          Message::Failure,
          fmt::format("{}: lacks {} that failed; run that shard and the merge again with --resume",
                      shards[i].string(), counted(note.failed, "input")));
    }
    return Report{
        {{"shards", shards.size()}, {"out", job.out.string()}, {"failed", failed}},
        fmt::format("{} in {}{}\n", counted(shards.size(), "shard"), job.out.string(), failure_note(failed)),
        failed};
  });
}

}  // namespace roost
