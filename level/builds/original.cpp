// Ferreira's build, and the LLMs4PCG competition's, which has one block of another size.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "level/builds/builds.h"

namespace roost::builds {
namespace {

/// A round object with a flat base, top and sides. Twelve corners add one on each diagonal.
TypeInfo round_type(std::string_view name, Kind kind, double width, double height, double base, int corners) {
  const double x = width / 2;
  const double y = height / 2;
  const double flat = base / width;
  const double diagonal = std::hypot(1, flat) / std::numbers::sqrt2;
  TypeInfo info{name, kind, width, height, false, {}};
  std::vector<Point> quarter = {{flat, -1}, {diagonal, -diagonal}, {1, -flat}};
  if (corners == 8) quarter.erase(quarter.begin() + 1);
  for (int turn = 0; turn < 4; ++turn) {
    for (Point& point : quarter) {
      info.outline.push_back({point.x * x, point.y * y});
      point = {-point.y, point.x};
    }
  }
  return info;
}

BodyConstants original_body(const Object& object) {
  const BuildTable& table = table_of(object.game);
  BodyConstants constants = table.bodies[static_cast<size_t>(object.type)];
  if (object.kind() == Kind::Block && object.material == Material::Ice)
    constants.friction = table.ice_friction;
  return constants;
}

MissileBody original_missile(const Missile& missile) {
  const bool is_heavy = missile.egg || missile.bird == Bird::Black || missile.bird == Bird::White;
  MissileBody body{is_heavy ? 1 : 0.5, size_of(missile), missile.egg ? 1 : 0.48, is_heavy ? 0.05 : 0};
  if (missile.bird == Bird::Blue) body.factors = {0.25, 0, 2};
  return body;
}

/// It has a seam at x = 0, and goes on a little beyond the edges.
std::vector<Box> original_ground(double edge) {
  constexpr double kTile = 17.49;
  constexpr double kBottom = kGroundY - 10;
  // The last one of a very wide level reaches to its end.
  constexpr int kMostTiles = 32;
  const double end = edge + 5;
  std::vector<Box> boxes;
  for (int tile = 0; tile < kMostTiles && tile * kTile < end; ++tile) {
    const double near = tile * kTile;
    const double far = tile + 1 < kMostTiles ? near + kTile : std::max(end, near + kTile);
    boxes.push_back({-far, kBottom, -near, kGroundY});
    boxes.push_back({near, kBottom, far, kGroundY});
  }
  return boxes;
}

std::optional<Blow> original_blow(Explosive /*source*/, Point away, double gap) {
  constexpr double kRadius = 2;
  constexpr double kDamage = 3;
  constexpr double kImpulse = 1.5;
  if (gap > kRadius) return std::nullopt;
  const double reach = std::max(std::hypot(away.x, away.y), 0.01);
  const double scale = kImpulse / (reach * reach);
  return Blow{kDamage / reach, {away.x * scale, away.y * scale}};
}

constexpr BuildRules kOriginalRules{
    .body = original_body,
    .missile = original_missile,
    .ground = original_ground,
    .queue = queued_birds,
    .damage = [](const Impact& impact) { return impact.speed * impact.bird_factor.value_or(1); },
    .blow = original_blow,
    .is_lost =
        [](const Object& object, double edge) {
          const Box box = bounds(object);
          return box.left > edge || box.right < -edge;
        },
    .egg_life = 2,
    .shot_steps = 750,
    .points = {{25, 50, 0}},
};

}  // namespace

/// The builder's model files depend on these outlines.
BuildTable original() {
  BuildTable table{
      "original",
      GameBuild::Original,
      {
          box_type("SquareHole", Kind::Block, 0.84, 0.84),
          box_type("RectFat", Kind::Block, 0.85, 0.43),
          box_type("SquareSmall", Kind::Block, 0.43, 0.43),
          box_type("SquareTiny", Kind::Block, 0.22, 0.21),
          box_type("RectTiny", Kind::Block, 0.43, 0.22),
          box_type("RectSmall", Kind::Block, 0.85, 0.22),
          box_type("RectMedium", Kind::Block, 1.68, 0.22),
          box_type("RectBig", Kind::Block, 2.06, 0.22),
          round_type("Circle", Kind::Block, 0.76, 0.75, 0.34, 12),
          round_type("CircleSmall", Kind::Block, 0.41, 0.41, 0.41 * (std::numbers::sqrt2 - 1), 8),
          polygon_type("Triangle", Kind::Block, {{-.41, -.41}, {.41, -.41}, {-.41, .41}}),
          polygon_type("TriangleHole", Kind::Block,
                       {{-.42, -.42}, {.42, -.42}, {.42, -.26}, {.04, .42}, {-.04, .42}, {-.42, -.26}}),
          polygon_type("BasicSmall", Kind::Pig,
                       {{-.165, .225},
                        {-.235, .105},
                        {-.235, -.175},
                        {-.165, -.225},
                        {.215, -.225},
                        {.235, -.175},
                        {.235, .115},
                        {.115, .225}}),
          round_type("BasicMedium", Kind::Pig, 0.78, 0.76, 0.40, 8),
          round_type("BasicBig", Kind::Pig, 0.99, 0.97, 0.49, 8),
          box_type("TNT", Kind::Tnt, 0.66, 0.66),
          box_type("Platform", Kind::Platform, 0.64, 0.64),
      },
      {},
      0.74,
      true,
      false};
  info_in(table, Type::Circle).colliders = {{{.19, .375},
                                             {-.17, .375},
                                             {-.21, .345},
                                             {-.35, .195},
                                             {-.38, .145},
                                             {-.38, -.075},
                                             {-.35, -.235},
                                             {-.18, -.375},
                                             {.16, -.375},
                                             {.38, -.205},
                                             {.38, .145},
                                             {.33, .235}}};
  info_in(table, Type::CircleSmall).colliders = {{{-.0913, .2039},
                                                  {-.21, .0591},
                                                  {-.1978, -.0756},
                                                  {-.11, -.21},
                                                  {.0635, -.207},
                                                  {.2009, -.09},
                                                  {.2009, .0991},
                                                  {.0596, .2039}}};
  info_in(table, Type::Triangle).colliders = {
      {{-.39, .41}, {-.41, .39}, {-.41, -.4}, {-.4, -.41}, {.41, -.41}, {.4243, -.3916}, {-.36, .41}}};
  info_in(table, Type::TriangleHole).colliders = {
      {{-.04, .42}, {-.42, -.26}, {-.42, -.42}, {.42, -.42}, {.42, -.27}, {.04, .42}}};
  info_in(table, Type::BasicMedium).colliders = {{{.27, .19},
                                                  {.3, .26},
                                                  {.26, .37},
                                                  {.1, .35},
                                                  {.01, .38},
                                                  {-.13, .38},
                                                  {-.26, .22},
                                                  {-.39, .05},
                                                  {-.39, -.21},
                                                  {-.33, -.33},
                                                  {-.2, -.38},
                                                  {.2, -.38},
                                                  {.3, -.35},
                                                  {.39, -.23},
                                                  {.39, .07}}};
  info_in(table, Type::BasicBig).colliders = {{{.345, .245},
                                               {.395, .305},
                                               {.315, .455},
                                               {.175, .435},
                                               {.065, .375},
                                               {-.025, .485},
                                               {-.195, .485},
                                               {-.495, .095},
                                               {-.495, -.295},
                                               {-.345, -.445},
                                               {-.245, -.485},
                                               {.245, -.485},
                                               {.365, -.435},
                                               {.495, -.265},
                                               {.495, .065}}};
  info_in(table, Type::TriangleHole).holes = 0.0203;
  table.bodies.fill({0, 0.5, 1, 4, 5});
  body_in(table, Type::BasicSmall) = {0.1, 0.5, 0, kUsualFriction, 2};
  body_in(table, Type::BasicMedium) = {1, 1, 0, kUsualFriction, 4};
  body_in(table, Type::BasicBig) = {1, 1, 0, kUsualFriction, 6};
  body_in(table, Type::Tnt) = {1, 1, 0, kUsualFriction, 2};
  body_in(table, Type::Platform) = {0, 0, 0, kUsualFriction, 0};
  table.rules = &kOriginalRules;
  return table;
}

BuildTable competition() {
  BuildTable table = original();
  table.name = "chatgpt4pcg";
  table.game = GameBuild::ChatGpt4Pcg;
  resize(table, Type::RectSmall, 0.70, 0.22);
  return table;
}

}  // namespace roost::builds
