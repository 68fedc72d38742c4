#include "decoding/repair.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "decoding/rebuilding.h"
#include "decoding/shelter.h"
#include "encoding/silhouette.h"
#include "level/edges.h"
#include "level/structures.h"
#include "physics/settling.h"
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

/// `level` with the structures that `takes` chooses as they are in `rest`.
template <class Takes>
Level partly_settled(Level level, const Level& rest, const Takes& takes) {
  const Objects before = level.objects;
  for (const std::vector<size_t>& group : group_objects(before)) {
    if (!takes(group)) continue;
    for (const size_t i : group) level.objects[i] = rest.objects[i];
  }
  level.width = rest.width;
  return level;
}

/// Leaves the structures that hardly moved as they were, if the level stands so.
Level least_settled(const Level& level, const Level& rest) {
  const auto stayed = [&](size_t i) {
    const Object& now = rest.objects[i];
    return within(level.objects[i], {now.x, now.y, now.rotation}, kStillTolerance);
  };
  Level part = partly_settled(
      level, rest, [&](const std::vector<size_t>& group) { return !std::ranges::all_of(group, stayed); });
  return simulate(part).stands ? part : rest;
}

/// Whether settling has kept the work of these objects. Straight rectangles that have slid or tipped have
/// not, as the search can keep those straight. Of other designs it knows too little.
bool keeps_the_work(const Level& level, const Level& rest, std::span<const size_t> members) {
  const auto has_only_sunk = [&](size_t i) {
    const Object& was = level.objects[i];
    const Object& now = rest.objects[i];
    return within(was, {now.x, was.y, was.kind() == Kind::Pig ? was.rotation : now.rotation}, {0.1, 2});
  };
  const bool is_plain = encodable(level.objects).size() == level.objects.size();
  return (!is_plain || std::ranges::all_of(members, has_only_sunk)) &&
         looks_the_same(level.objects, rest.objects, members);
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
    const double way = std::hypot(now.x - was.x, now.y - was.y);
    result.farthest = std::max(result.farthest, way);
    // A tilted block's box may graze a platform as it settles.
    constexpr double kTooShortToCross = 0.3;
    result.stands = result.stands && (way < kTooShortToCross ||
                                      !crosses_platform(original.objects, bounds(was), bounds(now).centre()));
  }
  result.unsheltered = static_cast<int>(unsheltered(original, version).size());
  return result;
}

Version as_it_is(const Level& level) {
  Version version{level, std::vector<int>(level.objects.size())};
  std::iota(version.origins.begin(), version.origins.end(), 0);
  return version;
}

}  // namespace

Repair repair(const Level& level, const StableOptions& options) {
  constexpr double kGoodOverlap = 0.82;
  if (simulate(level).stands) return {level, true, true};
  const Level wide = wide_enough(level);
  const Level rest = settle(wide).level;
  Repair dropped = compared(wide, as_it_is(least_settled(wide, rest)));
  std::vector<size_t> all(wide.objects.size());
  std::iota(all.begin(), all.end(), 0);
  const auto settles = [&](const std::vector<size_t>& members) {
    return keeps_the_work(wide, rest, members);
  };
  if (dropped.stands && (settles(all) || std::ranges::all_of(group_objects(wide.objects), settles)))
    return dropped;

  const Stability before = simulate(wide);
  const auto stands = [&](size_t i) { return within(wide.objects[i], before.bodies[i], kStandsTolerance); };
  const Level start = partly_settled(wide, rest, [&](const std::vector<size_t>& group) {
    return !std::ranges::all_of(group, stands) && settles(group);
  });
  const Stability falling = start == wide ? before : simulate(start);
  const auto search = [&](double effort) {
    Version version = in_original_order(rebuilt(start, falling, {effort}));
    // This handles what the search cannot: slopes, leaning blocks and heaps.
    if (!simulate(version.level).stands)
      version.level = least_settled(version.level, settle(version.level).level);
    return compared(wide, resheltered(wide, std::move(version)));
  };
  const auto merit = [](const Repair& one) { return std::tuple(one.stands, -one.unsheltered, one.overlap); };
  Repair searched = search(options.effort);
  if (!searched.stands || searched.unsheltered > 0 || searched.overlap < kGoodOverlap)
    searched = std::ranges::max(searched, search(2 * options.effort), {}, merit);
  if (!dropped.stands) return searched.stands ? searched : Repair{level};
  // A level that only settles must not cost a pig its roof.
  const bool shelters_more =
      dropped.unsheltered < searched.unsheltered && looks_the_same(wide.objects, rest.objects, all);
  return !searched.stands || shelters_more || dropped.overlap > searched.overlap ? dropped : searched;
}

}  // namespace roost
