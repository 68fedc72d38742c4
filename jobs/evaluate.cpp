#include "jobs/evaluate.h"

#include "jobs/parts/batch.h"
#include "jobs/parts/inputs.h"
#include "core/text.h"
#include "level/xml.h"

namespace roost::jobs {
namespace {

Item evaluate_file(const InputFile& file, bool fast) {
  const Level level = read_level(file.path);
  const Metadata metadata = describe(level.objects);
  Item item;
  item.count(metadata);
  std::string scores;
  if (fast) {
    const bool stands = stands_fast(level);
    item.count("stands", stands);
    scores = stands ? "1" : "0";
  } else {
    const Stability stability = simulate(level);
    item.count(stability);
    scores = csv_fields(stability);
  }
  item.rows = {fmt::format("{},{},{}\n", csv_text(file.path), csv_fields(metadata), scores)};
  return item;
}

}  // namespace

Report run(const EvaluateJob& job, const Context& context) {
  Plan plan{.command = "evaluate",
            .place = file_place(job.csv),
            .settings = {{"--fast", job.fast}},
            .inputs = find_inputs(job.paths, {".xml"}, job.shard),
            .tables = {{job.csv, fmt::format("file,{},{}", kMetadataHeader, job.fast ? "stands" : stability_header())}},
            .shard = job.shard};
  if (!job.csv.empty()) plan.mergeable = {job.csv};
  return run_batch(context, plan, [&](Batch& batch) {
    batch.run_inputs("evaluating", [&](const InputFile& file) { return evaluate_file(file, job.fast); });
    const Summary summary = batch.tally().summary();
    Report report{{{"levels", batch.done()}, {"failed", batch.failed()}},
                  counted(batch.done(), "level") + failure_note(batch.failed()) + "\n" + to_text(summary)};
    report.figures.update(roost::to_json(summary));
    return report;
  });
}

}  // namespace roost::jobs
