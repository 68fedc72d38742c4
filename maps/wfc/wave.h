#pragma once

#include <array>
#include <functional>
#include <string>
#include <vector>

#include "core/grid.h"
#include "core/random.h"

namespace roost {

inline constexpr size_t kMostWaveTiles = 256;

/// Two tiles may touch where their sockets are equal.
struct SocketTile {
  std::string name;
  double weight = 1;
  /// Up, right, down and left.
  std::array<std::string, 4> sockets;
};

struct Collapsed {
  /// Indices of tiles.
  Grid<uint16_t> tiles;
  /// How many contradictions were reset.
  size_t resets = 0;
};

/// Wave function collapse: the cell of lowest entropy takes a tile by weight, and that is propagated. A cell
/// that is left without tiles is reset with the 7 × 7 around it, and with more if that keeps happening.
/// `allowed` may restrict cells beforehand. Throws an Error if the tiles do not fill the grid.
Collapsed collapse(const std::vector<SocketTile>& tiles, int height, int width, Random& random,
                   const std::function<bool(GridCell, const SocketTile&)>& allowed = {});

}  // namespace roost
