#include "builder/architect/plot.h"

#include <algorithm>

#include "builder/architect/question.h"

namespace roost::architect {
namespace {

/// So much may bodies overlap. The physics parts them gently, and the cells are no finer.
constexpr double kSqueeze = 0.025;
/// Levels that were made by rule wedge TNT between its neighbours.
constexpr double kTntSqueeze = 0.15;
/// Tops that differ by less count as level.
constexpr double kNearlyLevel = 0.05;
/// Farther neighbours tell nothing.
constexpr double kSight = 2.6;

void note_cover(Body& lower, const Box& upper) {
  const Box& box = lower.box;
  if (upper.top < box.top + kNearlyLevel || upper.right < box.left + kSqueeze ||
      upper.left > box.right - kSqueeze)
    return;
  if (upper.left < box.centre().x && box.centre().x < upper.right)
    lower.headroom = std::min(lower.headroom, upper.bottom - box.top);
  if (upper.bottom < box.top + 2 * kNearlyLevel)
    lower.covered = {std::min(lower.covered.left, upper.left), std::max(lower.covered.right, upper.right)};
}

/// The spots at which an object would be above or below a body.
std::span<Spot> in_reach(std::span<Spot> spots, const Contact& contact) {
  const auto x_of = [](const Spot& spot) { return spot.centre.x; };
  const auto first = std::ranges::lower_bound(spots, contact.reach().left + kSqueeze, {}, x_of);
  const auto end = std::ranges::upper_bound(spots, contact.reach().right - kSqueeze, {}, x_of);
  return {first, std::max(first, end)};
}

/// `own` is the object's box at the origin. A spot without room gets a negative count of supports.
void meet(std::span<Spot> spots, const Object& object, const Box& own, double joint, const Body& body,
          const Contact& contact) {
  const double squeeze = object.type == Type::Tnt ? kTntSqueeze : kSqueeze;
  for (Spot& spot : in_reach(spots, contact)) {
    const auto [x, y] = spot.centre;
    const double air = y - contact.above(x);
    if (air > joint + kNearlyLevel) {
      spot.drop = std::min(spot.drop, air);
    } else if (air > -kSqueeze) {
      ++spot.supports;
      spot.support = {std::min(spot.support.left, std::max(body.box.left, x + own.left)),
                      std::max(spot.support.right, std::min(body.box.right, x + own.right))};
    } else if (contact.depth(spot.centre) > squeeze) {
      spot.supports = -1'000'000;
    } else {
      spot.headroom = std::min(spot.headroom, contact.below(x) - y);
    }
  }
}

void note_room(std::span<Spot> spots, const Box& own, const Box& other) {
  for (Spot& spot : spots) {
    const auto [x, y] = spot.centre;
    if (other.top < y + own.bottom + kNearlyLevel || other.bottom > y + own.top - kNearlyLevel) continue;
    if (other.centre().x < x) {
      spot.room_left = std::min(spot.room_left, x + own.left - other.right);
    } else {
      spot.room_right = std::min(spot.room_right, other.left - x - own.right);
    }
  }
}

}  // namespace

Plot::Plot() {
  const Box box{kPlot.left, kGroundY - 10, kPlot.right, kGroundY};
  const Polygon shape = {
      {box.left, box.bottom}, {box.right, box.bottom}, {box.right, box.top}, {box.left, box.top}};
  bodies_.push_back({{Type::Platform, Material::None, box.centre().x, kGroundY}, shape, box, kGroundKind});
}

void Plot::add(const Object& object, size_t bearer) {
  const bool is_platform = object.kind() == Kind::Platform;
  const int terrain = std::remainder(object.rotation, 90) == 0 ? kFlatKind : kSlopeKind;
  Body added{object, outline(object), bounds(object), is_platform ? terrain : form_of(object), bearer};
  for (Body& body : bodies_) {
    note_cover(body, added.box);
    note_cover(added, body.box);
    const bool lies_on = std::abs(added.box.bottom - body.box.top) < kNearlyLevel &&
                         added.box.left < body.box.right && body.box.left < added.box.right;
    if (!is_platform && (lies_on || &body == &bodies_[bearer]))
      ++(object.kind() == Kind::Pig ? body.pigs : body.loads);
  }
  bodies_.push_back(std::move(added));
}

Objects Plot::objects() const {
  Objects all;
  for (const Body& body : std::span(bodies_).subspan(1)) all.push_back(body.object);
  return all;
}

std::vector<Spot> Plot::spots_on(size_t bearer, const Object& object, double joint, Span within) const {
  const Polygon shape = outline(object);
  const Box own = bounds(object);
  const Contact resting(bodies_[bearer].shape, shape);
  const double middle = bodies_[bearer].object.x;
  const double left = std::max({resting.reach().left + kSqueeze, within.left, kPlot.left});
  const double right = std::min({resting.reach().right - kSqueeze, within.right, kPlot.right});
  std::vector<Spot> spots;
  Box swept;
  for (auto cell = std::lround(std::ceil((left - middle) / kCell));; ++cell) {
    const double x = middle + static_cast<double>(cell) * kCell;
    if (x > right) break;
    swept.include(spots.emplace_back(Spot{{x, resting.above(x) + joint}}).centre);
  }
  std::vector<std::pair<const Body*, Contact>> near;
  for (const Body& body : bodies_) {
    if (body.box.right > swept.left - kSight && body.box.left < swept.right + kSight &&
        body.box.top > swept.bottom + own.bottom - 0.5 && body.box.bottom < swept.top + kSight)
      near.emplace_back(&body, Contact(body.shape, shape));
  }
  for (const auto& [body, contact] : near) {
    for (Spot& spot : in_reach(spots, contact)) {
      const double y = contact.above(spot.centre.x) + joint;
      if (y > spot.centre.y && y < spot.centre.y + kNearlyLevel) spot.centre.y = y;
    }
  }
  for (const auto& [body, contact] : near) {
    meet(spots, object, own, joint, *body, contact);
    note_room(spots, own, body->box);
  }
  std::erase_if(spots, [](const Spot& spot) { return spot.supports <= 0; });
  return spots;
}

}  // namespace roost::architect
