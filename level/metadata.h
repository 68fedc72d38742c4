#pragma once

#include <array>

#include "core/range.h"
#include "level/geometry.h"

namespace roost {

/// What can be said of a structure without simulating it.
struct Metadata {
  int blocks = 0;
  int pigs = 0;
  int tnt = 0;
  int platforms = 0;
  std::array<int, kMaterialCount> by_material{};
  std::array<int, kBlockTypeCount> by_type{};
  /// Around blocks, pigs and TNT; platforms are terrain.
  Box box;
  /// The share of `box` that they fill.
  double density = 0;

  [[nodiscard]] double width() const { return box.width(); }
  [[nodiscard]] double height() const { return box.height(); }
  /// How many different block types occur.
  [[nodiscard]] int variety() const;
};

Metadata describe(const Objects& objects);

/// The ranges that a structure is asked to keep to.
struct Controls {
  Range height;
  Range width;
  Range blocks;
  Range pigs;

  [[nodiscard]] bool admits(const Metadata& metadata) const {
    return height.contains(metadata.height()) && width.contains(metadata.width()) &&
           blocks.contains(metadata.blocks) && pigs.contains(metadata.pigs);
  }
  bool operator==(const Controls&) const = default;
};

/// The ranges that restrict anything, such as "height 3:5, pigs 2:2".
std::string to_string(const Controls& controls);

}  // namespace roost
