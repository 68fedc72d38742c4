#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "core/random.h"
#include "level/metadata.h"

namespace roost {

/// How a structure's blocks get their materials. Mixed picks one of the other rules for each structure.
enum class MaterialRule : uint8_t { Mixed, Row, Cluster, Random };

/// Throws a UsageError that lists the names: mixed, row, cluster, random.
MaterialRule find_material_rule(std::string_view name);
std::string_view name_of(MaterialRule rule);

std::vector<Material> all_materials();

struct GraphGrammar;
struct LSystem;

struct BaselineOptions {
  Controls controls;
  /// The rectangular block types to build with; empty means all.
  std::vector<Type> block_types;
  std::vector<Material> materials = all_materials();
  MaterialRule material_rule = MaterialRule::Mixed;
  /// The most blocks in a top row.
  int max_peaks = 5;
  /// Is given the best fitness of each generation, after each run of a genetic algorithm.
  std::function<void(const std::vector<double>&)> trace;
  /// In place of the built-in ones.
  std::shared_ptr<const GraphGrammar> grammar;
  std::shared_ptr<const LSystem> lsystem;
  /// Off, a generator that has TNT of its own leaves it to the caller.
  bool own_tnt = true;
};

/// A classical structure generator.
struct Baseline {
  std::string_view name;
  std::string_view summary;
  /// One attempt, centred on the ground. It may be empty, fall, or miss the controls.
  Objects (*attempt)(const BaselineOptions& options, Random& random);
  /// How many are made before the constraints count as impossible.
  int attempts = 20000;
};

const std::vector<Baseline>& baselines();

/// Level `index` of the series that `seed` starts: a structure that keeps to the controls and passes the fast
/// stability test. Throws an Error that names the constraints if many attempts give none. Thread-safe.
Level baseline_level(const Baseline& baseline, const BaselineOptions& options, uint64_t seed, uint64_t index);

}  // namespace roost
