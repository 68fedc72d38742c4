#pragma once

#include <cstdint>
#include <vector>

#include "builder/site.h"

namespace roost::builder {

/// What a piece can meet on one floor.
struct Floor {
  double y = 0;
  /// From left to right.
  std::vector<const Solid*> bearers;
  /// What reaches into the piece's height.
  std::vector<const Solid*> neighbours;
};

/// The floors on which `piece` may go next, from the lowest.
std::vector<Floor> floors_for(const Site& site, const Piece& piece);

/// The positions that a centre can take on a floor: one in each cell of a grid. It is the cell's middle,
/// unless the cell holds an anchor, where the piece lines up exactly with something. So edges meet although
/// the blocks' sizes are no multiples of the cell.
class Anchors {
 public:
  static constexpr double kCell = 0.02;
  /// Cells run from minus this to plus this.
  static constexpr int kLastCell = 256;
  /// How many ways of lining up concern the bearers, and how many there are besides.
  static constexpr unsigned kBearerWays = 7;
  static constexpr unsigned kOtherWays = 6;

  Anchors(const Site& site, const Floor& floor, const Piece& piece);

  [[nodiscard]] double x(int cell) const { return ways(cell) != 0 ? xs_[cell + kLastCell] : cell * kCell; }
  /// One bit for each way in which it lines up.
  [[nodiscard]] unsigned ways(int cell) const { return ways_[cell + kLastCell]; }

 private:
  void mark(double x, unsigned way);

  std::array<double, 2 * kLastCell + 1> xs_{};
  std::array<uint16_t, 2 * kLastCell + 1> ways_{};
};

}  // namespace roost::builder
