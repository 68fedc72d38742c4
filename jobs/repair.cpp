#include "jobs/repair.h"

#include "core/text.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/rows.h"

namespace roost::jobs {
namespace {

/// The file with the fewest changes after which the game loads it.
std::string loadable_copy(const std::string& bytes, const LevelFile& input, const ReadOptions& reading) {
  if (!input.needs_rewriting) return bytes;
  std::string plain = plain_typography(decode_text(bytes));
  try {
    const LevelFile again = parse_level_file(plain, "", reading);
    if (!again.needs_rewriting && again.level == input.level) return plain;
  } catch (const Error&) {
    // The curly quotes were part of somebody's text.
  }
  return to_xml(input.level);
}

Item repair_file(const RepairJob& job, const InputFile& file) {
  const std::string bytes = read_file(file.path, kMaxLevelBytes);
  Item item;
  const LevelFile input =
      parse_input(bytes, file.path, {job.reading.game, job.reading.skip_unknown, true}, item);
  const Repair result = repair(input.level, job.stable);
  item.files = {{output_for(job.out, file, ""), result.stands && !result.stood
                                                    ? to_xml(result.level)
                                                    : loadable_copy(bytes, input, job.reading)}};
  item.rows = {csv_text(file.name()) + "," + csv_line(changes_of(result))};
  item.figures = {{"stood", result.stood},
                  {"stands", result.stands},
                  {"overlap", result.overlap},
                  {"farthest", result.farthest}};
  if (!result.stands) {
    item.messages.emplace_back(
        Message::Warning,
        about_file(file.path,
                   "no way was found to make it stand, so it is copied unchanged; try a higher --effort"));
  } else if (!result.stood) {
    if (result.unsheltered > 0)
      item.messages.emplace_back(
          Message::Warning,
          about_file(file.path, fmt::format("no place under a roof was found for {} that had one",
                                            counted(result.unsheltered, "pig"))));
    item.messages.emplace_back(
        Message::Note,
        fmt::format("{}: {} added, {} removed, {} moved, by up to {:.2f} units; overlap {:.2f}", file.name(),
                    result.added, result.removed, result.moved, result.farthest, result.overlap));
  }
  return item;
}

}  // namespace

Json changes_of(const Repair& repair) {
  return {{"stood", repair.stood},      {"stands", repair.stands},   {"overlap", repair.overlap},
          {"added", repair.added},      {"removed", repair.removed}, {"moved", repair.moved},
          {"farthest", repair.farthest}};
}

Report run(const RepairJob& job, const Context& context) {
  Plan plan = plan_for(job, "repair", {job.out}, context);
  plan.take_shard(find_levels(context, job.paths), job.shard);
  plan.tables = {{job.csv, "file," + csv_header(changes_of({}))}};
  plan.mergeable = {job.out};
  plan_outputs(plan, "");

  if (!job.csv.empty()) plan.mergeable.push_back(job.csv);

  return run_batch(context, plan, [&](Batch& batch) {
    batch.run_inputs("repairing", [&](const InputFile& file) { return repair_file(job, file); });
    const Share stood = batch.tally().share("stood");
    const Share stands = batch.tally().share("stands");
    const Moments overlap = batch.tally().moments("overlap");
    return Report{{{"levels", batch.done()},
                   {"failed", batch.failed()},
                   {"unchanged", stood.hits},
                   {"repaired", stands.hits - stood.hits},
                   {"unrepaired", stands.total - stands.hits},
                   {"stood", stood.value()},
                   {"stands", stands.value()},
                   {"overlap", roost::to_json(overlap)},
                   {"farthest", roost::to_json(batch.tally().moments("farthest"))}},
                  fmt::format("{} in {}{}\n{}{}{}", counted(batch.done(), "level"), job.out.string(),
                              failure_note(batch.failed()), share_line("stood", stood),
                              share_line("stands", stands), moments_line("overlap", overlap))};
  });
}

}  // namespace roost::jobs
