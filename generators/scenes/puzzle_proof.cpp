#include <algorithm>

#include "core/fibers.h"
#include "generators/scenes/puzzles.h"
#include "physics/flight.h"
#include "play/solution.h"

namespace roost::scenes {
namespace {

/// Shots at the trigger and beside it, the ones in the widest stretch of winning angles first.
std::vector<Shot> winning_shots(const Game& start, Point trigger) {
  constexpr int kEachSide = 6;
  constexpr size_t kSweep = 2 * kEachSide + 1;
  constexpr double kStride = 0.5;
  std::vector<Shot> shots;
  for (const double pull : {1.0, 0.9, 0.8, 0.7}) {
    for (const Shot& arc : aim(start.level().slingshot, Bird::Red, trigger, {0, pull}, start.level().game)) {
      for (int i = -kEachSide; i <= kEachSide; ++i) shots.push_back(rounded({arc.angle + kStride * i, pull}));
    }
  }
  std::vector<int> won(shots.size());
  side_by_side(shots.size(), shots.size(),
               [&](size_t i) { won[i] = start.after(shots[i]).result().won ? 1 : 0; });
  std::vector<std::pair<int, Shot>> ranked;
  for (size_t first = 0; first < shots.size(); first += kSweep) {
    std::pair<int, Shot> best;
    for (size_t i = first + 2; i + 2 < first + kSweep; ++i) {
      const int merit = won[i - 2] + 3 * won[i - 1] + 4 * won[i] + 3 * won[i + 1] + won[i + 2];
      if (merit > best.first) best = {merit, shots[i]};
    }
    if (best.first >= 11) ranked.push_back(best);
  }
  std::ranges::stable_sort(ranked, std::greater(), &std::pair<int, Shot>::first);
  shots.clear();
  for (const auto& entry : ranked) shots.push_back(entry.second);
  return shots;
}

Level without(Level level, std::vector<size_t> objects) {
  std::ranges::sort(objects, std::greater());
  for (const size_t i : objects) level.objects.erase(level.objects.begin() + static_cast<ptrdiff_t>(i));
  return level;
}

}  // namespace

std::string_view prove_puzzle(FullLevel& made, const Mechanism& mechanism, Random& random) {
  constexpr int kGames = 40;
  constexpr double kHardlyEver = 0.05;
  const Game start(made.level);
  made.naive_wins = record_of(start, {"naive", 1, kGames, random.bits(), kHandNoise}).wins;
  if (made.naive_wins.value() > kHardlyEver) return "aiming at the pigs won";
  const std::vector<Shot> shots = winning_shots(start, mechanism.trigger);
  if (shots.empty()) return "the mechanism did not work";
  const Game disarmed(without(made.level, mechanism.keys));
  for (const Shot& shot : shots) {
    const auto wins_in = [&](const Game& game) {
      return wins_among(noisy_replays(game, {&shot, 1}, kGames, kHandNoise, random.bits()));
    };
    if (disarmed.after(shot).result().won || wins_in(disarmed).value() > kHardlyEver) continue;
    made.holds = wins_in(start);
    made.shots = {shot};
    made.solution = start.after(shot).result();
    made.keys = mechanism.keys;
    if (made.solution.won && made.holds.value() >= kLeastHolding + 0.05) return "";
  }
  return "no steady shot needed the mechanism";
}

}  // namespace roost::scenes
