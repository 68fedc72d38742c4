#include "decoding/porting.h"

#include <algorithm>
#include <numeric>

#include "decoding/repair.h"
#include "level/game_builds.h"

namespace roost {

Level ported(const Level& level, GameBuild game, bool mend) {
  constexpr double kTouching = 0.1;
  if (game == level.game) return level;
  const double narrowing = type_info(Type::RectBig, game).width / type_info(Type::RectBig, level.game).width;
  std::vector<size_t> order(level.objects.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](size_t i) { return bounds(level.objects[i]).bottom; });
  Level result = in_game(level, game);
  for (auto next = order.begin(); next != order.end(); ++next) {
    Object& object = result.objects[*next];
    object.x *= narrowing;
    const Box box = bounds(object);
    double floor = kGroundY;
    for (const size_t below : std::span(order.begin(), next)) {
      const Box other = bounds(result.objects[below]);
      const bool was_below =
          bounds(level.objects[below]).top <= bounds(level.objects[*next]).bottom + kTouching;
      if (was_below && other.left < box.right && box.left < other.right) floor = std::max(floor, other.top);
    }
    object.y += floor - box.bottom;
  }
  result.objects = make_level(std::move(result.objects)).objects;
  return mend ? repair(result).level : result;
}

}  // namespace roost
