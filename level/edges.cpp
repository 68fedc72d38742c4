#include "level/edges.h"

#include <cmath>

#include "level/geometry.h"

namespace roost {

std::vector<size_t> beyond_edge(const Level& level) {
  std::vector<size_t> lost;
  for (size_t i = 0; i < level.objects.size(); ++i) {
    const Box box = bounds(level.objects[i]);
    if (level.objects[i].kind() != Kind::Platform &&
        (box.left > edge_of(level) || box.right < -edge_of(level)))
      lost.push_back(i);
  }
  return lost;
}

Level wide_enough(Level level) {
  // Room to roll a little.
  constexpr double kMargin = 1;
  const double screen = edge_of({.width = 1});
  for (const size_t i : beyond_edge(level))
    level.width = std::max(level.width, std::ceil((std::abs(level.objects[i].x) + kMargin) / screen));
  return level;
}

}  // namespace roost
