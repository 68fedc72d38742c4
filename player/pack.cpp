#include "player/pack.h"

#include <openssl/evp.h>

#include <algorithm>
#include <set>

#include "core/text.h"
#include "player/page.h"
#include "player/views.h"

namespace roost::player {
namespace {

std::string checksum(std::string_view text) { return fmt::format("{:016x}", hash_bytes(1, text)); }

std::string base64(std::string_view bytes) {
  std::vector<unsigned char> text(bytes.size() / 3 * 4 + 5);
  const int size = EVP_EncodeBlock(text.data(), reinterpret_cast<const unsigned char*>(bytes.data()),
                                   static_cast<int>(bytes.size()));
  return {text.begin(), text.begin() + size};
}

/// Joins a script and those that it imports into one. So each import is one line, and no two scripts may
/// define the same name.
// NOLINTNEXTLINE(misc-no-recursion)
std::string bundled(const std::string& name, std::set<std::string>& included) {
  constexpr std::string_view kExport = "export ";
  if (!included.insert(name).second) return "";
  std::string script;
  for (const std::string& line : split(page_files().at(name), '\n')) {
    if (line.starts_with("import ")) {
      script += bundled(Path(split(line, '"').at(1)).filename(), included);
    } else {
      script += line.substr(line.starts_with(kExport) ? kExport.size() : 0) + "\n";
    }
  }
  return script;
}

Json pack_view(const Pack& pack) {
  std::vector<std::string> ids;
  Json levels = Json::array();
  std::map<std::string, Json> by_id;
  for (const auto& [level, title, comment] : pack.levels) {
    Json view = playable_view(level);
    view["id"] = ids.emplace_back(id_of(level));
    by_id[ids.back()] = view;
    view.update({{"title", valid_utf8(title)}, {"comment", valid_utf8(comment)}});
    if (!pack.is_study) levels.push_back(std::move(view));
  }
  if (pack.is_study) {
    for (const auto& [id, view] : by_id) levels.push_back(view);
  }
  return {{"id", pack_id(ids)},
          {"title", valid_utf8(pack.title)},
          {"study", pack.is_study},
          {"levels", levels},
          {"sizes", sizes_view()}};
}

/// JSON that cannot end the element which holds it.
std::string script_data(const Json& json) {
  std::string text;
  for (const char letter : json.dump()) text += letter == '<' ? "\\u003c" : std::string(1, letter);
  return text;
}

}  // namespace

std::string_view lack_of(const Level& level) {
  if (level.birds.empty()) return "no bird";
  return std::ranges::count(level.objects, Kind::Pig, &Object::kind) == 0 ? "no pig" : "";
}

std::string id_of(const Level& level) { return checksum(playable_view(level).dump()); }

std::string pack_id(std::vector<std::string> levels) {
  std::ranges::sort(levels);
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  return checksum(fmt::format("{}", fmt::join(levels, " ")));
}

std::string page_of(const Pack& pack) {
  const auto& files = page_files();
  std::set<std::string> included;
  return fmt::format(fmt::runtime(files.at("index.html")), fmt::arg("notices", files.at("notices.txt")),
                     fmt::arg("title", html_text(valid_utf8(pack.title.empty() ? "Roost" : pack.title))),
                     fmt::arg("style", files.at("style.css")), fmt::arg("pack", script_data(pack_view(pack))),
                     fmt::arg("module", base64(files.at("simulation.wasm"))),
                     fmt::arg("script", bundled("main.js", included)));
}

}  // namespace roost::player
