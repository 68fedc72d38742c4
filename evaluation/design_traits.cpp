#include "evaluation/design_traits.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/statistics.h"
#include "level/geometry.h"

namespace roost {
namespace {

std::optional<double> value_of(const Share& share) {
  return share.total > 0 ? std::optional(share.value()) : std::nullopt;
}

template <class Test>
std::optional<double> share_of(const Level& level, Kind kind, const Test& test) {
  Share share;
  for (const Object& object : level.objects) {
    if (object.kind() == kind) share.add(test(object));
  }
  return value_of(share);
}

/// Calls `visit` with the indices of every two blocks that touch.
template <class Visit>
void for_touching_blocks(const Objects& objects, const Visit& visit) {
  constexpr double kTouch = 0.1;
  std::vector<std::pair<Box, size_t>> blocks;
  for (size_t i = 0; i < objects.size(); ++i) {
    if (objects[i].kind() == Kind::Block) blocks.emplace_back(bounds(objects[i]), i);
  }
  std::ranges::sort(blocks, {}, [](const auto& block) { return block.first.left; });
  for (auto a = blocks.begin(); a != blocks.end(); ++a) {
    for (auto b = a + 1; b != blocks.end() && b->first.left <= a->first.right + kTouch; ++b) {
      if (separation(a->first, b->first) <= kTouch) visit(a->second, b->second);
    }
  }
}

std::optional<double> roofed_pigs(const Level& level) {
  return share_of(level, Kind::Pig, [&](const Object& pig) {
    return std::ranges::any_of(level.objects, [&](const Object& other) {
      const Box box = bounds(other);
      return other.kind() == Kind::Block && box.left <= pig.x && pig.x <= box.right && other.y > pig.y;
    });
  });
}

std::optional<double> larger_pigs(const Level& level) {
  return share_of(level, Kind::Pig, [](const Object& pig) { return pig.type != Type::BasicSmall; });
}

std::optional<double> tilted_blocks(const Level& level) {
  return share_of(level, Kind::Block,
                  [](const Object& block) { return std::abs(std::remainder(block.rotation, 90)) > 10; });
}

std::optional<double> irregular_blocks_among(const Level& level) {
  return share_of(level, Kind::Block, [](const Object& block) { return block.type > Type::RectBig; });
}

std::optional<double> same_material(const Level& level) {
  Share share;
  for_touching_blocks(level.objects, [&](size_t a, size_t b) {
    share.add(level.objects[a].material == level.objects[b].material);
  });
  return value_of(share);
}

std::optional<double> largest_group(const Level& level) {
  std::vector<size_t> parents(level.objects.size());
  std::iota(parents.begin(), parents.end(), 0);
  const auto root = [&](size_t i) {
    while (parents[i] != i) i = parents[i] = parents[parents[i]];
    return i;
  };
  for_touching_blocks(level.objects, [&](size_t a, size_t b) { parents[root(a)] = root(b); });
  std::vector<size_t> sizes(parents.size());
  Share share;
  for (size_t i = 0; i < parents.size(); ++i) {
    if (level.objects[i].kind() != Kind::Block) continue;
    ++share.total;
    share.hits = std::max(share.hits, ++sizes[root(i)]);
  }
  return value_of(share);
}

std::optional<double> raised_sling(const Level& level) {
  return level.slingshot.y > Level().slingshot.y + 0.3 ? 1 : 0;
}

}  // namespace

const std::vector<DesignTrait>& design_traits() {
  static const std::vector<DesignTrait> kTraits = {
      {"roofed_pigs", roofed_pigs},     {"larger_pigs", larger_pigs},
      {"tilted_blocks", tilted_blocks}, {"irregular_blocks", irregular_blocks_among},
      {"same_material", same_material}, {"largest_group", largest_group},
      {"raised_sling", raised_sling}};
  return kTraits;
}

}  // namespace roost
