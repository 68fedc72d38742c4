#include <algorithm>
#include <set>

#include "core/text.h"
#include "encoding/tensor_file.h"
#include "jobs/level_files.h"
#include "studio/calls.h"
#include "studio/saves.h"

namespace roost::studio {
namespace {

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

/// The request's title. If it asks for a `distinct` one, that gets a number where another save than `own` has
/// it.
std::string title_for(const Studio& studio, const Json& request, const std::string& own) {
  std::string wanted = title_in(request);
  if (!request.value("distinct", false)) return wanted;
  std::set<std::string> taken = {""};
  for (const std::string& name : names_in(studio.options.saves)) {
    if (name != own) taken.insert(listed_entry(studio, name).value("title", ""));
  }
  std::string title = wanted;
  for (int number = wanted.empty() ? 1 : 2; taken.contains(title); ++number)
    title = fmt::format("{} {}", wanted.empty() ? "Level" : wanted, number);
  return title;
}

}  // namespace

Reply save_call(Studio& studio, const Json& request) {
  const std::shared_ptr<const Canvas> canvas =
      request.contains("canvas") ? studio.canvases.find(request) : nullptr;
  const std::string name = request.value("updates", "");
  const std::lock_guard lock(studio.saving);
  // If it has been deleted, or saved from another window meanwhile, this becomes a save of its own.
  const bool updates =
      std::ranges::count(names_in(studio.options.saves), name) > 0 &&
      (!request.contains("revision") || request["revision"] == read_entry(studio, name).value("revision", 0));
  const Json titled = {{"title", title_for(studio, request, updates ? name : "")}};
  Json reply =
      write_save(studio, request, canvas.get(), updates ? std::optional(name) : std::nullopt, titled);
  reply.update(titled);
  return reply;
}

Reply saved_call(Studio& studio, const Json& request) {
  constexpr size_t kPage = 60;
  const std::vector<std::string> names = names_in(studio.options.saves);
  const auto first = static_cast<size_t>(whole_in(request, "first", 0, 1'000'000));
  Json entries = Json::array();
  for (size_t i = first; i < std::min(names.size(), first + kPage); ++i)
    entries.push_back(listed_entry(studio, names[i]));
  return Json{{"entries", entries}, {"count", names.size()}};
}

Reply reopen_call(Studio& studio, const Json& request) {
  const std::string name = request.at("name");
  Json entry = entry_view(studio, name);
  if (!entry.contains("encoding")) {
    entry["canvas"] = open_level(studio, Json::object(), saved_level(studio, name), {"visual-air"})["canvas"];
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
  entry["title"] = title_for(studio, request, name);
  // With a name of its own, displaced work is no longer replaced by its later state.
  entry.erase("displaced");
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
    levels.push_back(saved_level(studio, name));
  if (levels.empty()) throw Error("choose the saves to export");
  const std::lock_guard lock(studio.saving);
  Json files = Json::array();
  for (const Path& path : jobs::add_to_game(levels, game_levels_in(studio, request)))
    files.push_back(path.filename().string());
  return Json{{"files", files}};
}

}  // namespace roost::studio
