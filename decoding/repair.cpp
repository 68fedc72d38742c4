#include "decoding/repair.h"

#include <algorithm>
#include <cmath>

#include "decoding/stable/builder.h"
#include "encoding/silhouette.h"
#include "level/structures.h"
#include "physics/stability.h"

namespace roost {
namespace {

/// A level is repaired once and a tensor decoded by the thousand, so repair can afford a longer search.
constexpr double kRepairEffort = 4;

/// A version of the level; `origins` gives each object's index in the original, or -1.
struct Version {
  Level level;
  std::vector<int> origins;
};

/// Which objects belong to a structure where something falls, or to one directly below or above such a one.
std::vector<bool> troubled_objects(const Level& level, const Stability& before) {
  const std::vector<std::vector<size_t>> groups = group_objects(level.objects);
  std::vector<Box> boxes(groups.size());
  std::vector<Box> falling;
  for (size_t g = 0; g < groups.size(); ++g) {
    bool falls = false;
    for (const size_t i : groups[g]) {
      boxes[g].include(bounds(level.objects[i]));
      falls = falls || !within(level.objects[i], before.bodies[i], kStandsTolerance);
    }
    if (falls) falling.push_back(boxes[g]);
  }
  std::vector<bool> troubled(level.objects.size());
  for (size_t g = 0; g < groups.size(); ++g) {
    const auto in_line = [&](const Box& box) {
      return box.left < boxes[g].right && boxes[g].left < box.right;
    };
    if (std::none_of(falling.begin(), falling.end(), in_line)) continue;
    for (const size_t i : groups[g]) troubled[i] = true;
  }
  return troubled;
}

Version rebuilt(const Level& level, const Stability& before, const StableOptions& options) {
  const std::vector<bool> troubled = troubled_objects(level, before);
  Level surroundings = level;
  surroundings.objects.clear();
  Objects blocks;
  Objects ornaments;
  std::vector<int> block_indices;
  std::vector<int> other_indices;
  std::vector<int> fixed_indices;
  for (size_t i = 0; i < level.objects.size(); ++i) {
    const Object& object = level.objects[i];
    const bool tilted = object.kind() == Kind::Block && std::abs(std::remainder(object.rotation, 90)) > 1;
    const bool fixed = !troubled[i] || (tilted && within(object, before.bodies[i], kStandsTolerance)) ||
                       (tilted && type_info(object.type).rectangular);
    const bool block = shape_of(object).has_value();
    (fixed ? surroundings.objects : block ? blocks : ornaments).push_back(object);
    (fixed ? fixed_indices : block ? block_indices : other_indices).push_back(static_cast<int>(i));
  }
  const stable::Built built = stable::build_standing({stable::Target(blocks, ornaments), blocks, ornaments,
                                                      surroundings, kRepairEffort * options.effort, true});

  // In the order in which the search simulated them, since the order has a slight effect on the outcome.
  Version version{surroundings, {}};
  Objects& objects = version.level.objects;
  objects.insert(objects.begin(), built.ornaments.begin(), built.ornaments.end());
  objects.insert(objects.begin(), built.blocks.begin(), built.blocks.end());
  for (const int origin : built.origins) version.origins.push_back(origin < 0 ? -1 : block_indices[origin]);
  version.origins.insert(version.origins.end(), other_indices.begin(), other_indices.end());
  version.origins.insert(version.origins.end(), fixed_indices.begin(), fixed_indices.end());
  return version;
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
    result.moved +=
        within(original.objects[version.origins[i]], {now.x, now.y, now.rotation}, {0.05, 1}) ? 0 : 1;
  }
  return result;
}

}  // namespace

Repair repair(const Level& level, const StableOptions& options) {
  constexpr double kGoodOverlap = 0.8;
  const Stability before = simulate(level);
  Repair best{level, before.stands, before.stands};
  if (before.stands) return best;
  const auto consider = [&](const Version& version) {
    Repair result = compared(level, settled(version));
    if (result.stands && (!best.stands || result.overlap > best.overlap)) best = std::move(result);
  };
  consider(rebuilt(level, before, options));
  if (best.stands && best.overlap >= kGoodOverlap) return best;
  Version untouched{level, {}};
  for (size_t i = 0; i < level.objects.size(); ++i) untouched.origins.push_back(static_cast<int>(i));
  consider(untouched);
  return best;
}

}  // namespace roost
