#include "jobs/serve.h"

#include <set>

#include "core/text.h"
#include "jobs/in_memory.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/rows.h"
#include "level/build_rules.h"

namespace roost::jobs {
namespace {

Json attempt_row(const Attempt& attempt) {
  return joined({{{"connection", attempt.connection},
                  {"agent", attempt.agent},
                  {"attempt", attempt.number},
                  {"finished", attempt.finished}},
                 row_of(attempt.result),
                 {{"shots", to_string(attempt.result.shots)}}});
}

/// The levels of `paths`, with those of each schedule in its place.
Schedule schedule_of(const std::vector<std::string>& paths, const Context& context) {
  Schedule schedule;
  for (const InputFile& file : find_levels(context, paths)) {
    const Schedule part = is_schedule(file.path) ? read_schedule(file.path) : Schedule{{file.path}};
    schedule.insert(schedule.end(), part.begin(), part.end());
  }
  return schedule;
}

}  // namespace

Tournament::Tournament(const ServeJob& job, const Context& context)
    : job_(job), context_(context), schedule_(schedule_of(job.paths, context)) {
  std::vector<InputFile> files;
  for (std::set<std::string_view> seen; const ScheduledLevel& level : schedule_) {
    if (seen.insert(level.file).second) files.push_back({level.file});
  }
  if (!job.csv.empty() && !is_stream(job.csv)) {
    refuse_overwrite(job.csv, context.force);
    make_folder_for(job.csv);
    lock_.emplace(job.csv, false);
  }
  unread_ = read_each_level(
      context, "reading", files, job.reading, [](const InputFile& /*file*/, Level level) { return level; },
      [&](const InputFile& file, Level& level) {
        const bool has_pig = std::ranges::count(level.objects, Kind::Pig, &Object::kind) > 0;
        if (!has_pig || level.birds.empty())
          say(Message::Warning,
              about_file(file.path, fmt::format("has no {}, so it is lost as soon as it is loaded",
                                                has_pig ? "bird" : "pig")));
        levels_.emplace(file.path, std::move(level));
      });
  if (levels_.empty()) throw Error("no level could be read, so there is nothing to serve");
}

const Level& Tournament::level(size_t index) const {
  const auto found = levels_.find(file(index));
  if (found == levels_.end()) throw Error("could not be read, so level {} cannot be loaded", index + 1);
  return found->second;
}

size_t Tournament::attempts(size_t index) const {
  return job_.attempts > 0 ? job_.attempts : schedule_.at(index).attempts.value_or(1);
}

int Tournament::window_width() const {
  return job_.window_width > 0 ? job_.window_width : rules_of(job_.reading.game).window_width;
}

void Tournament::open() {
  if (job_.csv.empty()) return;
  table_.open(job_.csv, std::ios::binary);
  write("file," + csv_header(attempt_row({})) + "\n");
}

void Tournament::write(const std::string& line) {
  if (!(table_ << line << std::flush)) fail_to_write(job_.csv);
}

void Tournament::record(const Attempt& attempt) {
  const std::lock_guard guard(mutex_);
  const PlayResult& result = attempt.result;
  won_.add(result.won);
  score_.add(result.score);
  context_.on_message(Message::Status, fmt::format("connection {}: {}: {} after {}, with {} points",
                                                   attempt.connection, file(attempt.level),
                                                   result.won         ? "won"
                                                   : attempt.finished ? "lost"
                                                                      : "left",
                                                   counted(result.shots.size(), "shot"), result.score));
  if (job_.csv.empty() || !error_.empty()) return;
  try {
    write(csv_text(file(attempt.level)) + "," + csv_line(attempt_row(attempt)));
  } catch (const Error& error) {
    error_ = error.what();
  }
}

void Tournament::say(Message kind, const std::string& text) {
  const std::lock_guard guard(mutex_);
  context_.on_message(kind, text);
}

bool Tournament::has_failed() const {
  const std::lock_guard guard(mutex_);
  return !error_.empty();
}

Report Tournament::report() const {
  const std::lock_guard guard(mutex_);
  return {.figures = {{"levels", levels_.size()},
                      {"failed", unread_},
                      {"attempts", won_.total},
                      {"won", won_.value()},
                      {"score", roost::to_json(score_)}},
          .text = counted(won_.total, "attempt") + " at " + counted(levels_.size(), "level") +
                  failure_note(unread_) + "\n" + share_line("won", won_) + moments_line("score", score_),
          .failed = unread_,
          .error = error_};
}

}  // namespace roost::jobs
