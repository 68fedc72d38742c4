#include "jobs/playtest.h"

#include <map>

#include "core/text.h"
#include "evaluation/playtest_page.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/each_item.h"
#include "jobs/parts/level_folder.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/shot_table.h"
#include "play/chain.h"

namespace roost::jobs {
namespace {

/// A playtest fills the lanes by itself, but for its last games.
constexpr size_t kTestsAThread = 4;

void add_share(Json& row, const std::string& name, const Share& share) {
  const auto known = [&](double value) { return share.total > 0 ? Json(value) : Json(); };
  row[name] = known(share.value());
  row[name + "_low"] = known(share.interval().low);
  row[name + "_high"] = known(share.interval().high);
}

Json playtest_row(const PlaytestJob& job, const Level& level = {}, const Playtest& test = {}) {
  const std::vector<std::string> names = agent_names(job.options);
  Json row = {{"birds", level.birds.size()}, {"pigs", describe(level.objects).pigs}};
  for (size_t i = 0; i < names.size(); ++i) {
    const Record record = i < test.records.size() ? test.records[i] : Record();
    add_share(row, fmt::format("{}_win_rate", names[i]), record.wins);
    row[fmt::format("{}_fewest_birds", names[i])] = record.best.empty() ? Json() : Json(record.best.size());
  }
  const Solution solution = test.solution.value_or(Solution());
  row["fewest_birds"] = or_null(test.fewest_birds);
  add_share(row, "holds", solution.holds);
  return joined({row,
                 {{"never_won", test.never_won()},
                  {"any_shot_wins", test.any_shot_wins},
                  {"falls", test.falls},
                  {"shots", to_string(solution.shots)},
                  {"chain", chains_of(level, solution.shots).text()}}});
}

/// The solutions in the results.csv beside each level. They are only hints, so a table without any is no
/// error.
class KnownSolutions {
 public:
  explicit KnownSolutions(const std::vector<InputFile>& files) {
    for (const InputFile& file : files) {
      const Path folder = Path(file.path).parent_path();
      const auto [entry, is_new] = tables_.try_emplace(folder);
      try {
        if (is_new && is_regular_file(folder / kResultsFile)) entry->second.emplace(folder / kResultsFile);
      } catch (const Error&) {
        continue;
      }
    }
  }

  [[nodiscard]] std::vector<Shot> of(const Path& level) const {
    const std::optional<ShotTable>& table = tables_.at(level.parent_path());
    try {
      return table ? table->shots_for(level) : std::vector<Shot>();
    } catch (const Error&) {
      return {};
    }
  }

 private:
  std::map<Path, std::optional<ShotTable>> tables_;
};

Item playtest_file(const PlaytestJob& job, const InputFile& file, const KnownSolutions& known) {
  Item item;
  Level level = read_input(file.path, job.reading, item).level;
  if (job.settle) {
    const Settled settled = settle(level);
    item.count(settled);
    level = settled.level;
  }
  PlaytestOptions options = job.options;
  if (options.known_solution.empty()) options.known_solution = known.of(file.path);
  const Playtest test = playtest(level, options);
  item.rows.assign(2, csv_text(file.path) + "," + csv_line(playtest_row(job, level, test)));
  item.rows.push_back(job.out.empty() ? "" : playtest_section(file.path, level, test, job.options));
  for (size_t i = 0; const std::string& name : agent_names(job.options))
    item.count(name, test.records[i++].wins.value());
  if (test.solution) item.count("holds", test.solution->holds.value());
  item.count("steady", test.solution && test.solution->is_steady());
  item.count("never_won", test.never_won());
  item.count("any_shot_wins", test.any_shot_wins);
  item.count("falls", test.falls);
  item.data = test.solution ? to_string(test.solution->shots) : "";
  for (const std::string_view flag : flags_of(level, test))
    item.messages.emplace_back(Message::Remark, about_file(file.path, std::string(flag)));
  return item;
}

Report playtest_report(const Batch& batch, const PlaytestJob& job, const std::string& shots) {
  const Tally& tally = batch.tally();
  Report report{{{"levels", batch.done()}, {"failed", batch.failed()}, {"noise", job.options.noise}},
                fmt::format("{}{}; win rates with the aim {} degrees off\n", counted(batch.done(), "level"),
                            failure_note(batch.failed()), job.options.noise)};
  const std::vector<std::string> names = agent_names(job.options);
  for (const size_t i : report_order(job.options)) {
    const std::string& name = names[i];
    const Moments rates = tally.moments(name);
    report.figures[fmt::format("{}_win_rate", name)] = roost::to_json(rates);
    report.text += moments_line(name, rates);
  }
  report.figures["holds"] = roost::to_json(tally.moments("holds"));
  report.text += moments_line("holds", tally.moments("holds"));
  for (const char* name : {"steady", "never_won", "any_shot_wins", "falls"})
    report.figures[name] = tally.share(name).value();
  report.text += fmt::format("{} with a solution that holds; {} never won, {} won by any shot, {} falling\n",
                             tally.share("steady").hits, tally.share("never_won").hits,
                             tally.share("any_shot_wins").hits, tally.share("falls").hits);
  if (batch.done() == 1 && !shots.empty()) report.text += "shots     " + shots + "\n";
  if (!job.out.empty()) report.text += fmt::format("report in {}\n", (job.out / kPlaytestPage).string());
  add_settling(report, tally);
  return report;
}

}  // namespace

Fields fields_of(PlaytestOptions& options) {
  return {
      field::number(options.noise, "noise", "DEGREES", 0, 45,
                    "the deviation of a normal error in each shot's angle"),
      field::whole(options.trials, "trials", 1, 10000,
                   "games for each agent; search and expert play a tenth as many"),
      field::number(options.effort, "effort", "X", 0.05, 100, "scales the work of the agents that search"),
      field::seed(options.seed)};
}

Json playtest_levels(const PlaytestJob& job, std::span<const Level> levels, const Context& context) {
  return playtest_levels(job, levels, {}, context);
}

Json playtest_levels(const PlaytestJob& job, std::span<const Level> levels,
                     std::span<const std::string> titles, const Context& context) {
  if (!titles.empty()) refuse_overwrite(job.out / kPlaytestPage, context.force);
  Json columns = empty_columns(playtest_row(job));
  std::string page = playtest_head(job.options) + "\n";
  const auto test_one = [&](size_t i) {
    const Level level = job.settle ? settle(levels[i]).level : levels[i];
    const Playtest test = playtest(level, job.options);
    return std::pair(playtest_row(job, level, test),
                     titles.empty() ? "" : playtest_section(titles[i], level, test, job.options));
  };
  const auto take = [&](size_t /*index*/, const std::pair<Json, std::string>& made) {
    add_row(columns, made.first);
    page += made.second;
  };
  for_each_item(context, "level", levels.size(), test_one, take, kTestsAThread);
  if (!titles.empty()) write_file(job.out / kPlaytestPage, page);
  return columns;
}

Report run(const PlaytestJob& job, const Context& context) {
  Plan plan = plan_for(job, "playtest", job.out.empty() ? file_place(job.csv) : Place{job.out}, context);
  plan.take_shard(find_levels(context, job.paths), job.shard);
  const auto in_folder = [&](std::string_view name) { return job.out.empty() ? Path() : job.out / name; };
  const std::string header = "file," + csv_header(playtest_row(job));
  // The page is a table too: its head is one line, and so is each level.
  plan.tables = {{job.csv, header},
                 {in_folder(kResultsFile), header},
                 {in_folder(kPlaytestPage), playtest_head(job.options)}};
  for (const Path& path : {job.out, job.csv}) {
    if (!path.empty()) plan.mergeable.push_back(path);
  }
  const KnownSolutions known(plan.inputs);
  return run_batch(context, plan, [&](Batch& batch) {
    std::string shots;
    batch.width = kTestsAThread;
    batch.run_inputs(
        "playtesting", [&](const InputFile& file) { return playtest_file(job, file, known); },
        [&](size_t /*index*/, const Item& item) { shots = item.data; });
    return playtest_report(batch, job, shots);
  });
}

}  // namespace roost::jobs
