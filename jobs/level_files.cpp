#include "jobs/level_files.h"

#include <set>

#include "core/cancel.h"
#include "core/place_lock.h"
#include "core/text.h"
#include "datasets/dataset.h"
#include "jobs/parts/level_folder.h"
#include "jobs/parts/level_input.h"

namespace roost::jobs {
namespace {

/// Entry i is called like level i of a folder, in the subfolder that it came from.
void add_dataset(const std::string& path, const ReadOptions& reading, const Context& context,
                 std::vector<NamedLevel>& levels) {
  need_original(reading.game, "a dataset");
  Dataset dataset;
  try {
    dataset = read_dataset(path);
  } catch (const Error& error) {
    context.on_message(Message::Failure, error.what());
  }
  for (size_t i = 0; i < dataset.entries.size(); ++i) {
    const Path name = Path(folder_of(dataset.entries[i])) / (level_stem(i) + ".xml");
    levels.push_back({{path + "/" + name.string(), path.size() + 1}, dataset.entries[i].level()});
  }
}

}  // namespace

std::vector<NamedLevel> load_levels(const std::vector<std::string>& paths, const ReadOptions& reading,
                                    bool skip_bad, const Context& context) {
  const CancelScope scope(context.stop);
  Context strict = context;
  strict.on_message = [&](Message kind, const std::string& text) {
    if (kind == Message::Failure && !skip_bad) throw Error(text);
    context.on_message(kind, text);
  };
  std::vector<NamedLevel> levels;
  const auto is_dataset = [](const std::string& path) {
    return lower_case(path).ends_with(".npz") && !is_directory(Path(path));
  };
  auto first = paths.begin();
  do {
    const auto end = std::find_if(first, paths.end(), is_dataset);
    if (end != first || paths.empty()) {
      read_each_level(
          strict, "reading", find_levels(context, {first, end}), reading,
          [](const InputFile& /*file*/, Level level) { return level; },
          [&](const InputFile& file, Level& level) {
            levels.push_back({file, std::move(level)});
          });
    }
    if (end == paths.end()) break;
    add_dataset(*end, reading, strict, levels);
    first = end + 1;
  } while (first != paths.end());
  return levels;
}

std::vector<Path> save_levels(std::span<const Level> levels, std::span<const Path> names, const Path& out,
                              const Context& context) {
  const PlaceLock lock(out, true, true);
  std::vector<Path> paths;
  std::set<Path> taken;
  for (size_t i = 0; i < levels.size(); ++i) {
    Path name = i < names.size() && !names[i].empty() ? names[i].lexically_normal() : Path(level_stem(i));
    if (name.is_absolute() || *name.begin() == "..")
      throw Error("level {}: its name '{}' leads out of the folder; change it", i, name.string());
    if (lower_case(name.extension().string()) != ".xml") name += ".xml";
    paths.push_back(out / name);
    if (!taken.insert(name).second)
      throw Error("two levels would be written to {}; give them different names, or none",
                  paths.back().string());
    refuse_overwrite(paths.back(), context.force);
  }
  const CancelScope scope(context.stop);
  parallel_for(levels.size(), context.jobs, [&](size_t i) { write_level(paths[i], levels[i]); });
  return paths;
}

std::vector<Path> add_to_game(std::span<const Level> levels, const Path& folder) {
  size_t next = 0;
  for_each_numbered_level(folder,
                          [&](const Path& /*path*/, size_t index) { next = std::max(next, index + 1); });
  std::vector<Path> names(levels.size());
  for (Path& name : names) name = level_stem(next++);
  return save_levels(levels, names, folder);
}

}  // namespace roost::jobs
