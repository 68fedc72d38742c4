#include "maps/platformer/level_graph.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace roost {
namespace {

std::string platform_kind(const Stage& stage, int row, int column) {
  if (!is_surface(stage, row, column)) return "";
  const char sprite = stage.at(row, column);
  if (sprite == '<' || sprite == '>' || sprite == '[' || sprite == ']') return "pipe";
  if (sprite == 'B' || sprite == 'b') return "cannon";
  while (row < stage.height && is_solid_sprite(stage.at(row, column))) ++row;
  return row == stage.height ? "ground" : sprite == 'X' ? "slab" : sprite == 'S' ? "bricks" : "question";
}

double cells_apart(GridCell a, GridCell b) { return std::hypot(a.row - b.row, a.column - b.column); }

/// Joins each item to its nearest earlier neighbour of the same kind, within two cells.
void cluster_items(LevelGraph& level, size_t first_item) {
  for (size_t item = first_item; item < level.places.size(); ++item) {
    size_t nearest = item;
    double least = 2.1;
    for (size_t other = first_item; other < item; ++other) {
      const double apart = cells_apart(level.places[item], level.places[other]);
      if (apart >= least || level.graph.nodes[other] != level.graph.nodes[item]) continue;
      nearest = other;
      least = apart;
    }
    if (nearest != item) level.graph.edges.push_back({nearest, item, "cluster", {}, false});
  }
}

/// A platform or an item.
struct Element {
  size_t start;
  size_t end;
  bool item;
};

}  // namespace

bool reachable_from(GridCell start, GridCell end, GridCell cell) {
  const int rise = std::max(start.row - cell.row, 0);
  const int beyond = std::max({start.column - cell.column, cell.column - end.column, 0});
  return rise * kPyramidReach + beyond * kPyramidHeight <= kPyramidReach * kPyramidHeight;
}

LevelGraph level_graph(const Stage& stage) {
  LevelGraph level;
  const auto add = [&](std::string label, int row, int column) {
    level.places.push_back({row, column});
    return level.graph.add(std::move(label));
  };
  for (int row = 0; row < stage.height; ++row) {
    for (int first = 0, last = 0; first < stage.width; first = ++last) {
      const std::string kind = platform_kind(stage, row, first);
      if (kind.empty()) continue;
      while (platform_kind(stage, row, last + 1) == kind) ++last;
      const size_t start = add(kind, row, first);
      level.graph.edges.push_back(
          {start, last > first ? add(kind, row, last) : start, "platform", {last - first + 1.0}});
    }
  }
  const std::vector<GraphEdge> platforms = level.graph.edges;
  const size_t first_item = level.places.size();
  for (int column = 0; column < stage.width; ++column) {
    for (int row = 0; row < stage.height; ++row) {
      if (const char sprite = stage.at(row, column); sprite == 'o' || sprite == 'E')
        add(sprite == 'o' ? "coin" : "enemy", row, column);
    }
  }
  cluster_items(level, first_item);
  for (const GraphEdge& platform : platforms) {
    const GridCell start = level.places[platform.from];
    const GridCell end = level.places[platform.to];
    for (size_t node = 0; node < level.places.size(); ++node) {
      const GridCell cell = level.places[node];
      if (node == platform.from || node == platform.to || !reachable_from(start, end, cell)) continue;
      level.graph.edges.push_back(
          {cells_apart(start, cell) <= cells_apart(end, cell) ? platform.from : platform.to, node, "reach"});
    }
  }
  return level;
}

LabelledGraph route_tree(const LevelGraph& level, int rows) {
  const std::vector<std::string>& labels = level.graph.nodes;
  const std::vector<GridCell>& places = level.places;
  std::vector<Element> elements;
  std::vector<std::vector<const GraphEdge*>> incoming(labels.size());
  for (const GraphEdge& edge : level.graph.edges) {
    if (edge.label == "platform") elements.push_back({edge.from, edge.to, false});
    incoming[edge.to].push_back(&edge);
  }
  std::ranges::stable_sort(elements, {}, [&](const Element& e) {
    return std::pair(places[e.start].column, -places[e.start].row);
  });
  for (size_t node = 0; node < labels.size(); ++node) {
    if (labels[node] == "coin" || labels[node] == "enemy") elements.push_back({node, node, true});
  }

  LabelledGraph tree{{"start"}, {}};
  // The element that each of the level's nodes belongs to, once it is in the tree; element i is node i + 1.
  std::vector<size_t> owners(labels.size(), elements.size());
  for (size_t i = 0; i < elements.size(); ++i) {
    const Element& element = elements[i];
    const GridCell place = places[element.start];
    const bool rooted = is_rooted(labels[element.start]);
    // Where the examples rely on moving platforms, nothing reaches it, and it follows the one before.
    size_t parent = i == 0 ? elements.size() : i - 1;
    double least = INFINITY;
    for (const GraphEdge* edge : incoming[element.start]) {
      if (owners[edge->from] == elements.size()) continue;
      const GridCell end = places[elements[owners[edge->from]].end];
      const bool floats = labels[edge->from] != "ground";
      const double cost = edge->label == "cluster"
                              ? 0
                              : 1 + std::max(place.column - end.column, 0) +
                                    (rooted && !floats ? 0.0 : 0.6) * std::abs(place.row - end.row) +
                                    (place.row > end.row && element.item ? 9 : 0);
      if (cost < least) std::tie(parent, least) = std::pair(owners[edge->from], cost);
    }
    owners[element.start] = owners[element.end] = i;
    const bool first = parent == elements.size();
    const GridCell from = first ? GridCell{rows - 1, -1} : places[elements[parent].start];
    const int last = first ? -1 : places[elements[parent].end].column;
    const bool next = !element.item && (rooted || place.column > last);
    const char* label = least == 0 ? "cluster" : element.item ? "item" : next ? "next" : "over";
    const std::array<int, 4> numbers = {place.column - (next ? last : from.column), from.row - place.row,
                                        places[element.end].column - place.column + 1, rows - 1 - from.row};
    tree.edges.push_back(
        {first ? 0 : parent + 1, tree.add(labels[element.start]), label, {numbers.begin(), numbers.end()}});
  }
  return tree;
}

}  // namespace roost
