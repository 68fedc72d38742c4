#include "jobs/convert.h"

#include "core/lines.h"
#include "jobs/in_memory.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/level_input.h"
#include "level/answer.h"
#include "level/game_builds.h"

namespace roost::jobs {
namespace {

Item convert_file(const ConvertJob& job, const InputFile& file) {
  const std::string extension = lower_case(Path(file.path).extension().string());
  const bool is_answer = extension == ".txt" || extension == ".md";
  Item item{.figures = {{"answer", is_answer}}};
  LevelFile input;
  if (is_answer) {
    input = parse_answer(read_file(file.path, kMaxTextBytes), file.path, job.lenient);
    for (const std::string& note : input.notes) item.messages.emplace_back(Message::Warning, note);
  } else {
    input = read_input(file.path, {job.reading.game, job.reading.skip_unknown, true}, item);
    // Unless it settles, sizes play no part here, so a file's own build needs no hint.
    std::erase_if(item.messages,
                  [&](const auto& message) { return message.first == Message::Hint && !job.settle; });
  }
  if (job.settle) {
    const Settled settled = settle(input.level);
    input.level = settled.level;
    item.count(settled);
    item.rows = {csv_text(file.name()) + "," + csv_line(row_of(settled))};
    if (!settled.settles)
      item.messages.emplace_back(
          Message::Warning,
          about_file(file.path,
                     fmt::format("does not settle but collapses, by up to {:.2f} units; try `roost repair`",
                                 settled.farthest)));
  }
  item.files = {{output_for(job.out, file, ".xml"), to_xml(in_game(input.level, job.reading.game))}};
  return item;
}

}  // namespace

Report run(const ConvertJob& job, const Context& context) {
  Plan plan = plan_for(job, "convert", {job.out}, context);
  plan.inputs = find_levels(context, job.paths, {}, {".xml", ".txt"});
  if (job.settle) plan.tables = {{job.csv, "file," + csv_header(row_of(Settled()))}};
  plan_outputs(plan, ".xml");
  return run_batch(context, plan, [&](Batch& batch) {
    batch.run_inputs("converting", [&](const InputFile& file) { return convert_file(job, file); });
    const size_t answers = batch.tally().share("answer").hits;
    Report report{
        {{"levels", batch.done()}, {"answers", answers}, {"failed", batch.failed()}},
        fmt::format("{} in {}{}\n{}", counted(batch.done(), "level"), job.out.string(),
                    failure_note(batch.failed()),
                    answers > 0 ? "Score answers with `roost evaluate --game chatgpt4pcg`.\n" : "")};
    add_settling(report, batch.tally());
    return report;
  });
}

}  // namespace roost::jobs
