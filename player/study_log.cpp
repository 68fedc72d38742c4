#include "player/study_log.h"

#include <set>

#include "core/json.h"
#include "core/text.h"
#include "play/game.h"

namespace roost::player {
namespace {

constexpr int kLogVersion = 1;

std::optional<int> rating_in(const Json& visit, const char* name) {
  const Json rating = visit.value(name, Json());
  if (rating.is_null()) return std::nullopt;
  if (!rating.is_number() || rating < kLowestRating || rating > kHighestRating || rating != rating.get<int>())
    throw Error("a rating of {} is not a whole number from {} to {}", name, kLowestRating, kHighestRating);
  return rating;
}

StudyLog log_in(const Json& json) {
  if (json.value("format", Json()) != "roost-study-log")
    throw Error("is no log of a study; a page from `roost publish --study` saves those");
  if (json.at("format_version").get<int>() > kLogVersion)
    throw Error("was made by a newer Roost; upgrade this one");
  StudyLog log{json.at("pack"), json.at("player")};
  std::set<std::string> seen;
  for (const Json& entry : json.at("levels").get<std::vector<Json>>()) {
    Visit visit{entry.at("level"), {}, rating_in(entry, "fun"), rating_in(entry, "difficulty")};
    if (!seen.insert(visit.level).second) throw Error("has the level {} twice", excerpt(visit.level));
    for (const Json& attempt : entry.at("attempts").get<std::vector<Json>>())
      visit.attempts.push_back(
          {parse_shots(attempt.at("shots").get<std::string>()), attempt.at("won"), attempt.at("score")});
    if (!visit.attempts.empty()) log.visits.push_back(std::move(visit));
  }
  return log;
}

}  // namespace

StudyLog parse_study_log(std::string_view bytes, const std::string& source) {
  try {
    return log_in(parse_json_file(bytes, source));
  } catch (const Json::exception& error) {
    throw Error("a field is missing or of the wrong kind: {}", cause_of(error));
  }
}

void check_replays(const Visit& visit, const Level& level, const std::string& name) {
  const auto outcome = [](bool won, int score) {
    return fmt::format("{} with {} points", won ? "won" : "lost", score);
  };
  for (size_t i = 0; i < visit.attempts.size(); ++i) {
    const Attempt& attempt = visit.attempts[i];
    if (attempt.shots.size() > level.birds.size())
      throw Error("does not replay: attempt {} at {} has more shots than birds", i + 1, name);
    const PlayResult result = replay(level, attempt.shots);
    if (result.won != attempt.won || result.score != attempt.score) {
      throw Error("does not replay: attempt {} at {} is logged as {}, but is {}", i + 1, name,
                  outcome(attempt.won, attempt.score), outcome(result.won, result.score));
    }
  }
}

}  // namespace roost::player
