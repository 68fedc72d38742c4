#include "maps/world/tiling.h"

#include <fmt/format.h>

#include <algorithm>

#include "maps/sprites.h"
#include "maps/world/noise.h"

namespace roost {
namespace {

bool has_bit(unsigned mask, unsigned bit) { return (mask >> (bit % 8) & 1U) != 0; }

unsigned without_loose_corners(unsigned mask) {
  for (unsigned corner = 1; corner < 8; corner += 2) {
    if (!has_bit(mask, corner - 1) || !has_bit(mask, corner + 1)) mask &= ~(1U << corner);
  }
  return mask;
}

std::vector<unsigned> blob_masks() {
  std::vector<unsigned> masks;
  for (unsigned mask = 0; mask < 256; ++mask) {
    if (without_loose_corners(mask) == mask) masks.push_back(mask);
  }
  return masks;
}

/// Rock with a rim on its open sides, and rounded outer corners.
Sprite blob_sprite(unsigned mask, Colour rock, Colour rim) {
  constexpr int kLast = kWorldTilePixels - 1;
  Sprite sprite = speckled(kWorldTilePixels, rock, mask);
  // The left side comes to the top with each turn.
  for (unsigned side = 8; side > 0; side -= 2, sprite = turned(sprite, 1)) {
    for (int i = 0; i < (side == 8 ? 2 : 1) * kWorldTilePixels && !has_bit(mask, side); ++i) {
      if (sprite.cells[i]) sprite.cells[i] = side == 8 ? rim : blend(rock, rim, 0.5);
    }
    if (!has_bit(mask, side + 1)) sprite.at(0, kLast) = rim;
    if (!has_bit(mask, side) && !has_bit(mask, side + 2)) sprite.at(0, kLast) = std::nullopt;
  }
  return sprite;
}

Sprite ore_sprite(Colour colour) {
  Sprite sprite = speckled(kWorldTilePixels, colour);
  for (size_t i = 0; i < sprite.cells.size(); ++i) {
    if (mix_hash(1, i) % 3 == 0) sprite.cells[i] = std::nullopt;
  }
  return sprite;
}

}  // namespace

Zones::Zones(const WorldOptions& options, Random& random) : spacing_(options.height * 13 / 100) {
  const Noise bends(30, random);
  for (int column = 0; column < options.width; ++column)
    first_border_.push_back(static_cast<int>(options.height * (0.15 + 0.04 * bends(column, 0))));
}

int blob_tile(unsigned neighbours) {
  static const std::vector<unsigned> kMasks = blob_masks();
  return static_cast<int>(std::ranges::lower_bound(kMasks, without_loose_corners(neighbours)) -
                          kMasks.begin());
}

void tile_terrain(SeaWorld& world, const Zones& zones) {
  constexpr std::array<std::array<Colour, 2>, kBiomeCount> kLooks = {{{{{226, 200, 140}, {250, 236, 190}}},
                                                                      {{{150, 124, 104}, {104, 196, 110}}},
                                                                      {{{136, 126, 170}, {196, 170, 236}}}}};
  const Grid<Ground>& ground = world.ground;
  TileMap& map = world.map;
  map.background = {70, 168, 226};
  map.layers = {{"terrain", {ground.height, ground.width}}, {"ores", {ground.height, ground.width}}};
  const std::vector<unsigned> masks = blob_masks();
  for (size_t zone = 0; zone < kBiomeCount; ++zone) {
    for (const unsigned mask : masks)
      map.add(fmt::format("biome {} mask {}", zone + 1, mask),
              blob_sprite(mask, kLooks[zone][0], kLooks[zone][1]));
  }
  const uint16_t cave = map.add("cave", speckled(kWorldTilePixels, {26, 44, 78}));
  const uint16_t copper = map.add("copper", ore_sprite({226, 120, 60}));
  map.add("silver", ore_sprite({226, 238, 250}));
  map.add("gold", ore_sprite({255, 214, 40}));
  std::array<int, 256> tile_of{};
  for (unsigned mask = 0; mask < tile_of.size(); ++mask) tile_of[mask] = blob_tile(mask);

  // With a solid frame, so that no neighbour needs a check.
  Grid<uint8_t> solid(ground.height + 2, ground.width + 2, 1);
  for (int row = 0; row < ground.height; ++row)
    std::transform(&ground.at(row, 0), &ground.at(row, 0) + ground.width, &solid.at(row + 1, 1), is_solid);
  const int down = solid.width;
  for (int row = 0; row < ground.height; ++row) {
    for (int column = 0; column < ground.width; ++column) {
      const Ground kind = ground.at(row, column);
      if (kind == Ground::Cave) map.layers[0].cells.at(row, column) = cave;
      if (!is_solid(kind)) continue;
      const uint8_t* at = &solid.at(row + 1, column + 1);
      const int mask = at[-down] + 2 * at[1 - down] + 4 * at[1] + 8 * at[1 + down] + 16 * at[down] +
                       32 * at[down - 1] + 64 * at[-1] + 128 * at[-1 - down];
      map.layers[0].cells.at(row, column) = 1 + zones.at(row, column) * masks.size() + tile_of[mask];
      if (kind != Ground::Rock)
        map.layers[1].cells.at(row, column) =
            copper + static_cast<int>(kind) - static_cast<int>(Ground::Copper);
    }
  }
}

}  // namespace roost
