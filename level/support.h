#pragma once

#include <vector>

#include "level/geometry.h"

namespace roost {

/// What rests on what, judged by the objects' boxes.
class SupportGraph {
 public:
  explicit SupportGraph(const Objects& objects);

  /// The objects that `object` rests on. None for what stands on the ground.
  [[nodiscard]] const std::vector<size_t>& below(size_t object) const { return below_[object]; }
  /// What falls if `object` is taken out: all that has no support left on one side of its centre.
  [[nodiscard]] std::vector<size_t> falls_without(size_t object) const;

 private:
  std::vector<Box> boxes_;
  std::vector<std::vector<size_t>> below_;
  std::vector<size_t> bottom_up_;
};

}  // namespace roost
