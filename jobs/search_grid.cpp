#include "jobs/search_grid.h"

#include "core/cancel.h"
#include "core/random.h"
#include "core/text.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/earlier_files.h"
#include "jobs/parts/inputs.h"
#include "jobs/parts/level_folder.h"
#include "jobs/parts/models.h"
#include "jobs/parts/provenance.h"
#include "search/grid_retest.h"
#include "sources/kinds.h"

namespace roost::jobs {
namespace {

struct NamedTensor {
  std::string name;
  Tensor tensor;
  Encoding encoding;
};

/// Tensors that are fetched when their turn comes.
struct TensorSource {
  size_t count = 0;
  std::function<NamedTensor(size_t)> fetch;
  /// Changes if any of them does.
  uint64_t fingerprint = 0;
  size_t failed = 0;
};

TensorSource model_tensors(const GridSearchJob& job, const Networks& networks) {
  const Path file = model_file(job.model, networks);
  const sources::Loaders loaders = networks.loaders();
  const std::shared_ptr<const Sampler> sampler = sources::kind_of({job.model}, loaders).takes("decoder")
                                                     ? sources::open_sampler(job.model, loaders)
                                                     : open_gan(file, networks, "a grid search");
  find_decoder("confidence", sampler->encoding());
  const auto fetch = [sampler, seed = job.seed](size_t i) {
    return NamedTensor{level_stem(i), sampler->draw_batch(seed, i / sampler->batch())[i % sampler->batch()],
                       sampler->encoding()};
  };
  return {job.count, fetch,
          hash_bytes(job.seed, loaders.own.contains(job.model) ? job.model : read_file(file, SIZE_MAX))};
}

TensorSource file_tensors(const GridSearchJob& job, const Context& context) {
  struct Slot {
    InputFile file;
    size_t index;
    std::string name;
  };
  TensorSource source;
  std::vector<Slot> slots;
  source.failed = read_each(
      context, "reading", find_inputs(job.paths, {".npy"}),
      [&](const InputFile& file) {
        const std::vector<Tensor> tensors = job.tensors.read(file.path);
        const Encoding encoding = job.tensors.encoding_of(file.path, tensors.front());
        if (encoding.form().family == Family::Element)
          throw Error("confidence decoding does not read '{}'; leave it out", encoding.name);
        check_shape(tensors.front(), encoding);
        return std::pair(tensors.size(), hash_bytes(hash_bytes(0, roost::to_json(encoding).dump()),
                                                    read_file(file.path, SIZE_MAX)));
      },
      [&](const InputFile& file, const std::pair<size_t, uint64_t>& found) {
        for (size_t i = 0; i < found.first; ++i)
          slots.push_back({file, i, found.first > 1 ? fmt::format("{}[{}]", file.name(), i) : file.name()});
        source.fingerprint = mix_hash(source.fingerprint, found.second);
      });
  source.count = slots.size();
  source.fetch = [&hints = job.tensors, slots](size_t i) {
    const Tensor tensor = hints.read(slots[i].file.path).at(slots[i].index);
    return NamedTensor{slots[i].name, tensor, hints.encoding_of(slots[i].file.path, tensor)};
  };
  return source;
}

Report findings_report(const GridResults& results, const Path& out, size_t failed) {
  size_t simulations = 0;
  for (const TensorScores& tensor : results.tensors) simulations += tensor.simulations;
  Report report{{{"tensors", results.tensors.size()},
                 {"sets", results.sets.size()},
                 {"simulations", simulations},
                 {"failed", failed}},
                fmt::format("{} on {}{}; {} different decodings\n", counted(results.sets.size(), "set"),
                            counted(results.tensors.size(), "tensor"), failure_note(failed), simulations),
                failed};
  if (results.tensors.empty()) return report;
  report.figures["best"] = Json::object();
  const std::vector<BestSet> winners = best_sets(results);
  const GridRetest& again = results.retest;
  if (!again.winners.empty()) {
    report.figures["retest"] = {{"fresh", again.is_fresh}, {"tensors", again.tensors}};
    report.text += fmt::format("The winners are scored again {}, with 95% intervals.\n", method_of(again));
  }
  for (size_t k = 0; k < winners.size(); ++k) {
    const auto& [name, measure, set] = winners[k];
    const double value = results.mean_of(set)[measure];
    Json& figures = report.figures["best"][std::string(name)];
    figures = {{"value", value}, {"set", set}, {"parameters", settings_to_json(results.sets[set])}};
    report.text += fmt::format("best {:<10}{:8.3f}  set {:<4}", name, value, set);
    if (!again.winners.empty()) {
      const auto& [score, defaults, difference] = again.winners[k];
      figures.update({{"retest", roost::to_json(score)},
                      {"defaults", roost::to_json(defaults)},
                      {"difference", roost::to_json(difference)}});
      report.text +=
          fmt::format(" again {}, defaults {}", to_text(score, measure), to_text(defaults, measure));
    }
    report.text += "\n";
  }
  if (!report.figures["best"].contains("stands"))
    report.text += "No set makes more structures stand than another.\n";
  report.text += fmt::format("See {}\n", (out / "report.html").string());
  return report;
}

/// A search has no journal. The receipt of its search.json says which summaries are Roost's own.
void recall_summaries(EarlierFiles& files, const Path& out) {
  const Place place{out / "search.json", false};
  const Json receipt = place.receipt().value_or(Json::object());
  for (const Json& hash : receipt.value("wrote", Json::array())) files.note_own(hash);
  files.were_finished = exists(out / "report.html");
  // Earlier releases left no receipt.
  if (receipt.empty() && !files.were_finished) files.replaces_until = EarlierFiles::Time::max();
  files.on_summary = [place, wrote = receipt.value("wrote", std::set<uint64_t>())](const Path& path) mutable {
    if (wrote.insert(content_hash(path)).second) place.leave_receipt({{"wrote", wrote}});
  };
}

Report search_grid(const GridSearchJob& job, const Context& context) {
  const ParameterGrid grid = job.grid.empty() ? thesis_grid() : read_json(job.grid);
  const std::vector<ConfidenceOptions> sets =
      parameter_sets(grid, job.grid.empty() ? "grid" : job.grid.string());
  if (!job.paths.empty() && !job.model.empty()) throw UsageError("give tensor files or --model, not both");
  const TensorSource source =
      job.paths.empty() ? model_tensors(job, context.networks) : file_tensors(job, context);
  const Json search = {
      {"grid", grid}, {"tensors", source.count}, {"fingerprint", fmt::format("{:016x}", source.fingerprint)}};
  const PlaceLock lock(job.out, true);
  const GridFolder folder(job.out);
  folder.open(search, context.resume, context.force);
  EarlierFiles files;
  files.resumes = !context.force;
  recall_summaries(files, job.out);
  const auto write = [&](const Path& path, const std::string& content) {
    files.write_summary(path, content);
  };

  std::vector<size_t> open;
  Stage stage{"searching"};
  for (size_t i = job.shard.begin(source.count); i < job.shard.end(source.count); ++i, ++stage.total) {
    if (!folder.has(i)) open.push_back(i);
  }
  stage.done = stage.total - open.size();
  context.on_progress(stage);
  // The next tensor fills the lanes that the slowest decodings of one leave empty.
  constexpr size_t kTensorsAThread = 2;
  try {
    interleaved_in_order(
        open.size(), context.jobs,
        [&](size_t k) {
          const NamedTensor item = source.fetch(open[k]);
          folder.save(open[k], item.name, item.tensor, item.encoding,
                      score_tensor(item.tensor, item.encoding, sets));
          return k;
        },
        [&](size_t /*k*/, size_t /*same*/) {
          ++stage.done;
          context.on_progress(stage);
        },
        kTensorsAThread);
    // A model's series goes on after the tensors that are searched on.
    parallel_for(job.paths.empty() ? stage.total : 0, context.jobs, [&](size_t k) {
      const size_t i = job.shard.begin(source.count) + k;
      throw_if_cancelled();
      if (!folder.has_fresh(i)) folder.save_fresh(i, source.fetch(source.count + i).tensor);
    });
  } catch (const Cancelled&) {
    files.is_complete = false;
    folder.write_tables_so_far(write);
    files.report(context);
    return stopped_at(stage);
  }
  Report report = findings_report(folder.finish(context.jobs, write), job.out, source.failed);
  files.report(context);
  Plan plan = plan_for(job, "search grid", {job.out}, context);
  plan.settings = search;
  plan.shard = job.shard;
  write_provenance(plan.place, plan.provenance, true);
  note_shard(context, plan, job.out, report);
  return report;
}

}  // namespace

Report run(const GridSearchJob& job, const Context& context) {
  return run_cancellable(context, [&] { return search_grid(job, context); });
}

}  // namespace roost::jobs
