#include "physics/equilibrium.h"

#include <algorithm>
#include <cmath>

namespace roost {
namespace {

void press(std::span<Load> loads, const Bearing& bearing, double weight, double x) {
  if (bearing.below == Bearing::kFixed) return;
  Load& load = loads[static_cast<size_t>(bearing.below)];
  load.weight += weight;
  load.x += (x - load.x) * weight / load.weight;
}

/// The point of the bearing that is best for the block below: the nearest to that block's own line of load.
/// A rigid beam on several bearings is free to press there.
double kindest_point(std::span<const Load> loads, const Bearing& bearing, double margin) {
  const double inset = std::min(margin, (bearing.right - bearing.left) / 2);
  if (bearing.below == Bearing::kFixed) return (bearing.left + bearing.right) / 2;
  return std::max(bearing.left + inset,
                  std::min(bearing.right - inset, loads[static_cast<size_t>(bearing.below)].x));
}

}  // namespace

std::optional<size_t> first_to_tip(std::span<Load> loads, std::span<const Bearing> bearings, double margin) {
  for (size_t i = loads.size(); i-- > 0;) {
    const Load& load = loads[i];
    const Bearing* left = nullptr;
    const Bearing* right = nullptr;
    for (size_t k = load.first_bearing; k < load.end_bearing; ++k) {
      if (left == nullptr || bearings[k].left < left->left) left = &bearings[k];
      if (right == nullptr || bearings[k].right > right->right) right = &bearings[k];
    }
    if (left == nullptr || right == nullptr || load.x < left->left + margin ||
        load.x > right->right - margin) {
      return i;
    }
    const double left_x = std::min(load.x, kindest_point(loads, *left, margin));
    const double right_x = std::max(load.x, kindest_point(loads, *right, margin));
    if (left == right || right_x - left_x < 1e-9) {
      press(loads, *left, load.weight, load.x);
    } else {
      const double right_share = (load.x - left_x) / (right_x - left_x);
      press(loads, *left, load.weight * (1 - right_share), left_x);
      press(loads, *right, load.weight * right_share, right_x);
    }
  }
  return std::nullopt;
}

bool in_equilibrium(std::vector<Box> boxes, double margin) {
  constexpr double kTouch = 0.02;
  std::sort(boxes.begin(), boxes.end(), [](const Box& a, const Box& b) { return a.bottom < b.bottom; });
  std::vector<Load> loads;
  std::vector<Bearing> bearings;
  for (size_t i = 0; i < boxes.size(); ++i) {
    const Box& box = boxes[i];
    const size_t first = bearings.size();
    if (std::abs(box.bottom - kGroundY) < kTouch) bearings.push_back({Bearing::kFixed, box.left, box.right});
    for (size_t k = 0; k < i; ++k) {
      const Bearing bearing{static_cast<int>(k), std::max(box.left, boxes[k].left),
                            std::min(box.right, boxes[k].right)};
      if (bearing.right > bearing.left && std::abs(box.bottom - boxes[k].top) < kTouch)
        bearings.push_back(bearing);
    }
    loads.push_back({box.width() * box.height(), box.centre().x, first, bearings.size()});
  }
  return !first_to_tip(loads, bearings, margin);
}

}  // namespace roost
