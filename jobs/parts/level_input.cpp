#include "jobs/parts/level_input.h"

#include <fmt/format.h>
#include <algorithm>
#include <set>

#include "core/text.h"
#include "decoding/porting.h"
#include "generators/full_level/resizing.h"
#include "level/edges.h"
#include "level/game_builds.h"
#include "level/original_game.h"

namespace roost::jobs {
namespace {

bool holds_other_xml(const std::string& path) {
  try {
    return lower_case(path).ends_with(".xml") && is_other_xml(read_file(path, kMaxLevelBytes));
  } catch (const Error&) {
    // It fails by itself when its turn comes.
    return false;
  }
}

/// Of a folder that has only the original game's levels, the error says so.
std::vector<InputFile> find_level_files(const std::vector<std::string>& paths,
                                        const std::vector<std::string>& extensions) {
  try {
    return find_inputs(paths, extensions);
  } catch (const Error&) {
    for (const char* extension : {".json", ".lua"}) {
      const std::vector<InputFile> others = find_files(paths, extension);
      if (!others.empty() && std::filesystem::file_size(others[0].path) <= kMaxLevelBytes)
        refuse_original_game(read_file(others[0].path, kMaxLevelBytes), others[0].path);
    }
    throw;
  }
}

}  // namespace

std::vector<InputFile> find_levels(const Context& context, const std::vector<std::string>& paths, Shard shard,
                                   const std::vector<std::string>& extensions) {
  std::vector<InputFile> files = find_level_files(paths, extensions);
  const std::set<std::string_view> named(paths.begin(), paths.end());
  std::vector<char> skipped(files.size());
  parallel_for(files.size(), context.jobs, [&](size_t i) {
    skipped[i] = !named.contains(files[i].path) && holds_other_xml(files[i].path) ? 1 : 0;
  });
  Messenger messenger(context);
  size_t kept = 0;
  for (size_t i = 0; i < files.size(); ++i) {
    if (skipped[i] != 0)
      messenger.say(Message::Remark, files[i].path + ": is XML but no level, and is skipped");
    if (skipped[i] == 0) std::swap(files[kept++], files[i]);
  }
  if (kept == 0) throw Error("{}: no level is there; check the path", fmt::join(paths, ", "));
  files.resize(kept);
  return shard_of(std::move(files), shard);
}

LevelFile parse_input(std::string_view bytes, const std::string& path, const ReadOptions& options,
                      Item& item) {
  LevelFile file = parse_level_file(bytes, path, options);
  for (const std::string& note : file.notes) item.messages.emplace_back(Message::Remark, note);
  if (const std::vector<size_t> lost = beyond_edge(file.level); !lost.empty()) {
    item.messages.emplace_back(
        Message::Warning, fmt::format("{}: has {} beyond its edge at x = ±{}, where the game destroys them "
                                      "on loading; give it a width of {}, as `roost repair` does",
                                      path, counted(lost.size(), "object"),
                                      format_number(edge_of(file.level)), wide_enough(file.level).width));
  }
  // NovPhy's files look like Phy-Q's.
  if (file.marks && file.marks != (options.game == GameBuild::NovPhy ? GameBuild::PhyQ : options.game)) {
    item.messages.emplace_back(
        Message::Hint,
        fmt::format(
            "{0}: looks made for the {1} build, but is read for the {2}; --game {1} chooses its sizes", path,
            table_of(*file.marks).name, table_of(options.game).name));
  }
  return file;
}

LevelFile read_input(const std::string& path, const ReadOptions& options, Item& item) {
  return parse_input(read_file(path, kMaxLevelBytes), path, options, item);
}

void need_original(GameBuild game, std::string_view work) {
  if (game != GameBuild::Original)
    throw UsageError("{} knows only the original build's sizes, not {}'s; leave out --game", work,
                     table_of(game).name);
}

Level for_tensors(const Level& level) {
  return is_in_proportion(level.game) ? at_original_sizes(level) : ported(level, GameBuild::Original, false);
}

Level written_level(const Path& path, GameBuild game) {
  return parse_level_file(read_file(path, kMaxLevelBytes), path.string(), {game, true}).level;
}

}  // namespace roost::jobs
