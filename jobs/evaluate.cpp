#include "jobs/evaluate.h"

#include "core/text.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/level_input.h"
#include "level/game_builds.h"

namespace roost::jobs {
namespace {

Item evaluate_file(const EvaluateJob& job, const InputFile& file) {
  Item item;
  const LevelFile input = read_input(file.path, job.reading, item);
  const Level& level = input.level;
  const Metadata metadata = describe(level.objects);
  item.count("left_out", input.left_out);
  item.count(metadata);
  std::string scores;
  if (job.fast) {
    const bool stands = stands_fast(level);
    item.count("stands", stands);
    scores = stands ? "1" : "0";
  } else {
    const Stability stability = simulate(level);
    item.count(stability);
    item.count("score", stability.score);
    scores = fmt::format("{},{},{}", csv_fields(stability), stability.moved, format_number(stability.score));
  }
  if (job.reading.skip_unknown) scores += fmt::format(",{}", input.left_out);
  item.rows = {fmt::format("{},{},{}\n", csv_text(file.path), csv_fields(metadata), scores)};
  return item;
}

}  // namespace

Report run(const EvaluateJob& job, const Context& context) {
  Plan plan{.command = "evaluate",
            .place = file_place(job.csv),
            .settings = {{"--fast", job.fast}},
            .inputs = find_levels(context, job.paths, job.shard),
            .tables = {{job.csv, fmt::format("file,{},{}{}", kMetadataHeader,
                                             job.fast ? "stands" : stability_header() + ",moved,score",
                                             job.reading.skip_unknown ? ",left_out" : "")}},
            .shard = job.shard};
  if (!job.csv.empty()) plan.mergeable = {job.csv};
  plan.settings.update(settings_of(job.reading));
  return run_batch(context, plan, [&](Batch& batch) {
    batch.run_inputs("evaluating", [&](const InputFile& file) { return evaluate_file(job, file); });
    const Summary summary = batch.tally().summary();
    Report report{{{"levels", batch.done()}, {"failed", batch.failed()}},
                  counted(batch.done(), "level") + failure_note(batch.failed()) + "\n" + to_text(summary)};
    report.figures.update(roost::to_json(summary));
    const Moments score = batch.tally().moments("score");
    if (score.count() > 0) report.figures["score"] = roost::to_json(score);
    if (job.reading.game == GameBuild::ChatGpt4Pcg) report.text += moments_line("score", score);
    if (job.reading.skip_unknown) {
      report.figures["left_out"] = batch.tally().sum("left_out");
      report.text += counted(batch.tally().sum("left_out"), "unknown object") + " left out\n";
    }
    if (!table_of(job.reading.game).has_damage)
      report.text += "Nothing takes damage in this build, so only movement is judged.\n";
    return report;
  });
}

}  // namespace roost::jobs
