#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "core/colour.h"
#include "core/grid.h"

// What the sibling generators make, in forms that render/ can draw and export.
namespace roost {

/// Empty cells are see-through.
using Sprite = Grid<std::optional<Colour>>;

struct Tile {
  std::string name;
  /// Square, and of one size throughout a map.
  Sprite sprite;
};

struct TileLayer {
  std::string name;
  /// 0 is empty, and i + 1 is tile i.
  Grid<uint16_t> cells;
  bool visible = true;
};

struct TileMap {
  std::vector<Tile> tiles;
  /// From the back. All have one size.
  std::vector<TileLayer> layers;
  Colour background;
  /// Multiplies each cell's colours; may be empty.
  Grid<Colour> light;

  /// Returns the number that layers use for it.
  uint16_t add(std::string name, Sprite sprite) {
    tiles.push_back({std::move(name), std::move(sprite)});
    return static_cast<uint16_t>(tiles.size());
  }
};

using HeightMap = Grid<float>;

/// x, y (up) and z (toward the viewer).
using Point3 = std::array<double, 3>;

struct Stroke {
  Point3 from;
  Point3 to;
  double width;
};

/// What a turtle drew.
struct Drawing {
  std::vector<Stroke> strokes;
  /// From the stalk to the tip.
  std::vector<Stroke> leaves;
  bool flat = true;
};

}  // namespace roost
