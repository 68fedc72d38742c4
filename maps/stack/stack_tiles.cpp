#include "maps/stack/stack_tiles.h"

#include <algorithm>

#include "core/error.h"
#include "core/text.h"
#include "maps/sprites.h"

namespace roost {

ObjectRule parse_object_rule(std::string_view text) {
  const std::vector<std::string> parts = split(text, ':');
  std::vector<double> numbers;
  for (size_t i = 1; i < parts.size(); ++i) numbers.push_back(parse_number(parts[i]).value_or(-1));
  if (numbers.size() != 3 || std::ranges::min(numbers) < 0 || std::ranges::max(numbers) > 1 ||
      numbers[0] > numbers[1])
    throw UsageError("'{}' is no object rule; write a name and three shares, like chest:0.1:0.2:0.05",
                     excerpt(text));
  return {parts[0], {numbers[0], numbers[1]}, numbers[2]};
}

const std::vector<StackPreset>& stack_presets() {
  static const std::vector<StackPreset> kPresets = {
      {"cave",
       {.value = 40, .restore = 0.1, .order = "SSA"},
       0.38,
       {{"diamond", {0.01, 0.2}, 0.03}, {"cherry", {0.7, 1}, 0.015}}},
      {"corridor",
       {.value = 90, .restore = 0.001, .order = "SBAc"},
       0.2,
       {{"fountain", {1, 1}, 1},
        {"chest", {0.2, 0.22}, 0.05},
        {"pillar", {0.4, 0.8}, 0.02},
        {"bush", {0.1, 0.19}, 0.08}}},
      {"tree",
       {.width = 96, .height = 96, .value = 66, .order = "BA", .start_y = 0.8},
       0.07,
       {{"bush", {0.01, 0.09}, 0.7}, {"cherry", {0.01, 0.09}, 0.1}}},
      {"fractal", {.width = 80, .height = 72, .value = 60, .order = "SBB"}, 0.06, {}},
  };
  return kPresets;
}

TileMap stack_tiles(const HeightMap& values, const StackPreset& preset, Random& random) {
  constexpr int kSize = 16;
  constexpr int kShades = 8;
  TileMap map{{}, {{"ground", {values.height, values.width}}, {"objects", {values.height, values.width}}}};
  const uint16_t rock = map.add("rock", speckled(kSize, {44, 46, 62}));
  const uint16_t wall = map.add("wall", bricks(kSize, {84, 86, 108}));
  for (int shade = 0; shade < kShades; ++shade)
    map.add(fmt::format("floor {}", shade + 1),
            speckled(kSize, blend({150, 112, 78}, {244, 222, 170}, shade / (kShades - 1.0)), shade));
  for (const ObjectRule& rule : preset.objects) map.add(rule.name, icon(rule.name, kSize));
  const auto share_at = [&](int row, int column) {
    return values.at_or(row, column, 0) / preset.options.value;
  };
  const auto is_floor = [&](int row, int column) {
    return share_at(row, column) > 0 && share_at(row, column) >= preset.floor;
  };
  for (int row = 0; row < values.height; ++row) {
    for (int column = 0; column < values.width; ++column) {
      const double share = share_at(row, column);
      const int shade = std::clamp(
          static_cast<int>(kShades * (share - preset.floor) / (1.001 - preset.floor)), 0, kShades - 1);
      map.layers[0].cells.at(row, column) = is_floor(row, column)       ? wall + 1 + shade
                                            : is_floor(row + 1, column) ? wall
                                                                        : rock;
      const auto rule = std::ranges::find_if(preset.objects, [&](const ObjectRule& r) {
        return r.values.contains(share) && random.chance(r.chance);
      });
      if (rule != preset.objects.end())
        map.layers[1].cells.at(row, column) = wall + kShades + 1 + (rule - preset.objects.begin());
    }
  }
  return map;
}

}  // namespace roost
