#include "play/tuning.h"

#include <algorithm>
#include <cmath>

#include "core/error.h"
#include "physics/stability.h"
#include "play/playtest.h"

namespace roost {
namespace {

/// The most games by which an edit is chosen, and those that then measure the level.
constexpr int kChoosingGames = 48;
constexpr int kFreshGames = 64;

/// A level, and what a player has made of it so far.
class Rating {
 public:
  explicit Rating(const Level& level, NamedAgent player = {})
      : player_(std::move(player)), start_(level), survivals_(level.objects.size()) {}

  void play(int games, Random& random) {
    for (const Game& end :
         play_games(start_, {player_.name, 1, games, random.bits(), kHandNoise, player_.policy})) {
      wins_.add(end.result().won);
      for (size_t i = 0; i < survivals_.size(); ++i) survivals_[i] += end.world().bodies()[i].alive ? 1 : 0;
    }
  }

  /// Plays until it is clear whether the rate is within `wanted`, or more games would cost too much.
  void settle(Range wanted, Random& random) {
    constexpr int kRound = 16;
    do play(kRound, random);
    while (wins_.total < kChoosingGames && miss(wanted) < spread());
  }

  /// How far the rate is outside of the range.
  [[nodiscard]] double miss(Range wanted) const {
    return std::max({wanted.low - wins_.value(), wins_.value() - wanted.high, 0.0});
  }
  [[nodiscard]] double spread() const { return (wins_.interval().high - wins_.interval().low) / 4; }

  /// To make it harder, mostly a pig that dies often; to make it easier, one that survives.
  [[nodiscard]] size_t pig_to_edit(bool harder, Random& random) const {
    std::vector<double> weights(survivals_.size());
    for (size_t i = 0; i < weights.size(); ++i) {
      const double share = survivals_[i] / static_cast<double>(wins_.total);
      if (level().objects[i].kind() == Kind::Pig) weights[i] = 0.02 + std::pow(harder ? 1 - share : share, 2);
    }
    return random.weighted(weights);
  }

  [[nodiscard]] const Game& start() const { return start_; }
  [[nodiscard]] const Level& level() const { return start_.level(); }
  [[nodiscard]] const Share& wins() const { return wins_; }

 private:
  NamedAgent player_;
  Game start_;
  Share wins_;
  /// By object.
  std::vector<int> survivals_;
};

std::optional<Solution> steady_solution(const Game& start, Random& random) {
  for (int attempt = 0; attempt < 2; ++attempt) {
    std::optional<Solution> solution = find_solution(start, {.any = false}, random);
    if (solution && solution->is_steady()) return solution;
  }
  return std::nullopt;
}

bool baffles_only_naive(const Rating& rating, Random& random) {
  constexpr int kGames = 32;
  return wins_among(play_games(rating.start(), {"random", 1, kGames, random.bits(), kHandNoise})).value() >
         rating.wins().value() + 0.03;
}

}  // namespace

void check_win_rate(Range wanted) {
  for (const int games : {kFreshGames, kChoosingGames}) {
    if (std::ceil(wanted.low * games) > wanted.high * games)
      throw UsageError("{} games cannot give a win rate within {}; make the range at least 0.03 wide", games,
                       to_string(wanted));
  }
}

std::optional<Tuned> tune(Level level, Range wanted, const EditLimits& limits, Random& random,
                          const NamedAgent& player) {
  constexpr int kMostSteps = 20;
  check_win_rate(wanted);
  Rating rating(level, player);
  if (rating.start().over()) return std::nullopt;
  rating.settle(wanted, random);
  int changes = 0;
  for (int step = 0; step < kMostSteps; ++step) {
    bool harder = rating.wins().value() > wanted.high;
    if (rating.miss(wanted) == 0) {
      rating = Rating(level, player);
      rating.play(kFreshGames, random);
      harder = rating.wins().value() > wanted.high;
    }
    if (rating.miss(wanted) == 0) {
      harder = player.name == "naive" && baffles_only_naive(rating, random);
      const auto solution = harder ? std::nullopt : steady_solution(rating.start(), random);
      if (solution && simulate(level).stands) return Tuned{level, *solution, rating.wins(), changes};
    }
    const std::optional<Edited> next =
        edited(level, {harder, rating.pig_to_edit(harder, random), limits}, random);
    if (!next) continue;
    Rating tried(next->level, player);
    if (tried.start().over()) continue;
    tried.settle(wanted, random);
    // An edit that seems to change nothing may still have brought it nearer.
    if (tried.miss(wanted) > rating.miss(wanted) + tried.spread()) continue;
    level = next->level;
    rating = std::move(tried);
    ++changes;
  }
  return std::nullopt;
}

std::optional<Adjusted> adjusted(const Level& level, bool harder, Random& random) {
  constexpr int kEdits = 6;
  constexpr int kGames = 32;
  constexpr double kLeastGain = 0.08;
  const auto rated = [](const Level& candidate, int games, Random luck) {
    Rating rating(candidate);
    rating.play(games, luck);
    return rating;
  };
  const Random choosing(random.bits());
  const Rating now = rated(level, kGames, choosing);
  if (now.start().over()) return std::nullopt;
  std::vector<std::pair<double, Edited>> options;
  for (int i = 0; i < kEdits; ++i) {
    std::optional<Edited> next = edited(level, {harder, now.pig_to_edit(harder, random)}, random);
    if (!next) continue;
    const double gain =
        (rated(next->level, kGames, choosing).wins().value() - now.wins().value()) * (harder ? -1 : 1);
    if (gain >= kLeastGain) options.emplace_back(gain, std::move(*next));
  }
  std::ranges::stable_sort(options, std::greater(), [](const auto& option) { return option.first; });
  Edited& last = options.emplace_back(0, Edited{level, harder ? "took a bird away" : "added a bird"}).second;
  last.level.birds.resize(harder ? level.birds.size() - 1 : level.birds.size() + 1, level.birds.back());

  for (const auto& [gain, option] : options) {
    // A bird more cannot make a level unwinnable.
    if ((harder || gain > 0) && !play(option.level, {.trials = 0}).result.won) continue;
    return Adjusted{option.level, option.change, naive_wins(level), naive_wins(option.level)};
  }
  return std::nullopt;
}

}  // namespace roost
