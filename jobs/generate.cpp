#include "jobs/generate.h"

#include "core/cancel.h"
#include "core/text.h"
#include "decoding/porting.h"
#include "encoding/tensor_file.h"
#include "jobs/parts/full_levels.h"
#include "jobs/parts/level_folder.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/settings.h"

namespace roost::jobs {
namespace {

Path tensor_path(const GenerateJob& job, size_t index) { return job.tensors / (level_stem(index) + ".npy"); }

Item sample_item(const GenerateJob& job, const NumberedLevels& folder, size_t index, const Sample& sample,
                 bool extras) {
  Item item = folder.item(
      index, sample.level,
      fmt::format("{},{},{},{:d},{}{}", csv_fields(sample.metadata), csv_fields(sample.stability),
                  sample.overlap ? format_number(*sample.overlap) : "", job.wishes.admits(sample.metadata),
                  sample.draws, extras ? extra_fields(sample.metadata) : ""));
  if (!job.tensors.empty()) item.files.emplace_back(tensor_path(job, index), to_npy(sample.tensor));
  item.count(sample.stability);
  if (sample.overlap) item.count("overlap", *sample.overlap);
  if (sample.decoder_part) {
    item.count("plain_stands", sample.decoder_part->plain_stands);
    item.count("changed", sample.decoder_part->changed);
  }
  item.count("draws", sample.draws);
  item.count("draws_in_range", sample.draws_in_range);
  return item;
}

Report samples_report(const GenerateJob& job, const Tally& tally) {
  const Summary summary = tally.summary();
  const Moments overlap = tally.moments("overlap");
  const Share in_range{tally.sum("draws_in_range"), tally.sum("draws")};
  Json figures = {{"levels", summary.blocks.count()}, {"drawn", in_range.total}};
  figures.update(roost::to_json(summary));
  if (overlap.count() > 0) figures["overlap"] = roost::to_json(overlap);
  if (job.wishes.has_ranges()) figures["in_range"] = in_range.value();
  std::string text = fmt::format("{} in {}, from {}\n", counted(summary.blocks.count(), "level"),
                                 job.levels.out.string(), counted(in_range.total, "sample"));
  if (const Share plain = tally.share("plain_stands"); plain.total > 0) {
    const double changed = tally.moments("changed").mean();
    figures.update({{"plain_stands", plain.value()}, {"blocks_changed", changed}});
    text += fmt::format(
        "As the model drew them, {:.1f}% stand. The decoder changed {:.0f}% of the blocks; after that:\n",
        100 * plain.value(), 100 * changed);
  }
  text += to_text(summary) + moments_line("overlap", overlap);
  return {figures, text + (job.wishes.has_ranges() ? share_line("in_range", in_range) : "")};
}

/// Throws for options that do not go together.
OpenSource source_for(const GenerateJob& job, const Context& context) {
  const bool completes = !job.source.complete.empty() || job.source.start;
  if (job.full_level && (!job.tensors.empty() || !job.standing_only))
    throw UsageError("a full level is made of several standing samples; leave out --tensors and --keep all");
  if (job.full_level && completes)
    throw UsageError("--complete builds on one structure; leave out --full-level");
  if (completes) need_original(job.levels.build, "completing a level");
  OpenSource open = open_source(job.source, context.networks);
  if (!job.full_level) open.source->check(job.wishes);
  return open;
}

LevelSeries full_series(const GenerateJob& job, const OpenSource& open) {
  return {job.levels.count, structures_of(open.source, job.wishes), *job.full_level};
}

/// The shard's items from `first` on.
void draw_samples(const GenerateJob& job, const OpenSource& open, size_t first, int jobs,
                  const std::function<void(size_t index, const Sample& sample)>& take) {
  generate_series(*ported_source(open.source, job.levels.build, job.standing_only),
                  {first, job.levels.shard.end(job.levels.count), job.levels.seed, job.wishes,
                   job.standing_only, !job.tensors.empty(), jobs},
                  take);
}

}  // namespace

LevelTable make_levels(const GenerateJob& job, const Context& context) {
  const CancelScope scope(context.stop);
  const OpenSource open = source_for(job, context);
  if (job.full_level) return make_full_levels(context, job.levels, full_series(job, open));
  LevelTable table;
  draw_samples(job, open, job.levels.shard.begin(job.levels.count), context.jobs,
               [&](size_t /*index*/, const Sample& sample) {
                 table.add(sample.level,
                           joined({row_of(sample.metadata),
                                   row_of(sample.stability),
                                   {{"overlap", sample.overlap ? Json(*sample.overlap) : Json()},
                                    {"in_range", job.wishes.admits(sample.metadata)},
                                    {"draws", sample.draws}}}));
               });
  return table;
}

Report run(const GenerateJob& job, const Context& context) {
  const OpenSource open = source_for(job, context);
  if (job.full_level) {
    return write_full_levels(context, "generate", job.levels,
                             joined({open.settings, settings_of(job.wishes), settings_of(*job.full_level)}),
                             {full_series(job, open)});
  }
  const bool keep_tensors = !job.tensors.empty();
  if (keep_tensors && !open.encoding) throw UsageError("only a GAN draws tensors; leave out --tensors");

  const bool extras = open.is_builder || job.wishes.tnt || job.wishes.irregular;
  const NumberedLevels folder(job.levels);
  Plan plan = folder.plan(
      "generate",
      joined({open.settings, settings_of(job.wishes), {{"--keep", job.standing_only ? "standing" : "all"}}}),
      fmt::format("{},{},overlap,in_range,draws{}", kMetadataHeader, stability_header(),
                  extras ? kExtraHeader : ""));
  plan.also_writes("--tensors", job.tensors);
  plan.outputs = [&, levels = plan.outputs](const Visit& visit) {
    levels(visit);
    for (size_t index = folder.first(); keep_tensors && index < folder.end(); ++index)
      visit(tensor_path(job, index));
  };
  return run_batch(context, plan, [&](Batch& batch) {
    if (keep_tensors && open.encoding) write_encoding_note(job.tensors, *open.encoding, batch.replaces());
    folder.attach(batch, context);
    const size_t next = folder.first() + batch.begin("generating", folder.end() - folder.first());
    draw_samples(job, open, next, context.jobs, [&](size_t index, const Sample& sample) {
      batch.add(sample_item(job, folder, index, sample, extras));
    });
    return samples_report(job, batch.tally());
  });
}

}  // namespace roost::jobs
