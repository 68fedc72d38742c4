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

double tidied(double value) { return std::round(value * 1e4) / 1e4; }

Point scaled_point(Point point, double scale) {
  return {tidied(point.x * scale), tidied(kGroundY + (point.y - kGroundY) * scale)};
}

Level scaled_level(Level level, GameBuild game, double scale) {
  level = in_game(std::move(level), game);
  for (Object& object : level.objects) {
    const Point place = scaled_point({object.x, object.y}, scale);
    object.x = place.x;
    object.y = place.y;
    if (object.kind() != Kind::Platform) continue;
    for (double* side : {&object.scale_x, &object.scale_y}) *side = tidied(*side * scale);
  }
  // The post keeps its height.
  const double post = Level().slingshot.y - kGroundY;
  const Point foot = scaled_point({level.slingshot.x, level.slingshot.y - post}, scale);
  level.slingshot = {foot.x, foot.y + post};
  level.camera = camera_around(level);
  return level;
}

}  // namespace

bool is_in_proportion(GameBuild game) {
  return std::ranges::all_of(shapes(), [&](const Shape& shape) {
    return std::abs(shrinkage(shape.type, game) - level_scale(game)) < 0.1;
  });
}

Point resized(Point point, GameBuild game) {
  return game == GameBuild::Original ? point : scaled_point(point, level_scale(game));
}

bool resize_for(Level& level, GameBuild game) {
  if (game == GameBuild::Original) return true;
  Settled settled = settle(scaled_level(std::move(level), game, level_scale(game)));
  level = std::move(settled.level);
  return settled.settles && settled.farthest < 0.25;
}

Level at_original_sizes(Level level) {
  if (level.game == GameBuild::Original) return level;
  const double scale = 1 / level_scale(level.game);
  level = scaled_level(std::move(level), GameBuild::Original, scale);
  Settled settled = settle(level);
  return std::move(settled.settles ? settled.level : level);
}

}  // namespace roost
