#include "jobs/compare.h"

#include <functional>
#include <map>
#include <set>

#include "core/text.h"
#include "datasets/dataset.h"
#include "evaluation/comparison.h"
#include "evaluation/design_traits.h"
#include "evaluation/features.h"
#include "evaluation/told_apart.h"
#include "jobs/in_memory.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/comparison_table.h"
#include "jobs/parts/each_item.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/sampled_runs.h"
#include "level/game_builds.h"
#include "physics/stability.h"
#include "play/playtest.h"

namespace roost::jobs {
namespace {

/// The levels of each set that are played, unless the user says otherwise.
constexpr size_t kUsuallyPlayed = 16;

struct Examined {
  Level level;
  std::optional<Stability> stability;
  std::vector<std::optional<double>> traits = {};
};

Examined examine(Level level, bool simulated) {
  Examined result{std::move(level), {}};
  if (simulated) result.stability = scored_stability(result.level);
  for (const DesignTrait& trait : design_traits()) result.traits.push_back(trait.value(result.level));
  return result;
}

struct ExaminedSet : LevelSet {  // NOLINT(bugprone-exception-escape): Json's destructor allocates.
  std::vector<Moments> traits = std::vector<Moments>(design_traits().size());
  /// Its levels without their objects.
  std::vector<Level> settings = {};
  size_t with_terrain = 0;
  /// As `run_facts` gives them.
  Json run = {};
  /// The folder that it is in, if it was read.
  Path parent = {};

  [[nodiscard]] Level level(size_t i) const {
    Level whole = settings[i];
    whole.objects = levels[i];
    return whole;
  }
  [[nodiscard]] std::vector<Level> whole_levels() const {
    std::vector<Level> all;
    for (size_t i = 0; i < levels.size(); ++i) all.push_back(level(i));
    return all;
  }
};

/// Whole levels nearly always have terrain.
bool is_whole(const ExaminedSet& set) { return 2 * set.with_terrain >= set.levels.size(); }

void add_to(ExaminedSet& set, Examined& examined) {
  const Metadata metadata = describe(examined.level.objects);
  if (examined.stability) set.summary.add(*examined.stability);
  set.summary.add(metadata);
  set.with_terrain += metadata.platforms > 0 ? 1 : 0;
  for (size_t i = 0; i < examined.traits.size(); ++i) {
    if (const std::optional<double> value = examined.traits[i]) set.traits[i].add(*value);
  }
  set.levels.push_back(std::exchange(examined.level.objects, {}));
  set.settings.push_back(std::move(examined.level));
}

/// The means of a playtest of `count` levels, evenly spread over the set.
Json play_figures(const ExaminedSet& set, size_t count, const Context& context) {
  count = std::min(count, set.levels.size());
  std::vector<Moments> rates(agents().size());
  Moments holds;
  const auto test = [&](size_t i) {
    return playtest(set.level(i * set.levels.size() / count), {.trials = 16});
  };
  const auto take = [&](size_t /*index*/, const Playtest& result) {
    for (size_t i = 0; i < rates.size(); ++i) rates[i].add(result.records[i].wins.value());
    holds.add(result.solution ? result.solution->holds.value() : 0);
  };
  for_each_item(context, "level", count, test, take, 2);
  Json json = {{"played", count}};
  for (size_t i = 0; i < rates.size(); ++i)
    json[fmt::format("{}_win_rate", agents()[i].name)] = rates[i].mean();
  json["holds"] = holds.mean();
  return json;
}

/// Single structures are not meant for playing.
size_t levels_to_play(const CompareJob& job, const std::vector<ExaminedSet>& sets) {
  return job.play.value_or(job.simulate && std::ranges::any_of(sets, is_whole) ? kUsuallyPlayed : 0);
}

ExaminedSet examined_set(const Context& context, std::string name, size_t count,
                         const std::function<Level(size_t)>& level, bool simulated) {
  ExaminedSet set{{std::move(name), {}, {}}};
  for_each_item(
      context, "level", count, [&](size_t i) { return examine(level(i), simulated); },
      [&](size_t /*index*/, Examined& examined) { add_to(set, examined); });
  return set;
}

/// Adds the files that fail to `failed`.
ExaminedSet read_set(const Context& context, const std::string& path, const CompareJob& job, bool simulated,
                     size_t& failed) {
  const ReadOptions& reading = job.reading;
  ExaminedSet set{{Path(path + "/").parent_path().filename().string(), {}, {}}};
  const bool is_own = context.networks.own.contains(path);
  if (is_own) set.name = path;
  if (is_own || is_to_be_sampled(path)) {
    const std::vector<Level> levels = samples_of(path, job, context);
    set = examined_set(
        context, set.name, levels.size(), [&](size_t i) { return levels[i]; }, simulated);
    if (!is_own) set.run = run_facts(path);
  } else if (lower_case(path).ends_with(".npz")) {
    need_original(reading.game, "a dataset");
    const Dataset dataset = read_dataset(path);
    set = examined_set(
        context, set.name, dataset.entries.size(), [&](size_t i) { return dataset.entries[i].level(); },
        simulated);
  } else {
    if (exists(Path(path) / "model.safetensors"))
      context.on_message(Message::Remark,
                         path + ": has levels, so its model is not sampled; name the model's file for that");
    failed += read_each_level(
        context, "reading " + set.name, find_levels(context, {path}), reading,
        [&](const InputFile& /*file*/, Level level) { return examine(std::move(level), simulated); },
        [&](const InputFile& /*file*/, Examined& examined) { add_to(set, examined); });
  }
  if (set.levels.empty()) throw Error("{}: holds no level that can be read; check the path", path);
  set.parent = absolute(Path(path + "/")).lexically_normal().parent_path().parent_path();
  return set;
}

/// Sets of one name get their folders before it, as far as needed, or else a number after it.
void name_apart(std::vector<ExaminedSet>& sets) {
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    std::map<std::string, std::set<Path>> parents;
    for (const ExaminedSet& set : sets) parents[set.name].insert(set.parent);
    for (ExaminedSet& set : sets) {
      if (parents[set.name].size() < 2 || !set.parent.has_filename()) continue;
      set.name = (set.parent.filename() / set.name).string();
      set.parent = set.parent.parent_path();
      has_grown = true;
    }
  }
  std::map<std::string, int> uses;
  for (ExaminedSet& set : sets) {
    if (const int use = ++uses[set.name]; use > 1) set.name += fmt::format(" ({})", use);
  }
}

Json set_to_json(const ExaminedSet& set, const SetProfile& profile) {
  Json json = {{"name", set.name}, {"levels", set.levels.size()}};
  json.update(roost::to_json(set.summary));
  json["distinct"] = profile.distinct.value();
  json["symmetric"] = static_cast<double>(std::ranges::count_if(set.levels, is_symmetric)) /
                      static_cast<double>(set.levels.size());
  if (profile.novelty) {
    json["copies"] = profile.novelty->copies.value();
    json["nearest_overlap"] = roost::to_json(profile.novelty->nearest);
  }
  for (size_t i = 0; i < set.traits.size(); ++i)
    json[std::string(design_traits()[i].name)] =
        set.traits[i].count() > 0 ? Json(set.traits[i].mean()) : Json();
  for (int k = 0; k < kBlockTypeCount; ++k)
    json["by_type"][std::string(name_of(static_cast<Type>(k)))] = profile.by_type[k];
  return json;
}

void add_told_apart(Report& report, const std::vector<ExaminedSet>& sets, int jobs) {
  report.figures["told_apart"] = Json::array();
  for (size_t a = 0; a < sets.size(); ++a) {
    for (size_t b = a + 1; b < sets.size(); ++b) {
      const std::optional<ToldApart> result =
          is_whole(sets[a]) || is_whole(sets[b])
              ? levels_told_apart(sets[a].whole_levels(), sets[b].whole_levels(), jobs)
              : told_apart(sets[a].levels, sets[b].levels, jobs);
      Json pair = {{"sets", {a, b}}, {"accuracy", nullptr}};
      if (result) pair.update(roost::to_json(*result));
      report.figures["told_apart"].push_back(pair);
      report.text +=
          fmt::format("told apart, {} from {}: {}\n", sets[a].name, sets[b].name,
                      result ? to_text(*result) : fmt::format("needs {} levels of each", kFewestToTellApart));
    }
  }
}

void add_groups(Report& report, const std::vector<ExaminedSet>& sets, const Context& context) {
  Json& json = report.figures;
  std::vector<Json> runs;
  json["runs"] = Json::array();
  for (const ExaminedSet& set : sets) {
    if (!set.run.is_null())
      json["runs"].push_back(
          {{"name", set.name}, {"set", runs.size()}, {"seed", set.run["seed"]}, {"steps", set.run["steps"]}});
    runs.push_back(set.run);
  }
  json["groups"] = grouped_sets(json, runs);
  if (json["groups"].size() < sets.size())
    report.text +=
        "\nRuns that differ only in their seed, with 95% intervals across them:\n" + groups_text(json);
  if (const std::string warning = unequal_steps(json); !warning.empty())
    context.on_message(Message::Warning, warning);
}

Report comparison_of(const CompareJob& job, std::vector<ExaminedSet>& sets,
                     const std::vector<Objects>& training, const Context& context) {
  name_apart(sets);
  Report report{{{"sets", Json::array()}, {"distances", Json::array()}}};
  Json& json = report.figures;
  const size_t played = levels_to_play(job, sets);
  for (const ExaminedSet& set : sets) {
    json["sets"].push_back(set_to_json(set, profile_of(set, training, context.jobs)));
    if (played > 0) json["sets"].back().update(play_figures(set, played, context));
  }
  for (const ExaminedSet& from : sets) {
    json["distances"].push_back(Json::array());
    for (const ExaminedSet& to : sets)
      json["distances"].back().push_back(&from == &to ? 0 : feature_distance(from, to));
  }
  report.text = comparison_text(json);
  add_told_apart(report, sets, context.jobs);
  add_groups(report, sets, context);
  return report;
}

Report compare_sets(const CompareJob& job, const Context& context) {
  size_t failed = 0;
  std::vector<Objects> training;
  if (!job.training.empty()) training = read_set(context, job.training, job, false, failed).levels;
  std::vector<ExaminedSet> sets;
  for (const std::string& path : job.paths)
    sets.push_back(read_set(context, path, job, job.simulate, failed));
  Report report = comparison_of(job, sets, training, context);
  report.figures["failed"] = report.failed = failed;
  if (!job.plot.empty()) write_png(job.plot, render_expressive_range({sets.begin(), sets.end()}));
  if (!job.csv.empty()) write_file(job.csv, comparison_csv(report.figures));
  if (!job.markdown.empty()) write_file(job.markdown, groups_markdown(report.figures));
  if (!job.latex.empty()) write_file(job.latex, groups_latex(report.figures));
  return report;
}

}  // namespace

Report compare_levels(const std::vector<std::pair<std::string, std::vector<Level>>>& named,
                      std::span<const Level> training, bool simulate, const Context& context) {
  return compare_levels({.simulate = simulate, .play = 0}, named, training, context);
}

Report compare_levels(const CompareJob& job,
                      const std::vector<std::pair<std::string, std::vector<Level>>>& named,
                      std::span<const Level> training, const Context& context) {
  if (named.empty()) throw UsageError("give at least one set of levels");
  const CancelScope scope(context.stop);
  std::vector<ExaminedSet> sets;
  for (const auto& entry : named) {
    const std::vector<Level>& levels = entry.second;
    if (size_t failed = 0; levels.empty() && std::ranges::count(job.paths, entry.first) > 0) {
      sets.push_back(read_set(context, entry.first, job, job.simulate, failed));
      continue;
    }
    if (levels.empty()) throw UsageError("{} holds no level", entry.first);
    sets.push_back(examined_set(
        context, entry.first, levels.size(), [&](size_t i) { return levels[i]; }, job.simulate));
  }
  std::vector<Objects> known;
  for (const Level& level : training) known.push_back(level.objects);
  return comparison_of(job, sets, known, context);
}

Report run(const CompareJob& job, const Context& context) {
  if (job.paths.empty()) throw UsageError("name at least one file or folder");
  for (const Path& path : {job.plot, job.csv, job.markdown, job.latex}) refuse_overwrite(path, context.force);
  return run_cancellable(context, [&] { return compare_sets(job, context); });
}

}  // namespace roost::jobs
