#pragma once

#include <array>
#include <vector>

#include "core/random.h"
#include "level/geometry.h"

namespace roost::scenes {

/// What a block is for. A scene gives each role one material.
enum class Role : uint8_t { Base, Wall, Beam, Roof, Window, Trim, Timber, Rock };
using Palette = std::array<Material, 8>;

/// A level surface that can be built on.
struct Deck {
  double left;
  double right;
  double y;

  [[nodiscard]] double width() const { return right - left; }
  [[nodiscard]] double middle() const { return (left + right) / 2; }
  [[nodiscard]] Deck at(double height) const { return {left, right, height}; }
  [[nodiscard]] Deck inset(double margin) const { return {left + margin, right - margin, y}; }
};

/// Free space above a floor, for pigs and furniture.
struct Room {
  Box box;
  /// Off in the open, and once something has moved in.
  bool has_walls = true;
};

struct Building {
  Objects objects;
  std::vector<Room> rooms;

  void include(const Building& other, Point offset);
  [[nodiscard]] Building mirrored() const;
  /// Anticlockwise about the origin. It loses its rooms, whose floors would not be level.
  [[nodiscard]] Building turned(double degrees) const;
  /// With all blocks of one material.
  [[nodiscard]] Building made_of(Material material) const;
};

/// Box2D keeps so much air between bodies that rest on each other.
inline constexpr double kJoint = 0.016;
inline constexpr double kUpright = 90;
inline constexpr double kPlankThickness = 0.22;

/// Puts the blocks of one building together, on a floor at y = 0.
class Mason {
 public:
  Mason(const Palette& palette, Random& stream) : random(stream), palette_(palette) {}

  /// With its middle at `x`, resting on `floor`. Returns its top.
  double put(Type type, Role role, double x, double floor, double rotation = 0);
  /// A plank whose lower edge starts at `foot`, and rises by `degrees` towards `side`: 1 for the right, -1
  /// for the left. Returns its top.
  double lean(Type plank, Role role, Point foot, double degrees, double side);
  void room(const Deck& floor, double ceiling) {
    building.rooms.push_back({{floor.left, floor.y, floor.right, ceiling}});
  }
  /// Under a gable, for a small pig.
  void nook(Point floor) {
    building.rooms.push_back({{floor.x - 0.3, floor.y, floor.x + 0.3, floor.y + 0.6}, false});
  }
  void open_place(const Deck& floor) {
    building.rooms.push_back({{floor.left, floor.y, floor.right, floor.y + 1.2}, false});
  }

  template <class T>
  T one_of(std::initializer_list<T> choices) {
    return *(choices.begin() + random.index(choices.size()));
  }

  Random& random;
  Building building;

 private:
  [[nodiscard]] Material material_for(Type type, Role role) const;

  Palette palette_;
};

double length_of(Type type);
double radians(double degrees);
double degrees(double radians);

}  // namespace roost::scenes
