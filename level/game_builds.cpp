// The colliders' corners and the bodies' constants are those of each build's Unity project.
#include "level/game_builds.h"

#include <cmath>
#include <numbers>

#include "level/convex.h"

namespace roost {
namespace {

constexpr double kUsualFriction = 0.4;

TypeInfo box_type(std::string_view name, Kind kind, double width, double height) {
  const double x = width / 2;
  const double y = height / 2;
  return {name, kind, width, height, true, {{-x, -y}, {x, -y}, {x, y}, {-x, y}}};
}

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

TypeInfo polygon_type(std::string_view name, Kind kind, std::vector<Point> outline) {
  TypeInfo info{name, kind, 0, 0, false, std::move(outline)};
  for (const Point& point : info.outline) {
    info.width = std::max(info.width, 2 * std::abs(point.x));
    info.height = std::max(info.height, 2 * std::abs(point.y));
  }
  return info;
}

TypeInfo& info_in(BuildTable& table, Type type) { return table.types[static_cast<size_t>(type)]; }
BodyConstants& body_in(BuildTable& table, Type type) { return table.bodies[static_cast<size_t>(type)]; }

void resize(BuildTable& table, Type type, double width, double height) {
  TypeInfo& info = info_in(table, type);
  info = box_type(info.name, info.kind, width, height);
}

void reshape(BuildTable& table, Type type, const Polygon& collider) {
  TypeInfo& info = info_in(table, type);
  info = polygon_type(info.name, info.kind, convex_hull(collider));
  info.colliders = {collider};
}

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

/// The builder's model files depend on these outlines.
BuildTable original_build() {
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
  return table;
}

BuildTable competition_build() {
  BuildTable table = original_build();
  table.name = "chatgpt4pcg";
  table.game = GameBuild::ChatGpt4Pcg;
  resize(table, Type::RectSmall, 0.70, 0.22);
  return table;
}

BuildTable phy_q_build() {
  BuildTable table{"phy-q", GameBuild::PhyQ, original_build().types, original_build().bodies, 0.7, false,
                   true};
  resize(table, Type::SquareHole, 0.7636, 0.7636);
  resize(table, Type::RectFat, 0.7636, 0.3772);
  resize(table, Type::SquareSmall, 0.3828, 0.3716);
  resize(table, Type::SquareTiny, 0.184, 0.184);
  resize(table, Type::RectTiny, 0.3772, 0.184);
  resize(table, Type::RectSmall, 0.7636, 0.184);
  resize(table, Type::RectMedium, 1.5456, 0.184);
  resize(table, Type::RectBig, 1.886, 0.184);
  resize(table, Type::Tnt, 0.64, 0.64);
  TypeInfo& frame = info_in(table, Type::SquareHole);
  frame.colliders = {frame.outline,
                     {{-.3856, .3856},
                      {-.3882, -.3829},
                      {.3839, -.3844},
                      {.3843, -.3871},
                      {.3882, -.3806},
                      {.3863, -.3758},
                      {.3843, -.1353},
                      {.3839, .3822}}};
  frame.holes = 0.1876;
  reshape(table, Type::Circle,
          {{.2712, .2467},   {.1687, .3277},   {.0943, .3567},   {-.084, .3589},   {-.1711, .3244},
           {-.207, .3},      {-.2657, .2487},  {-.3289, .1637},  {-.3523, .0962},  {-.3608, -.0331},
           {-.3596, -.0493}, {-.3518, -.0934}, {-.3483, -.1093}, {-.3278, -.1552}, {-.313, -.183},
           {-.3019, -.1925}, {-.2806, -.227},  {-.18, -.375},    {.16, -.375},     {.3323, -.1581},
           {.3591, -.071},   {.3658, .0433},   {.3548, .097},    {.3094, .1989}});
  reshape(table, Type::CircleSmall,
          {{-.0504, .1911},
           {-.1099, .1699},
           {-.1565, .1219},
           {-.1742, .0899},
           {-.1964, .028},
           {-.1952, -.0451},
           {-.1572, -.1329},
           {-.11, -.21},
           {.1, -.21},
           {.1941, -.0801},
           {.2002, -.0279},
           {.191, .0288},
           {.1669, .1017},
           {.1355, .1385},
           {.0614, .1957}});
  reshape(table, Type::Triangle, {{-.375, -.375}, {-.375, .375}, {.375, -.375}});
  reshape(table, Type::TriangleHole,
          {{-.0152, .3839},
           {-.3456, -.2983},
           {-.3862, -.3817},
           {.3997, -.3839},
           {.393, -.3692},
           {-.0015, .3947},
           {-.0028, .3975}});
  reshape(table, Type::BasicSmall,
          {{.0134, .2229},   {-.0031, .2088}, {-.0122, .1669}, {-.0878, .1517},  {-.1066, .1945},
           {-.1387, .1934},  {-.1577, .1867}, {-.1699, .153},  {-.1446, .1173},  {-.1651, .0934},
           {-.1866, .0685},  {-.2061, .0353}, {-.2159, .0058}, {-.2223, -.0483}, {-.2147, -.0999},
           {-.1856, -.1516}, {-.1513, -.179}, {-.0748, -.216}, {.0776, -.2191},  {.1384, -.1803},
           {.1984, -.1273},  {.2143, -.0731}, {.2176, -.046},  {.2132, -.0152},  {.197, .0246},
           {.1663, .0875},   {.1029, .1383},  {.0451, .1556},  {.0605, .1742},   {.0661, .1962},
           {.05, .2226}});
  reshape(table, Type::BasicMedium,
          {{.3146, .1092},   {.2577, .1601},   {.2395, .1951},   {.273, .2508},    {.2491, .3036},
           {.1922, .3259},   {.1442, .2973},   {.1154, .2435},   {.0766, .2573},   {-.0025, .2676},
           {-.0028, .3005},  {-.0029, .3205},  {-.0242, .3559},  {-.0411, .3714},  {-.1007, .3762},
           {-.1376, .3623},  {-.144, .3207},   {-.1416, .2954},  {-.13, .265},     {-.2509, .1768},
           {-.3113, .1215},  {-.3655, .0356},  {-.3917, -.0781}, {-.3802, -.1765}, {-.3369, -.2407},
           {-.2753, -.3046}, {-.1908, -.3777}, {.2, -.38},       {.2523, -.3391},  {.2695, -.3246},
           {.2939, -.3042},  {.3671, -.2198},  {.3873, -.1325},  {.3873, -.0327},  {.357, .0446}});
  reshape(table, Type::BasicBig,
          {{.3309, .2379},   {.3047, .2575},   {.3503, .3191},   {.3418, .3695},   {.3135, .4036},
           {.2492, .4175},   {.2157, .4073},   {.1772, .3659},   {.1586, .3223},   {.1036, .3351},
           {.0528, .3514},   {-.0092, .3565},  {-.007, .3972},   {-.0348, .4679},  {-.0715, .4815},
           {-.1158, .4842},  {-.1627, .463},   {-.184, .4238},   {-.1796, .381},   {-.1538, .3351},
           {-.2157, .323},   {-.2782, .2777},  {-.4028, .1553},  {-.4397, .0936},  {-.4472, .0745},
           {-.4496, .0736},  {-.4793, -.0066}, {-.4919, -.0571}, {-.4928, -.1554}, {-.455, -.2646},
           {-.4318, -.3058}, {-.3251, -.4125}, {-.2432, -.4786}, {.2327, -.4773},  {.2277, -.4727},
           {.2854, -.4338},  {.3579, -.3973},  {.4062, -.3472},  {.4785, -.2438},  {.4986, -.1457},
           {.4941, -.0589},  {.4667, .0509}});
  info_in(table, Type::TriangleHole).holes = 0.0396;
  for (size_t i = 0; i < static_cast<size_t>(Type::Tnt); ++i)
    table.bodies[i] = {0, 0.48, 0, table.types[i].kind == Kind::Pig ? 0.7 : 4, table.bodies[i].life, 2};
  return table;
}

}  // namespace

const std::vector<BuildTable>& game_builds() {
  static const std::vector<BuildTable> kBuilds = {completed(original_build()), completed(competition_build()),
                                                  completed(phy_q_build())};
  return kBuilds;
}

Level in_game(Level level, GameBuild game) {
  level.game = game;
  for (Object& object : level.objects) object.game = game;
  return level;
}

}  // namespace roost
