#pragma once

#include "decoding/decoder.h"

namespace roost {

/// The most units that a sketch may be built in width or height.
inline constexpr double kLargestSketch = 30;

struct SketchOptions {
  /// Of the drawn shape, without the paper around it, in units.
  double width = 5;
  /// As in StableOptions.
  double effort = 1;
  Material material = Material::Wood;
  /// Builds rooms where they fit the shape, and puts a pig into up to so many of them.
  bool hollow = false;
  int pigs = 0;
  /// Platforms to build on, as they lie around the shape, whose middle is at x = 0.
  Objects terrain = {};
  /// The height at which the shape's lowest point is drawn. It is let down from there.
  double bottom = kGroundY;
};

/// A structure that stands on the ground around x = 0, and fills as much of the shape as it can. A prop is
/// added only where it wins more of the shape than it covers of the paper. `ink` is not 0 within the shape;
/// specks are ignored, and a drawing of thin lines is filled in. On a slope of the terrain, it gets level
/// platforms as footings. Deterministic and thread-safe.
Decoded decode_sketch(const Grid<uint8_t>& ink, const SketchOptions& options = {});

}  // namespace roost
