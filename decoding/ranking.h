#pragma once

#include <cstdint>
#include <vector>

#include "decoding/confidence.h"
#include "decoding/summed_area.h"

namespace roost {

/// The hit probability and size ranking of any block on one plane of confidence.
class Ranking {
 public:
  /// Cells of 0 are air, as is everything off the canvas.
  Ranking(Plane plane, const Raster& raster, const ConfidenceOptions& options);

  /// The mean confidence under the cells, whose centre must be one of `centres`.
  [[nodiscard]] double hit_probability(const CellBox& cells) const;
  /// The sum of 2v - 1 under them, with air at its negative value, less the border if that is on.
  [[nodiscard]] double size_ranking(const CellBox& cells) const;

  /// The top left corners at which `size` has its centre on the canvas and covers anything but air.
  [[nodiscard]] CellBox corners(const CellBox& size) const;

  /// The selection ranking at each of `corners(size)`: `scale` × hit probability × size ranking, or 0 where
  /// that is not positive or the hit probability is under the cutoff. Positive floats order as their bits do,
  /// and whole numbers compare faster, so that is how they are stored.
  [[nodiscard]] Grid<int32_t> selection_ranking(const CellBox& size, double scale) const;

 private:
  [[nodiscard]] CellBox in_tables(CellBox cells) const;
  [[nodiscard]] Grid<float> gaussian_hits(const CellBox& size) const;

  Plane plane_;
  ConfidenceOptions options_;
  /// Around the cells that are not air.
  CellBox painted_;
  /// What the tables cover: `painted_` and the reach of the largest block.
  CellBox covered_;
  SummedArea hits_;
  SummedArea sizes_;
};

}  // namespace roost
