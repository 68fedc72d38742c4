#include "generators/iratus/free_spots.h"

#include <algorithm>

namespace roost {
namespace {

/// The side of the square that a pig or a box of TNT is given.
constexpr double kSpot = 0.5;

Box square_at(Point centre) {
  return {centre.x - kSpot / 2, centre.y - kSpot / 2, centre.x + kSpot / 2, centre.y + kSpot / 2};
}

}  // namespace

FreeSpots::FreeSpots(const Objects& blocks, double ceiling) : ceiling_(ceiling) {
  constexpr double kGroundStep = 0.01;
  Box lowest;
  for (const Object& block : blocks) {
    const Box box = occupied_.emplace_back(bounds(block));
    const int thirds = box.width() > kSpot ? 1 : 0;
    for (int third = -thirds; third <= thirds; ++third)
      on_blocks_.push_back({block.x + third * box.width() / 3, box.top + kSpot / 2});
    if (box.bottom < kGroundY + kGroundStep) lowest.include(box);
  }
  for (int i = 0; i * kGroundStep < lowest.width(); ++i)
    on_ground_.push_back({lowest.left + i * kGroundStep, kGroundY + kSpot / 2});
  for (std::vector<Point>* spots : {&on_blocks_, &on_ground_})
    std::erase_if(*spots, [&](Point spot) { return !has_room(spot); });
}

Point FreeSpots::take(Random& random) {
  // The ground has a spot at every step, so it would win nearly every draw among all of them.
  constexpr double kGroundChance = 0.35;
  const bool grounded = on_blocks_.empty() || (!on_ground_.empty() && random.chance(kGroundChance));
  return occupy(random.pick(grounded ? on_ground_ : on_blocks_));
}

std::optional<Point> FreeSpots::take_beside(double width, Random& random) {
  constexpr int kTries = 100;
  for (int i = 0; i < kTries; ++i) {
    const Point spot{random.uniform(-width / 2, width / 2), kGroundY + kSpot / 2};
    if (has_room(spot)) return occupy(spot);
  }
  return std::nullopt;
}

bool FreeSpots::has_room(Point centre) const {
  const Box square = square_at(centre);
  return square.top <= ceiling_ &&
         std::ranges::none_of(occupied_, [&](const Box& box) { return separation(box, square) < -1e-6; });
}

Point FreeSpots::occupy(Point centre) {
  const Box square = occupied_.emplace_back(square_at(centre));
  for (std::vector<Point>* spots : {&on_blocks_, &on_ground_})
    std::erase_if(*spots, [&](Point spot) { return separation(square, square_at(spot)) < -1e-6; });
  return centre;
}

}  // namespace roost
