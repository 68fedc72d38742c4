#include "jobs/compare.h"

#include <functional>

#include "core/text.h"
#include "datasets/dataset.h"
#include "evaluation/comparison.h"
#include "evaluation/features.h"
#include "evaluation/told_apart.h"
#include "jobs/in_memory.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/each_item.h"
#include "jobs/parts/level_input.h"
#include "physics/stability.h"

namespace roost::jobs {
namespace {

using Examined = std::pair<std::optional<Stability>, Objects>;

Examined examine(Level level, bool simulated) {
  return {simulated ? std::optional(scored_stability(level)) : std::nullopt, std::move(level.objects)};
}

void add_to(LevelSet& set, Examined& level) {
  if (level.first) set.summary.add(*level.first);
  set.summary.add(describe(level.second));
  set.levels.push_back(std::move(level.second));
}

LevelSet examined_set(const Context& context, std::string name, size_t count,
                      const std::function<Level(size_t)>& level, bool simulated) {
  LevelSet set{std::move(name), {}, {}};
  for_each_item(
      context, "level", count, [&](size_t i) { return examine(level(i), simulated); },
      [&](size_t /*index*/, Examined& examined) { add_to(set, examined); });
  return set;
}

/// Adds the files that fail to `failed`.
LevelSet read_set(const Context& context, const std::string& path, const ReadOptions& reading, bool simulated,
                  size_t& failed) {
  LevelSet set{Path(path + "/").parent_path().filename().string(), {}, {}};
  if (lower_case(path).ends_with(".npz")) {
    need_original(reading.game, "a dataset");
    const Dataset dataset = read_dataset(path);
    set = examined_set(
        context, set.name, dataset.entries.size(),
        [&](size_t i) { return make_level(dataset.entries[i].objects); }, simulated);
  } else {
    failed += read_each_level(
        context, "reading " + set.name, find_levels(context, {path}), reading,
        [&](const InputFile& /*file*/, Level level) { return examine(std::move(level), simulated); },
        [&](const InputFile& /*file*/, Examined& examined) { add_to(set, examined); });
  }
  if (set.levels.empty()) throw Error("{}: holds no level that can be read; check the path", path);
  return set;
}

Json set_to_json(const LevelSet& set, const SetProfile& profile) {
  Json json = {{"name", set.name}, {"levels", set.levels.size()}};
  json.update(roost::to_json(set.summary));
  json["distinct"] = profile.distinct.value();
  json["symmetric"] = static_cast<double>(std::ranges::count_if(set.levels, is_symmetric)) /
                      static_cast<double>(set.levels.size());
  if (profile.novelty) {
    json["copies"] = profile.novelty->copies.value();
    json["nearest_overlap"] = roost::to_json(profile.novelty->nearest);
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
  for (size_t from = 0; sets.size() > 1 && from < sets.size(); ++from)
    add_row(fmt::format("distance to set {}", from + 1),
            [&](size_t s) { return number(distances[from][s]); });
  return text;
}

void add_told_apart(Report& report, const std::vector<LevelSet>& sets, int jobs) {
  report.figures["told_apart"] = Json::array();
  for (size_t a = 0; a < sets.size(); ++a) {
    for (size_t b = a + 1; b < sets.size(); ++b) {
      const std::optional<ToldApart> result = told_apart(sets[a].levels, sets[b].levels, jobs);
      Json pair = {{"sets", {a, b}}, {"accuracy", nullptr}};
      if (result) pair.update(roost::to_json(*result));
      report.figures["told_apart"].push_back(pair);
      report.text +=
          fmt::format("told apart, {} from {}: {}\n", sets[a].name, sets[b].name,
                      result ? to_text(*result) : fmt::format("needs {} levels of each", kFewestToTellApart));
    }
  }
}

Report comparison_of(const std::vector<LevelSet>& sets, const std::vector<Objects>& training, int jobs) {
  Report report{{{"sets", Json::array()}, {"distances", Json::array()}}};
  Json& json = report.figures;
  for (const LevelSet& set : sets) json["sets"].push_back(set_to_json(set, profile_of(set, training, jobs)));
  for (const LevelSet& from : sets) {
    json["distances"].push_back(Json::array());
    for (const LevelSet& to : sets)
      json["distances"].back().push_back(&from == &to ? 0 : feature_distance(from, to));
  }
  report.text = comparison_table(json["sets"], json["distances"]);
  add_told_apart(report, sets, jobs);
  return report;
}

Report compare_sets(const CompareJob& job, const Context& context) {
  size_t failed = 0;
  std::vector<Objects> training;
  if (!job.training.empty()) training = read_set(context, job.training, job.reading, false, failed).levels;
  std::vector<LevelSet> sets;
  for (const std::string& path : job.paths)
    sets.push_back(read_set(context, path, job.reading, job.simulate, failed));
  Report report = comparison_of(sets, training, context.jobs);
  report.figures["failed"] = report.failed = failed;
  if (!job.plot.empty()) write_png(job.plot, render_expressive_range(sets));
  return report;
}

}  // namespace

Report compare_levels(const std::vector<std::pair<std::string, std::vector<Level>>>& named,
                      std::span<const Level> training, bool simulate, const Context& context) {
  if (named.empty()) throw UsageError("give at least one set of levels");
  const CancelScope scope(context.stop);
  std::vector<LevelSet> sets;
  for (const auto& entry : named) {
    const std::vector<Level>& levels = entry.second;
    if (levels.empty()) throw UsageError("{} holds no level", entry.first);
    sets.push_back(examined_set(
        context, entry.first, levels.size(), [&](size_t i) { return levels[i]; }, simulate));
  }
  std::vector<Objects> known;
  for (const Level& level : training) known.push_back(level.objects);
  return comparison_of(sets, known, context.jobs);
}

Report run(const CompareJob& job, const Context& context) {
  if (job.paths.empty()) throw UsageError("name at least one file or folder");
  refuse_overwrite(job.plot, context.force);
  return run_cancellable(context, [&] { return compare_sets(job, context); });
}

}  // namespace roost::jobs
