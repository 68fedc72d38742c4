#pragma once

#include <span>
#include <vector>

#include "physics/wide/islands.h"

namespace roost::wide {

/// Links laid out in rows, one in each lane. No row holds a body twice, and each body meets its links in
/// their own order, so solving row by row gives what solving them one by one would. Link 0 must be an empty
/// one, which fills the lanes that are left over.
class Schedule {
 public:
  /// `islands` are numbers of those in `packed`, the deepest first.
  void lay_out(const Packed& packed, std::span<const int> islands, size_t width);

  [[nodiscard]] size_t width() const { return width_; }
  [[nodiscard]] size_t rows() const { return sizes_.size(); }
  /// By row and lane.
  [[nodiscard]] std::span<const int> links() const { return {links_.data(), rows() * width_}; }
  /// For each row, the slots of its first bodies, and then of its second ones.
  [[nodiscard]] const int* slots() const { return slots_.data(); }

 private:
  void add_row();

  size_t width_ = 0;
  std::vector<int> links_;
  std::vector<int> slots_;
  /// By row.
  std::vector<int> sizes_;
  /// For each slot, the row after its last so far.
  std::vector<int> free_from_;
};

}  // namespace roost::wide
