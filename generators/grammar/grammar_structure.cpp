#include "generators/grammar/grammar_structure.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/error.h"
#include "core/fibers.h"
#include "generators/finishing.h"
#include "level/structures.h"
#include "level/support.h"

namespace roost {
namespace {

int shape_labelled(const std::string& label) {
  for (int shape = 0; shape < kShapeCount; ++shape) {
    if (shape_name(shapes()[shape]) == label) return shape;
  }
  throw Error("the grammar has a node '{}', which is no block; learn it again", label);
}

LabelledGraph support_tree(Objects blocks) {
  std::erase_if(blocks, [](const Object& object) { return !shape_of(object); });
  blocks = grounded(blocks);
  std::ranges::stable_sort(blocks, {}, [](const Object& block) {
    return std::pair(std::lround(bounds(block).bottom * 20), block.x);
  });
  const SupportGraph supports(blocks);
  LabelledGraph tree{{"ground"}, {}};
  // 0 for a block that has no node.
  std::vector<size_t> nodes(blocks.size());
  for (size_t i = 0; i < blocks.size(); ++i) {
    const std::vector<size_t>& below = supports.below(i);
    if (blocks[i].x > 0.05 ||
        (below.empty() ? bounds(blocks[i]).bottom > kGroundY + 0.05 : nodes[below[0]] == 0))
      continue;
    const double offset = std::round((blocks[i].x - (below.empty() ? 0 : blocks[below[0]].x)) * 1000) / 1000;
    const bool across = !below.empty() && std::abs(offset) > bounds(blocks[below[0]]).width() / 2;
    nodes[i] = tree.add(shape_name(shapes()[shape_of(blocks[i]).value_or(0)]));
    tree.edges.push_back(
        {below.empty() ? 0 : nodes[below[0]], nodes[i], across ? "across" : "on", {offset, 0, 0, 0}});
  }
  return tree;
}

GraphGrammar rows_grammar() {
  // Other tasks must not reach the static that this fills.
  const Alone alone;
  std::vector<Objects> examples;
  for (uint64_t i = 0; i < 60; ++i) examples.push_back(baseline_level(baselines().front(), {}, 0, i).objects);
  return learn_structure_grammar(examples);
}

/// Sets a block down at `x` on the top of `pile`, the blocks that lead up to it from the ground.
bool set_down(Objects& blocks, Objects& pile, int shape, double x) {
  // One that would overlap its own mirror image goes in the middle.
  if (std::abs(x) < shapes()[shape].width / 2 + 0.02) x = 0;
  const Object block =
      make_block(shape, Material::Wood, x,
                 (pile.empty() ? kGroundY : bounds(pile.back()).top) + shapes()[shape].height / 2);
  bool placed = add_in_balance(blocks, with_mirror_images({block}));
  // The second support is the mirror image of the first, from as far down as it takes.
  Objects propped = {block};
  for (size_t i = pile.size(); i-- > 0 && !placed;) {
    propped.push_back(pile[i]);
    propped.back().x = 2 * x - pile[i].x;
    placed = add_in_balance(blocks, with_mirror_images(propped));
  }
  if (placed) pile.push_back(block);
  return placed;
}

}  // namespace

GraphGrammar learn_structure_grammar(const std::vector<Objects>& structures) {
  std::vector<LabelledGraph> trees;
  for (const Objects& structure : structures) {
    if (std::ranges::any_of(structure, [](const Object& object) { return shape_of(object).has_value(); }))
      trees.push_back(support_tree(structure));
  }
  GraphGrammar grammar = learn_grammar(trees);
  grammar.domain = "structure";
  return grammar;
}

Objects grammar_structure(const BaselineOptions& options, Random& random) {
  constexpr int kOffsetsTried = 4;
  constexpr size_t kMostSetDown = 150;
  const GraphGrammar& grammar = options.grammar ? *options.grammar : []() -> const GraphGrammar& {
    static const GraphGrammar kBuiltIn = rows_grammar();
    return kBuiltIn;
  }();
  const double widest = std::min(options.controls.width.high, std::max(6.5, options.controls.width.low + 1));
  const double highest =
      std::min(options.controls.height.high, std::max(5.5, options.controls.height.low + 1));
  const LabelledGraph tree = expand_grammar(grammar, random);
  Objects blocks;
  std::vector<Objects> piles(tree.nodes.size());
  for (const GraphEdge& edge : tree.edges) {
    // What was to go on a block that is left out goes on the one below.
    Objects& pile = piles[edge.to] = piles[edge.from];
    const int shape = shape_labelled(tree.nodes[edge.to]);
    if (bounds(pile).height() + shapes()[shape].height > highest || blocks.size() > kMostSetDown) continue;
    for (int i = 0; i < kOffsetsTried; ++i) {
      const double x =
          (pile.empty() ? 0 : pile.back().x) + random.pick(seen_attributes(grammar, tree, edge)).at(0);
      if (2 * std::abs(x) + shapes()[shape].width <= widest && set_down(blocks, pile, shape, x)) break;
    }
  }
  // Loose pillars are no structure.
  if (const size_t parts = group_objects(blocks).size(); parts == 1 || blocks.size() > 20 * parts)
    return finished_structure(std::move(blocks), options, random);
  return {};
}

}  // namespace roost
