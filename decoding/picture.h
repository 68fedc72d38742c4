#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "encoding/encoding.h"

namespace roost {

/// Confidence in a cell, from 0 to kCertain. Whole numbers make sums exact, so ties are real ties.
using Plane = Grid<int16_t>;
inline constexpr int kCertain = 1024;

/// A tensor of whole painted blocks (the visual and shape families), as the decoders read it.
struct Picture {
  Raster raster;
  Family family = Family::Visual;
  /// The strongest label of each cell.
  Labels labels;
  /// Plane i belongs to label i + 1: the materials or shapes, and the pig last.
  std::vector<Plane> planes;
  /// Where a pig is drawn most strongly, even if that is too faint for its plane. Empty if nowhere.
  std::optional<GridCell> pig_trace;
  /// Only from the encoding `shapes`, whose picture is of the shape family: a plane for each material.
  std::vector<Plane> materials = {};

  [[nodiscard]] bool is_block(int row, int column) const {
    const uint8_t label = labels.at(row, column);
    return label != 0 && label != planes.size();
  }
  /// The material with the largest sum under the cells; wood if the picture has no materials.
  [[nodiscard]] Material material_under(const CellBox& cells) const;
};

/// Throws if the tensor does not match the encoding, or that is of the element family.
Picture read_picture(const Tensor& tensor, const Encoding& encoding);

}  // namespace roost
