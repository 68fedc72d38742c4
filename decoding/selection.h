#pragma once

#include <queue>
#include <tuple>
#include <vector>

#include "core/grid.h"
#include "encoding/raster.h"

namespace roost {

/// A block or pig on the canvas.
struct Pick {
  /// An index in `shapes()`, or kPig.
  int shape = 0;
  CellBox cells;
  Material material = Material::None;

  static constexpr int kPig = -1;
  bool operator==(const Pick&) const = default;
};

/// Throws an Error if a level cannot hold that many blocks and pigs.
void check_pick_count(size_t count);

/// Greedy selection among blocks that exclude each other. A queue holds the best rank of each row of each
/// shape. A pick only lowers ranks, so a row is looked at again only when it comes to the top.
class Selection {
 public:
  /// `ranks` has a value for each top left corner in `corners`; 0 is never picked.
  void add(int shape, const CellBox& size, const CellBox& corners, Grid<int32_t> ranks);

  /// The best first.
  std::vector<Pick> run();

 private:
  struct Layer {
    int shape;
    CellBox size;
    CellBox corners;
    Grid<int32_t> ranks;
  };

  void enqueue(int32_t rank, int layer, int row);
  void exclude(const CellBox& taken);

  std::vector<Layer> layers_;
  std::priority_queue<std::tuple<int32_t, int, int>> queue_;
};

}  // namespace roost
