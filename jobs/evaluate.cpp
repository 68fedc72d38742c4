#include "jobs/evaluate.h"

#include "core/text.h"
#include "jobs/in_memory.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/each_item.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/stability_json.h"
#include "level/game_builds.h"

namespace roost::jobs {
namespace {

/// Also counts the figures.
Json evaluation_row(const EvaluateJob& job, const Level& level, Item& item) {
  if (job.settle) {
    const Settled settled = settle(level);
    item.count(settled);
    return joined({evaluation_row({.fast = job.fast}, settled.level, item), row_of(settled)});
  }
  const Metadata metadata = describe(level.objects);
  item.count(metadata);
  if (job.fast) {
    const bool stands = !is_empty(level) && stands_fast(level);
    item.count("stands", stands);
    return joined({row_of(metadata), {{"stands", stands}}});
  }
  const Stability stability = scored_stability(level);
  item.count(stability);
  item.count("score", item.data = stability.score);
  return joined(
      {row_of(metadata), row_of(stability), {{"moved", stability.moved}, {"score", stability.score}}});
}

Json evaluation_row(const EvaluateJob& job, const std::string& path, const LevelFile& input, Item& item) {
  item.count("left_out", input.left_out);
  Json row = joined({{{"file", path}}, evaluation_row(job, input.level, item)});
  if (job.reading.skip_unknown) row["left_out"] = input.left_out;
  return row;
}

}  // namespace

Columns evaluate_levels(std::span<const Level> levels, bool fast, const Context& context) {
  return evaluate_levels({.fast = fast}, levels, context);
}

Columns evaluate_levels(const EvaluateJob& job, std::span<const Level> levels, const Context& context) {
  const auto row = [&](const Level& level) {
    Item unused;
    return evaluation_row(job, level, unused);
  };
  return columns_of(context, levels.size(), row({}), [&](size_t i) { return row(levels[i]); });
}

Report run(const EvaluateJob& job, const Context& context) {
  if (!job.stability_json.empty() &&
      (job.reading.game != GameBuild::ChatGpt4Pcg || job.fast || job.settle || job.shard.count > 1))
    throw UsageError(
        "--stability-json gives the competition's own scores; add --game chatgpt4pcg, and leave out --fast, "
        "--settle and --shard");
  Plan plan = plan_for(job, "evaluate", file_place(job.csv), context);
  plan.take_shard(find_levels(context, job.paths), job.shard);
  Item unused;
  plan.tables = {{job.csv, csv_header(evaluation_row(job, "", {}, unused))}};
  if (!job.csv.empty()) plan.mergeable = {job.csv};
  StabilityJson letters(job.stability_json, plan.inputs);
  // The ranking script's folder gets nothing else.
  plan.other_places.clear();
  plan.outputs = [&](const Visit& visit) { std::ranges::for_each(letters.paths(), visit); };
  return run_batch(context, plan, [&](Batch& batch) {
    batch.run_inputs(
        "evaluating",
        [&](const InputFile& file) {
          Item item;
          const Json row = evaluation_row(job, file.path, read_input(file.path, job.reading, item), item);
          item.rows = {csv_line(row)};
          return item;
        },
        [&](size_t index, const Item& item) {
          letters.add(index, item.data.is_number() ? item.data.get<double>() : 0);
        });
    letters.write(context, batch.files());
    const Summary summary = batch.tally().summary();
    Report report{{{"levels", batch.done()}, {"failed", batch.failed()}},
                  counted(batch.done(), "level") + failure_note(batch.failed()) + "\n" + to_text(summary)};
    report.figures.update(roost::to_json(summary));
    add_settling(report, batch.tally());
    const Moments score = batch.tally().moments("score");
    if (score.count() > 0) report.figures["score"] = roost::to_json(score);
    if (job.reading.game == GameBuild::ChatGpt4Pcg) report.text += moments_line("score", score);
    if (job.reading.skip_unknown) {
      report.figures["left_out"] = batch.tally().sum("left_out");
      report.text += counted(batch.tally().sum("left_out"), "unknown object") + " left out\n";
    }
    return report;
  });
}

}  // namespace roost::jobs
