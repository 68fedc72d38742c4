#include "generators/pigs.h"

#include <algorithm>
#include <cmath>

#include "level/geometry.h"

namespace roost {
namespace {

/// The points on which a pig's base might rest.
std::vector<Point> perches(const std::vector<Box>& boxes, double pig_width) {
  std::vector<Point> points;
  std::vector<Box> lowest;
  for (const Box& box : boxes) {
    if (box.width() > pig_width * 0.8) points.push_back({box.centre().x, box.top});
    if (box.width() > pig_width * 3) {
      points.push_back({box.left + pig_width * 0.6, box.top});
      points.push_back({box.right - pig_width * 0.6, box.top});
    }
    if (box.bottom < kGroundY + 0.01) lowest.push_back(box);
  }
  std::sort(lowest.begin(), lowest.end(), [](const Box& a, const Box& b) { return a.left < b.left; });
  for (size_t i = 1; i < lowest.size(); ++i)
    points.push_back({(lowest[i - 1].right + lowest[i].left) / 2, kGroundY});
  return points;
}

}  // namespace

int pig_count(const Range& range, Random& random) {
  constexpr double kMostPigs = 1000;
  const auto low = static_cast<int>(std::ceil(std::min(range == Range{} ? 1 : range.low, kMostPigs)));
  const int high =
      std::isinf(range.high) ? std::max(6, low + 2) : static_cast<int>(std::min(range.high, kMostPigs));
  return random.integer(low, std::max(low, high));
}

void place_pigs(Objects& structure, int count, double max_height, Random& random) {
  const TypeInfo& pig = type_info(Type::BasicSmall);
  std::vector<Box> boxes;
  for (const Object& object : structure) boxes.push_back(bounds(object));
  std::vector<Point> points = perches(boxes, pig.width);
  random.shuffle(points);
  for (const Point& point : points) {
    if (count <= 0) break;
    // A little air at the sides and above keeps the pig from being wedged.
    const double half = pig.width / 2 + 0.02;
    const Box room{point.x - half, point.y + 0.015, point.x + half, point.y + pig.height + 0.03};
    const auto blocks_room = [&](const Box& box) { return separation(box, room) < 0; };
    if (point.y + pig.height > kGroundY + max_height || std::any_of(boxes.begin(), boxes.end(), blocks_room))
      continue;
    structure.push_back(make_pig(point.x, point.y + pig.height / 2));
    boxes.push_back(room);
    --count;
  }
}

}  // namespace roost
