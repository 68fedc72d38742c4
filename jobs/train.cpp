#include "jobs/train.h"

#include "core/progress.h"
#include "core/text.h"
#include "jobs/parts/models.h"
#include "jobs/parts/plan.h"
#include "jobs/parts/provenance.h"
#include "jobs/parts/run_config.h"
#include "train/run_folder.h"

namespace roost::jobs {
namespace {

Path dataset_of(const TrainJob& job, bool resume) {
  if (!job.dataset.empty()) return job.dataset;
  const std::optional<Path> remembered = resume ? RunFolder{job.out}.remembered_dataset() : std::nullopt;
  if (!remembered)
    throw UsageError("--dataset needs a value; give one{}",
                     resume ? ", as " + job.out.string() + " remembers none" : "");
  if (!exists(*remembered))
    throw Error("{}: the run's dataset is no longer there; say where it is with --dataset",
                remembered->string());
  return *remembered;
}

/// A run without a checkpoint starts again, from the model that it had.
Path start_of(const TrainJob& job, const Context& context) {
  const RunFolder folder{job.out};
  if (!job.from.empty()) return model_file(job.from, context.networks);
  return context.resume && exists(folder.config()) && !exists(folder.checkpoint()) ? folder.remembered_start()
                                                                                   : Path();
}

Report training_report(const RunResult& result, const Path& model) {
  const bool finished = result.steps >= result.planned_steps;
  Report report{.interrupted = result.interrupted && !finished};
  if (!result.leads) return report;
  report.figures = {{"steps", result.steps},
                    {"planned_steps", result.planned_steps},
                    {"finished", finished},
                    {"interrupted", result.interrupted},
                    {"seconds", result.seconds},
                    {"best_step", result.best_step},
                    {"best_score", result.best_score},
                    {"model", model.string()}};
  report.figures.update(result.facts);
  report.text = fmt::format("{} at step {} of {} after {}", finished ? "finished" : "stopped", result.steps,
                            result.planned_steps, format_duration(result.seconds));
  if (!finished) {
    report.text += fmt::format(
        ": {:.1f}% of the run{}{}; --resume continues{}", 100.0 * result.steps / result.planned_steps,
        result.phase.empty() ? "" : ", ", result.phase,
        result.interrupted ? "" : ", and --fit would shorten a new run to end in time");
  }
  if (const Json ceiling = result.facts.value("ceiling", Json()); ceiling.is_object()) {
    const Json& told = ceiling.at("told_apart");
    report.text += fmt::format(
        "\nThe encoding's ceiling: of its own training tensors, {:.0f}% stand without repair{}",
        100 * ceiling.at("stands").get<double>(),
        told.is_null() ? ""
                       : fmt::format(", and they are told apart from untouched structures at {:.2f}",
                                     told.get<double>()));
  }
  report.text += fmt::format("\n{} is from step {}\n", model.string(), result.best_step);
  return report;
}

/// The first check is of the weights that the run began with.
void warn_if_worse(const Path& folder, int64_t best_step, const Context& context) {
  constexpr double kClearlyFewer = 0.6;
  const Path file = folder / "metrics.csv";
  std::vector<std::string> names;
  std::map<int64_t, double> stands;
  for_each_csv_row(read_file(file, SIZE_MAX), file.string(), [&](CsvRow& row) {
    if (names.empty()) names = row.fields;
    const auto column = static_cast<size_t>(std::ranges::find(names, "stands") - names.begin());
    const auto step = parse_number(row.fields.at(0));
    const auto share = column < row.fields.size() ? parse_number(row.fields[column]) : std::nullopt;
    if (step && share) stands[std::llround(*step)] = *share;
  });
  if (!stands.contains(0) || !stands.contains(best_step) || stands[best_step] >= kClearlyFewer * stands[0])
    return;
  context.on_message(
      Message::Warning,
      fmt::format("the samples have become worse: {:.0f}% of them stand, and {:.0f}% did before this run. "
                  "Train on more levels, or with a lower learning_rate",
                  100 * stands[best_step], 100 * stands[0]));
}

}  // namespace

Report run(const TrainJob& job, const Context& context) {
  if (!context.networks.train)
    throw Error("training needs LibTorch; give the job's context libtorch_networks()");
  if (job.fit && job.minutes <= 0) throw UsageError("--fit needs --minutes");
  RunOptions options{.folder = job.out,
                     .device = job.device,
                     .precision = job.precision,
                     .minutes = job.minutes,
                     .resume = context.resume,
                     .force = context.force,
                     .jobs = context.jobs,
                     .stop = context.stop,
                     .from = start_of(job, context),
                     .dataset = dataset_of(job, context.resume),
                     .fit = job.fit,
                     .deterministic = job.deterministic,
                     .checkpoint_seconds = 60 * job.checkpoint_minutes};
  options.on_start = [&](const std::string& description) {
    context.on_message(Message::Status, description);
  };
  options.on_progress = [&](int64_t step, int64_t planned, const std::string& status) {
    context.on_progress({"training", static_cast<size_t>(step), static_cast<size_t>(planned), status});
  };

  const Dataset dataset = read_dataset(options.dataset);
  const TrainConfig config = run_config(job, context.resume, options.from, dataset);
  const bool begun =
      context.resume && exists(RunFolder{job.out}.config()) && exists(provenance_path({job.out}));
  options.on_folder = [&] {
    if (begun) return;
    Json record = plan_for(job, "train", {job.out}, context).provenance;
    record["seed"] = config.training.seed;
    record["dataset"] = {{"file", options.dataset.filename()}, {"sha256", sha256_of(options.dataset)}};
    write_provenance({job.out}, record, true);
  };
  const RunResult result = context.networks.train(dataset, config, options);
  if (result.leads && config.network.name == "architect") warn_if_worse(job.out, result.best_step, context);
  return training_report(result, RunFolder{job.out}.model());
}

}  // namespace roost::jobs
