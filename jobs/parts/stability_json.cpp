#include "jobs/parts/stability_json.h"

#include <set>

#include "core/statistics.h"
#include "core/text.h"
#include "jobs/parts/earlier_files.h"

namespace roost::jobs {
namespace {

Path folder_with(const InputFile& level) {
  return absolute(Path(level.path)).lexically_normal().parent_path();
}

}  // namespace

StabilityJson::StabilityJson(const Path& out, const std::vector<InputFile>& inputs) : inputs_(inputs) {
  if (out.empty()) return;
  std::map<Path, Path> below;
  for (const InputFile& level : inputs)
    below[folder_with(level)] = Path(level.name()).parent_path().parent_path();
  std::multiset<Path> letters;
  for (const auto& entry : below) letters.insert(entry.first.filename());
  std::set<Path> taken;
  for (const auto& [folder, parent] : below) {
    // Several teams have the same letters, and keep their folders.
    const Path path = out / (letters.count(folder.filename()) > 1 ? parent : Path()) /
                      (folder.filename().string() + ".json");
    if (!taken.insert(path).second)
      throw Error("two folders would both be scored in {}; give their common parent, or one at a time",
                  path.string());
    files_[folder] = {path, Json::array()};
  }
}

std::vector<Path> StabilityJson::paths() const {
  std::vector<Path> all;
  for (const auto& entry : files_) all.push_back(entry.second.first);
  return all;
}

void StabilityJson::add(size_t input, double score) {
  if (!files_.empty())
    files_.at(folder_with(inputs_[input]))
        .second.push_back({{"tag", Path(inputs_[input].path).stem()}, {"score", score}});
}

void StabilityJson::write(const Context& context, EarlierFiles& files) const {
  for (const auto& entry : files_) {
    const auto& [path, raws] = entry.second;
    Moments scores;
    for (const Json& raw : raws) {
      scores.add(raw["score"]);
      const std::string tag = raw["tag"];
      if (tag.find('_') == std::string::npos || !parse_number(tag.substr(tag.rfind('_') + 1)))
        context.on_message(Message::Warning,
                           fmt::format("{}: the ranking script finds no trial in '{}'; name it such as A_1",
                                       path.string(), excerpt(tag)));
    }
    files.write_summary(path,
                        to_text(Json{{"dataCount", raws.size()}, {"rate", scores.mean()}, {"raws", raws}}));
  }
}

}  // namespace roost::jobs
