#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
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
  /// Whose sizes it has.
  GameBuild game = GameBuild::Original;
  /// From 1, its entry in its level's `foreign.objects`; 0 if it has none.
  uint32_t foreign = 0;

  [[nodiscard]] const TypeInfo& info() const { return type_info(type, game); }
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

/// What a file held at one of its elements that Roost does not understand.
struct ForeignPart {
  std::vector<std::pair<std::string, std::string>> attributes;
  /// Elements, as well-formed XML: those at the start of its content, and those that follow it.
  std::string inside;
  std::string after;
  bool operator==(const ForeignPart&) const = default;
};

/// All of that, so that it can be written again in its place.
struct Foreign {
  /// By the element's name in lower case; a bird's has its index too, such as "bird 0".
  std::map<std::string, ForeignPart> elements;
  std::vector<ForeignPart> objects;
  bool operator==(const Foreign&) const = default;
};

struct Level {
  /// In screens: objects die beyond x = ±8.75 × width.
  double width = 2;
  Camera camera;
  std::vector<Bird> birds;
  Point slingshot{-8, -2.5};
  Objects objects;
  /// Whose rules hold. `in_game` sets it together with the objects'.
  GameBuild game = GameBuild::Original;
  Foreign foreign = {};
  bool operator==(const Level&) const = default;
};

/// A playable level around `objects`, with one red bird for each pig and one to spare. Positions are
/// rounded to 0.0001, which keeps the file short. It is of its objects' build.
Level make_level(Objects objects);

/// A block of `shapes()[shape]`.
Object make_block(int shape, Material material, double x, double y);
Object make_pig(double x, double y);

/// The index in `shapes()` of a rectangular block within one degree of lying or upright.
std::optional<int> shape_of(const Object& object);

/// Equal for equal objects in the same order.
uint64_t hash_objects(const Objects& objects);

}  // namespace roost
