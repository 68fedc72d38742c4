#include "maps/stack/stack_map.h"

#include <algorithm>
#include <cmath>

#include "core/table.h"

// It departs from the printed algorithm in three ways. A value near the threshold that is not restored falls
// as usual. A cell takes a value three times at most. These two make it end, in linear time. And the local
// rule scales the value itself, not its normalised share, which would always be under 1.
namespace roost {
namespace {

double correlation(double value, const StackOptions& options, Random& random) {
  // As printed, a value that is near the threshold but not restored would stay as it is for ever.
  if (std::abs(options.threshold - value) <= options.nearness && random.chance(options.restore))
    return options.value;
  return value - options.step;
}

/// Whether `value` enters the cell.
bool local_rules(float& cell, double value, double least_difference) {
  const double difference = cell == 0 ? 0 : std::abs(value - cell) / (value + cell);
  if (cell != 0 && difference < least_difference) return false;
  cell = static_cast<float>(value * (1 - difference));
  return true;
}

}  // namespace

const std::vector<StorageOrder>& storage_orders() {
  static const std::vector<StorageOrder> kOrders = [] {
    std::vector<StorageOrder> orders = {{"BAc", "BCDA"}, {"BBc", "CDAB"}, {"BCc", "DABC"}, {"BDc", "ABCD"},
                                        {"BA", "CBDA"},  {"BB", "DACB"},  {"BC", "ADBC"},  {"BD", "BACD"}};
    const auto sequence = [&](std::string_view name, const std::array<std::string_view, 4>& parts) {
      std::string letters;
      for (const std::string_view part : parts) letters += find_named(orders, part, "order").letters;
      orders.push_back({name, letters});
    };
    sequence("SBA", {"BC", "BA", "BD", "BB"});
    sequence("SBB", {"BB", "BC", "BA", "BD"});
    sequence("SBC", {"BD", "BB", "BC", "BA"});
    sequence("SBD", {"BA", "BD", "BB", "BC"});
    sequence("SBAc", {"BAc", "BCc", "BBc", "BDc"});
    sequence("SBBc", {"BAc", "BBc", "BCc", "BDc"});
    sequence("SSA", {"SBC", "SBA", "SBD", "SBB"});
    return orders;
  }();
  return kOrders;
}

StackMap stack_map(const StackOptions& options, Random& random) {
  if (options.width < 3 || options.height < 3) throw UsageError("a stack map needs at least 3 × 3 cells");
  const std::string& letters = find_named(storage_orders(), options.order, "storage order").letters;
  StackMap map{HeightMap(options.height, options.width)};
  Grid<uint8_t> visits(options.height, options.width);
  const auto inner = [](double share, int size) {
    return std::clamp(static_cast<int>(share * size), 1, size - 2);
  };
  const GridCell start{inner(options.start_y, options.height), inner(options.start_x, options.width)};
  map.values.at(start.row, start.column) = static_cast<float>(options.value);
  std::vector<std::pair<GridCell, double>> stack = {{start, options.value}};
  size_t letter = 0;
  for (; !stack.empty(); ++map.pops) {
    const GridCell cell = stack.back().first;
    const double value = correlation(stack.back().second, options, random);
    stack.pop_back();
    if (value < options.threshold || value <= 0) continue;
    if (cell.row == 0 || cell.column == 0 || cell.row == options.height - 1 ||
        cell.column == options.width - 1)
      continue;
    for (int i = 0; i < 4; ++i, letter = (letter + 1) % letters.size()) {
      const GridCell next = beside(cell, letters[letter] - 'A');
      uint8_t& visited = visits.at(next.row, next.column);
      if (visited == kMostVisits ||
          !local_rules(map.values.at(next.row, next.column), value, options.difference))
        continue;
      ++visited;
      stack.emplace_back(next, value);
    }
  }
  return map;
}

}  // namespace roost
