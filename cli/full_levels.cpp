#include "cli/full_levels.h"

#include <algorithm>

#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/sharding.h"
#include "core/table.h"
#include "jobs/parts/game_folder.h"
#include "evaluation/summary.h"
#include "generators/full_level/layout.h"
#include "generators/full_level/terrain.h"

namespace roost::cli {
namespace {

Options shaping_options() {
  return {
      {"structures", "RANGE", "structures on the ground of a full level, up to 5", "2:3"},
      {"floating", "RANGE", "structures on floating platforms, up to 2", "0:2"},
      {"tnt", "RANGE", "boxes of TNT", "0:2"},
      {"difficulty", "NAME", "easy, normal or hard: 4, 2 or 0 birds more than the agent needed", "normal"},
      {"terrain", "NAME", "the ground: " + list_names(terrains()), "terraces"},
      {"layout", "NAME", "where the structures go: " + list_names(layouts()), "open"}};
}

}  // namespace

Options full_level_options() {
  return Options{{"full-level", "",
                  "make playable levels of several structures; --pigs then counts the whole level"}} +
         shaping_options() +
         Options{{"game-dir", "DIR", "also put the levels into this copy of Science Birds"}};
}

FullLevelOptions read_full_level_options(const Arguments& arguments, bool wanted) {
  for (const Option& option : shaping_options()) {
    if (!wanted && arguments.has(option.name)) throw UsageError("--{} needs --full-level", option.name);
  }
  FullLevelOptions options;
  options.controls = read_controls(arguments);
  if (arguments.has("structures")) options.structures = arguments.range("structures");
  if (arguments.has("floating")) options.floating = arguments.range("floating");
  if (arguments.has("tnt")) options.tnt = arguments.range("tnt");
  options.spare_birds = spare_birds_for(arguments.text("difficulty"));
  options.terrain = arguments.text("terrain");
  options.layout = arguments.text("layout");
  if (wanted) check_options(options);
  return options;
}

void connect_game(const Arguments& arguments, LevelFolder& folder, size_t count) {
  if (!arguments.has("game-dir")) return;
  const Shard shard = read_shard(arguments);
  folder.copy_to(find_game_levels(arguments.text("game-dir")), shard.begin(count), shard.end(count),
                 arguments.force());
}

int write_full_levels(const Arguments& arguments, const std::string& command,
                      const std::vector<LevelSeries>& all) {
  size_t count = 0;
  for (const LevelSeries& series : all) count += series.count;
  const uint64_t seed = arguments.seed();
  const Shard shard = read_shard(arguments);
  LevelFolder folder(
      arguments.text("out"),
      fmt::format("{},tnt,{},birds,birds_used,score,attempts,shots", kMetadataHeader, stability_header()),
      arguments.force());
  connect_game(arguments, folder, count);
  Summary summary;
  Moments birds;
  Moments attempts;
  Progress progress("building and playing", shard.end(count) - shard.begin(count), arguments.quiet());
  const auto write_series = [&](const LevelSeries& series, size_t first, size_t end) {
    const Stopwatch clock;
    parallel_in_order(
        end - first, arguments.jobs(),
        [&](size_t i) { return full_level(series.source, series.options, seed, first + i); },
        [&](size_t i, const FullLevel& made) {
          const Metadata metadata = describe(made.level.objects);
          folder.add(
              first + i, made.level,
              fmt::format("{},{},{},{},{},{},{},{}", csv_fields(metadata), metadata.tnt,
                          csv_fields(made.stability), made.level.birds.size(), made.solution.shots.size(),
                          made.solution.score, made.attempts, to_string(made.solution.shots)));
          summary.add(metadata);
          birds.add(static_cast<double>(made.level.birds.size()));
          attempts.add(made.attempts);
          progress.advance();
          if (series.minutes > 0 && clock.seconds() > 60 * series.minutes && first + i + 1 < end) {
            throw Error(
                "the time limit of {} minutes ran out after {} of {} levels; raise it, or use more cores",
                series.minutes, i + 1, end - first);
          }
        });
  };
  try {
    size_t start = 0;
    for (const LevelSeries& series : all) {
      const auto in_shard = [&](size_t index) {
        return std::clamp(index, shard.begin(count), shard.end(count));
      };
      write_series(series, in_shard(start), in_shard(start + series.count));
      start += series.count;
    }
  } catch (const Error&) {
    if (birds.count() > 0) folder.finish();
    throw;
  }
  folder.finish();
  finish_shard(arguments, command, arguments.text("out"));

  Json json = {{"levels", birds.count()}, {"birds", to_json(birds)}, {"attempts", to_json(attempts)}};
  json.update(to_json(summary));
  print_summary(arguments, json,
                fmt::format("{} in {}; each stands and was won\n{}{}{}", counted(birds.count(), "level"),
                            arguments.text("out"), to_text(summary), moments_line("birds", birds),
                            moments_line("attempts", attempts)));
  return kDone;
}

}  // namespace roost::cli
