#include "builder/anchors.h"

#include <algorithm>
#include <cmath>

namespace roost::builder {
namespace {

enum Way : uint8_t {
  kOnAxis,
  kOnMiddle,
  kLeftOnLeft,
  kRightOnRight,
  kLeftOnMiddle,
  kRightOnMiddle,
  kBridging,
  kMirroringNeighbour,
  kEvenlySpaced,
  kInMiddleOfGap,
  kTouchingNeighbour,
  kAboveEarlier,
  kOppositeEarlier,
};

}  // namespace

std::vector<Floor> floors_for(const Site& site, const Piece& piece) {
  constexpr double kBackwards = 0.05;
  const bool continues = !site.steps().empty() && site.phase() == piece.phase;
  const double lowest = (continues ? site.steps().back().floor : kGroundY) - kBackwards;
  std::vector<const Solid*> bearers;
  for (const Solid& solid : site.solids()) {
    if (solid.bears() && solid.box.top >= lowest) bearers.push_back(&solid);
  }
  std::ranges::stable_sort(bearers, {}, [](const Solid* solid) { return solid->box.top; });
  std::vector<Floor> floors;
  for (const Solid* bearer : bearers) {
    if (floors.empty() || bearer->box.top > floors.back().y + kFloorSlack)
      floors.push_back({bearer->box.top});
    floors.back().bearers.push_back(bearer);
  }
  for (Floor& floor : floors) {
    for (const Solid& solid : site.solids()) {
      if (solid.box.top > floor.y + kFloorSlack &&
          solid.box.bottom < floor.y + piece.height - kFloorSlack / 2)
        floor.neighbours.push_back(&solid);
    }
    std::ranges::stable_sort(floor.bearers, {}, &Solid::x);
    std::ranges::stable_sort(floor.neighbours, {}, &Solid::x);
  }
  return floors;
}

void Anchors::mark(double x, unsigned way) {
  // Sizes such as 0.84 and 0.85 stand in for each other, which leaves their centres this far apart.
  constexpr double kAlike = 0.0076;
  if (std::abs(x) > kReach) return;
  const auto cell = static_cast<size_t>(std::lround(x / kCell) + kLastCell);
  if (ways_[cell] == 0) xs_[cell] = x;
  if (std::abs(xs_[cell] - x) < kAlike) ways_[cell] |= 1U << way;
}

Anchors::Anchors(const Site& site, const Floor& floor, const Piece& piece) {
  const double half = piece.width / 2;
  mark(0, kOnAxis);
  for (size_t i = 0; i < floor.bearers.size(); ++i) {
    const Solid& bearer = *floor.bearers[i];
    if (bearer.fixed) continue;
    mark(bearer.x(), kOnMiddle);
    mark(bearer.box.left + half, kLeftOnLeft);
    mark(bearer.box.right - half, kRightOnRight);
    mark(bearer.x() + half, kLeftOnMiddle);
    mark(bearer.x() - half, kRightOnMiddle);
    for (size_t k = i + 1; k < floor.bearers.size(); ++k) {
      if (floor.bearers[k]->box.left - bearer.box.right < piece.width)
        mark((bearer.x() + floor.bearers[k]->x()) / 2, kBridging);
    }
    for (const Solid* neighbour : floor.neighbours) {
      if (std::abs(neighbour->x() - bearer.x()) < bearer.box.width() / 2 + piece.width)
        mark(2 * bearer.x() - neighbour->x(), kMirroringNeighbour);
    }
  }
  for (size_t i = 0; i < floor.neighbours.size(); ++i) {
    const Solid& neighbour = *floor.neighbours[i];
    mark(neighbour.box.right + half, kTouchingNeighbour);
    if (i == 0) continue;
    const Solid& before = *floor.neighbours[i - 1];
    mark((before.box.right + neighbour.box.left) / 2, kInMiddleOfGap);
    mark(2 * neighbour.x() - before.x(), kEvenlySpaced);
    mark((2 * before.x() + neighbour.x()) / 3, kEvenlySpaced);
  }
  for (const Solid& solid : site.solids()) {
    if (solid.fixed) continue;
    if (solid.box.top < floor.y - kFloorSlack) mark(solid.x(), kAboveEarlier);
    if (std::abs(solid.box.bottom - floor.y) <= kFloorSlack) mark(-solid.x(), kOppositeEarlier);
  }
}

}  // namespace roost::builder
