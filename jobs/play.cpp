#include "jobs/play.h"

#include "core/text.h"
#include "jobs/in_memory.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/each_item.h"
#include "jobs/parts/level_input.h"
#include "play/chain.h"

namespace roost::jobs {
namespace {

Json play_row(const Level& level, const Playthrough& played) {
  return joined(
      {{{"birds", level.birds.size()}, {"pigs", describe(level.objects).pigs}},
       row_of(played.result),
       {{"naive_win_rate", or_null(played.naive_win_rate)},
        {"shots", to_string(played.result.shots)},
        {"chain", played.result.pigs_died > 0 ? chains_of(level, played.result.shots).text() : ""}}});
}

Item play_file(const Player& player, const InputFile& file, const PlayJob& job) {
  Item item;
  const Level level = read_input(file.path, job.reading, item).level;
  const int pigs = describe(level.objects).pigs;
  const std::vector<Playthrough> games = player.play_all(level, file.path);
  item.rows = {""};
  for (const Playthrough& game : games) {
    if (!job.csv.empty()) item.rows[0] += csv_text(file.path) + "," + csv_line(play_row(level, game));
    item.count("won", game.result.won);
    item.count("birds_used", game.result.shots.size());
    item.count("score", game.result.score);
  }
  const Playthrough& played = games.back();
  const PlayResult& result = played.result;
  item.data = to_string(result.shots);
  if (played.naive_win_rate) item.count("naive", *played.naive_win_rate);
  if (level.birds.empty() || pigs == 0) {
    item.messages.emplace_back(
        Message::Warning,
        about_file(file.path, pigs == 0 ? "has no pig, so it cannot be won" : "has no bird to shoot"));
  } else if (result.pigs_left == 0 && !result.won) {
    item.messages.emplace_back(
        Message::Warning,
        about_file(file.path, "its pigs die before the first shot, so it cannot be won; repair it"));
  }
  return item;
}

}  // namespace

Columns play_levels(std::span<const Level> levels, const PlayerOptions& player,
                    std::span<const std::vector<Shot>> shots, const Context& context) {
  if (!shots.empty() && shots.size() != levels.size())
    throw UsageError("there are shots for {}, but {}", counted(shots.size(), "level"),
                     counted(levels.size(), "level"));
  return columns_of(context, levels.size(), play_row({}, {}), [&](size_t i) {
    PlayerOptions own = player;
    if (!shots.empty()) own.shots = shots[i];
    return play_row(levels[i], Player(own).play(levels[i], {}));
  });
}

Report run(const PlayJob& job, const Context& context) {
  const Player player(job.player);
  Plan plan = plan_for(job, "play", file_place(job.csv), context);
  plan.take_shard(find_levels(context, job.paths), job.shard);
  plan.tables = {{job.csv, "file," + csv_header(play_row({}, {}))}};
  if (!job.csv.empty()) plan.mergeable = {job.csv};

  return run_batch(context, plan, [&](Batch& batch) {
    std::string shots;
    batch.run_inputs(
        "playing", [&](const InputFile& file) { return play_file(player, file, job); },
        [&](size_t /*index*/, const Item& item) { shots = item.data; });
    const Tally& tally = batch.tally();
    Json figures = {{"levels", batch.done()},
                    {"failed", batch.failed()},
                    {"won", tally.share("won").value()},
                    {"birds_used", roost::to_json(tally.moments("birds_used"))},
                    {"score", roost::to_json(tally.moments("score"))}};
    if (tally.moments("naive").count() > 0)
      figures["naive_win_rate"] = roost::to_json(tally.moments("naive"));
    return Report{figures, counted(batch.done(), "level") + failure_note(batch.failed()) + "\n" +
                               share_line("won", tally.share("won")) +
                               moments_line("birds", tally.moments("birds_used")) +
                               moments_line("score", tally.moments("score")) +
                               moments_line("naive wins", tally.moments("naive")) +
                               (batch.done() == 1 ? "shots     " + shots + "\n" : "")};
  });
}

}  // namespace roost::jobs
