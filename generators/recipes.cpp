#include "generators/recipes.h"

#include "core/table.h"

namespace roost {

const std::vector<Recipe>& recipes() {
  static const std::vector<Recipe> kRecipes = [] {
    BaselineOptions large;
    large.controls.width = {1, 7.5};
    large.controls.height = {1, 6.1};
    BaselineOptions wood;
    wood.materials = {Material::Wood};
    wood.controls.width = {1, 5};
    wood.controls.height = {1, 4.5};
    return std::vector<Recipe>{{"smaller", 200, {2, 4}, large, "visual"},
                               {"big", 5000, {1, 1}, {}, "visual-air"},
                               {"wood", 5000, {1, 1}, wood, "one-hot-wood-air"}};
  }();
  return kRecipes;
}

Level recipe_level(const Recipe& recipe, uint64_t seed, uint64_t index) {
  const Baseline& iratus = find_named(baselines(), "iratus", "generator");
  const int count =
      Random(~seed, index)
          .integer(static_cast<int>(recipe.structures.low), static_cast<int>(recipe.structures.high));
  if (count == 1) return baseline_level(iratus, recipe.options, seed, index);
  Objects objects;
  double left = -5;
  for (int i = 0; i < count; ++i) {
    const Objects structure =
        baseline_level(iratus, recipe.options, mix_hash(seed, index), static_cast<uint64_t>(i)).objects;
    for (const Object& object : translated(structure, {left - bounds(structure).left, 0}))
      objects.push_back(object);
    left = bounds(objects).right + 1;
  }
  Level level = make_level(std::move(objects));
  level.width = 4;
  return level;
}

}  // namespace roost
