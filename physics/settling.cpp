#include "physics/settling.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "level/edges.h"
#include "physics/stability.h"

namespace roost {

bool looks_the_same(const Objects& before, const Objects& now, std::span<const size_t> members) {
  constexpr Tolerance kSettling{0.6, 30};
  constexpr Tolerance kSinking{0.1, 2};
  size_t movable = 0;
  size_t moved = 0;
  size_t strayed = 0;
  for (const size_t i : members) {
    const Object& was = before[i];
    if (was.kind() == Kind::Platform) continue;
    // What is round looks the same however it turns.
    const bool is_round =
        was.kind() == Kind::Pig || was.type == Type::Circle || was.type == Type::CircleSmall;
    const double rotation = is_round ? was.rotation : now[i].rotation;
    ++movable;
    if (within(was, {now[i].x, now[i].y, rotation}, kSettling)) continue;
    ++moved;
    strayed += within(was, {now[i].x, was.y, rotation}, kSinking) ? 0 : 1;
  }
  return 10 * moved <= movable || (strayed == 0 && movable == 1);
}

Settled settle(const Level& level) {
  constexpr int kRounds = 8;
  Settled result{wide_enough(level)};
  Objects& objects = result.level.objects;
  bool stands = false;
  for (int round = 0; round < kRounds && !stands; ++round) {
    World world(result.level, {.damage = false});
    for (int step = 0; step < kMaxSteps && !world.asleep(); ++step) world.step();
    for (size_t i = 0; i < objects.size(); ++i) {
      const BodyState& body = world.bodies()[i];
      if (objects[i].kind() == Kind::Platform) continue;
      objects[i].x = std::round(body.x * 1e4) / 1e4 + 0.0;
      objects[i].y = std::round(body.y * 1e4) / 1e4 + 0.0;
      objects[i].rotation = std::round(std::remainder(body.rotation, 360) * 100) / 100 + 0.0;
    }
    result.level = wide_enough(std::move(result.level));
    stands = simulate(result.level).stands;
  }
  for (size_t i = 0; i < objects.size(); ++i)
    result.farthest = std::max(
        result.farthest, std::hypot(objects[i].x - level.objects[i].x, objects[i].y - level.objects[i].y));
  std::vector<size_t> all(objects.size());
  std::iota(all.begin(), all.end(), 0);
  result.settles = stands && looks_the_same(level.objects, objects, all);
  return result;
}

}  // namespace roost
