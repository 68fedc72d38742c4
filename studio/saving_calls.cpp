#include <fmt/chrono.h>

#include <algorithm>

#include "core/text.h"
#include "encoding/tensor_file.h"
#include "jobs/level_files.h"
#include "jobs/parts/game_folder.h"
#include "level/game_builds.h"
#include "studio/calls.h"

namespace roost::studio {
namespace {

constexpr int kSavedVersion = 2;
constexpr const char* kTrash = ".trash";

Path saved_file(const Studio& studio, const std::string& name, const char* file) {
  return Workspace({studio.options.saves}).checked(studio.options.saves / name / file);
}

Json read_entry(const Studio& studio, const std::string& name) {
  Json entry = read_json(saved_file(studio, name, "entry.json"));
  if (entry.at("format_version") > kSavedVersion)
    throw Error("{} was saved by a newer Roost; upgrade this one", name);
  return entry;
}

Level saved_level(const Studio& studio, const std::string& name, const Json& entry) {
  const std::string xml = read_file(saved_file(studio, name, "level.xml"), kMaxLevelBytes);
  return parse_level_file(xml, name, {reading_in(entry).game, true}).level;
}

Json entry_view(const Studio& studio, const std::string& name) {
  Json entry = read_entry(studio, name);
  entry["level"] = level_view(saved_level(studio, name, entry));
  entry["title"] = entry.value("title", "");
  entry["name"] = name;
  return entry;
}

/// The newest first.
std::vector<std::string> names_in(const Path& saves) {
  std::vector<std::string> names;
  std::error_code absent;
  for (const auto& folder : std::filesystem::directory_iterator(saves, absent)) {
    if (exists(folder.path() / "entry.json", absent)) names.push_back(folder.path().filename());
  }
  std::ranges::sort(names, std::greater());
  return names;
}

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

std::string title_in(const Json& request) {
  constexpr size_t kLongestTitle = 400;
  const std::string title = request.value("title", "");
  if (title.size() > kLongestTitle) throw Error("a title has at most {} bytes; shorten it", kLongestTitle);
  return std::string(trim(title));
}

Reply move_entry(Studio& studio, const Json& request, const Path& from, const Path& to) {
  const std::string name = request.at("name");
  const std::lock_guard lock(studio.saving);
  if (is_symlink(studio.options.saves / kTrash))
    throw Error("{} is a link that leads outside; remove it", kTrash);
  if (std::ranges::count(names_in(from), name) == 0) throw Error("there is no save '{}'", excerpt(name));
  if (exists(to / name)) throw Error("there is another '{}' in {} already", name, to.filename().string());
  create_directories(to);
  std::filesystem::rename(from / name, to / name);
  return Json{{"name", name}};
}

Path game_levels_in(const Studio& studio, const std::string& game) {
  if (!game.empty()) return studio.workspace.checked(find_game_levels(studio.workspace.resolve(game)));
  if (studio.options.game.empty()) throw Error("no game is known; start the studio with --game-dir");
  return find_game_levels(studio.options.game);
}

}  // namespace

Reply save_call(Studio& studio, const Json& request) {
  constexpr size_t kLongestComment = 10'000;
  const std::shared_ptr<const Canvas> canvas =
      request.contains("canvas") ? studio.canvases.find(request) : nullptr;
  const Level level = level_in(request);
  const std::string comment = request.value("comment", "");
  const Json decoding = request.value("decoding", Json::object());
  if (comment.size() + decoding.dump().size() > kLongestComment)
    throw Error("a comment has at most {} bytes; shorten it", kLongestComment);
  Json entry = {{"format_version", kSavedVersion},
                {"title", title_in(request)},
                {"comment", comment},
                {"time", fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr)))},
                {"game", table_of(level.game).name},
                {"decoding", decoding}};
  const Path folder = new_saved_folder(studio.options.saves);
  write_level(folder / "level.xml", level);
  if (canvas) {
    write_tensor(folder / "tensor.npy", canvas->tensor);
    write_encoding_note(folder, canvas->encoding, false);
    entry["encoding"] = to_json(canvas->encoding);
  }
  // It comes last, so that an entry is listed only once it is whole.
  write_file(folder / "entry.json", to_text(entry), true);
  return Json{{"name", folder.filename().string()}};
}

Reply saved_call(Studio& studio, const Json& request) {
  constexpr size_t kPage = 60;
  const std::vector<std::string> names = names_in(studio.options.saves);
  const auto first = static_cast<size_t>(whole_in(request, "first", 0, 1'000'000));
  Json entries = Json::array();
  for (size_t i = first; i < std::min(names.size(), first + kPage); ++i) {
    try {
      entries.push_back(entry_view(studio, names[i]));
    } catch (const std::exception& error) {
      entries.push_back({{"name", names[i]}, {"error", error.what()}});
    }
  }
  return Json{{"entries", entries}, {"count", names.size()}};
}

Reply reopen_call(Studio& studio, const Json& request) {
  const std::string name = request.at("name");
  Json entry = entry_view(studio, name);
  if (!entry.contains("encoding")) {
    entry["canvas"] =
        open_level(studio, Json::object(), saved_level(studio, name, entry), {"visual-air"})["canvas"];
    return entry;
  }
  const Encoding encoding = encoding_from_json(entry["encoding"], name);
  entry["canvas"] = studio.canvases.add(
      {read_tensors(saved_file(studio, name, "tensor.npy"), encoding.form().layers).front(), encoding});
  return entry;
}

Reply rename_call(Studio& studio, const Json& request) {
  const std::string name = request.at("name");
  const std::lock_guard lock(studio.saving);
  Json entry = read_entry(studio, name);
  entry["title"] = title_in(request);
  write_file(saved_file(studio, name, "entry.json"), to_text(entry), true);
  return Json{{"name", name}, {"title", entry["title"]}};
}

Reply delete_call(Studio& studio, const Json& request) {
  return move_entry(studio, request, studio.options.saves, studio.options.saves / kTrash);
}

Reply restore_call(Studio& studio, const Json& request) {
  return move_entry(studio, request, studio.options.saves / kTrash, studio.options.saves);
}

Reply to_game_call(Studio& studio, const Json& request) {
  std::vector<Level> levels;
  for (const std::string& name : request.at("names").get<std::vector<std::string>>())
    levels.push_back(saved_level(studio, name, read_entry(studio, name)));
  if (levels.empty()) throw Error("choose the saves to export");
  const std::lock_guard lock(studio.saving);
  Json files = Json::array();
  for (const Path& path : jobs::add_to_game(levels, game_levels_in(studio, request.value("game", ""))))
    files.push_back(path.filename().string());
  return Json{{"files", files}};
}

}  // namespace roost::studio
