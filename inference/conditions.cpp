#include "inference/conditions.h"

#include <algorithm>
#include <cmath>

#include "core/text.h"

namespace roost {
namespace {

constexpr std::array<std::string_view, 4> kConditionNames = {"height", "width", "blocks", "pigs"};
/// A step in each that changes a structure about as much as the others.
constexpr std::array<double, 4> kConditionSteps = {1, 1, 10, 2};

std::array<Range, 4> ranges_of(const Controls& controls) {
  const auto whole = [](Range range) { return Range{std::ceil(range.low), std::floor(range.high)}; };
  return {controls.height, controls.width, whole(controls.blocks), whole(controls.pigs)};
}

void check_reach(std::span<const Condition> table, const std::array<Range, 4>& ranges) {
  for (size_t k = 0; k < ranges.size(); ++k) {
    const auto [least, most] = std::minmax_element(
        table.begin(), table.end(), [&](const Condition& a, const Condition& b) { return a[k] < b[k]; });
    if (ranges[k].low > ranges[k].high || ranges[k].low > (*most)[k] || ranges[k].high < (*least)[k]) {
      throw UsageError("the model was trained on {} from {} to {}; ask for a range within that",
                       kConditionNames[k], format_number((*least)[k], 2), format_number((*most)[k], 2));
    }
  }
}

}  // namespace

Condition draw_condition(std::span<const Condition> table, const Controls& controls, Random& random) {
  constexpr size_t kFewest = 32;
  if (controls == Controls{}) return random.pick(table);
  const std::array<Range, 4> ranges = ranges_of(controls);
  check_reach(table, ranges);

  std::vector<std::pair<double, size_t>> rows;
  size_t inside = 0;
  for (size_t i = 0; i < table.size(); ++i) {
    double miss = 0;
    for (size_t k = 0; k < ranges.size(); ++k) {
      miss += std::abs(table[i][k] - std::clamp<double>(table[i][k], ranges[k].low, ranges[k].high)) /
              kConditionSteps[k];
    }
    inside += miss == 0 ? 1 : 0;
    rows.emplace_back(miss, i);
  }
  const auto chosen =
      rows.begin() + static_cast<ptrdiff_t>(random.index(std::max(inside, std::min(kFewest, rows.size()))));
  std::nth_element(rows.begin(), chosen, rows.end());
  Condition condition = table[chosen->second];
  for (size_t k = 0; k < ranges.size(); ++k) {
    condition[k] = static_cast<float>(std::clamp<double>(condition[k], ranges[k].low, ranges[k].high));
  }
  return condition;
}

Latent draw_latent(int size, bool conditional, std::span<const Condition> table, const Controls& controls,
                   Random random) {
  if (!conditional && controls != Controls{}) {
    throw UsageError("this model is not conditional, so it cannot aim at {}; train one with --preset compact",
                     to_string(controls));
  }
  Latent latent{std::vector<float>(static_cast<size_t>(size))};
  for (float& value : latent.noise) value = static_cast<float>(random.normal());
  latent.condition = draw_condition(table, controls, random);
  return latent;
}

}  // namespace roost
