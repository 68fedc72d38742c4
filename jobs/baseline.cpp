#include "jobs/baseline.h"

#include "core/lines.h"
#include "core/table.h"
#include "core/text.h"
#include "generators/full_level/competition.h"
#include "generators/grammar/grammar_structure.h"
#include "jobs/parts/each_item.h"
#include "jobs/parts/level_folder.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/level_runs.h"
#include "jobs/parts/settings.h"
#include "level/structures.h"
#include "level/xml.h"
#include "maps/grammar/grammar_json.h"
#include "maps/lsystem/lsystem.h"
#include "sources/baseline_source.h"
#include "sources/kinds.h"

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

/// Throws a UsageError for an unknown name, and for options of another generator.
std::string_view generator_of(const BaselineJob& job) {
  const std::string_view name = find_named(generators(), job.generator, "generator").name;
  if (job.options.max_peaks != BaselineOptions().max_peaks && name != "rows" && name != "iratus")
    throw UsageError("--peaks is for the generators 'rows' and 'iratus'");
  if (!job.trace.empty() && name != "columns") throw UsageError("--trace is for the generator 'columns'");
  if (name != kScenes && job.scene != SceneOptions())
    throw UsageError("--theme, --puzzle, --links and --keep are for the generator 'scenes'");
  if (name == kScenes &&
      (!job.options.block_types.empty() || job.options.material_rule != BaselineOptions().material_rule))
    throw UsageError("a scene has its own blocks; leave out --block-types and --material-rule");
  return name;
}

std::shared_ptr<const sources::Source> source_for(const BaselineJob& job, const BaselineOptions& rules) {
  const sources::SourceKind& kind = find_named(sources::source_kinds(), job.generator, "generator");
  return kind.open({.model = job.generator,
                    .theme = job.scene.theme,
                    .puzzle = job.scene.puzzle,
                    .rules = rules,
                    .links = job.scene.links},
                   {});
}

Request level_request(const BaselineJob& job) {
  Request request = merged(job.wishes, job.full_level);
  request.keep_all = !job.scene.played;
  // Only `rows` has the paper's ways of placing pigs and protecting weak points.
  request.rank_pigs = request.protect_weak_points = job.generator == "rows";
  return request;
}

std::vector<LevelRun> level_runs(const BaselineJob& job,
                                 const std::shared_ptr<const sources::Source>& source) {
  Request request = level_request(job);
  // What is wrong here is not the fault of a line in the file.
  const LevelRun plain = level_run(source, job.levels, request);
  if (job.parameters.empty()) return {plain};
  std::vector<LevelRun> runs;
  const std::vector<LevelOrder> orders = read_parameters(job.parameters);
  // A ramp runs through all the groups.
  LevelsWanted all = job.levels;
  all.count = 0;
  for (const LevelOrder& order : orders) all.count += order.count;
  for (const LevelOrder& order : orders) {
    request.forbidden = order.forbidden;
    request.controls.pigs = order.pigs;
    try {
      runs.push_back({order.count, level_run(source, all, request).make, order.minutes, plain.player});
    } catch (const Error& error) {
      throw Error("{}:{}: {}", job.parameters.string(), order.line, error.what());
    }
  }
  return runs;
}

std::string trace_rows(size_t index, const sources::Fitness& fitness) {
  std::string rows;
  for (size_t run = 0; run < fitness.size(); ++run) {
    for (size_t i = 0; i < fitness[run].size(); ++i)
      rows +=
          fmt::format("{}.xml,{},{},{}\n", level_stem(index), run + 1, i, format_number(fitness[run][i], 6));
  }
  return rows;
}

Json structure_row(const BaselineJob& job, const Level& level) {
  const Metadata metadata = describe(level.objects);
  return job.wishes.tnt || job.wishes.irregular || job.generator == "iratus"
             ? joined({row_of(metadata), extras_row(metadata)})
             : row_of(metadata);
}

/// Gives structure i.
auto structure_maker(const BaselineJob& job, std::shared_ptr<const sources::Source> plain) {
  if (job.wishes.player) check_request(job.wishes);
  plain->check(job.wishes);
  return [&job, source = ported_source(std::move(plain), job.levels.build, true)](size_t index) {
    return source->structures(job.levels.seed, {&index, 1}, job.wishes).front();
  };
}

Report baseline_files(BaselineJob job, const Context& context) {
  const std::string_view name = generator_of(job);
  const BaselineOptions options = with_grammars(job, name, context);
  const std::shared_ptr<const sources::Source> source = source_for(job, options);
  job.wishes = merged(job.wishes, job.full_level);
  Plan plan = plan_for(job, "baseline", {job.levels.out}, context);
  plan.settings["the generator"] = name;
  // The examples count by what was learnt from them.
  plan.settings["--examples"] = nullptr;
  plan.settings["the grammar's checksum"] =
      options.grammar ? Json(hash_bytes(1, to_text(*options.grammar))) : Json();
  if (job.wishes.asks_for_level() || !job.parameters.empty() || source->draws_levels()) {
    if (!job.trace.empty()) throw UsageError("--trace follows single structures; leave out --full-level");
    return write_full_levels(context, plan, job.levels, level_runs(job, source));
  }
  const auto make = structure_maker(job, source);
  const NumberedLevels folder(job.levels);
  plan = folder.plan(std::move(plan), csv_header(structure_row(job, {})));
  plan.tables.push_back({job.trace, "file,run,generation,fitness"});
  return run_batch(context, plan, [&](Batch& batch) {
    folder.attach(batch, context);
    batch.run("building", folder.end() - folder.first(), [&](size_t i) {
      const size_t index = folder.first() + i;
      const sources::Draw draw = make(index);
      Item item = folder.item(index, draw.level, csv_line(structure_row(job, draw.level)));
      if (!job.trace.empty())
        item.rows.push_back(trace_rows(index, std::any_cast<sources::Fitness>(draw.working)));
      return item;
    });
    const Summary summary = batch.tally().summary();
    return Report{joined({{{"levels", batch.done()}}, roost::to_json(summary)}),
                  fmt::format("{} in {}\n{}", counted(batch.done(), "level"), job.levels.out.string(),
                              to_text(summary))};
  });
}

}  // namespace

LevelTable make_levels(const BaselineJob& job, const Context& context) {
  const CancelScope scope(context.stop);
  const auto source = source_for(job, with_grammars(job, generator_of(job), context));
  const LevelsWanted& wanted = job.levels;
  if (const Request request = level_request(job); request.asks_for_level() || source->draws_levels())
    return make_full_levels(context, wanted, level_run(source, wanted, request));
  const auto make = structure_maker(job, source);
  const size_t first = wanted.shard.begin(wanted.count);
  LevelTable table;
  for_each_item(
      context, "level", wanted.shard.end(wanted.count) - first,
      [&](size_t i) { return make(first + i).level; },
      [&](size_t /*index*/, const Level& level) { table.add(level, structure_row(job, level)); });
  return table;
}

std::vector<SceneKind> generators() {
  std::vector<SceneKind> all;
  for (const sources::SourceKind& kind : sources::source_kinds()) {
    if (!kind.summary.empty()) all.push_back({kind.name, kind.summary});
  }
  return all;
}

Report run(const BaselineJob& job, const Context& context) {
  return run_cancellable(context, [&] { return baseline_files(job, context); });
}

}  // namespace roost::jobs
