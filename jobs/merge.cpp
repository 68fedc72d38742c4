#include "jobs/merge.h"

#include <algorithm>
#include <map>

#include "core/cancel.h"
#include "core/table.h"
#include "core/text.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/earlier_files.h"
#include "jobs/parts/level_folder.h"
#include "jobs/parts/numbered_levels.h"
#include "jobs/parts/provenance.h"
#include "jobs/parts/shard_contents.h"
#include "jobs/parts/shard_note.h"
#include "level/game_builds.h"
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

using Copies = std::vector<std::pair<std::string, std::string>>;

/// The files of the shards that are copied as they are, each with its place in `out`.
Copies copies_of(const std::vector<Path>& shards, const std::string& command, const Path& out) {
  using Sort = std::pair<const char*, const char*>;
  const std::vector<Sort> sorts =
      command == "search grid"
          ? std::vector<Sort>{{"tensors", ".npy"}, {"tensors", ".json"}, {"fresh", ".npy"}}
          : std::vector<Sort>{{"", ".xml"}};
  Copies copies;
  for (const Path& shard : shards) {
    for (const auto& [subfolder, extension] : sorts) {
      if (command == "playtest" || !is_directory(shard / subfolder)) continue;
      for (const InputFile& file : find_files({shard / subfolder}, extension))
        copies.emplace_back(file.path, out / subfolder / file.name());
    }
  }
  return copies;
}

std::string joined_table(const std::vector<Path>& shards, const Path& name) {
  std::string text;
  for (const Path& shard : shards) {
    const std::vector<std::string> lines = jobs::table_lines(jobs::table_in(shard, name));
    if (!text.empty() && !text.starts_with(lines.front() + "\n"))
      throw Error(
          "{}: has other columns than the first shard's; delete it, and run that shard again with --resume",
          jobs::table_in(shard, name).string());
    for (size_t i = text.empty() ? 0 : 1; i < lines.size(); ++i) text.append(lines[i]).append("\n");
  }
  return text;
}

/// Returns how many inputs failed in the shards.
size_t report_failures(const std::vector<Path>& shards, jobs::Batch& batch, const jobs::Context& context) {
  size_t failed = 0;
  for (size_t i = 0; i < shards.size(); ++i) {
    const ShardNote note = read_shard_note(shards[i]);
    if (note.failed == 0) continue;
    failed += note.failed;
    batch.excuse(i);
    for (const std::string& error : note.errors) context.on_message(jobs::Message::Failure, error);
    context.on_message(
        jobs::Message::Failure,
        fmt::format("{}: lacks {} that failed; run that shard and the merge again with --resume",
                    shards[i].string(), counted(note.failed, "input")));
  }
  return failed;
}

void merge_gallery(const Copies& copies, const ShardNote& note, const Path& out, jobs::EarlierFiles& files) {
  const Json options = note.batch.value("options", Json::object());
  const GameBuild game =
      find_named(game_builds(), options.value("game", options.value("--game", "original")), "game").game;
  std::vector<Path> shown;
  for (size_t i = 0; i < std::min(copies.size(), kGallerySize); ++i) shown.emplace_back(copies[i].first);
  jobs::write_gallery(files, out, shown, 0, game);
}

}  // namespace

void merge_shards(std::vector<Path> shards, const Path& out, bool force) {
  if (jobs::run(jobs::MergeJob{std::move(shards), out}, {.force = force, .stop = CancelScope::current()})
          .interrupted)
    throw Cancelled();
}

jobs::Report jobs::run(const MergeJob& job, const Context& context) {
  std::vector<Path> shards = job.shards;
  if (shards.empty()) throw UsageError("name at least one file or folder");
  const std::string command = check_complete(shards);
  for (const Path& shard : shards) {
    if (weakly_canonical(shard / "") == weakly_canonical(job.out / ""))
      throw Error("{}: is one of the shards; merge into a new place", job.out.string());
    check_shard(shard);
  }
  const bool is_folder = is_directory(shards.front());
  const bool is_grid = command == "search grid";
  const ShardNote note = read_shard_note(shards.front());
  const Copies copies = copies_of(shards, command, job.out);
  std::map<Path, std::string> tables;
  for (const Path& name : tables_of(shards.front(), command))
    tables[table_in(job.out, name)] = joined_table(shards, name);
  const bool has_gallery = is_folder && has_numbered_levels(command);

  Plan plan{.command = "merge", .place = is_folder ? Place{job.out} : file_place(job.out)};
  plan.owns_place = true;
  for (const Path& shard : shards) plan.inputs.push_back({shard_note_path(shard).string()});
  plan.items = copies.size();
  plan.files_of = [&](size_t index, const Visit& visit) { visit(copies[index].second); };
  plan.outputs = [&](const Visit& visit) {
    for (const auto& table : tables) visit(table.first);
    for (const auto& copy : copies) visit(copy.second);
    if (has_gallery) visit(job.out / kGalleryFile);
    for (const char* name : {"results.csv", "sets.csv", "report.html"}) {
      if (is_grid) visit(job.out / name);
    }
  };
  return run_batch(context, plan, [&](Batch& batch) {
    EarlierFiles& files = batch.files();
    const GridFolder grid(job.out);
    if (is_grid)
      grid.open(read_json(shards.front() / "search.json"), true, files.is_forced && !files.resumes);
    batch.run("copying", copies.size(), [&](size_t i) {
      return Item{.files = {{copies[i].second, read_file(copies[i].first, SIZE_MAX)}}};
    });
    const size_t failed = report_failures(shards, batch, context);
    for (const auto& [path, text] : tables) files.write_summary(path, text);
    if (has_gallery) merge_gallery(copies, note, job.out, files);
    if (is_grid) {
      static_cast<void>(grid.finish(
          context.jobs, [&](const Path& path, const std::string& text) { files.write_summary(path, text); }));
    }
    write_provenance(plan.place, note.provenance, command != "repair");
    return Report{
        {{"shards", shards.size()}, {"out", job.out.string()}, {"failed", failed}},
        fmt::format("{} in {}{}\n", counted(shards.size(), "shard"), job.out.string(), failure_note(failed)),
        failed};
  });
}

}  // namespace roost
