#include "jobs/parts/full_levels.h"

#include <algorithm>

#include "core/parallel.h"
#include "core/progress.h"
#include "core/text.h"
#include "jobs/parts/each_item.h"
#include "jobs/parts/settings.h"

namespace roost::jobs {
namespace {

/// Each level keeps many lanes busy by itself, while its shots are tried.
constexpr size_t kLevelsAThread = 4;

void check_build(const LevelsWanted& wanted) {
  if (wanted.build != GameBuild::Original)
    throw UsageError(
        "full levels are made and played only in the original build; leave out --game or --full-level");
}

Item full_level_item(const NumberedLevels& folder, const LevelSeries& series, uint64_t seed, size_t index) {
  const FullLevel made = full_level(series.source, series.options, seed, index);
  const Metadata metadata = describe(made.level.objects);
  Item item =
      folder.item(index, made.level,
                  fmt::format("{},{},{},{},{},{},{},{}", csv_fields(metadata), metadata.tnt,
                              csv_fields(made.stability), made.level.birds.size(), made.solution.shots.size(),
                              made.solution.score, made.attempts, to_string(made.solution.shots)));
  item.count("birds", made.level.birds.size());
  item.count("attempts", made.attempts);
  return item;
}

Report full_levels_report(const Tally& tally, const Path& out) {
  const Moments birds = tally.moments("birds");
  const Moments attempts = tally.moments("attempts");
  Report report{
      {{"levels", birds.count()}, {"birds", roost::to_json(birds)}, {"attempts", roost::to_json(attempts)}},
      fmt::format("{} in {}; each stands and was won\n{}{}{}", counted(birds.count(), "level"), out.string(),
                  to_text(tally.summary()), moments_line("birds", birds),
                  moments_line("attempts", attempts))};
  report.figures.update(roost::to_json(tally.summary()));
  return report;
}

}  // namespace

StructureSource structures_of(std::shared_ptr<const Source> source, const Wishes& wishes) {
  if (wishes.irregular)
    throw UsageError("a full level chooses its own irregular blocks; leave out --irregular");
  return
      [source = std::move(source), materials = wishes.materials](const Controls& controls, Random& random) {
        return source->offer({controls, Range{0, 0}, Range{0, 0}, materials}, random);
      };
}

LevelTable make_full_levels(const Context& context, const LevelsWanted& wanted, const LevelSeries& series) {
  check_build(wanted);
  const size_t first = wanted.shard.begin(series.count);
  LevelTable table;
  for_each_item(
      context, "level", wanted.shard.end(series.count) - first,
      [&](size_t i) { return full_level(series.source, series.options, wanted.seed, first + i); },
      [&](size_t /*index*/, const FullLevel& made) {
        table.add(made.level, joined({row_of(describe(made.level.objects)),
                                      row_of(made.stability),
                                      {{"birds", made.level.birds.size()},
                                       {"birds_used", made.solution.shots.size()},
                                       {"score", made.solution.score},
                                       {"attempts", made.attempts},
                                       {"shots", to_string(made.solution.shots)}}}));
      },
      kLevelsAThread);
  return table;
}

Report write_full_levels(const Context& context, const std::string& command, LevelsWanted wanted,
                         const Json& settings, const std::vector<LevelSeries>& all) {
  check_build(wanted);
  wanted.count = 0;
  for (const LevelSeries& series : all) wanted.count += series.count;
  const NumberedLevels folder(wanted);
  const Plan plan = folder.plan(
      command, settings,
      fmt::format("{},tnt,{},birds,birds_used,score,attempts,shots", kMetadataHeader, stability_header()));
  return run_batch(context, plan, [&](Batch& batch) {
    folder.attach(batch, context);
    const size_t next = folder.first() + batch.begin("building and playing", folder.end() - folder.first());
    size_t start = 0;
    for (const LevelSeries& series : all) {
      const size_t first = std::clamp(start, next, folder.end());
      const size_t count = std::clamp(start += series.count, next, folder.end()) - first;
      const Stopwatch clock;
      interleaved_in_order(
          count, context.jobs,
          [&](size_t i) { return full_level_item(folder, series, wanted.seed, first + i); },
          [&](size_t i, const Item& item) {
            batch.add(item);
            if (series.minutes > 0 && clock.seconds() > 60 * series.minutes && i + 1 < count) {
              throw Error(
                  "the time limit of {} minutes ran out after {} of {} levels; raise it, or use more cores",
                  series.minutes, i + 1, count);
            }
          },
          kLevelsAThread);
    }
    return full_levels_report(batch.tally(), wanted.out);
  });
}

}  // namespace roost::jobs
