#include "play/playtest.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/error.h"
#include "core/fibers.h"
#include "core/parallel.h"
#include "physics/flight.h"
#include "physics/stability.h"

namespace roost {
namespace {

/// Looks for a solution with more and more effort, until one holds.
class SolutionSearch {
 public:
  SolutionSearch(const Game& start, const PlaytestOptions& options, Random& random)
      : start_(start), options_(options), random_(random) {}

  std::optional<Solution> run() {
    offer(options_.known_solution);
    for (const auto& [effort, thorough] : {std::pair(1, false), {1, true}, {1, true}, {2, true}}) {
      if (is_done()) return best_;
      const auto replays = static_cast<size_t>(options_.trials);
      offer(find_solution(start_, {options_.noise, effort * options_.effort, replays, true, thorough},
                          random_));
    }
    // Shots that win only when they are made exactly are better than none.
    for (const double effort : {2, 4}) {
      if (!best_)
        offer(play(start_.level(), {"search", effort * options_.effort, 0, random_.bits()}).result.shots);
    }
    if (best_ && is_chosen_) best_->holds = holding(best_->shots);
    return best_;
  }

 private:
  Share holding(const std::vector<Shot>& shots) {
    return noisy_wins(start_, shots, options_.trials, options_.noise, random_.bits());
  }

  void offer(const std::vector<Shot>& shots) {
    if (!shots.empty() && shots.size() <= start_.level().birds.size() &&
        replay_unsteadily(start_, shots, 0, random_, kUntilWon).result().won)
      offer(Solution{shots, holding(shots)});
  }

  void offer(const std::optional<Solution>& solution) {
    if (!solution) return;
    is_chosen_ = best_.has_value();
    if (!best_ || solution->holds.value() > best_->holds.value()) best_ = solution;
  }

  bool is_done() {
    if (best_ && best_->is_steady() && std::exchange(is_chosen_, false)) best_->holds = holding(best_->shots);
    return best_ && best_->is_steady();
  }

  const Game& start_;
  const PlaytestOptions& options_;
  Random& random_;
  std::optional<Solution> best_;
  /// Having been chosen by its figure, it needs a new one.
  bool is_chosen_ = false;
};

}  // namespace

std::vector<std::string> agent_names(const PlaytestOptions& options) {
  std::vector<std::string> names;
  for (const Agent& agent : agents()) names.emplace_back(agent.name);
  if (std::ranges::count(options.own, "casual", &NamedAgent::name) > 0)
    *std::ranges::find(names, "casual") = "roost_casual";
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

std::vector<size_t> report_order(const PlaytestOptions& options) {
  std::vector<size_t> order(agents().size() + options.own.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_partition(order.begin(), order.end(),
                        [](size_t i) { return i < agents().size() && agents()[i].name == "casual"; });
  return order;
}

Playtest playtest(const Level& level, const PlaytestOptions& options) {
  constexpr double kNearlyAlways = 0.9;
  const Game start(level);
  Random random(mix_hash(options.seed, hash_objects(level.objects)), agents().size());
  const size_t count = agent_names(options).size();
  Playtest result{.records = std::vector<Record>(count), .falls = !simulate(level).stands};
  side_by_side(count + 1, count + 1, [&](size_t i) {
    if (i == count) {
      result.solution = SolutionSearch(start, options, random).run();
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
    result.solution = {record.best,
                       noisy_wins(start, record.best, options.trials, options.noise, random.bits())};
  }
  if (result.solution)
    birds.push_back(
        replay_unsteadily(start, result.solution->shots, 0, random, kUntilWon).result().shots.size());
  if (!birds.empty()) result.fewest_birds = std::ranges::min(birds);
  return result;
}

Share wins_of(std::string_view agent, const Level& level, const PlaytestOptions& options) {
  return record_of(Game(level), {agent, options.effort, options.trials, options.seed, options.noise}).wins;
}

Share naive_wins(const Level& level, const PlaytestOptions& options) {
  return wins_of("naive", level, options);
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
