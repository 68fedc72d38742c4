#pragma once

#include <string>
#include <vector>

#include "core/random.h"
#include "level/maps.h"

// Kenyon's undersea world. Row 0 is the surface of the water.
namespace roost {

struct WorldOptions {
  int width = 1750;
  int height = 900;
  /// In cells, up and down.
  double hills = 14;
  /// "cellular", "perlin" or "none".
  std::string caves = "cellular";
  /// The numbers of open neighbours at which a cell is born open, and survives so.
  std::string rule = "B5678/S45678";
  int generations = 5;
  int winding_caves = 3;
  /// The share of free surfaces that bear a plant.
  double flora = 0.12;
  /// The least light, from 0 to 1. The paper's is 0, which hides the underground.
  double ambient = 0.45;
};

inline constexpr int kBiomeCount = 3;
inline constexpr std::array<std::string_view, kBiomeCount> kBiomeNames = {"shallows", "mid-depths", "abyss"};

/// Ores follow Rock, from the commonest to the rarest.
enum class Ground : uint8_t { Water, Cave, Rock, Copper, Silver, Gold };
inline bool is_solid(Ground ground) { return ground >= Ground::Rock; }

/// Each column's biome, from 0 (shallows, at the centre) to 2 (abyss). Neighbours differ by 1 at most, and
/// all occur.
std::vector<int> lay_biomes(int width, Random& random);

/// Each column's first row of ground: its biome's depth, with slopes between biomes and Perlin hills.
std::vector<int> sea_floor(const std::vector<int>& biomes, const WorldOptions& options, Random& random);

struct SeaWorld {
  std::vector<int> biomes;
  std::vector<int> floor;
  Grid<Ground> ground;
  /// With the layers "terrain", "ores" and "flora", and the light.
  TileMap map;
};

/// Throws a UsageError for a bad option.
SeaWorld make_world(const WorldOptions& options, Random& random);

}  // namespace roost
