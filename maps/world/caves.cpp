#include "maps/world/caves.h"

#include <algorithm>
#include <cmath>

#include "core/error.h"
#include "core/text.h"
#include "maps/world/noise.h"

namespace roost {
namespace {

/// The next state, at 9 × the state + the open neighbours.
std::array<uint8_t, 18> parse_life_rule(const std::string& rule) {
  const std::string text = lower_case(rule);
  const size_t slash = text.find("/s");
  if (!text.starts_with('b') || slash == std::string::npos ||
      (text.substr(1, slash - 1) + text.substr(slash + 2)).find_first_not_of("012345678") !=
          std::string::npos)
    throw UsageError("'{}' is no cellular rule; write one like B5678/S45678", excerpt(rule));
  std::array<uint8_t, 18> next{};
  for (size_t i = 1; i < text.size(); ++i) {
    if (i < slash || i > slash + 1) next[(i > slash ? 9 : 0) + text[i] - '0'] = 1;
  }
  return next;
}

/// The border stays shut, which seals the world.
Grid<uint8_t> cellular_caves(const WorldOptions& options, Random& random) {
  const std::array<uint8_t, 18> rule = parse_life_rule(options.rule);
  Grid<uint8_t> open(options.height, options.width);
  Grid<uint8_t> next = open;
  // Seeding patches in place of single cells gives caves that a player fits into.
  constexpr int kPatch = 5;
  std::vector<uint8_t> patches(static_cast<size_t>(open.width / kPatch + 2));
  for (int row = 1; row < open.height - 1; ++row) {
    if (row % kPatch == 1) {
      for (uint8_t& patch : patches) patch = random.chance(0.06 + 0.46 * row / open.height) ? 1 : 0;
    }
    for (int column = 1; column < open.width - 1; ++column) {
      // Flipping a quarter of the cells hides the patches' straight edges.
      const uint8_t flip = random.bits() % 4 == 0 ? 1 : 0;
      open.at(row, column) = patches[(column + (row - 1) / kPatch % kPatch) / kPatch] ^ flip;
    }
  }
  std::vector<uint8_t> sums(static_cast<size_t>(open.width));
  for (int generation = 0; generation < options.generations; ++generation) {
    for (int row = 1; row < open.height - 1; ++row) {
      const uint8_t* here = &open.at(row, 0);
      uint8_t* out = &next.at(row, 0);
      const int width = open.width;
      for (int i = 0; i < width; ++i) sums[i] = here[i - width] + here[i] + here[i + width];
      for (int i = 1; i < width - 1; ++i) out[i] = rule[sums[i - 1] + sums[i] + sums[i + 1] + 8 * here[i]];
    }
    std::swap(open, next);
  }
  return open;
}

Grid<uint8_t> perlin_caves(const WorldOptions& options, Random& random) {
  const Noise noise(24, random);
  Grid<uint8_t> open(options.height, options.width);
  for (int row = 0; row < open.height - 1; ++row) {
    for (int column = 1; column < open.width - 1; ++column)
      open.at(row, column) = noise(column, row) > 0.85 - 0.33 * row / open.height ? 1 : 0;
  }
  return open;
}

void dig_winding_cave(SeaWorld& world, Random& random) {
  Grid<Ground>& ground = world.ground;
  const Noise girth(25, random);
  double x = random.uniform(0.1, 0.9) * ground.width;
  double y = world.floor[static_cast<size_t>(x)];
  double heading = 0;
  double curve = 0;
  for (auto step = static_cast<int>(ground.height * random.uniform(0.3, 0.6)); step > 0; --step) {
    if (random.chance(0.06)) curve = random.uniform(-0.06, 0.06);
    heading = std::clamp(heading + curve, -1.1, 1.1);
    x += std::sin(heading);
    y += std::cos(heading);
    const double radius = 1.5 + 6 * girth(step, 0);
    for (int row = std::max(static_cast<int>(y - radius), 0); row <= y + radius && row < ground.height - 1;
         ++row) {
      for (int column = std::max(static_cast<int>(x - radius), 1);
           column <= x + radius && column < ground.width - 1; ++column) {
        if (std::hypot(column - x, row - y) < radius && is_solid(ground.at(row, column)))
          ground.at(row, column) = Ground::Cave;
      }
    }
  }
}

}  // namespace

void carve_caves(SeaWorld& world, const WorldOptions& options, Random& random) {
  /// Rock that keeps the sea floor whole.
  constexpr int kCrust = 6;
  if (options.caves != "cellular" && options.caves != "perlin" && options.caves != "none")
    throw UsageError("unknown caves '{}'; choose one of: cellular, perlin, none", excerpt(options.caves));
  if (options.caves != "none") {
    const Grid<uint8_t> open = (options.caves == "perlin" ? perlin_caves : cellular_caves)(options, random);
    for (int row = 0; row < open.height; ++row) {
      for (int column = 0; column < open.width; ++column) {
        if (open.at(row, column) != 0 && row > world.floor[column] + kCrust)
          world.ground.at(row, column) = Ground::Cave;
      }
    }
  }
  for (int i = 0; i < options.winding_caves; ++i) dig_winding_cave(world, random);
}

}  // namespace roost
