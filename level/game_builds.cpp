#include "level/game_builds.h"

#include <cmath>

#include "level/builds/builds.h"

namespace roost {
namespace builds {

TypeInfo box_type(std::string_view name, Kind kind, double width, double height) {
  const double x = width / 2;
  const double y = height / 2;
  return {name, kind, width, height, true, {{-x, -y}, {x, -y}, {x, y}, {-x, y}}};
}

TypeInfo polygon_type(std::string_view name, Kind kind, std::vector<Point> outline) {
  TypeInfo info{name, kind, 0, 0, false, std::move(outline)};
  for (const Point& point : info.outline) {
    info.width = std::max(info.width, 2 * std::abs(point.x));
    info.height = std::max(info.height, 2 * std::abs(point.y));
  }
  return info;
}

void resize(BuildTable& table, Type type, double width, double height) {
  TypeInfo& info = info_in(table, type);
  info = box_type(info.name, info.kind, width, height);
}

}  // namespace builds
namespace {

/// Fills in what follows from the rest. A mass of 0 stands for a density of 1.
BuildTable completed(BuildTable table) {
  size_t next_shape = 0;
  for (size_t i = 0; i < table.types.size(); ++i) {
    const TypeInfo& info = table.types[i];
    double covered = info.colliders.empty() ? area(info.outline) : -info.holes;
    for (const Polygon& collider : info.colliders) covered += std::abs(area(collider));
    if (table.bodies[i].mass == 0 && info.kind != Kind::Platform) table.bodies[i].mass = covered;
    const auto type = static_cast<Type>(i);
    if (type > Type::RectBig) continue;
    table.shapes[next_shape++] = {type, false, info.width, info.height};
    if (info.name.starts_with("Rect")) table.shapes[next_shape++] = {type, true, info.height, info.width};
  }
  return table;
}

}  // namespace

const std::vector<BuildTable>& game_builds() {
  static const std::vector<BuildTable> kBuilds = {completed(builds::original()),
                                                  completed(builds::competition()),
                                                  completed(builds::phy_q()), completed(builds::novphy())};
  return kBuilds;
}

Level in_game(Level level, GameBuild game) {
  level.game = game;
  for (Object& object : level.objects) object.game = game;
  return level;
}

}  // namespace roost
