#include "builder/spelling.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "builder/places.h"

// A step is a piece, or a pair of mirror images, with its place and materials. Blocks come from the bottom up
// and from left to right. TNT follows them, and the pigs come last. The surfaces are cut into cells of 0.02
// units, and each cell is one place. If the piece can line up exactly within a cell, with an edge, a middle
// or its mirror image, the place is there.
namespace roost::builder {
namespace {

/// The steps of single objects in the builder's order.
std::vector<Step> single_steps(const Objects& objects) {
  std::vector<Step> steps;
  for (const Object& object : objects) {
    const std::optional<int> piece = piece_of(object);
    if (!piece) continue;
    const int material = static_cast<int>(object.material) % kMaterialCount;
    steps.push_back({*piece, object.x, object.y - pieces()[*piece].height / 2,
                     object.kind() == Kind::Block ? material * (kMaterialCount + 1) : kNoPaint});
  }
  std::ranges::stable_sort(steps, {},
                           [](const Step& step) { return std::pair(phase_of(step.move), step.floor); });
  for (auto row = steps.begin(); row != steps.end();) {
    const auto end = std::find_if(row, steps.end(), [&](const Step& step) {
      return phase_of(step.move) != phase_of(row->move) || step.floor > row->floor + kFloorSlack;
    });
    std::ranges::stable_sort(std::exchange(row, end), end, {}, &Step::x);
  }
  return steps;
}

/// The nearest place, if one is near enough. One that lines up is preferred, as earlier steps may have moved
/// by half a cell.
std::optional<Step> placed(const Site& site, Step step) {
  constexpr double kAnchorPull = 0.012;
  step.floor = std::max(step.floor, kGroundY);
  std::optional<Step> best;
  double least = INFINITY;
  for (const Place& place :
       places_for(site, step.move, {}, {step.x - kSpellingSlack, step.x + kSpellingSlack})) {
    const double across = std::abs(place.x - step.x);
    const double up = std::abs(place.floor - step.floor);
    const double cost = across + up - (place.anchored ? kAnchorPull : 0);
    if (std::max(across, up) > kSpellingSlack || cost >= least) continue;
    least = cost;
    best = Step{step.move, place.x, place.floor, step.paint};
  }
  return best;
}

}  // namespace

Point offset_to_site(const Objects& structure) {
  Box blocks;
  Box all;
  for (const Object& object : structure) {
    if (shape_of(object)) blocks.include(bounds(object));
    if (object.kind() != Kind::Platform) all.include(bounds(object));
  }
  if (all.empty()) return {};
  const Box& box = blocks.empty() ? all : blocks;
  // In real levels, pigs and TNT are sunk into the ground by up to half, so they do not tell where that is.
  constexpr double kDeepestSunk = 0.35;
  return {-box.centre().x, kGroundY - (box.bottom - all.bottom < kDeepestSunk ? box.bottom : all.bottom)};
}

std::vector<Step> steps_of(const Objects& objects) {
  constexpr double kMirrored = 0.012;
  std::vector<Step> steps = single_steps(objects);
  for (size_t i = 0; i < steps.size(); ++i) {
    Step& step = steps[i];
    if (step.move >= kShapeCount || step.x > -kMirrored) continue;
    const auto twin =
        std::find_if(steps.begin() + static_cast<ptrdiff_t>(i) + 1, steps.end(), [&](const Step& other) {
          return other.move == step.move && std::abs(other.x + step.x) < kMirrored &&
                 std::abs(other.floor - step.floor) < kMirrored;
        });
    if (twin == steps.end()) continue;
    step.move += kPieceCount;
    step.paint = step.paint / kMaterialCount * kMaterialCount + twin->paint % kMaterialCount;
    steps.erase(twin);
  }
  return steps;
}

std::optional<std::vector<Step>> spell(const Objects& structure) {
  if (structure.empty() ||
      !std::ranges::all_of(structure, [](const Object& object) { return piece_of(object).has_value(); }))
    return std::nullopt;
  Site site;
  for (const Step& wanted : steps_of(translated(structure, offset_to_site(structure)))) {
    const std::optional<Step> step = placed(site, wanted);
    if (!step) return std::nullopt;
    site.add(*step);
  }
  site.add({});
  return site.steps();
}

Objects mirrored(Objects objects) {
  for (Object& object : objects) {
    object.x = -object.x;
    object.rotation = object.type == Type::Triangle ? 90 - object.rotation : -object.rotation;
  }
  return objects;
}

}  // namespace roost::builder
