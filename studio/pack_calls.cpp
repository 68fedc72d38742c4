// Packs: saves in an order, which are exported together.
#include <algorithm>
#include <set>

#include "core/text.h"
#include "player/pack.h"
#include "studio/calls.h"
#include "studio/saves.h"

namespace roost::studio {
namespace {

constexpr int kPackVersion = 1;

Path packs_folder(const Studio& studio) {
  Path folder = studio.options.saves / "packs";
  if (is_symlink(folder)) throw Error("packs is a link that leads outside; remove it");
  return folder;
}

/// Such as "pack-001", the oldest first.
std::vector<std::string> pack_names(const Studio& studio) {
  std::vector<std::string> names;
  std::error_code absent;
  for (const auto& file : std::filesystem::directory_iterator(packs_folder(studio), absent)) {
    const std::string stem = file.path().stem();
    if (stem.starts_with("pack-") && file.path().extension() == ".json" && !file.is_symlink())
      names.push_back(stem);
  }
  std::ranges::sort(names);
  return names;
}

Json read_pack(const Studio& studio, const std::string& name) {
  if (std::ranges::count(pack_names(studio), name) == 0) throw Error("there is no pack '{}'", excerpt(name));
  Json pack = read_json(packs_folder(studio) / (name + ".json"));
  if (pack.at("format_version") > kPackVersion)
    throw Error("{} was made by a newer Roost; upgrade this one", name);
  return pack;
}

void write_pack(const Studio& studio, const std::string& name, const Json& pack) {
  write_file(packs_folder(studio) / (name + ".json"), to_text(pack), true);
}

/// The game lists its files by name. These come after every "level-…", and no two packs share them.
std::vector<std::string> export_names(const std::string& name, const Json& pack, int attempt) {
  std::string words = lower_case(pack.value("title", ""));
  std::ranges::replace_if(
      words, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); }, ' ');
  std::vector<std::string> parts = split(name + " " + words.substr(0, 30), ' ');
  if (attempt > 1) parts.push_back(fmt::format("v{}", attempt));
  std::vector<std::string> names(pack.at("levels").size());
  for (size_t i = 0; i < names.size(); ++i)
    names[i] = fmt::format("{}-{:0{}}.xml", fmt::join(parts, "-"), i + 1, names.size() < 100 ? 2 : 3);
  return names;
}

std::string mark_of(const std::string& file, std::string_view bytes) {
  return fmt::format("{} {:016x}", file, hash_bytes(1, bytes));
}

/// Those that have a name and a content with which the pack has written one. So a file that someone has
/// changed since is no longer the pack's.
std::set<std::string> own_files(const Path& folder, const std::string& name,
                                const std::set<std::string>& marks) {
  std::set<std::string> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string file = entry.path().filename();
    if (file.starts_with(name + "-") && is_regular_file(entry.symlink_status()) &&
        entry.file_size() <= kMaxLevelBytes &&
        marks.contains(mark_of(file, read_file(entry, kMaxLevelBytes))))
      files.insert(file);
  }
  return files;
}

Level pack_level(const Studio& studio, const std::string& save) {
  try {
    return saved_level(studio, save);
  } catch (const Error&) {
    throw Error("the pack's level {} cannot be read: {}; take it out of the pack", excerpt(save),
                listed_entry(studio, save).value("error", ""));
  }
}

Json entries_of(const Studio& studio, const Json& pack) {
  Json entries = Json::array();
  for (const Json& save : pack.at("levels")) entries.push_back(listed_entry(studio, save));
  return entries;
}

/// It changes with all that an export would write.
std::string export_checksum(const Json& pack, const Json& entries) {
  std::string text = pack.value("title", "");
  for (const Json& entry : entries) text += entry.value("/level/xml"_json_pointer, "unreadable");
  return fmt::format("{:016x}", hash_bytes(1, text));
}

}  // namespace

Reply packs_call(Studio& studio, const Json& request) {
  Json packs = Json::array();
  for (const std::string& name : pack_names(studio)) {
    try {
      const Json pack = read_pack(studio, name);
      if (pack.value("deleted", false)) continue;
      Json view = {{"name", name}, {"title", pack.at("title")}, {"levels", pack.at("levels")}};
      if (name == request.value("open", "")) {
        view["entries"] = entries_of(studio, pack);
        if (pack.contains("last_export"))
          view["export_is_current"] = pack["last_export"] == export_checksum(pack, view["entries"]);
      }
      packs.push_back(view);
    } catch (const std::exception& error) {
      packs.push_back({{"name", name}, {"error", error.what()}});
    }
  }
  return Json{{"packs", packs}};
}

Reply pack_call(Studio& studio, const Json& request) {
  constexpr size_t kMostLevels = 200;
  const std::lock_guard lock(studio.saving);
  std::string name = request.value("name", "");
  Json pack = name.empty() ? Json{{"format_version", kPackVersion}, {"title", ""}, {"levels", Json::array()}}
                           : read_pack(studio, name);
  if (request.contains("title")) pack["title"] = title_in(request);
  if (request.contains("deleted")) pack["deleted"] = request["deleted"].get<bool>();
  std::vector<std::string> levels = request.value("levels", pack.at("levels"));
  if (request.contains("add") && std::ranges::count(levels, request["add"].get<std::string>()) == 0)
    levels.push_back(request["add"]);
  if (levels.size() > kMostLevels) throw Error("a pack has up to {} levels; start another", kMostLevels);
  const std::vector<std::string> saves = names_in(studio.options.saves);
  for (const std::string& save : levels) {
    if (std::ranges::count(saves, save) == 0 && std::ranges::count(pack["levels"], Json(save)) == 0)
      throw Error("there is no save '{}'", excerpt(save));
  }
  pack["levels"] = levels;
  for (size_t number = pack_names(studio).size() + 1; name.empty(); ++number) {
    const std::string wanted = fmt::format("pack-{:03}", number);
    if (!exists(symlink_status(packs_folder(studio) / (wanted + ".json")))) name = wanted;
  }
  write_pack(studio, name, pack);
  return Json{{"name", name}};
}

Reply export_pack_call(Studio& studio, const Json& request) {
  const std::string name = request.at("name");
  const Path folder = game_levels_in(studio, request);
  const std::lock_guard lock(studio.saving);
  Json pack = read_pack(studio, name);
  std::vector<std::string> texts;
  for (const Json& save : pack.at("levels")) texts.push_back(to_xml(pack_level(studio, save)));
  if (texts.empty()) throw Error("the pack has no level yet; add some");

  std::set<std::string> marks = pack.value("exported", Json::array());
  std::set<std::string> earlier = own_files(folder, name, marks);
  const auto is_anothers = [&](const std::string& file) {
    return exists(symlink_status(folder / file)) && !earlier.contains(file);
  };
  std::vector<std::string> files;
  for (int attempt = 1; files.empty() || std::ranges::any_of(files, is_anothers); ++attempt)
    files = export_names(name, pack, attempt);
  // The record comes first, so that an export which is cut short leaves no file that the pack does not know.
  for (size_t i = 0; i < files.size(); ++i) marks.insert(mark_of(files[i], texts[i]));
  pack["exported"] = marks;
  write_pack(studio, name, pack);
  for (size_t i = 0; i < files.size(); ++i) {
    write_file(folder / files[i], texts[i]);
    earlier.erase(files[i]);
  }
  for (const std::string& file : earlier) std::filesystem::remove(folder / file);
  pack["last_export"] = export_checksum(pack, entries_of(studio, pack));
  write_pack(studio, name, pack);
  return Json{{"files", files}, {"removed", earlier}, {"in_game", find_files({folder}, ".xml").size()}};
}

Reply publish_pack_call(Studio& studio, const Json& request) {
  const Json stored = read_pack(studio, request.at("name"));
  player::Pack pack{stored.at("title"), {}, request.value("study", false)};
  for (const Json& save : stored.at("levels")) {
    const Level level = pack_level(studio, save);
    const Json entry = read_entry(studio, save);
    pack.levels.push_back({level, entry.value("title", ""), entry.value("comment", "")});
    if (const std::string_view lack = player::lack_of(level); !lack.empty())
      throw Error("level {} of the pack has {}, so it cannot be won; add one", pack.levels.size(), lack);
  }
  if (pack.levels.empty()) throw Error("the pack has no level yet; add some");
  return {player::page_of(pack), "text/html"};
}

std::vector<std::string> pack_files(const Studio& studio, const std::string& pack) {
  const Json read = read_pack(studio, pack);
  std::vector<std::string> files;
  for (const Json& save : read.at("levels")) {
    if (pack_level(studio, save).game != GameBuild::Original)
      throw Error("{} is for another build, and a dataset knows only the original's sizes",
                  save.get<std::string>());
    files.push_back(saved_file(studio, save, "level.xml"));
  }
  return files;
}

}  // namespace roost::studio
