#include "generators/finishing.h"

#include <algorithm>
#include <cmath>

#include "generators/materials.h"
#include "generators/pigs.h"
#include "level/structures.h"
#include "physics/equilibrium.h"

namespace roost {

double upper_limit(const Range& asked, double usual) {
  return std::isinf(asked.high) ? std::max(usual, asked.low + 1) : asked.high;
}

double size_limit(const Range& asked, double usual, Random& random) {
  if (std::isinf(asked.high)) return upper_limit(asked, usual);
  return std::min(asked.high, random.uniform(asked.low, asked.high) + 1);
}

ShapeWeights only_of(const std::vector<Type>& types, ShapeWeights weights) {
  for (int i = 0; i < kShapeCount; ++i) {
    if (!types.empty() && std::ranges::count(types, shapes()[i].type) == 0) weights[i] = 0;
  }
  return weights;
}

int cells_for(const Range& asked, const Range& usual, double cell, Random& random) {
  constexpr double kLongest = 30;
  const double high = std::min(upper_limit(asked, usual.high), kLongest);
  const double low = std::min(asked.low > 0 ? asked.low : std::min(usual.low, 0.6 * high), high);
  return std::max(1, static_cast<int>(std::lround(random.uniform(low, high) / cell)));
}

Objects with_mirror_images(Objects blocks) {
  for (size_t i = blocks.size(); i-- > 0;) {
    if (std::abs(blocks[i].x) < 1e-6) continue;
    blocks.push_back(blocks[i]);
    blocks.back().x = -blocks.back().x;
  }
  return blocks;
}

bool add_in_balance(Objects& blocks, const Objects& added) {
  constexpr double kBalanceMargin = 0.05;
  std::vector<Box> boxes;
  for (const Object& block : blocks) boxes.push_back(bounds(block));
  for (const Object& block : added) {
    const Box box = bounds(block);
    const Box room{box.left - 0.01, box.bottom + 0.018, box.right + 0.01, box.top - 0.018};
    if (std::ranges::any_of(boxes, [&](const Box& other) { return separation(other, room) < 0; }))
      return false;
    boxes.push_back(box);
  }
  if (!in_equilibrium(std::move(boxes), kBalanceMargin)) return false;
  blocks.insert(blocks.end(), added.begin(), added.end());
  return true;
}

Objects finished_structure(Objects blocks, const BaselineOptions& options, Random& random) {
  const Controls& controls = options.controls;
  const bool may_be_small = controls.blocks.high < 20 || controls.height.high < 3 || controls.width.high < 3;
  if (blocks.size() < (may_be_small ? 1 : 10)) return {};
  if (!may_be_small && controls.height.low == 0 && bounds(blocks).height() < 1.8) return {};
  const auto unwanted = [&](const Object& block) {
    return std::ranges::count(options.block_types, block.type) == 0;
  };
  if (!options.block_types.empty() && std::ranges::any_of(blocks, unwanted)) return {};
  Objects structure = grounded(blocks);
  assign_materials(structure, options, random);
  const int pigs = pig_count(controls.pigs, random);
  place_pigs(structure, pigs, controls.height.high, random);
  return pigs > 0 && structure.size() == blocks.size() ? Objects{} : structure;
}

}  // namespace roost
