#include <functional>

#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "core/text.h"
#include "datasets/dataset.h"
#include "evaluation/comparison.h"
#include "level/xml.h"

namespace roost::cli {
namespace {

/// A folder of levels, one level, or a dataset. Adds the files that fail to `failed`.
LevelSet read_set(const Arguments& arguments, const std::string& path, bool simulated, size_t& failed) {
  LevelSet set{Path(path + "/").parent_path().filename().string(), {}, {}};
  const auto measure = [&](Level level) {
    return std::pair(simulated ? std::optional(simulate(level)) : std::nullopt, std::move(level.objects));
  };
  const auto add = [&](const auto& /*source*/, std::pair<std::optional<Stability>, Objects>& result) {
    if (result.first) set.summary.add(*result.first);
    set.summary.add(describe(result.second));
    set.levels.push_back(std::move(result.second));
  };
  if (lower_case(path).ends_with(".npz")) {
    const Dataset dataset = read_dataset(path);
    parallel_in_order(
        dataset.entries.size(), arguments.jobs(),
        [&](size_t i) { return measure(make_level(dataset.entries[i].objects)); }, add);
  } else {
    const std::vector<InputFile> files = find_files({path}, ".xml");
    FileBatch batch(arguments, "reading " + set.name, files);
    batch.run([&](const InputFile& file) { return measure(read_level(file.path)); }, add);
    failed += batch.failed();
  }
  if (set.levels.empty()) throw Error("{}: holds no level that can be read; check the path", path);
  return set;
}

Json set_to_json(const LevelSet& set, const SetProfile& profile) {
  Json json = {{"name", set.name}, {"levels", set.levels.size()}};
  json.update(to_json(set.summary));
  json["distinct"] = profile.distinct.value();
  if (profile.novelty) {
    json["copies"] = profile.novelty->copies.value();
    json["nearest_overlap"] = to_json(profile.novelty->nearest);
  }
  for (int k = 0; k < kBlockTypeCount; ++k)
    json["by_type"][std::string(name_of(static_cast<Type>(k)))] = profile.by_type[k];
  return json;
}

/// One column for each set.
std::string comparison_table(const Json& sets, const Json& distances) {
  std::string text;
  const auto add_row = [&](const std::string& name, const std::function<std::string(size_t)>& cell) {
    text += fmt::format("{:<24}", name);
    for (size_t s = 0; s < sets.size(); ++s) text += fmt::format(" {:>18}", cell(s));
    text += "\n";
  };
  const auto number = [](const Json& value) { return fmt::format("{:.2f}", value.get<double>()); };
  for (const auto& item : sets.front().items()) {
    const std::string& key = item.key();
    if (key == "intervals" || key == "by_type") continue;
    add_row(key == "name" ? "" : key, [&](size_t s) {
      const Json& value = sets[s][key];
      if (value.is_object()) return number(value["mean"]) + " +- " + number(value["deviation"]);
      if (value.is_number_float()) return fmt::format("{:.1f}%", 100 * value.get<double>());
      return value.is_string() ? value.get<std::string>() : value.dump();
    });
  }
  for (const auto& item : sets.front()["by_type"].items()) {
    const auto occurs = [&](const Json& set) { return set["by_type"][item.key()] > 0; };
    if (std::none_of(sets.begin(), sets.end(), occurs)) continue;
    add_row("  " + item.key(), [&](size_t s) { return number(sets[s]["by_type"][item.key()]); });
  }
  for (size_t from = 0; sets.size() > 1 && from < sets.size(); ++from) {
    add_row(fmt::format("distance to set {}", from + 1),
            [&](size_t s) { return number(distances[from][s]); });
  }
  return text;
}

int run_compare(const Arguments& arguments) {
  if (arguments.has("plot")) refuse_overwrite(arguments.text("plot"), arguments.force());
  size_t failed = 0;
  std::vector<Objects> training;
  if (arguments.has("training"))
    training = read_set(arguments, arguments.text("training"), false, failed).levels;
  std::vector<LevelSet> sets;
  Json json = {{"sets", Json::array()}, {"distances", Json::array()}};
  for (const std::string& path : arguments.paths()) {
    sets.push_back(read_set(arguments, path, !arguments.has("no-simulate"), failed));
    json["sets"].push_back(set_to_json(sets.back(), profile_of(sets.back(), training, arguments.jobs())));
  }
  for (const LevelSet& from : sets) {
    json["distances"].push_back(Json::array());
    for (const LevelSet& to : sets)
      json["distances"].back().push_back(&from == &to ? 0 : feature_distance(from, to));
  }
  json["failed"] = failed;
  if (arguments.has("plot")) write_png(arguments.text("plot"), render_expressive_range(sets));
  print_summary(arguments, json, comparison_table(json["sets"], json["distances"]));
  return failed > 0 ? kFailed : kDone;
}

}  // namespace

Command compare_command() {
  return {"compare",
          "show the stability, variety and novelty of level sets side by side",
          "PATH... [--training PATH] [--plot FILE]",
          "roost compare levels rows --training rows --plot range.png",
          Options{{"training", "PATH", "measure novelty against these levels"},
                  {"plot", "FILE", "draw each set's expressive range as a PNG"},
                  {"no-simulate", "", "leave out the stability measures, which is much quicker"}} +
              run_options(),
          run_compare,
          "Each PATH is one set: a folder of levels or a dataset.\n"};
}

}  // namespace roost::cli
