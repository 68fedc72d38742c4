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
/// A round for an agent that thinks: its games cost far more, and fewer of them fill the lanes.
constexpr int kGamesOfAThinker = 6;

/// A level, and what a player has made of it so far.
class Rating {
 public:
  explicit Rating(const Level& level, NamedAgent player = {})
      : player_(std::move(player)), start_(level), survivals_(level.objects.size()) {}

  void play(int games, Random& random) {
    for (const Game& end :
         play_games(start_, {player_.name, 1, games, random.bits(), kHandNoise, player_.policy}, kUntilWon)) {
      wins_.add(end.result().won);
      for (size_t i = 0; i < survivals_.size(); ++i) survivals_[i] += end.world().bodies()[i].alive ? 1 : 0;
    }
  }

  /// Plays until it is clear whether the rate is within `wanted`, or more games would cost too much.
  void settle(Range wanted, Random& random) {
    const int round = player_.name == "naive" ? 16 : kGamesOfAThinker;
    do play(round, random);
    while (wins_.total < kChoosingGames && miss(wanted) < spread());
  }

  /// On games that had no part in choosing the level.
  [[nodiscard]] Rating afresh(Random& random) const {
    Rating fresh(level(), player_);
    fresh.play(kFreshGames, random);
    return fresh;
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
  /// By object. Only those of pigs are final, since a game ends with its last one.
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
  return record_of(rating.start(), {"random", 1, kGames, random.bits(), kHandNoise}).wins.value() >
         rating.wins().value() + 0.03;
}

/// An edit that seems to change nothing may still have brought the rate nearer.
bool is_no_worse(const Rating& tried, const Rating& before, Range wanted) {
  return tried.miss(wanted) <= before.miss(wanted) + tried.spread();
}

/// The naive agent's games are cheap, so a solution is looked for last.
std::optional<Tuned> tune_for_naive(Level level, Range wanted, const EditLimits& limits, Random& random) {
  constexpr int kMostSteps = 20;
  Rating rating(level);
  if (rating.start().over()) return std::nullopt;
  rating.settle(wanted, random);
  int changes = 0;
  for (int step = 0; step < kMostSteps; ++step) {
    if (rating.miss(wanted) == 0) rating = rating.afresh(random);
    bool harder = rating.wins().value() > wanted.high;
    if (rating.miss(wanted) == 0) {
      harder = baffles_only_naive(rating, random);
      const auto solution = harder ? std::nullopt : steady_solution(rating.start(), random);
      if (solution && simulate(level).stands) return Tuned{level, *solution, rating.wins(), changes};
    }
    const std::optional<Edited> next =
        edited(level, {harder, rating.pig_to_edit(harder, random), limits}, random);
    if (!next) continue;
    Rating tried(next->level);
    if (tried.start().over()) continue;
    tried.settle(wanted, random);
    if (!is_no_worse(tried, rating, wanted)) continue;
    level = next->level;
    rating = std::move(tried);
    ++changes;
  }
  return std::nullopt;
}

/// If those shots still hold in the level.
std::optional<Solution> kept_solution(const Game& start, const std::vector<Shot>& shots, Random& random) {
  constexpr size_t kReplays = 40;
  if (start.over() || !replay_unsteadily(start, shots, 0, random, kUntilWon).result().won)
    return std::nullopt;
  const Solution kept{shots, noisy_wins(start, shots, kReplays, kHandNoise, random.bits())};
  return kept.is_steady() ? std::optional(kept) : std::nullopt;
}

/// What a player that thinks seldom wins mostly has no solution that holds. So this starts with one, and
/// plays only those edits that leave it, or another. They make the solution harder to think of, and not
/// harder to make.
std::optional<Tuned> tune_around_a_solution(const Level& level, Range wanted, const EditLimits& limits,
                                            Random& random, const NamedAgent& player) {
  constexpr int kMostSteps = 16;
  constexpr int kEditsAStep = 16;
  Rating rating(level, player);
  // Few such edits make it much harder, so another level is the quicker way.
  const auto is_hopeless = [&](int hardenings) {
    return rating.wins().value() > wanted.high + std::max(0.3 - 0.1 * hardenings, 0.0);
  };
  if (rating.start().over()) return std::nullopt;
  rating.play(kGamesOfAThinker, random);
  std::optional<Solution> solution = is_hopeless(0) ? std::nullopt : steady_solution(rating.start(), random);
  if (!solution) return std::nullopt;
  rating.settle(wanted, random);
  int changes = 0;
  for (int step = 0, hardenings = 0; step < kMostSteps; ++step) {
    if (rating.miss(wanted) == 0) rating = rating.afresh(random);
    if (rating.miss(wanted) == 0) {
      // Having been chosen by its figure, it needs a new one.
      const std::optional<Solution> measured = kept_solution(rating.start(), solution->shots, random);
      if (!measured || !simulate(rating.level()).stands) return std::nullopt;
      return Tuned{rating.level(), *measured, rating.wins(), changes};
    }
    const bool harder = rating.wins().value() > wanted.high;
    if (is_hopeless(hardenings)) return std::nullopt;
    hardenings += harder ? 1 : 0;
    for (int edits = 1; edits <= kEditsAStep; ++edits) {
      const auto next = edited(rating.level(), {harder, rating.pig_to_edit(harder, random), limits}, random);
      if (!next) continue;
      Rating tried(next->level, player);
      std::optional<Solution> holding = kept_solution(tried.start(), solution->shots, random);
      if (!holding && !harder && edits % 4 == 0) holding = steady_solution(tried.start(), random);
      if (!holding) continue;
      tried.settle(wanted, random);
      if (is_no_worse(tried, rating, wanted)) {
        rating = std::move(tried);
        solution = std::move(holding);
        ++changes;
      }
      break;
    }
  }
  return std::nullopt;
}

/// A proposal in the making.
struct Draft {
  Rating rating;
  std::vector<std::string_view> changes = {};
};

/// With one more edit, or with a bird more or less.
std::optional<Draft> redrafted(const Draft& draft, bool harder, bool counts_birds, const NamedAgent& player,
                               Random& random) {
  const Level& level = draft.rating.level();
  std::optional<Edited> next;
  if (!counts_birds) {
    next = edited(level, {harder, draft.rating.pig_to_edit(harder, random)}, random);
  } else if (!harder || level.birds.size() > 1) {
    next = {level, harder ? "took a bird away" : "added a bird"};
    next->level.birds.resize(harder ? level.birds.size() - 1 : level.birds.size() + 1, level.birds.back());
  }
  if (!next) return std::nullopt;
  Draft made{Rating(next->level, player), draft.changes};
  made.changes.push_back(next->change);
  return made.rating.start().over() ? std::nullopt : std::optional(std::move(made));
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
  check_win_rate(wanted);
  return player.name == "naive" ? tune_for_naive(std::move(level), wanted, limits, random)
                                : tune_around_a_solution(level, wanted, limits, random, player);
}

std::vector<Proposal> proposals(const Level& level, const StepOptions& options, Random& random) {
  constexpr int kMostDrafts = 24;
  constexpr int kBirdDraft = 3;
  constexpr int kGames = 20;
  constexpr double kStep = 0.2;
  constexpr Range kSteps{0.099, 0.401};
  const NamedAgent player{std::string(options.player)};
  Draft start{Rating(level, player)};
  if (start.rating.start().over()) return {};
  start.rating.play(2 * kGames, random);
  const double before = wins_of(options.player, level).value();
  const auto step_to = [&](const Share& wins) { return (wins.value() - before) * (options.harder ? -1 : 1); };

  std::vector<Proposal> found;
  std::vector<Proposal> others;
  // A draft that falls short is edited further, and one that goes too far is edited back.
  Draft last = start;
  for (int i = 0; i < kMostDrafts && found.size() < options.proposals; ++i) {
    // A level that is always won, or never, may need many more before anything shows.
    const bool is_unmoved =
        options.most_changes > 1 && !last.changes.empty() && step_to(last.rating.wins()) == 0;
    if (last.changes.size() >= options.most_changes * (is_unmoved ? 3 : 1) || i == kBirdDraft) last = start;
    const bool turns_back = !last.changes.empty() && step_to(last.rating.wins()) > kSteps.high;
    std::optional<Draft> next =
        redrafted(last, options.harder != turns_back, i == kBirdDraft, player, random);
    if (!next) continue;
    last = std::move(*next);
    last.rating.play(kGames, random);
    const auto is_same = [&](const Proposal& it) { return it.changes == last.changes; };
    if (step_to(last.rating.wins()) <= 0 || std::ranges::any_of(found, is_same)) continue;
    Proposal made{last.rating.level(), last.changes, last.rating.wins()};
    const bool is_step = kSteps.contains(step_to(made.wins));
    if (is_step) made.wins = wins_of(options.player, made.level);
    if (made.wins.hits == 0 && !play(made.level, {.trials = 0}).result.won) continue;
    if (!is_step || !kSteps.contains(step_to(made.wins))) {
      others.push_back(std::move(made));
      continue;
    }
    found.push_back(std::move(made));
    last = start;
  }

  const auto miss = [&](const Proposal& it) {
    return std::abs(std::log(std::max(step_to(it.wins), 1e-3) / kStep));
  };
  std::ranges::stable_sort(others, {}, miss);
  for (size_t i = 0; found.empty() && i < others.size(); ++i) {
    others[i].wins = wins_of(options.player, others[i].level);
    if (step_to(others[i].wins) > 0) found.push_back(others[i]);
  }
  std::ranges::stable_sort(found, {}, miss);
  return found;
}

std::optional<Adjusted> adjusted(const Level& level, bool harder, Random& random) {
  const std::vector<Proposal> found = proposals(level, {harder, "naive", 1, 1}, random);
  if (found.empty()) return std::nullopt;
  return Adjusted{found[0].level, found[0].changes[0], naive_wins(level), found[0].wins};
}

}  // namespace roost
