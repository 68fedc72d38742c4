#include "generators/puzzles/proof.h"

#include <algorithm>
#include <cmath>

#include "generators/full_level/terrain.h"
#include "play/agents/sweep.h"
#include "play/solution.h"

namespace roost::puzzles {
namespace {

Level without(Level level, std::vector<size_t> objects) {
  std::ranges::sort(objects, std::greater());
  for (const size_t i : objects) level.objects.erase(level.objects.begin() + static_cast<ptrdiff_t>(i));
  return level;
}

}  // namespace

std::string_view try_out(const Mechanism& mechanism, FullLevel& made, Random& random) {
  constexpr int kGames = 40;
  constexpr double kHardlyEver = 0.05;
  const Game start(mechanism.level);
  made.shots = {mechanism.shot};
  made.solution = start.after(mechanism.shot).result();
  if (!made.solution.won || !course_of(mechanism, start, mechanism.shot).works)
    return "the mechanism did not work";
  made.holds = noisy_wins(start, made.shots, kGames, kHandNoise, random.bits());
  if (made.holds.value() < kLeastHolding + 0.1) return "the solution did not hold";
  for (const size_t link : mechanism.links) {
    if (replay(without(mechanism.level, {link}), made.shots).won) return "a link was not needed";
  }
  made.naive_wins = record_of(start, {"naive", 1, kGames, random.bits(), kHandNoise}).wins;
  return made.naive_wins.value() > kHardlyEver ? "aiming at the pigs won" : "";
}

std::optional<std::pair<Level, Shot>> find_short_cut(const Mechanism& mechanism, Random& random) {
  constexpr size_t kWins = 6;
  Level level = mechanism.level;
  level.birds.resize(1);
  const Game start(level);
  // Where birds bounce, the usual search is much longer already.
  const double effort = next_bird_bounces(start) ? 1.5 : 12;
  const Level disarmed = without(level, mechanism.links);
  if (const PlayResult found = play(disarmed, {"search", effort, 0, random.bits()}).result; found.won)
    return std::pair(disarmed, found.shots[0]);
  for (const ShotPlan& plan : sweep(start, start.after(mechanism.shot), effort / 3, kWins, random).plans) {
    const Trace found = trace(start, {&plan.shot, 1});
    const auto is_short = [&](const auto& death) {
      return found.leading_to(death.second).size() <= mechanism.links.size();
    };
    if (found.result.won && std::ranges::any_of(found.deaths, is_short)) return std::pair(level, plan.shot);
  }
  return std::nullopt;
}

bool shield(Mechanism& mechanism, const Clearance& clearance, const Level& level, const Shot& shot) {
  constexpr double kHalfThick = 0.14;
  std::vector<Point> path;
  const Trace found = trace(Game(level), {&shot, 1}, kWholeShot, [&](const World& world) {
    for (const Missile& bird : world.missiles()) path.push_back({bird.x, bird.y});
  });
  const std::vector<Event> chain = found.leading_to(found.deaths.at(0).second);
  if (!chain.empty()) path.resize(std::min(path.size(), static_cast<size_t>(chain[0].seconds / kTimeStep)));
  // As late on the bird's way as there is room, and across it.
  for (size_t step = path.size(); step-- > 1 && path[step].x > level.slingshot.x + 3;) {
    const Point at = path[step];
    const bool is_wall = std::abs(at.x - path[step - 1].x) > std::abs(at.y - path[step - 1].y);
    for (const double half : {0.8, 0.5, 0.3}) {
      const Point reach = is_wall ? Point{kHalfThick, half} : Point{half, kHalfThick};
      const Box slab{at.x - reach.x, at.y - reach.y, at.x + reach.x, at.y + reach.y};
      const auto is_met = [&](const Object& it) {
        return it.kind() != Kind::Platform && separation(bounds(it), slab) < 0.05;
      };
      if (clearance.meets(slab) || std::ranges::any_of(mechanism.level.objects, is_met)) continue;
      mechanism.add(platform_between(slab.left, slab.bottom, slab.right, slab.top));
      return true;
    }
  }
  return false;
}

}  // namespace roost::puzzles
