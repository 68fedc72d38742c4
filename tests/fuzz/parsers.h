#pragma once

#include <string_view>
#include <vector>

namespace roost {

/// A parser that Roost wrote. Its sample is the file of that name in `samples/`.
struct FuzzTarget {
  std::string_view name;
  /// May throw an Error, and nothing else.
  void (*read)(std::string_view bytes);
};

const std::vector<FuzzTarget>& fuzz_targets();

}  // namespace roost
