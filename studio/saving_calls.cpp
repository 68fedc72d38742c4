#include <fmt/chrono.h>

#include <algorithm>

#include "encoding/tensor_file.h"
#include "level/xml.h"
#include "studio/calls.h"

namespace roost::studio {
namespace {

constexpr int kSavedVersion = 1;

Path saved_file(const Studio& studio, const std::string& name, const char* file) {
  return Workspace({studio.options.saves}).checked(studio.options.saves / name / file);
}

Json read_entry(const Studio& studio, const std::string& name) {
  Json entry = read_json(saved_file(studio, name, "entry.json"));
  if (entry.at("format_version") > kSavedVersion)
    throw Error("{} was saved by a newer Roost; upgrade this one", name);
  entry["name"] = name;
  entry["level"] = level_view(read_level(saved_file(studio, name, "level.xml")));
  return entry;
}

/// The newest first.
std::vector<std::string> saved_names(const Studio& studio) {
  std::vector<std::string> names;
  std::error_code absent;
  for (const auto& folder : std::filesystem::directory_iterator(studio.options.saves, absent)) {
    if (exists(folder.path() / "entry.json", absent)) names.push_back(folder.path().filename());
  }
  std::ranges::sort(names, std::greater());
  return names;
}

}  // namespace

Reply save_call(Studio& studio, const Json& request) {
  constexpr size_t kLongestComment = 10'000;
  const std::shared_ptr<const Canvas> canvas = studio.canvases.find(request);
  const Level level = level_in(request);
  const std::string comment = request.value("comment", "");
  const Json decoding = request.value("decoding", Json::object());
  if (comment.size() + decoding.dump().size() > kLongestComment)
    throw Error("a comment has at most {} bytes; shorten it", kLongestComment);
  create_directories(studio.options.saves);
  size_t number = saved_names(studio).size();
  Path folder;
  // Making the folder claims its name, also against another studio.
  do {
    folder = studio.options.saves / fmt::format("saved-{:05}", ++number);
  } while (!create_directory(folder));
  write_level(folder / "level.xml", level);
  write_tensor(folder / "tensor.npy", canvas->tensor);
  write_encoding_note(folder, canvas->encoding, false);
  // It comes last, so that an entry is listed only once it is whole.
  const Json entry = {{"format_version", kSavedVersion},
                      {"comment", comment},
                      {"time", fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr)))},
                      {"encoding", to_json(canvas->encoding)},
                      {"decoding", decoding}};
  write_file(folder / "entry.json", to_text(entry), true);
  return Json{{"name", folder.filename().string()}};
}

Reply saved_call(Studio& studio, const Json& request) {
  constexpr size_t kPage = 60;
  const std::vector<std::string> names = saved_names(studio);
  const auto first = static_cast<size_t>(whole_in(request, "first", 0, 1'000'000));
  Json entries = Json::array();
  for (size_t i = first; i < std::min(names.size(), first + kPage); ++i) {
    try {
      entries.push_back(read_entry(studio, names[i]));
    } catch (const std::exception& error) {
      entries.push_back({{"name", names[i]}, {"error", error.what()}});
    }
  }
  return Json{{"entries", entries}, {"count", names.size()}};
}

Reply reopen_call(Studio& studio, const Json& request) {
  const std::string name = request.at("name");
  Json entry = read_entry(studio, name);
  const Encoding encoding = encoding_from_json(entry.at("encoding"), name);
  entry["canvas"] = studio.canvases.add(
      {read_tensors(saved_file(studio, name, "tensor.npy"), encoding.form().layers).front(), encoding});
  return entry;
}

}  // namespace roost::studio
