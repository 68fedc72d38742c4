#include "level/support.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace roost {

SupportGraph::SupportGraph(const Objects& objects) : below_(objects.size()), bottom_up_(objects.size()) {
  constexpr double kTouching = 0.04;
  for (const Object& object : objects) boxes_.push_back(bounds(object));
  for (size_t upper = 0; upper < boxes_.size(); ++upper) {
    for (size_t lower = 0; lower < boxes_.size(); ++lower) {
      const Box& a = boxes_[upper];
      const Box& b = boxes_[lower];
      const double shared = std::min(a.right, b.right) - std::max(a.left, b.left);
      if (a.bottom > b.bottom && std::abs(a.bottom - b.top) < kTouching && shared > kTouching)
        below_[upper].push_back(lower);
    }
  }
  std::iota(bottom_up_.begin(), bottom_up_.end(), 0);
  std::ranges::stable_sort(bottom_up_, {}, [&](size_t i) { return boxes_[i].bottom; });
}

std::vector<size_t> SupportGraph::falls_without(size_t object) const {
  std::vector<bool> gone(boxes_.size());
  gone[object] = true;
  std::vector<size_t> fallen;
  for (const size_t i : bottom_up_) {
    if (std::ranges::none_of(below_[i], [&](size_t lower) { return gone[lower]; })) continue;
    Box left_standing;
    for (const size_t lower : below_[i]) {
      if (!gone[lower]) left_standing.include(boxes_[lower]);
    }
    if (left_standing.left < boxes_[i].centre().x && boxes_[i].centre().x < left_standing.right) continue;
    gone[i] = true;
    fallen.push_back(i);
  }
  return fallen;
}

}  // namespace roost
