#include "jobs/play.h"

#include "core/text.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/level_input.h"

namespace roost::jobs {
namespace {

Item play_file(const Player& player, const InputFile& file, const ReadOptions& reading) {
  Item item;
  const Level level = read_input(file.path, reading, item).level;
  const int pigs = describe(level.objects).pigs;
  const Playthrough played = player.play(level, file.path);
  const PlayResult& result = played.result;
  item.rows = {
      fmt::format("{},{},{},{}\n", csv_text(file.path), level.birds.size(), pigs, csv_fields(played))};
  item.figures = {{"won", result.won}, {"birds_used", result.shots.size()}, {"score", result.score}};
  item.data = to_string(result.shots);
  if (played.naive_win_rate) item.count("naive", *played.naive_win_rate);
  if (level.birds.empty() || pigs == 0) {
    item.messages.emplace_back(
        Message::Warning,
        about_file(file.path, pigs == 0 ? "has no pig, so it cannot be won" : "has no bird to shoot"));
  }
  return item;
}

}  // namespace

Report run(const PlayJob& job, const Context& context) {
  need_playable(job.reading.game);
  const Player player(job.player);
  Plan plan{.command = "play",
            .place = file_place(job.csv),
            .settings = settings_of(job.player),
            .inputs = find_levels(context, job.paths, job.shard),
            .tables = {{job.csv, "file,birds,pigs," + play_header()}},
            .shard = job.shard};
  if (!job.csv.empty()) plan.mergeable = {job.csv};
  plan.settings.update(settings_of(job.reading));
  return run_batch(context, plan, [&](Batch& batch) {
    std::string shots;
    batch.run_inputs(
        "playing", [&](const InputFile& file) { return play_file(player, file, job.reading); },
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
