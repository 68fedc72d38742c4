#include "generators/generator.h"

#include <array>

#include "core/cancel.h"
#include "core/table.h"
#include "generators/columns/columns.h"
#include "generators/grammar/grammar_structure.h"
#include "generators/iratus/iratus.h"
#include "generators/lsystem/lsystem_structure.h"
#include "generators/rows/rows.h"
#include "generators/stack/stack_structure.h"
#include "generators/wfc/wfc_structure.h"
#include "physics/stability.h"

namespace roost {
namespace {

struct NamedRule {
  std::string_view name;
  MaterialRule rule;
};
constexpr std::array<NamedRule, 4> kMaterialRules = {{{"mixed", MaterialRule::Mixed},
                                                      {"row", MaterialRule::Row},
                                                      {"cluster", MaterialRule::Cluster},
                                                      {"random", MaterialRule::Random}}};

}  // namespace

MaterialRule find_material_rule(std::string_view name) {
  return find_named(kMaterialRules, name, "material rule").rule;
}

std::string_view name_of(MaterialRule rule) { return kMaterialRules.at(static_cast<size_t>(rule)).name; }

std::vector<Material> all_materials() { return {Material::Wood, Material::Stone, Material::Ice}; }

const std::vector<Baseline>& baselines() {
  static const std::vector<Baseline> kBaselines = {
      {"rows", "Stephenson and Renz: symmetric rows, added from the top down", rows_structure},
      {"columns", "Ferreira and Toledo: columns of blocks, evolved by a genetic algorithm", columns_structure,
       30},
      {"wfc", "wave function collapse on block tiles whose sockets express support", wfc_structure, 5000},
      {"grammar", "a graph grammar, learnt from the support graphs of examples", grammar_structure, 3000},
      {"lsystem", "towers and arches from a parametric L-system", lsystem_structure, 1500},
      {"stack", "blocks that fill a map of the stack algorithm", stack_structure, 5000},
      {"iratus", "the thesis's training data: rows of one shape that never overhang, with TNT",
       iratus_structure},
  };
  return kBaselines;
}

Level baseline_level(const Baseline& baseline, const BaselineOptions& options, uint64_t seed,
                     uint64_t index) {
  constexpr int kSimulations = 100;
  // A weak solver lets tall stacks sway, so those that pass have some stability to spare.
  constexpr FastOptions kCheck{{20, 8}, {0.3, 15}, kMaxSteps, kMaxSteps};
  if (options.materials.empty() || options.max_peaks < 1) {
    throw UsageError("a baseline needs at least one material and one peak");
  }
  Random random(seed, index);
  int fallen = 0;
  for (int attempt = 0; attempt < baseline.attempts && fallen < kSimulations; ++attempt) {
    throw_if_cancelled();
    Level level = make_level(baseline.attempt(options, random));
    if (level.objects.empty() || !options.controls.admits(describe(level.objects))) continue;
    if (stands_fast(level, kCheck)) return level;
    ++fallen;
  }
  std::string wanted = to_string(options.controls);
  for (const Type type : options.block_types) wanted.append(wanted.empty() ? "" : ", ").append(name_of(type));
  throw Error("'{}' found no standing structure with {}; widen these constraints", baseline.name, wanted);
}

}  // namespace roost
