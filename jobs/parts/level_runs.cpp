#include "jobs/parts/level_runs.h"

#include <fmt/ranges.h>

#include <algorithm>

#include "core/parallel.h"
#include "core/text.h"
#include "generators/full_level/proving.h"
#include "jobs/parts/each_item.h"
#include "jobs/parts/settings.h"
#include "jobs/parts/time_limit.h"
#include "play/chain.h"
#include "play/tuning.h"

namespace roost::jobs {
namespace {

/// Each level keeps many lanes busy by itself, while its shots are tried.
constexpr size_t kLevelsAThread = 4;

Json full_level_row(const FullLevel& made, const std::string& player) {
  const Metadata metadata = describe(made.level.objects);
  return joined({row_of(metadata),
                 {{"tnt", metadata.tnt}},
                 row_of(made.stability),
                 {{"birds", made.level.birds.size()},
                  {"birds_used", made.shots.size()},
                  {"score", made.solution.score},
                  {"attempts", made.attempts},
                  {"shots", to_string(made.shots)},
                  {"holds", made.holds.total > 0 ? Json(made.holds.value()) : Json()},
                  {player + "_win_rate", made.naive_wins.total > 0 ? Json(made.naive_wins.value()) : Json()},
                  {"theme", made.theme},
                  {"key_objects", fmt::format("{}", fmt::join(made.keys, " "))},
                  {"chain", chains_of(made.level, made.shots).text()}}});
}

Item full_level_item(const NumberedLevels& folder, size_t index, const LevelRun& run) {
  const FullLevel made = run.make(index);
  Item item = folder.item(index, made.level, csv_line(full_level_row(made, run.player)));
  item.count("birds", made.level.birds.size());
  item.count("attempts", made.attempts);
  if (made.stood) {
    item.count(made.stability);
    item.count("drawn", made.attempts);
    item.count("stood", *made.stood);
    item.count("own_birds", made.has_own_birds);
    item.count("edited", made.edits > 0);
  }
  if (made.rollbacks) {
    item.count("guided", *made.rollbacks > 0);
    item.count("rollbacks", *made.rollbacks);
  }
  if (made.holds.total > 0) item.count("holds", made.holds.value());
  if (made.naive_wins.total > 0) item.count(run.player + "_win_rate", made.naive_wins.value());
  return item;
}

/// What a model of whole levels did by itself.
void add_own_work(Report& report, const Tally& tally) {
  const Share stood{tally.sum("stood"), tally.sum("drawn")};
  const Share own_birds = tally.share("own_birds");
  const Share edited = tally.share("edited");
  report.figures.update({{"drawn", stood.total},
                         {"plain_stands", stood.value()},
                         {"own_birds", own_birds.value()},
                         {"edited", edited.value()}});
  report.text += fmt::format(
      "The model drew {}, and {:.1f}% of them stood as it placed them.\n"
      "Of those written, {} kept its birds, and {} had to be edited for the win rate.\n",
      counted(stood.total, "level"), 100 * stood.value(), own_birds.hits, edited.hits);
  const Share guided = tally.share("guided");
  if (guided.total == 0) return;
  report.figures.update({{"guided", guided.value()}, {"rollbacks", tally.sum("rollbacks")}});
  report.text +=
      fmt::format("The guide mended {} of those, with {}. In the end, {:.1f}% stand.\n", guided.hits,
                  counted(tally.sum("rollbacks"), "rollback"), 100 * tally.share("stands").value());
}

Report full_levels_report(const Tally& tally, const Path& out, const std::string& player) {
  const Moments birds = tally.moments("birds");
  const Moments attempts = tally.moments("attempts");
  const bool is_a_models = tally.moments("drawn").count() > 0;
  const char* unplayed = !is_a_models                      ? "each stands"
                         : tally.share("guided").total > 0 ? "none was played"
                                                           : "each is as the model placed it";
  Report report{
      {{"levels", birds.count()}, {"birds", roost::to_json(birds)}, {"attempts", roost::to_json(attempts)}},
      fmt::format("{} in {}; {}\n{}{}{}", counted(birds.count(), "level"), out.string(),
                  tally.moments("holds").count() > 0 ? "each stands and was won" : unplayed,
                  to_text(tally.summary()), moments_line("birds", birds),
                  moments_line("attempts", attempts))};
  for (const auto& [name, label] :
       {std::pair<std::string, std::string>("holds", "holds"), {player + "_win_rate", player + " wins"}}) {
    if (tally.moments(name).count() == 0) continue;
    report.figures[name] = roost::to_json(tally.moments(name));
    report.text += moments_line(label, tally.moments(name));
  }
  report.figures.update(roost::to_json(tally.summary()));
  if (is_a_models) add_own_work(report, tally);
  return report;
}

}  // namespace

LevelRun level_run(const std::shared_ptr<const sources::Source>& source, const LevelsWanted& wanted,
                   Request request) {
  if (request.irregular)
    throw UsageError("a full level chooses its own irregular blocks; leave out --irregular");
  if (request.spare_birds && !source->draws_levels()) need_asked(with_defaults(request));
  request.game = wanted.build;
  source->check_level(request);
  if (request.win_rate && !request.keep_all) check_win_rate(*request.win_rate);
  const auto make = [=](size_t index) {
    return source->level_for(
        wanted.seed, index,
        request_of(on_ramp(with_defaults(request), index, wanted.count), request.materials));
  };
  return {wanted.count, make, 0, player_of(request).name};
}

LevelTable make_full_levels(const Context& context, const LevelsWanted& wanted, const LevelRun& run) {
  const size_t first = wanted.shard.begin(run.count);
  LevelTable table;
  for_each_item(
      context, "level", wanted.shard.end(run.count) - first, [&](size_t i) { return run.make(first + i); },
      [&](size_t /*index*/, const FullLevel& made) {
        table.add(made.level, full_level_row(made, run.player));
      },
      kLevelsAThread);
  return table;
}

Report write_full_levels(const Context& context, Plan plan, LevelsWanted wanted,
                         const std::vector<LevelRun>& runs) {
  std::vector<size_t> starts = {0};
  for (const LevelRun& run : runs) starts.push_back(starts.back() + run.count);
  const auto run_of = [&](size_t index) {
    return std::ranges::upper_bound(starts, index) - starts.begin() - 1;
  };
  wanted.count = starts.back();
  const NumberedLevels folder(wanted);
  const std::string player = (runs.empty() ? LevelRun{} : runs.front()).player;
  plan = folder.plan(std::move(plan), csv_header(full_level_row({}, player)));
  TimeLimit limit(context.stop);
  Context timed = context;
  if (std::ranges::any_of(runs, [](const LevelRun& run) { return run.minutes > 0; }))
    timed.stop = &limit.watch();
  size_t next = folder.first();
  const auto start_clock = [&] { limit.start(next < folder.end() ? runs[run_of(next)].minutes : 0); };
  const auto watch_time = [&](size_t /*index*/, const Item& /*item*/) {
    if (++next == folder.end() || run_of(next) != run_of(next - 1)) start_clock();
  };
  Report report = run_batch(timed, plan, [&](Batch& batch) {
    folder.attach(batch, context);
    start_clock();
    batch.run_groups(
        "building and playing", {folder.first(), folder.end(), 1, kLevelsAThread},
        [&](const std::vector<size_t>& one, const Batch::Give& give) {
          give(one[0], full_level_item(folder, one[0], runs[run_of(one[0])]));
        },
        watch_time);
    return full_levels_report(batch.tally(), wanted.out, player);
  });
  if (!report.interrupted || !limit.has_run_out() || next == folder.end()) return report;
  const LevelRun& run = runs[run_of(next)];
  throw Error(
      "the time limit of {} minutes ran out after {} of {} levels; go on with --resume, or use more cores",
      run.minutes, next - starts[run_of(next)], run.count);
}

}  // namespace roost::jobs
