#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "level/catalogue.h"

namespace roost {

/// A block, pig, TNT or platform.
struct Object {
  Type type = Type::SquareSmall;
  /// None for everything but blocks.
  Material material = Material::None;
  /// The centre.
  double x = 0;
  double y = 0;
  /// Degrees, counter-clockwise.
  double rotation = 0;
  /// Platforms only.
  double scale_x = 1;
  double scale_y = 1;

  [[nodiscard]] Kind kind() const { return type_info(type).kind; }
  bool operator==(const Object&) const = default;
};

using Objects = std::vector<Object>;

struct Camera {
  double x = 0;
  double y = 2;
  double min_width = 20;
  double max_width = 30;
  bool operator==(const Camera&) const = default;
};

struct Level {
  /// In screens: objects die beyond x = ±8.75 × width.
  double width = 2;
  Camera camera;
  std::vector<Bird> birds;
  Point slingshot{-8, -2.5};
  Objects objects;
  bool operator==(const Level&) const = default;
};

/// A playable level around `objects`, with one red bird for each pig and one to spare. Positions are
/// rounded to 0.0001, which keeps the file short.
Level make_level(Objects objects);

/// A block of `shapes()[shape]`.
Object make_block(int shape, Material material, double x, double y);
Object make_pig(double x, double y);

/// The index in `shapes()` of a rectangular block within one degree of lying or upright.
std::optional<int> shape_of(const Object& object);

/// Equal for equal objects in the same order.
uint64_t hash_objects(const Objects& objects);

}  // namespace roost
