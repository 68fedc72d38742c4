#include "jobs/generate.h"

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

Report generate_full_levels(const GenerateJob& job, const FullLevelOptions& shape, const Context& context) {
  if (!job.tensors.empty() || !job.standing_only)
    throw UsageError("a full level is made of several standing samples; leave out --tensors and --keep all");
  if (!job.source.complete.empty())
    throw UsageError("--complete builds on one structure; leave out --full-level");
  const OpenSource open = open_source(job.source, context.networks);
  return write_full_levels(context, "generate", job.levels,
                           joined({open.settings, settings_of(job.wishes), settings_of(shape)}),
                           {{job.levels.count, structures_of(open.source, job.wishes), shape}});
}

}  // namespace

Report run(const GenerateJob& job, const Context& context) {
  if (job.full_level) return generate_full_levels(job, *job.full_level, context);
  if (!job.source.complete.empty()) need_original(job.levels.build, "completing a level");
  const OpenSource open = open_source(job.source, context.networks);
  open.source->check(job.wishes);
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
    generate_series(
        *ported_source(open.source, job.levels.build, job.standing_only),
        {next, folder.end(), job.levels.seed, job.wishes, job.standing_only, keep_tensors, context.jobs},
        [&](size_t index, const Sample& sample) {
          batch.add(sample_item(job, folder, index, sample, extras));
        });
    return samples_report(job, batch.tally());
  });
}

}  // namespace roost::jobs
