#include "studio/saves.h"

#include <fmt/chrono.h>

#include <algorithm>

#include "core/text.h"
#include "encoding/tensor_file.h"
#include "jobs/parts/game_folder.h"
#include "level/game_builds.h"
#include "studio/calls.h"

namespace roost::studio {
namespace {

constexpr int kSavedVersion = 2;

/// Making the folder claims its name, also against another studio. A deleted one's name stays taken.
Path new_saved_folder(const Path& saves) {
  create_directories(saves);
  Path folder;
  size_t number = names_in(saves).size() + names_in(saves / kTrash).size();
  do {
    folder = saves / fmt::format("saved-{:05}", ++number);
  } while (exists(saves / kTrash / folder.filename()) || !create_directory(folder));
  return folder;
}

}  // namespace

Path saved_file(const Studio& studio, const std::string& name, const char* file) {
  return Workspace({studio.options.saves}).checked(studio.options.saves / name / file);
}

std::vector<std::string> names_in(const Path& saves) {
  std::vector<std::string> names;
  std::error_code absent;
  for (const auto& folder : std::filesystem::directory_iterator(saves, absent)) {
    if (exists(folder.path() / "entry.json", absent)) names.push_back(folder.path().filename());
  }
  std::ranges::sort(names, std::greater());
  return names;
}

Json read_entry(const Studio& studio, const std::string& name) {
  Json entry = read_json(saved_file(studio, name, "entry.json"));
  if (entry.at("format_version") > kSavedVersion)
    throw Error("{} was saved by a newer Roost; upgrade this one", name);
  return entry;
}

Level saved_level(const Studio& studio, const std::string& name) {
  const GameBuild game = reading_in(read_entry(studio, name)).game;
  return parse_level_file(read_file(saved_file(studio, name, "level.xml"), kMaxLevelBytes), name,
                          {game, true})
      .level;
}

Json entry_view(const Studio& studio, const std::string& name) {
  Json entry = read_entry(studio, name);
  entry["level"] = level_view(saved_level(studio, name));
  entry["title"] = entry.value("title", "");
  entry["revision"] = entry.value("revision", 0);
  entry["name"] = name;
  return entry;
}

Json listed_entry(const Studio& studio, const std::string& name) {
  try {
    return entry_view(studio, name);
  } catch (const std::exception& error) {
    const bool is_deleted = std::ranges::count(names_in(studio.options.saves / kTrash), name) > 0;
    return {{"name", name}, {"error", is_deleted ? "it has been deleted" : error.what()}};
  }
}

std::string title_in(const Json& request) {
  constexpr size_t kLongestTitle = 400;
  const std::string title = request.value("title", "");
  if (title.size() > kLongestTitle) throw Error("a title has at most {} bytes; shorten it", kLongestTitle);
  return std::string(trim(title));
}

Json write_save(Studio& studio, const Json& work, const Canvas* canvas, std::optional<std::string> name,
                const Json& more) {
  constexpr size_t kLongestComment = 10'000;
  const Level level = level_in(work);
  const std::string comment = work.value("comment", "");
  const Json decoding = work.value("decoding", Json::object());
  if (comment.size() + decoding.dump().size() > kLongestComment)
    throw Error("a comment has at most {} bytes; shorten it", kLongestComment);
  const Json earlier = name ? read_entry(studio, *name) : Json::object();
  Json entry = {{"format_version", kSavedVersion},
                {"title", title_in(work)},
                {"comment", comment},
                {"time", fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr)))},
                {"game", table_of(level.game).name},
                {"decoding", decoding},
                {"revision", earlier.value("revision", 0) + 1},
                {"strokes", work.value("strokes", Json::array())},
                {"hills", work.value("hills", Json::array())}};
  entry.update(more);
  if (canvas != nullptr || earlier.contains("encoding"))
    entry["encoding"] = canvas != nullptr ? to_json(canvas->encoding) : earlier["encoding"];
  // Whatever is written must be read again.
  const std::string text = entry.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
  if (text.size() > kMaxJsonBytes) throw Error("the sketch has too many strokes to save; build or clear it");

  const Path folder =
      name ? saved_file(studio, *name, "entry.json").parent_path() : new_saved_folder(studio.options.saves);
  for (const std::string_view file :
       {std::string_view("level.xml"), std::string_view("tensor.npy"), std::string_view(kEncodingNote)}) {
    if (is_symlink(folder / file)) throw Error("{} of this save is a link; use Save as", file);
  }
  write_file(folder / "level.xml", to_xml(level), true);
  if (canvas != nullptr) {
    write_tensor(folder / "tensor.npy", canvas->tensor);
    write_encoding_note(folder, canvas->encoding, true);
  }
  // It comes last, so that an entry is listed only once it is whole.
  write_file(folder / "entry.json", text, true);
  return {{"name", folder.filename().string()}, {"revision", entry["revision"]}};
}

Path game_levels_in(const Studio& studio, const Json& request) {
  const std::string game = request.value("game", "");
  if (!game.empty()) return studio.workspace.checked(find_game_levels(studio.workspace.resolve(game)));
  if (studio.options.game.empty()) throw Error("no game is known; start the studio with --game-dir");
  return find_game_levels(studio.options.game);
}

}  // namespace roost::studio
