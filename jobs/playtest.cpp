#include "jobs/playtest.h"

#include <map>

#include "core/text.h"
#include "evaluation/playtest_page.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/each_item.h"
#include "jobs/parts/level_folder.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/published_levels.h"
#include "jobs/parts/shot_table.h"
#include "jobs/parts/study.h"
#include "play/chain.h"

namespace roost::jobs {
namespace {

/// A playtest fills the lanes by itself, but for its last games.
constexpr size_t kTestsAThread = 4;

Json playtest_row(const PlaytestJob& job, const std::optional<Study>& study, const Level& level = {},
                  const Playtest& test = {}) {
  const std::vector<std::string> names = agent_names(job.options);
  Json row = {{"birds", level.birds.size()}, {"pigs", describe(level.objects).pigs}};
  for (size_t i = 0; i < names.size(); ++i) {
    const Record record = i < test.records.size() ? test.records[i] : Record();
    row.update(columns_of(fmt::format("{}_win_rate", names[i]), record.wins));
    row[fmt::format("{}_fewest_birds", names[i])] = record.best.empty() ? Json() : Json(record.best.size());
  }
  const Solution solution = test.solution.value_or(Solution());
  row["fewest_birds"] = or_null(test.fewest_birds);
  row.update(columns_of("holds", solution.holds));
  if (study) row.update(columns_of(study->people_on(player::id_of(level))));
  return joined({row,
                 {{"never_won", test.never_won()},
                  {"any_shot_wins", test.any_shot_wins},
                  {"falls", test.falls},
                  {"shots", to_string(solution.shots)},
                  {"chain", chains_of(level, solution.shots).text()}}});
}

/// What a study needs of a level's playtest, in a form that the journal keeps.
Json games_of(const PlaytestJob& job, const Level& level, const Playtest& test) {
  const std::vector<std::string> names = agent_names(job.options);
  Json games = {{"level", player::id_of(level)}};
  for (const size_t i : report_order(job.options))
    games["agents"].push_back({names[i], test.records[i].wins.hits, test.records[i].wins.total});
  return games;
}

void add_games(Study& study, const std::string& file, const Json& games) {
  std::vector<std::pair<std::string, Share>> agents;
  for (const Json& agent : games.at("agents")) agents.emplace_back(agent[0], Share{agent[1], agent[2]});
  study.add(file, games.at("level"), agents);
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

Item playtest_file(const PlaytestJob& job, const InputFile& file, const KnownSolutions& known,
                   const std::optional<Study>& study) {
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
  item.rows.assign(2, csv_text(file.path) + "," + csv_line(playtest_row(job, study, level, test)));
  item.rows.push_back(job.out.empty() ? "" : playtest_section(file.path, level, test, job.options));
  for (size_t i = 0; const std::string& name : agent_names(job.options))
    item.count(name, test.records[i++].wins.value());
  if (test.solution) item.count("holds", test.solution->holds.value());
  item.count("steady", test.solution && test.solution->is_steady());
  item.count("never_won", test.never_won());
  item.count("any_shot_wins", test.any_shot_wins);
  item.count("falls", test.falls);
  item.data = study ? games_of(job, level, test) : Json(test.solution ? to_string(test.solution->shots) : "");
  if (study) item.rows.emplace_back();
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

/// The batch itself says what is wrong with a level's file.
Study study_of(const PlaytestJob& job, const std::vector<InputFile>& files, const Context& context) {
  Context silent = context;
  silent.on_message = [](Message, const std::string&) {};
  return {context, job.logs, published_levels(silent, files, job.reading, job.settle).levels};
}

/// The tables by folder are known only at the end, and are the rows of one last item.
Item study_item(const Study& study) {
  Item item{.rows = {"", "", study.section(), ""}};
  for (const StudyRow& folder : study.folders()) item.rows.back() += csv_line(columns_of(folder));
  return item;
}

Report playtest_files(const PlaytestJob& job, const Context& context) {
  Plan plan = plan_for(job, "playtest", job.out.empty() ? file_place(job.csv) : Place{job.out}, context);
  plan.take_shard(find_levels(context, job.paths), job.shard);
  std::optional<Study> study;
  if (!job.logs.empty()) {
    study = study_of(job, plan.inputs, context);
    plan.settings["the logs"] = study->fingerprint();
  }
  const auto in_folder = [&](std::string_view name) { return job.out.empty() ? Path() : job.out / name; };
  const std::string header = "file," + csv_header(playtest_row(job, study));
  // The page is a table too: its head is one line, and so is each level.
  plan.tables = {{job.csv, header},
                 {in_folder(kResultsFile), header},
                 {in_folder(kPlaytestPage), playtest_head(job.options)}};
  if (study) {
    StudyRow blank;
    for (const size_t i : report_order(job.options))
      blank.agents.emplace_back(agent_names(job.options)[i], Share());
    plan.tables.push_back({in_folder("folders.csv"), csv_header(columns_of(blank))});
  }
  for (const Path& path : {job.out, job.csv}) {
    if (!path.empty()) plan.mergeable.push_back(path);
  }
  const KnownSolutions known(plan.inputs);
  return run_batch(context, plan, [&](Batch& batch) {
    std::string shots;
    batch.width = kTestsAThread;
    batch.run_inputs(
        "playtesting", [&](const InputFile& file) { return playtest_file(job, file, known, study); },
        [&](size_t i, const Item& item) {
          study ? add_games(*study, plan.inputs[i].path, item.data) : void(shots = item.data);
        });
    Report report = playtest_report(batch, job, shots);
    if (!study) return report;
    report.failed = batch.failed();
    batch.run("comparing", 1, [&](size_t /*index*/) { return study_item(*study); });
    study->add_to(report);
    return report;
  });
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
  const auto level_at = [&](size_t i) { return job.settle ? settle(levels[i]).level : levels[i]; };
  const auto title_at = [&](size_t i) { return titles.empty() ? fmt::format("level {}", i + 1) : titles[i]; };
  std::optional<Study> study;
  if (!job.logs.empty()) {
    std::vector<player::PackLevel> published;
    for (size_t i = 0; i < levels.size(); ++i) {
      if (player::lack_of(levels[i]).empty()) published.push_back({level_at(i), title_at(i)});
    }
    study.emplace(context, job.logs, published);
  }
  Json columns = empty_columns(playtest_row(job, study));
  std::string page = playtest_head(job.options) + "\n";
  const auto test_one = [&](size_t i) {
    const Level level = level_at(i);
    const Playtest test = playtest(level, job.options);
    return std::tuple(playtest_row(job, study, level, test), study ? games_of(job, level, test) : Json(),
                      titles.empty() ? "" : playtest_section(titles[i], level, test, job.options));
  };
  const auto take = [&](size_t i, const std::tuple<Json, Json, std::string>& made) {
    const auto& [row, games, section] = made;
    add_row(columns, row);
    page += section;
    if (study) add_games(*study, title_at(i), games);
  };
  for_each_item(context, "level", levels.size(), test_one, take, kTestsAThread);
  if (study) page += study->section();
  if (!titles.empty()) write_file(job.out / kPlaytestPage, page);
  return columns;
}

Report run(const PlaytestJob& job, const Context& context) {
  return run_cancellable(context, [&] { return playtest_files(job, context); });
}

}  // namespace roost::jobs
