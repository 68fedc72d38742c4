#pragma once

#include "maps/grammar/graph.h"
#include "maps/platformer/stage.h"

namespace roost {

/// Half the base of a reachability pyramid, and its height.
inline constexpr int kPyramidReach = 6;
inline constexpr int kPyramidHeight = 5;

/// Whether `cell` lies in the reachability pyramid of a platform's start or end, or in the rectangle between
/// them. The pyramid's base is carried on downward, as a player can also drop.
bool reachable_from(GridCell start, GridCell end, GridCell cell);

/// Londoño and Missura's graph of a level.
struct LevelGraph {
  /// Nodes are items, and the ends of platforms. A "platform" edge joins the ends and holds the length, a
  /// "cluster" edge joins near items, and a "reach" edge leads from a platform's nearer end to what it
  /// reaches.
  LabelledGraph graph;
  std::vector<GridCell> places;
};

/// Whether a platform of this kind reaches down to the bottom row.
inline bool is_rooted(std::string_view kind) {
  return kind == "ground" || kind == "pipe" || kind == "cannon";
}

/// A platform is a run of surface of one kind: ground, pipe, cannon, or floating slab, bricks or question.
LevelGraph level_graph(const Stage& stage);

/// What the grammar is learnt from: each platform as one node, and one edge to every node. "next" and "over"
/// are the shortest reach edges to a platform beyond or above another. An edge's attributes are the columns
/// and rows from its parent, its own length, and its parent's height.
LabelledGraph route_tree(const LevelGraph& level, int rows);

}  // namespace roost
