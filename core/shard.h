#pragma once

#include <cstddef>
#include <string_view>

namespace roost {

/// One of `count` consecutive parts of a batch. The default is the whole.
struct Shard {
  /// From 0.
  size_t index = 0;
  size_t count = 1;

  /// The part runs from `begin` up to `end` among `items`.
  [[nodiscard]] size_t begin(size_t items) const { return items * index / count; }
  [[nodiscard]] size_t end(size_t items) const { return items * (index + 1) / count; }
};

/// Reads "I/N". Part N is part 0, so job arrays may count from 0 or from 1. Throws UsageError.
Shard parse_shard(std::string_view text);

}  // namespace roost
