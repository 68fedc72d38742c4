#include "jobs/baseline.h"

#include "core/lines.h"
#include "core/table.h"
#include "core/text.h"
#include "decoding/porting.h"
#include "generators/full_level/competition.h"
#include "generators/grammar/grammar_structure.h"
#include "jobs/parts/each_item.h"
#include "jobs/parts/full_levels.h"
#include "jobs/parts/level_folder.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/settings.h"
#include "jobs/parts/sources.h"
#include "level/structures.h"
#include "level/xml.h"
#include "maps/grammar/grammar_json.h"
#include "maps/lsystem/lsystem.h"

namespace roost::jobs {
namespace {

GraphGrammar learn_from_examples(const Context& context, const std::vector<std::string>& examples) {
  constexpr size_t kMostExamples = 500;
  std::vector<Objects> structures;
  for (const InputFile& file : find_levels(context, examples)) {
    if (structures.size() >= kMostExamples) break;
    for (Objects& structure : split_structures(read_level(file.path)))
      structures.push_back(std::move(structure));
  }
  return learn_structure_grammar(structures);
}

BaselineOptions with_grammars(const BaselineJob& job, std::string_view generator, const Context& context) {
  BaselineOptions options = job.options;
  if (!job.wishes.materials.empty()) options.materials = job.wishes.materials;
  const bool given = !job.grammar.empty();
  if (!job.examples.empty()) {
    if (given || generator != "grammar")
      throw UsageError("--examples is for the generator 'grammar', without --grammar");
    options.grammar = std::make_shared<GraphGrammar>(learn_from_examples(context, job.examples));
  } else if (given && generator == "grammar") {
    options.grammar = std::make_shared<GraphGrammar>(read_grammar(job.grammar, "structure"));
  } else if (given && generator == "lsystem") {
    options.lsystem =
        std::make_shared<LSystem>(parse_lsystem(read_file(job.grammar, kMaxTextBytes), job.grammar.string()));
  } else if (given) {
    throw UsageError("--grammar is for the generators 'grammar' and 'lsystem'");
  }
  if (job.save_grammar.empty()) return options;
  if (!options.grammar) throw UsageError("--save-grammar needs --examples");
  const std::string text = to_text(*options.grammar);
  const bool saved = is_regular_file(job.save_grammar) && read_file(job.save_grammar, SIZE_MAX) == text;
  refuse_overwrite(job.save_grammar, context.force || saved);
  write_file(job.save_grammar, text);
  return options;
}

Json baseline_settings(const BaselineJob& job, const Baseline& baseline, const BaselineOptions& options) {
  Json types;
  for (const Type type : options.block_types) types.push_back(name_of(type));
  const Json own = {
      {"the generator", baseline.name},
      {"--block-types", types},
      {"--material-rule", name_of(options.material_rule)},
      {"--peaks", options.max_peaks},
      {"--grammar", file_setting(job.grammar)},
      {"--parameters", file_setting(job.parameters)},
      {"the grammar's checksum", options.grammar ? Json(hash_bytes(1, to_text(*options.grammar))) : Json()}};
  return joined({own, settings_of(job.wishes)});
}

std::vector<LevelSeries> competition_series(const Path& parameters, const Baseline& baseline,
                                            const BaselineOptions& options, FullLevelOptions shape) {
  std::vector<LevelSeries> all;
  for (const LevelOrder& order : read_parameters(parameters)) {
    shape.forbidden = order.forbidden;
    shape.controls.pigs = order.pigs;
    try {
      check_options(shape);
      all.push_back(
          {order.count, baseline_structures(baseline, options, order.forbidden), shape, order.minutes});
    } catch (const Error& error) {
      throw Error("{}:{}: {}", parameters.string(), order.line, error.what());
    }
  }
  return all;
}

LevelSeries baseline_series(const BaselineJob& job, const Baseline& baseline,
                            const BaselineOptions& options) {
  FullLevelOptions shape = job.full_level.value_or(FullLevelOptions());
  shape.rank_pigs = shape.protect_weak_points = baseline.name == "rows";
  return {job.levels.count, structures_of(baseline_source(baseline, options), job.wishes), shape};
}

Report baseline_full_levels(const BaselineJob& job, const Baseline& baseline, const BaselineOptions& options,
                            const Context& context) {
  if (!job.trace.empty()) throw UsageError("--trace follows single structures; leave out --full-level");
  std::vector<LevelSeries> all = {baseline_series(job, baseline, options)};
  const FullLevelOptions shape = all.front().options;
  if (!job.parameters.empty()) all = competition_series(job.parameters, baseline, options, shape);
  return write_full_levels(context, "baseline", job.levels,
                           joined({baseline_settings(job, baseline, options), settings_of(shape)}), all);
}

std::string trace_rows(size_t index, const Draw& draw) {
  std::string rows;
  for (size_t run = 0; run < draw.fitness.size(); ++run) {
    for (size_t i = 0; i < draw.fitness[run].size(); ++i)
      rows += fmt::format("{}.xml,{},{},{}\n", level_stem(index), run + 1, i,
                          format_number(draw.fitness[run][i], 6));
  }
  return rows;
}

Report baseline_levels(const BaselineJob& job, const Baseline& baseline, const BaselineOptions& options,
                       const Context& context) {
  const auto source = ported_source(baseline_source(baseline, options), job.levels.build, true);
  const bool extras = job.wishes.tnt || job.wishes.irregular;
  const NumberedLevels folder(job.levels);
  Plan plan = folder.plan("baseline", baseline_settings(job, baseline, options),
                          fmt::format("{}{}", kMetadataHeader, extras ? kExtraHeader : ""));
  plan.tables.push_back({job.trace, "file,run,generation,fitness"});
  plan.also_writes("--trace", job.trace);
  return run_batch(context, plan, [&](Batch& batch) {
    folder.attach(batch, context);
    batch.run("building", folder.end() - folder.first(), [&](size_t i) {
      const size_t index = folder.first() + i;
      const Draw draw = source->draw(job.levels.seed, {&index, 1}, job.wishes).front();
      const Metadata metadata = describe(draw.level.objects);
      Item item =
          folder.item(index, draw.level, csv_fields(metadata) + (extras ? extra_fields(metadata) : ""));
      if (!job.trace.empty()) item.rows.push_back(trace_rows(index, draw));
      return item;
    });
    const Summary summary = batch.tally().summary();
    Report report{{{"levels", batch.done()}},
                  fmt::format("{} in {}\n{}", counted(batch.done(), "level"), job.levels.out.string(),
                              to_text(summary))};
    report.figures.update(roost::to_json(summary));
    return report;
  });
}

}  // namespace

LevelTable make_levels(const BaselineJob& job, const Context& context) {
  const CancelScope scope(context.stop);
  const Baseline& baseline = find_named(baselines(), job.generator, "generator");
  const BaselineOptions options = with_grammars(job, baseline.name, context);
  const LevelsWanted& wanted = job.levels;
  if (job.full_level) return make_full_levels(context, wanted, baseline_series(job, baseline, options));
  const auto source = ported_source(baseline_source(baseline, options), wanted.build, true);
  const size_t first = wanted.shard.begin(wanted.count);
  LevelTable table;
  for_each_item(
      context, "level", wanted.shard.end(wanted.count) - first,
      [&](size_t i) { return source->draw(wanted.seed, std::array{first + i}, job.wishes).front().level; },
      [&](size_t /*index*/, const Level& level) { table.add(level, row_of(describe(level.objects))); });
  return table;
}

Report run(const BaselineJob& job, const Context& context) {
  const Baseline& baseline = find_named(baselines(), job.generator, "generator");
  return run_cancellable(context, [&] {
    const BaselineOptions options = with_grammars(job, baseline.name, context);
    return job.full_level || !job.parameters.empty() ? baseline_full_levels(job, baseline, options, context)
                                                     : baseline_levels(job, baseline, options, context);
  });
}

}  // namespace roost::jobs
