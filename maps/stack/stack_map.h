#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "core/random.h"
#include "level/maps.h"

// Acosta and Fernández's stack algorithm. The Greek letters are the paper's.
namespace roost {

struct StackOptions {
  int width = 96;
  int height = 64;
  /// ε at the start.
  double value = 100;
  /// C: what each step takes from the value.
  double step = 1;
  /// κ: a lower value spreads no further.
  double threshold = 1;
  /// λ: how much a value must differ from a cell's, as a share of their sum, to enter it again.
  double difference = 1;
  /// ρ and θ: the chance that a value within `nearness` of the threshold is restored. 0 gives the simple
  /// correlation function.
  double restore = 0;
  double nearness = 2;
  /// A name from `storage_orders()`.
  std::string_view order = "BA";
  /// As shares of the width and the height.
  double start_x = 0.5;
  double start_y = 0.5;
};

struct StorageOrder {
  std::string_view name;
  /// Groups of four letters, one group for each insertion in turn. A to D are up, right, down and left.
  std::string letters;
};
const std::vector<StorageOrder>& storage_orders();

/// A cell takes a value this often at most, which makes the algorithm end, in time linear in the cells.
inline constexpr int kMostVisits = 3;

struct StackMap {
  /// 0 where nothing came.
  HeightMap values;
  size_t pops = 0;
};

StackMap stack_map(const StackOptions& options, Random& random);

}  // namespace roost
