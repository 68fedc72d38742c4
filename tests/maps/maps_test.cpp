#include <cmath>
#include <set>

#include "core/statistics.h"
#include "core/table.h"
#include "maps/diamond_square/diamond_square.h"
#include "maps/dungeon/dungeon.h"
#include "maps/stack/stack_tiles.h"
#include "maps/wfc/treasure.h"
#include "maps/world/tiling.h"
#include "tests/support.h"

namespace roost {
namespace {

TEST(StackMap, EveryOrderEndsInLinearTime) {
  ASSERT_EQ(storage_orders().size(), 15);
  EXPECT_EQ(find_named(storage_orders(), "SBA", "").letters, "ADBCCBDABACDDACB");
  for (const StorageOrder& order : storage_orders()) {
    for (uint64_t seed = 0; seed < 20; ++seed) {
      Random random(seed);
      // A value that never falls and may enter every cell again is the worst case.
      const StackOptions options{.width = random.integer(3, 60),
                                 .step = seed % 2 == 0 ? 0.0 : 1.0,
                                 .difference = seed < 4 ? 0 : random.uniform(),
                                 .restore = random.uniform(),
                                 .order = order.name};
      const StackMap map = stack_map(options, random);
      EXPECT_LE(map.pops, 3 * map.values.cells.size() + 1);
    }
  }
}

TEST(StackMap, FollowsACaseWorkedOutByHand) {
  // A is pushed last, so it goes up first; the start's neighbours get 2 and theirs 1.
  Random random(0);
  const HeightMap values = stack_map({.width = 5, .height = 5, .value = 3, .order = "BA"}, random).values;
  EXPECT_THAT(values.cells, testing::ElementsAreArray(
                                {0, 0, 1, 0, 0, 0, 1, 2, 1, 0, 1, 2, 3, 2, 1, 0, 1, 2, 1, 0, 0, 0, 1, 0, 0}));
  const TileMap map =
      stack_tiles(values, {"", {.value = 3}, 0.5, {parse_object_rule("chest:0.6:0.7:1")}}, random);
  for (size_t i = 0; i < values.cells.size(); ++i)
    EXPECT_EQ(map.layers[1].cells.cells[i] != 0, values.cells[i] == 2);
}

TEST(DiamondSquare, RoughnessFollowsTheParameter) {
  const auto bumpiness = [](double roughness, uint64_t seed) {
    Random random(seed);
    const HeightMap heights = diamond_square({65, {}, roughness}, random);
    Moments bends;
    for (int i = 1; i < 64; ++i)
      bends.add(std::abs(heights.at(31, i - 1) - 2 * heights.at(31, i) + heights.at(31, i + 1)));
    return bends.mean();
  };
  for (uint64_t seed = 0; seed < 30; ++seed) {
    EXPECT_LT(bumpiness(0.3, seed), bumpiness(0.5, seed));
    EXPECT_LT(bumpiness(0.5, seed), bumpiness(0.7, seed));
  }
  EXPECT_EQ(automatic_range(129), 35);
}

TEST(DiamondSquare, AnEdgePointIsTheMeanOfThreeNeighbours) {
  Random random(4);
  const HeightMap h = diamond_square({5, 10, 0}, random);
  EXPECT_NEAR(h.at(0, 1), (h.at(0, 0) + h.at(0, 2) + h.at(1, 1)) / 3, 1e-5);
  EXPECT_NEAR(h.at(1, 1), (h.at(0, 0) + h.at(0, 2) + h.at(2, 0) + h.at(2, 2)) / 4, 1e-5);
}

size_t mismatched_edges(const std::vector<SocketTile>& tiles, const Grid<uint16_t>& grid) {
  size_t count = 0;
  for (int i = 0; i < std::ssize(grid.cells); ++i) {
    const SocketTile& here = tiles.at(grid.cells[i]);
    if (i % grid.width > 0 && here.sockets[3] != tiles.at(grid.cells[i - 1]).sockets[1]) ++count;
    if (i >= grid.width && here.sockets[0] != tiles.at(grid.cells[i - grid.width]).sockets[2]) ++count;
  }
  return count;
}

TEST(Wave, NoEdgeIsMismatchedEvenAfterResets) {
  // Paths that can only bend run into corners.
  const TileSet awkward = parse_tile_set("tile a 1 A A A A\ntile bend 1 B B A A rotate", "t");
  size_t resets = 0;
  for (const TileSet& set : {coast_tile_set(), awkward}) {
    for (uint64_t seed = 0; seed < 20; ++seed) {
      Random random(seed);
      const Collapsed result = collapse(set.tiles, 40, 50, random);
      EXPECT_EQ(mismatched_edges(set.tiles, result.tiles), 0);
      resets += result.resets;
    }
  }
  EXPECT_GT(resets, 0);
}

TEST(Wave, FollowsWeightsAndRefusesWhatCannotFit) {
  Random random(0);
  const Collapsed result =
      collapse(parse_tile_set("tile a 3 A A A A\ntile b 1 A A A A", "t").tiles, 50, 50, random);
  EXPECT_NEAR(std::ranges::count(result.tiles.cells, 0) / 2500.0, 0.75, 0.03);
  EXPECT_THAT(error_of([&] { return collapse(parse_tile_set("tile a 1 A B C D", "t").tiles, 9, 9, random); }),
              HasSubstr("do not fill"));
  EXPECT_THAT(error_of([] { return parse_tile_set("# note\n\ntile a heavy A A A A", "t"); }),
              HasSubstr("t:3: the weight"));
}

TEST(Treasure, IsHiddenOnLand) {
  EXPECT_EQ(treasure_tile_set().tiles.size(), 14);
  for (uint64_t seed = 0; seed < 50; ++seed) {
    Random random(seed);
    const auto [map, place] = treasure_map(10, 10, random);
    EXPECT_EQ(map.tiles.at(map.layers[0].cells.at(place.row, place.column) - 1).name, "TTTT");
    EXPECT_FALSE(map.layers[1].visible);
  }
}

/// For a player who walks, falls and climbs ladders, but cannot jump.
bool exit_is_reachable(const TileMap& map) {
  const Grid<uint16_t>& walls = map.layers[1].cells;
  const auto object_at = [&](GridCell cell) {
    const uint16_t tile = map.layers[2].cells.at_or(cell.row, cell.column, 0);
    return tile == 0 ? "" : map.tiles[tile - 1].name;
  };
  std::vector<GridCell> open;
  for (int i = 0; i < std::ssize(walls.cells); ++i) {
    if (object_at({i / walls.width, i % walls.width}) == "entrance")
      open.push_back({i / walls.width, i % walls.width});
  }
  for (Grid<uint16_t> closed = walls; !open.empty();) {
    const GridCell cell = open.back();
    open.pop_back();
    if (closed.at_or(cell.row, cell.column, 1) != 0) continue;
    closed.at(cell.row, cell.column) = 1;
    if (object_at(cell) == "exit") return true;
    open.push_back(beside(cell, 2));
    if (walls.at_or(cell.row + 1, cell.column, 0) != 0 || object_at(beside(cell, 2)) == "ladder")
      open.insert(open.end(), {beside(cell, 1), beside(cell, 3)});
  }
  return false;
}

TEST(Dungeon, TheExitIsAlwaysReachable) {
  int replaced = 0;
  for (uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const Dungeon dungeon = plan_dungeon(4, 8, random);
    replaced += dungeon.replaced;
    ASSERT_EQ(dungeon.route.back().row, 3);
    ASSERT_TRUE(exit_is_reachable(dungeon_tiles(dungeon, random))) << seed;
  }
  EXPECT_GT(replaced, 300);
}

TEST(SeaWorld, HasAllBiomesInLegalOrder) {
  for (uint64_t seed = 0; seed < 1000; ++seed) {
    Random random(seed);
    const std::vector<int> biomes = lay_biomes(seed % 2 == 0 ? 1750 : 64, random);
    ASSERT_EQ(std::set(biomes.begin(), biomes.end()).size(), 3);
    ASSERT_EQ(biomes[biomes.size() / 2], 0);
    ASSERT_EQ(std::ranges::adjacent_find(biomes, [](int a, int b) { return std::abs(a - b) > 1; }),
              biomes.end());
  }
}

TEST(SeaWorld, OresAndCavesGrowWithDepth) {
  for (uint64_t seed = 0; seed < 6; ++seed) {
    Random random(seed);
    const SeaWorld world =
        make_world({.width = 500, .height = 600, .caves = seed % 2 == 0 ? "cellular" : "perlin"}, random);
    std::array<Share, 3> caves;
    std::array<Share, 3> ores;
    for (int i = 240 * 500; i < 600 * 500; ++i) {
      const Ground ground = world.ground.cells[i];
      caves[i / 500 / 120 - 2].add(ground == Ground::Cave);
      if (is_solid(ground)) ores[i / 500 / 120 - 2].add(ground != Ground::Rock);
    }
    EXPECT_TRUE(caves[0].value() < caves[1].value() && caves[1].value() < caves[2].value());
    EXPECT_TRUE(ores[0].value() < ores[1].value() && ores[1].value() < ores[2].value());
    EXPECT_EQ(std::count(&world.ground.at(0, 0), &world.ground.at(300, 0), Ground::Gold), 0);
  }
}

TEST(SeaWorld, LightFadesAndFloraKeepsToFreeCells) {
  Random random(1);
  const SeaWorld world = make_world({.width = 400, .height = 400, .ambient = 0}, random);
  const Grid<Colour>& light = world.map.light;
  EXPECT_GT(light.at(1, 200).green, light.at(20, 200).green);
  size_t plants = 0;
  size_t glowing = 0;
  for (size_t i = 0; i < light.cells.size(); ++i) {
    if (world.map.layers[2].cells.cells[i] == 0) continue;
    ASSERT_FALSE(is_solid(world.ground.cells[i]));
    ++plants;
    glowing += i > light.cells.size() / 2 && light.cells[i] != Colour{} ? 1 : 0;
  }
  EXPECT_TRUE(plants > 100 && glowing > 50);
  EXPECT_GT(std::ranges::count(light.cells, Colour{}), 400 * 100);
  std::set<int> tiles;
  for (unsigned mask = 0; mask < 256; ++mask) tiles.insert(blob_tile(mask));
  EXPECT_EQ(tiles.size(), 47);
}

}  // namespace
}  // namespace roost
