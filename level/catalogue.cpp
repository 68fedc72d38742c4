#include "level/catalogue.h"

#include <cmath>
#include <numbers>

#include "core/text.h"

namespace roost {
namespace {

constexpr std::array<std::string_view, 4> kMaterialNames = {"wood", "stone", "ice", ""};
constexpr std::array<std::string_view, 5> kBirdNames = {"BirdRed", "BirdBlue", "BirdYellow", "BirdBlack",
                                                        "BirdWhite"};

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

template <class Enum>
std::optional<Enum> find_by_name(std::string_view name, int count) {
  for (int i = 0; i < count; ++i) {
    if (name_of(static_cast<Enum>(i)) == name) return static_cast<Enum>(i);
  }
  const std::string wanted = lower_case(trim(name));
  for (int i = 0; i < count; ++i) {
    if (lower_case(name_of(static_cast<Enum>(i))) == wanted) return static_cast<Enum>(i);
  }
  return std::nullopt;
}

}  // namespace

const TypeInfo& type_info(Type type) {
  static const std::array<TypeInfo, kTypeCount> kTypes = {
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
  };
  return kTypes[static_cast<size_t>(type)];
}

std::string_view name_of(Type type) { return type_info(type).name; }
std::string_view name_of(Material material) { return kMaterialNames[static_cast<size_t>(material)]; }
std::string_view name_of(Bird bird) { return kBirdNames[static_cast<size_t>(bird)]; }

std::optional<Type> find_type(std::string_view name) { return find_by_name<Type>(name, kTypeCount); }

std::optional<Material> find_material(std::string_view name) {
  if (lower_case(trim(name)) == "none") return Material::None;
  return find_by_name<Material>(name, kMaterialNames.size());
}

std::optional<Bird> find_bird(std::string_view name) { return find_by_name<Bird>(name, kBirdNames.size()); }

const std::array<Shape, kShapeCount>& shapes() {
  static const auto kShapes = [] {
    std::array<Shape, kShapeCount> all{};
    size_t next = 0;
    for (int i = 0; i <= static_cast<int>(Type::RectBig); ++i) {
      const auto type = static_cast<Type>(i);
      const TypeInfo& info = type_info(type);
      all[next++] = {type, false, info.width, info.height};
      if (info.name.starts_with("Rect")) all[next++] = {type, true, info.height, info.width};
    }
    return all;
  }();
  return kShapes;
}

std::string shape_name(const Shape& shape) {
  return std::string(name_of(shape.type)) + (shape.upright ? " upright" : "");
}

}  // namespace roost
