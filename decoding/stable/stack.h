#pragma once

#include <optional>
#include <vector>

#include "level/geometry.h"
#include "physics/equilibrium.h"

namespace roost::stable {

/// A block during the search, or an ornament's bounding box.
struct Piece {
  float left = 0;
  float right = 0;
  float bottom = 0;
  float height = 0;
  /// How far the physics will lift it, by the skins of the layers below.
  float rise = 0;
  float gain = 0;
  /// An index in `shapes()`, or kOrnament.
  int shape = 0;
  /// The index of the draft's block that it is, or kNew.
  int origin = kNew;

  static constexpr int kOrnament = -1;
  static constexpr int kNew = -1;

  [[nodiscard]] float top() const { return bottom + height; }
  [[nodiscard]] float width() const { return right - left; }
  [[nodiscard]] float x() const { return (left + right) / 2; }
  [[nodiscard]] bool shares_x(const Piece& other) const { return left < other.right && other.left < right; }
  void move_to(float x) {
    const float half = width() / 2;
    left = x - half;
    right = x + half;
  }
};

/// Ordered by `bottom`. Each piece rests on the highest thing that comes before it and shares some x with it,
/// so pieces never overlap or float.
using Stack = std::vector<Piece>;

Piece make_piece(int shape, float x, float bottom, GameBuild game = GameBuild::Original);
Piece piece_around(const Box& box);
/// Before the pieces that are as high, so that it lifts any that it meets.
size_t insert(Stack& stack, const Piece& piece);

/// How cautious the equilibrium test is.
struct Caution {
  /// How far inside its bearings a load must act.
  float margin;
  /// A piece may tilt this much, in radians, to reach a support that is lower than its highest.
  float tilt;
};

/// The ground and the things that the search cannot move. It keeps buffers, so it is not thread-safe.
class Site {
 public:
  /// Level platforms carry pieces; other objects are only in the way.
  explicit Site(const Objects& fixed);

  /// The highest surface under the piece that is not much above its `bottom`.
  [[nodiscard]] float floor_under(const Stack& stack, const Piece& piece) const;
  /// Sets the piece at `index` down on what comes before it. False if it would end inside something fixed.
  [[nodiscard]] bool set_down(Stack& stack, size_t index) const;
  /// The highest piece that would tip.
  [[nodiscard]] std::optional<size_t> first_unsound(const Stack& stack, const Caution& caution);

  [[nodiscard]] const Stack& platforms() const { return platforms_; }
  [[nodiscard]] bool is_obstructed(const Piece& piece) const;
  /// Whether a platform, level or not, lies between the two.
  [[nodiscard]] bool are_parted(const Piece& from, const Piece& to) const;

 private:
  void add_bearings(const Stack& stack, size_t index, const Caution& caution);

  Stack platforms_;
  Objects all_platforms_;
  std::vector<Polygon> obstacles_;
  Stack obstacle_boxes_;
  std::vector<Load> loads_;
  std::vector<Bearing> bearings_;
};

}  // namespace roost::stable
