#include "jobs/parts/study.h"

#include "core/text.h"
#include "jobs/parts/inputs.h"

namespace roost::jobs {
namespace {

/// A log that was saved again has more of this.
size_t length_of(const player::StudyLog& log) {
  size_t length = 0;
  for (const player::Visit& visit : log.visits) {
    length += visit.fun ? 1 : 0;
    for (const player::Attempt& attempt : visit.attempts) length += attempt.shots.size();
  }
  return length;
}

}  // namespace

Study::Study(const Context& context, const std::vector<std::string>& paths,
             const std::vector<player::PackLevel>& levels) {
  std::map<std::string, const player::PackLevel*> by_id;
  std::vector<std::string> ids;
  for (const player::PackLevel& each : levels) by_id[ids.emplace_back(player::id_of(each.level))] = &each;
  const std::string pack = player::pack_id(ids);
  const auto replayed = [&](const InputFile& file) {
    player::StudyLog log = player::parse_study_log(read_file(file.path, kMaxJsonBytes), file.path);
    if (log.pack != pack)
      throw Error("is of another pack; give the very levels that were published, with the same options");
    for (const player::Visit& visit : log.visits) {
      const auto level = by_id.find(visit.level);
      if (level == by_id.end()) throw Error("has a level that its pack lacks: {}", excerpt(visit.level));
      player::check_replays(visit, level->second->level, level->second->title);
    }
    return log;
  };
  std::map<std::string, std::string> files;
  const auto take = [&](const InputFile& file, player::StudyLog& log) {
    const std::string player = log.player;
    const auto [kept, is_new] = files.try_emplace(player, file.path);
    std::string other = file.path;
    if (is_new || length_of(log) > length_of(logs_[player])) {
      logs_[player] = std::move(log);
      std::swap(other, kept->second);
    }
    if (!is_new)
      context.on_message(Message::Warning,
                         about_file(other, "is left out, as " + kept->second + " is the same player's log"));
  };
  failed_ = read_each(context, "replaying", find_inputs(paths, {".json"}), replayed, take);
  for (const auto& [player, file] : files) fingerprint_ = hash_bytes(fingerprint_, sha256_of(file));
}

void Study::count(People& people, const std::string& level_id) const {
  for (const auto& [player, log] : logs_) {
    const auto visit = std::ranges::find(log.visits, level_id, &player::Visit::level);
    if (visit != log.visits.end()) people.add(player, *visit);
  }
}

People Study::people_on(const std::string& level_id) const {
  People people;
  count(people, level_id);
  return people;
}

void Study::add(const std::string& file, const std::string& level_id,
                const std::vector<std::pair<std::string, Share>>& agents) {
  levels_.push_back({file, 1, people_on(level_id), agents});
  const Path parent = Path(file).parent_path().lexically_normal();
  const std::string name = parent.empty() ? "." : parent.string();
  auto folder = std::ranges::find(folders_, name, &StudyRow::name);
  if (folder == folders_.end()) folder = folders_.insert(folder, {name});
  ++folder->levels;
  count(folder->people, level_id);
  folder->agents.resize(agents.size());
  for (size_t i = 0; i < agents.size(); ++i) {
    const Share& before = folder->agents[i].second;
    const auto& [agent, wins] = agents[i];
    folder->agents[i] = {agent, {before.hits + wins.hits, before.total + wins.total}};
  }
}

void Study::add_to(Report& report) const {
  report.failed += failed_;
  report.figures.update({{"people", logs_.size()}, {"logs_left_out", failed_}, {"folders", Json::array()}});
  report.text += fmt::format("\n{}{}; the brackets hold 95% intervals\n", counted(logs_.size(), "log"),
                             failed_ > 0 ? fmt::format(", and {} left out", failed_) : "");
  for (const StudyRow& folder : folders_) {
    report.figures["folders"].push_back(columns_of(folder));
    report.text += to_text(folder);
  }
}

}  // namespace roost::jobs
