#include "generators/full_level/resizing.h"

#include <algorithm>
#include <cmath>

#include "generators/full_level/proving.h"
#include "level/game_builds.h"
#include "physics/settling.h"

namespace roost {
namespace {

double shrinkage(Type type, GameBuild game) { return type_info(type, game).width / type_info(type).width; }

/// The longest block shrinks least, so nothing comes to overlap it.
double level_scale(GameBuild game) { return shrinkage(Type::RectBig, game); }

}  // namespace

bool is_in_proportion(GameBuild game) {
  return std::ranges::all_of(shapes(), [&](const Shape& shape) {
    return std::abs(shrinkage(shape.type, game) - level_scale(game)) < 0.1;
  });
}

Point resized(Point point, GameBuild game) {
  if (game == GameBuild::Original) return point;
  const auto tidy = [](double value) { return std::round(value * 1e4) / 1e4; };
  return {tidy(point.x * level_scale(game)), tidy(kGroundY + (point.y - kGroundY) * level_scale(game))};
}

bool resize_for(Level& level, GameBuild game) {
  if (game == GameBuild::Original) return true;
  level = in_game(std::move(level), game);
  for (Object& object : level.objects) {
    const Point place = resized({object.x, object.y}, game);
    object.x = place.x;
    object.y = place.y;
    if (object.kind() != Kind::Platform) continue;
    for (double* scale : {&object.scale_x, &object.scale_y})
      *scale = std::round(*scale * level_scale(game) * 1e4) / 1e4;
  }
  // The post keeps its height.
  const double post = Level().slingshot.y - kGroundY;
  const Point foot = resized({level.slingshot.x, level.slingshot.y - post}, game);
  level.slingshot = {foot.x, foot.y + post};
  level.camera = camera_around(level);
  Settled settled = settle(level);
  level = std::move(settled.level);
  return settled.settles && settled.farthest < 0.25;
}

}  // namespace roost
