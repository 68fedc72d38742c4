#include "jobs/dataset.h"

#include "core/table.h"
#include "core/text.h"
#include "datasets/hold_out.h"
#include "generators/recipes.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/earlier_files.h"
#include "jobs/parts/labels.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/settings.h"
#include "render/charts.h"

namespace roost::jobs {
namespace {

MeasuringLoop recorded_loop(Batch& batch) {
  return [&batch](const std::string& label, size_t count, const auto& measure, const auto& take) {
    batch.run(
        label, count, [&](size_t i) { return Item{.data = measure(i)}; },
        [&](size_t i, const Item& item) { take(i, item.data.get<std::vector<double>>()); });
  };
}

void add_recipe(DatasetBuilder& builder, Batch& batch, const Recipe& recipe, size_t count,
                const DatasetOptions& options) {
  batch.run(
      "building", count,
      [&](size_t i) { return Item{.data = to_xml(recipe_level(recipe, options.seed, i))}; },
      [&](size_t i, const Item& item) {
        builder.add(find_candidates(parse_level(item.data.get<std::string>()),
                                    fmt::format("{} {}", recipe.name, i + 1), options));
      });
}

std::string dataset_text(const Json& record, size_t failed, bool whole) {
  std::string text = fmt::format("{}{}, {}\n", counted(record["levels"], "level"), failure_note(failed),
                                 whole ? "each kept whole" : counted(record["structures"], "structure"));
  for (const Json& drop : record["dropped"]) {
    text += fmt::format("{:>7} dropped by {}: {} (such as in {})\n", drop["count"].get<size_t>(),
                        drop["step"].get<std::string>(), drop["reason"].get<std::string>(),
                        drop["examples"][0].get<std::string>());
  }
  if (record.contains("held_out"))
    text += fmt::format("{:>7} held out as a test set\n", record["held_out"].get<size_t>());
  text += fmt::format("{:>7} kept\n", record["kept"].get<size_t>());
  if (const size_t left_out = record["objects_left_out"]; left_out > 0) {
    text += fmt::format(
        "{} TNT and irregular or tilted blocks were left out of the tensors; the builder learns those of the "
        "kept structures\n",
        left_out);
  }
  if (!whole) {
    text += fmt::format("Only structures are kept: {}, {} and the slings were left out; --whole keeps them\n",
                        counted(record["platforms_left_out"], "platform"),
                        counted(record["birds_left_out"], "bird"));
  }
  if (record.contains("labelled"))
    text += fmt::format("{:>7} with a win rate\n", record["labelled"].get<size_t>());
  return text;
}

Report save_dataset(const DatasetJob& job, Dataset dataset, size_t failed, EarlierFiles& files) {
  const auto save = [&](const Path& path, const Dataset& content) {
    files.write_summary(path, [&](const Path& to) { write_dataset(to, content); });
  };
  if (job.hold_out > 0 && !dataset.entries.empty())
    save(test_set_path(job.out), hold_out(dataset, job.hold_out, job.options.seed));
  Report report{dataset.record, dataset_text(dataset.record, failed, job.options.whole), failed};
  report.figures["failed"] = failed;
  if (dataset.entries.empty()) {
    report.error =
        fmt::format("no structure is left, so {} was not written; see the reasons above", job.out.string());
  } else {
    save(job.out, dataset);
  }
  if (!job.histogram.empty()) {
    const Json& heights = dataset.record["heights"];
    files.write_summary(job.histogram,
                        to_png(render_histogram(heights["before"], heights["after"], kHeightStep,
                                                "before (light) and after (dark) balancing")));
  }
  return report;
}

}  // namespace

Report run(const DatasetJob& job, const Context& context) {
  const Recipe* recipe = job.recipe.empty() ? nullptr : &find_named(recipes(), job.recipe, "recipe");
  if (recipe != nullptr && !job.paths.empty())
    throw UsageError("a recipe makes its own levels; give paths or --recipe, not both");
  if (recipe != nullptr) need_original(job.reading.game, "a recipe");
  if (recipe != nullptr && !job.labels.empty())
    throw UsageError("--labels rates level files; give paths in place of --recipe");
  if (recipe == nullptr && job.count > 0) throw UsageError("--count belongs to --recipe");
  if (!job.labels.empty() && !job.options.whole) throw UsageError("--labels rates whole levels; add --whole");
  if (job.hold_out >= 1) throw UsageError("--hold-out takes a share below 1, such as 0.1");
  if (job.hold_out > 0 && is_stream(job.out))
    throw UsageError("--hold-out writes a second file; give --out a file's name");
  DatasetJob resolved = job;
  DatasetOptions& options = resolved.options;
  if (recipe != nullptr) {
    if (job.recipes_form) options.encoding.name = recipe->encoding;
    options.split = options.split && recipe->structures.high > 1;
  }
  Plan plan = plan_for(resolved, "dataset", file_place(job.out), context);
  if (recipe == nullptr) plan.inputs = find_levels(context, job.paths);

  const Labels labels = job.labels.empty() ? Labels() : read_labels(job.labels, plan.inputs, context);

  plan.outputs = [&](const Visit& visit) {
    visit(job.out);
    visit(job.histogram);
    if (job.hold_out > 0) visit(test_set_path(job.out));
  };

  return run_batch(context, plan, [&](Batch& batch) {
    options.jobs = context.jobs;
    options.loop = recorded_loop(batch);
    DatasetBuilder builder(options);
    if (recipe != nullptr)
      add_recipe(builder, batch, *recipe, job.count > 0 ? job.count : recipe->levels, options);
    std::vector<bool> is_read(plan.inputs.size());
    const size_t failed = read_each_level(
        context, "reading", plan.inputs, job.reading,
        [&](const InputFile& file, const Level& level) {
          return find_candidates(for_tensors(level), file.name(), options);
        },
        [&](const InputFile& file, std::vector<Candidate>& candidates) {
          is_read[static_cast<size_t>(&file - plan.inputs.data())] = true;
          builder.add(std::move(candidates));
        });
    for (size_t i = 0; i < is_read.size(); ++i) {
      if (!is_read[i]) batch.excuse(i);
    }
    Dataset dataset = std::move(builder).finish();
    if (!job.labels.empty()) add_labels(dataset, labels, plan.inputs);
    dataset.record["provenance"] = plan.provenance;
    if (recipe != nullptr) dataset.record["recipe"] = recipe->name;
    return save_dataset(job, std::move(dataset), failed, batch.files());
  });
}

}  // namespace roost::jobs
