#include "jobs/generate.h"

#include "core/cancel.h"
#include "core/text.h"
#include "encoding/tensor_file.h"
#include "jobs/parts/level_folder.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/level_runs.h"
#include "jobs/parts/settings.h"
#include "jobs/parts/tensor_input.h"
#include "level/edges.h"
#include "physics/settling.h"
#include "sources/series.h"

namespace roost::jobs {
namespace {

Path tensor_path(const GenerateJob& job, size_t index) { return job.tensors / (level_stem(index) + ".npy"); }

Json sample_row(const GenerateJob& job, const sources::Source& source, const Sample& sample) {
  Json row = joined({row_of(sample.metadata),
                     row_of(sample.stability),
                     {{"overlap", or_null(sample.overlap)},
                      {"in_range", job.wishes.admits(sample.metadata)},
                      {"draws", sample.draws}}});
  if (source.decorates() || job.wishes.tnt || job.wishes.irregular) row.update(extras_row(sample.metadata));
  return row;
}

Item sample_item(const GenerateJob& job, const NumberedLevels& folder, size_t index, const Sample& sample,
                 const Json& row) {
  Item item = folder.item(index, sample.level, csv_line(row));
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

/// Puts the level to complete into `start`, settled if it needs to be. Returns what falls in it, if anything
/// does.
std::string settle_start(ModelChoice& choice, const Context& context) {
  choice.start = choice.unfinished();
  const std::string name =
      choice.complete.empty() ? "the level to complete" : std::exchange(choice.complete, {}).string();
  if (!choice.start) return "";
  const Level& start = *choice.start;
  const auto is_terrain = [](const Object& object) { return object.kind() == Kind::Platform; };
  if (std::ranges::all_of(start.objects, is_terrain) || simulate(start).stands) return "";
  if (const Settled settled = settle(start); settled.settles) {
    context.on_message(Message::Warning,
                       fmt::format("{}: does not stand as it is, so it was let settle, by up to {:.2f} units",
                                   name, settled.farthest));
    choice.start = settled.level;
    return "";
  }
  const std::vector<size_t> movers = first_movers(start);
  const Object& first = start.objects[movers.empty() ? 0 : movers.front()];
  return fmt::format(
      "{}: its {} at x = {}, y = {} falls, whatever is built on it; move it, or repair the level first", name,
      name_of(first.type), format_number(first.x), format_number(first.y));
}

/// Gathers all that the job asks into its request, and reads --source. Returns how many of its files failed.
size_t complete_request(GenerateJob& job, const Context& context) {
  const Request& request = job.wishes = merged(job.wishes, std::exchange(job.full_level, std::nullopt));
  job.wishes.keep_all = !job.standing_only;
  const auto keeps = [&](const Level& level) {
    const Sample sample = measure(level);
    return request.asks_for_level() ? sample.stability.stands : qualifies(sample, request.controls);
  };
  const size_t failed = take_structures(
      job.given, job.source, request.keep_all ? std::function<bool(const Level&)>() : keeps, context);
  if (const size_t count = job.source.structures.size();
      count > 0 && count < job.levels.count && !request.asks_for_level())
    context.on_message(Message::Warning, fmt::format("--source has only {} to keep, so some come again",
                                                     counted(count, "structure")));
  return failed;
}

/// Throws for options that do not go together.
std::shared_ptr<const sources::Source> source_for(const GenerateJob& job, const Context& context) {
  const bool completes = !job.source.complete.empty() || job.source.start;
  if (completes) need_original(job.levels.build, "completing a level");
  ModelChoice choice = job.source;
  const std::string fault = job.settles_start ? settle_start(choice, context) : "";
  auto source = sources::open_source(choice, context.networks.loaders());
  check_decoding(choice, *source, context);
  const bool lays_out = job.wishes.asks_for_level() && !source->draws_levels();
  if (lays_out && (!job.tensors.empty() || !job.standing_only))
    throw UsageError("a full level is made of several standing samples; leave out --tensors and --keep all");
  if (lays_out && completes) throw UsageError("--complete builds on one structure; leave out --full-level");
  if (!job.tensors.empty() && source->encoding() == nullptr)
    throw UsageError("this source draws no tensors; leave out --tensors");
  if (!fault.empty()) {
    // More blocks can hold what would fall by itself, so a few draws get their chance.
    std::vector<size_t> indices(source->batch());
    std::iota(indices.begin(), indices.end(), 0);
    const auto stands = [](const sources::Draw& draw) { return simulate(draw.level).stands; };
    bool can_stand = false;
    for (size_t drawn = 0; drawn < 32 && !can_stand; drawn += indices.size())
      can_stand = std::ranges::any_of(source->structures(drawn, indices, job.wishes), stands);
    if (!can_stand && job.standing_only) throw Error(fault);
    if (!can_stand) context.on_message(Message::Warning, fault);
  }
  if (lays_out || source->draws_levels()) return source;
  if (job.wishes.player) check_request(job.wishes);
  source->check(job.wishes);
  return ported_source(std::move(source), job.levels.build, job.standing_only);
}

SeriesOptions series_of(const GenerateJob& job, const Context& context) {
  const LevelsWanted& wanted = job.levels;
  return {wanted.shard.begin(wanted.count),
          wanted.shard.end(wanted.count),
          wanted.seed,
          job.wishes,
          job.standing_only,
          !job.tensors.empty(),
          context.jobs};
}

Report generate_files(const GenerateJob& job, const Context& context) {
  const auto source = source_for(job, context);
  Plan plan = plan_for(with_decoder(job, *source), "generate", {job.levels.out}, context);
  describe_structures(plan, job.source.structures);
  // Unasked, a model of whole levels keeps its own birds.
  if (source->draws_levels() && job.wishes.spare_birds == FullLevelOptions().spare_birds)
    plan.settings["the number of birds"] = "that of the difficulty";
  if (job.wishes.asks_for_level() || source->draws_levels())
    return write_full_levels(context, plan, job.levels, {level_run(source, job.levels, job.wishes)});
  const SeriesOptions series = series_of(job, context);
  const NumberedLevels folder(job.levels);
  plan = folder.plan(std::move(plan), csv_header(sample_row(job, *source, {})));
  plan.outputs = [&, levels = plan.outputs](const Visit& visit) {
    levels(visit);
    for (size_t index = series.first; series.keep_tensors && index < series.end; ++index)
      visit(tensor_path(job, index));
  };
  plan.files_of = [&, level = plan.files_of](size_t i, const Visit& visit) {
    level(i, visit);
    if (series.keep_tensors) visit(tensor_path(job, series.first + i));
  };
  return run_batch(context, plan, [&](Batch& batch) {
    if (series.keep_tensors) note_encoding(job.tensors, *source->encoding(), batch.files());
    folder.attach(batch, context);
    batch.run_groups(
        "generating", {series.first, series.end, source->batch(), batches_a_thread(*source)},
        [&](std::vector<size_t> indices, const Batch::Give& give) {
          draw_samples(*source, series, std::move(indices), [&](size_t index, const Sample& sample) {
            give(index, sample_item(job, folder, index, sample, sample_row(job, *source, sample)));
          });
        });
    return samples_report(job, batch.tally());
  });
}

}  // namespace

LevelTable make_levels(const GenerateJob& job, const Context& context) {
  const CancelScope scope(context.stop);
  GenerateJob ready = job;
  complete_request(ready, context);
  const auto source = source_for(ready, context);
  if (ready.wishes.asks_for_level() || source->draws_levels())
    return make_full_levels(context, job.levels, level_run(source, job.levels, ready.wishes));
  LevelTable table;
  generate_series(*source, series_of(ready, context), [&](size_t /*index*/, const Sample& sample) {
    table.add(sample.level, sample_row(ready, *source, sample));
  });
  return table;
}

Report run(const GenerateJob& job, const Context& context) {
  return run_cancellable(context, [&] {
    GenerateJob ready = job;
    const size_t failed = complete_request(ready, context);
    Report report = generate_files(ready, context);
    report.failed += failed;
    return report;
  });
}

}  // namespace roost::jobs
