#include "generators/scenes/few_birds.h"

#include <algorithm>
#include <map>

#include "core/fibers.h"
#include "generators/full_level/bird_mix.h"
#include "generators/full_level/proving.h"
#include "play/agents/naive.h"
#include "play/causes.h"
#include "play/hand.h"

namespace roost::scenes {
namespace {

/// With one more than these, the naive agent wins half of its games.
size_t too_few_for_naive(const Level& level, Random& random) {
  constexpr size_t kGames = 8;
  std::vector<Game> games(kGames, Game(level));
  for (size_t birds = 0; birds < level.birds.size(); ++birds) {
    const uint64_t seed = random.bits();
    side_by_side(kGames, kGames, [&](size_t i) {
      Random own(seed, i);
      if (!games[i].over())
        games[i] = games[i].after(unsteady(naive_shot(games[i], own), kHandNoise, own), {}, kUntilWon);
    });
    if (wins_among(games).value() >= 0.5) return birds;
  }
  return level.birds.size();
}

}  // namespace

int usual_birds(const Level& level, Random& random) {
  return std::clamp((describe(level.objects).pigs + random.integer(2, 5)) / 2, 3, 5);
}

std::vector<Bird> birds_for(const Level& level, size_t count) {
  constexpr double kMostly = 0.75;
  std::array<double, kMaterialCount> areas{};
  double built = 0;
  for (const Object& object : level.objects) {
    if (object.kind() != Kind::Block) continue;
    areas[static_cast<size_t>(object.material)] += area(outline(object));
    built += area(outline(object));
  }
  const auto* const most = std::ranges::max_element(areas);
  if (*most <= kMostly * built) return bird_mix(level, count);
  return std::vector(count, breaker_of(static_cast<Material>(most - areas.begin())));
}

std::optional<size_t> weak_point(const Level& level, std::span<const Shot> shots) {
  const Trace found = trace(Game(level), shots);
  std::map<size_t, int> kills;
  for (const auto& [pig, blow] : found.deaths) {
    const std::vector<Event> chain = found.leading_to(blow);
    if (!chain.empty() && level.objects[chain[0].object].kind() != Kind::Pig) ++kills[chain[0].object];
  }
  const auto most = std::ranges::max_element(kills, {}, [](const auto& entry) { return entry.second; });
  return most != kills.end() && most->second > 1 ? std::optional(most->first) : std::nullopt;
}

std::string_view prove_with_few_birds(FullLevel& made, Random& random) {
  Level& level = made.level;
  const auto pigs = static_cast<size_t>(describe(level.objects).pigs);
  const size_t birds = too_few_for_naive(level, random);
  if (birds < std::min<size_t>(pigs, 3) && pigs > 1) return "aiming at the pigs won";
  level.birds.resize(std::max<size_t>(birds, 1));
  if (!holds_with_own_birds(made, random)) return "no solution held";
  if (const std::optional<size_t> point = weak_point(level, made.shots)) made.keys = {*point};
  return pigs > level.birds.size() && made.keys.empty() ? "it had no weak point" : "";
}

}  // namespace roost::scenes
