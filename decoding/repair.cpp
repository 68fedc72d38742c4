#include "decoding/repair.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "decoding/rebuilding.h"
#include "encoding/silhouette.h"
#include "level/structures.h"
#include "physics/stability.h"

namespace roost {
namespace {

/// What Roost does not understand may depend on the order, so a level that has any of it keeps its own.
Version in_original_order(const Version& version) {
  if (version.level.foreign.objects.empty()) return version;
  std::vector<size_t> order(version.origins.size());
  std::iota(order.begin(), order.end(), 0);
  // New blocks come last.
  std::ranges::stable_sort(order, {}, [&](size_t i) { return static_cast<unsigned>(version.origins[i]); });
  Version sorted = version;
  for (size_t i = 0; i < order.size(); ++i) {
    sorted.level.objects[i] = version.level.objects[order[i]];
    sorted.origins[i] = version.origins[order[i]];
  }
  return sorted;
}

/// Lets everything come to rest without damage, and moves there whatever went far. This handles what the
/// search cannot: slopes, leaning blocks and heaps.
Version settled(Version version) {
  constexpr int kRounds = 4;
  for (int round = 0; round < kRounds && !simulate(version.level).stands; ++round) {
    World world(version.level, {.damage = false});
    for (int step = 0; step < kMaxSteps && !world.asleep(); ++step) world.step();
    Objects& objects = version.level.objects;
    for (const std::vector<size_t>& group : group_objects(objects)) {
      const auto stayed = [&](size_t i) { return within(objects[i], world.bodies()[i], kStillTolerance); };
      if (std::all_of(group.begin(), group.end(), stayed)) continue;
      for (const size_t i : group) {
        const BodyState& body = world.bodies()[i];
        if (!body.alive) continue;
        objects[i].x = std::round(body.x * 1e4) / 1e4;
        objects[i].y = std::round(body.y * 1e4) / 1e4;
        objects[i].rotation = std::round(std::remainder(body.rotation, 360) * 100) / 100;
      }
    }
  }
  return version;
}

bool has_only_sunk(const Object& was, const Object& now) {
  return within(was, {now.x, was.y, now.rotation}, {0.1, 2});
}

Repair compared(const Level& original, const Version& version) {
  Repair result{version.level, false, simulate(version.level).stands,
                silhouette_overlap(original.objects, version.level.objects)};
  result.removed = static_cast<int>(original.objects.size());
  for (size_t i = 0; i < version.origins.size(); ++i) {
    if (version.origins[i] < 0) {
      ++result.added;
      continue;
    }
    --result.removed;
    const Object& now = version.level.objects[i];
    const Object& was = original.objects[version.origins[i]];
    result.moved += within(was, {now.x, now.y, now.rotation}, {0.05, 1}) ? 0 : 1;
    result.farthest = std::max(result.farthest, std::hypot(now.x - was.x, now.y - was.y));
    result.stands = result.stands && !crosses_platform(original.objects, bounds(was), bounds(now).centre());
  }
  return result;
}

}  // namespace

Repair repair(const Level& level, const StableOptions& options) {
  constexpr double kGoodOverlap = 0.8;
  const Stability before = simulate(level);
  if (before.stands) return {level, true, true};
  Repair searched = compared(level, settled(in_original_order(rebuilt(level, before, options))));
  if (searched.stands && searched.overlap >= kGoodOverlap) return searched;
  Version untouched{level, std::vector<int>(level.objects.size())};
  std::iota(untouched.origins.begin(), untouched.origins.end(), 0);
  Repair dropped = compared(level, settled(untouched));
  // If things only hung in the air, letting them down keeps more of the work than the silhouette shows.
  const bool is_better = !searched.stands || dropped.overlap > searched.overlap ||
                         std::ranges::equal(level.objects, dropped.level.objects, has_only_sunk);
  if (dropped.stands && is_better) return dropped;
  return searched.stands ? searched : Repair{level};
}

}  // namespace roost
