#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace roost {

/// A position or offset in the game's units; y points up.
struct Point {
  double x = 0;
  double y = 0;
  bool operator==(const Point&) const = default;
};

/// The top of the ground.
inline constexpr double kGroundY = -3.5;

/// The XML element that holds an object.
enum class Kind : uint8_t { Block, Pig, Tnt, Platform };

/// Datasets store these numbers and those of Material: add at the end only.
enum class Type : uint8_t {
  SquareHole,
  RectFat,
  SquareSmall,
  SquareTiny,
  RectTiny,
  RectSmall,
  RectMedium,
  RectBig,
  Circle,
  CircleSmall,
  Triangle,
  TriangleHole,
  BasicSmall,
  BasicMedium,
  BasicBig,
  Tnt,
  Platform,
};
inline constexpr int kTypeCount = 17;
inline constexpr int kBlockTypeCount = 12;

enum class Material : uint8_t { Wood, Stone, Ice, None };
inline constexpr int kMaterialCount = 3;

enum class Bird : uint8_t { Red, Blue, Yellow, Black, White };

/// The builds of the game that are in wide use. level/game_builds.h has their tables.
enum class GameBuild : uint8_t { Original, ChatGpt4Pcg, PhyQ, NovPhy };

struct TypeInfo {
  std::string_view name;
  Kind kind;
  double width;
  double height;
  bool rectangular;
  /// Its convex shape around its centre, counter-clockwise, for laying out and drawing.
  std::vector<Point> outline;
  /// The game's own colliders, which may be concave. Empty if the outline is exact.
  std::vector<std::vector<Point>> colliders = {};
  /// The area of the holes in them, which weighs nothing.
  double holes = 0;
};

/// In the original build.
const TypeInfo& type_info(Type type);
const TypeInfo& type_info(Type type, GameBuild game);

/// The names that level files use. Material::None is the empty name.
std::string_view name_of(Type type);
std::string_view name_of(Material material);
std::string_view name_of(Bird bird);

/// These ignore letter case.
std::optional<Type> find_type(std::string_view name);
std::optional<Material> find_material(std::string_view name);
std::optional<Bird> find_bird(std::string_view name);

/// A rectangular block, lying or upright: what the encodings and decoders work with.
struct Shape {
  Type type;
  bool upright;
  double width;
  double height;
};
inline constexpr int kShapeCount = 13;

/// In the thesis's order: the shape at index i has the number i + 1 in the element encodings.
const std::array<Shape, kShapeCount>& shapes();
const std::array<Shape, kShapeCount>& shapes(GameBuild game);

/// Such as "RectBig" or "RectBig upright". Graph grammars store these.
std::string shape_name(const Shape& shape);

}  // namespace roost
