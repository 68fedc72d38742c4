#include "play/playtest.h"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "core/error.h"
#include "core/fibers.h"
#include "core/parallel.h"
#include "physics/flight.h"
#include "physics/stability.h"

namespace roost {
namespace {

/// The steadier of up to two tries.
std::optional<Solution> best_solution(const Game& start, const PlaytestOptions& options, Random& random) {
  const SolutionOptions search{options.noise, options.effort, static_cast<size_t>(options.trials)};
  std::optional<Solution> first = find_solution(start, search, random);
  if (first && first->is_steady()) return first;
  std::optional<Solution> second = find_solution(start, search, random);
  if (!first || !second) return first ? first : second;
  // Having been chosen by its figure, it needs a new one.
  Solution& better = second->holds.value() > first->holds.value() ? *second : *first;
  better.holds = wins_among(noisy_replays(start, better.shots, search.replays, options.noise, random.bits()));
  return better;
}

}  // namespace

std::vector<std::string> agent_names(const PlaytestOptions& options) {
  std::vector<std::string> names;
  for (const Agent& agent : agents()) names.emplace_back(agent.name);
  for (const NamedAgent& agent : options.own) {
    const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c >= 128; };
    if (agent.name.empty() || !std::ranges::all_of(agent.name, is_plain) ||
        std::ranges::count(names, agent.name) > 0)
      throw UsageError("an agent needs a name of its own, of letters, digits and _, which '{}' is not",
                       agent.name);
    names.push_back(agent.name);
  }
  return names;
}

Playtest playtest(const Level& level, const PlaytestOptions& options) {
  constexpr double kNearlyAlways = 0.9;
  const Game start(level);
  Random random(mix_hash(options.seed, hash_objects(level.objects)), agents().size());
  const size_t count = agent_names(options).size();
  Playtest result{.records = std::vector<Record>(count), .falls = !simulate(level).stands};
  side_by_side(count + 1, count + 1, [&](size_t i) {
    if (i == count) {
      result.solution = best_solution(start, options, random);
      return;
    }
    if (i >= agents().size()) {
      const auto& [name, policy] = options.own[i - agents().size()];
      result.records[i] = record_of(start, {name, 1, options.trials, options.seed, options.noise, policy});
      return;
    }
    const Agent& agent = agents()[i];
    const int games = agent.looks_ahead ? (options.trials + 9) / 10 : options.trials;
    result.records[i] = record_of(start, {agent.name, options.effort, games, options.seed, options.noise});
    if (agent.name == "random") result.any_shot_wins = result.records[i].wins.value() >= kNearlyAlways;
  });
  std::vector<size_t> birds;
  for (const Record& record : result.records) {
    if (record.wins.hits > 0) birds.push_back(record.best.size());
    // Shots that won once are better than none.
    if (result.solution || record.wins.hits == 0) continue;
    result.solution = {record.best, wins_among(noisy_replays(start, record.best, options.trials,
                                                             options.noise, random.bits()))};
  }
  if (result.solution)
    birds.push_back(replay_unsteadily(start, result.solution->shots, 0, random).result().shots.size());
  if (!birds.empty()) result.fewest_birds = std::ranges::min(birds);
  return result;
}

Share naive_wins(const Level& level, const PlaytestOptions& options) {
  return record_of(Game(level), {"naive", options.effort, options.trials, options.seed, options.noise}).wins;
}

ShotMap first_shots(const Level& level) {
  const Game start(level);
  ShotMap map{.pigs = start.result().pigs_left};
  if (start.over()) return map;
  side_by_side(size_t{ShotMap::kAngles} * ShotMap::kPulls, kTasksAThread, [&](size_t i) {
    const auto [pull, angle] = std::div(static_cast<int>(i), ShotMap::kAngles);
    map.kills[pull][angle] = map.pigs - start.after(ShotMap::shot_at(pull, angle)).result().pigs_left;
  });
  return map;
}

std::vector<std::vector<Point>> arcs_of(const Level& level, const std::vector<Shot>& shots) {
  std::vector<std::vector<Point>> arcs;
  Game game(level);
  for (size_t i = 0; i < shots.size() && !game.over(); ++i) {
    const Bird bird = game.next_bird();
    std::vector<Point>& arc = arcs.emplace_back(flight_path(level.slingshot, bird, shots[i], level.game));
    double seconds = INFINITY;
    if (const auto hit = Obstacles(game.world().objects()).first_hit(arc, bird)) seconds = hit->seconds;
    if (shots[i].tap > 0 && (bird == Bird::White || bird == Bird::Black))
      seconds = std::min(seconds, shots[i].tap);
    arc.resize(static_cast<size_t>(std::min(static_cast<double>(arc.size()), seconds / kTimeStep + 1)));
    game = game.after(shots[i]);
  }
  return arcs;
}

}  // namespace roost
