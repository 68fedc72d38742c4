#pragma once

#include <string>
#include <vector>

namespace roost {

struct GraphEdge {
  size_t from = 0;
  size_t to = 0;
  std::string label;
  /// Numbers that say how `to` lies relative to `from`. Learning carries them along, but does not compare
  /// them.
  std::vector<double> attributes;
  bool directed = true;
};

struct LabelledGraph {
  /// Their labels.
  std::vector<std::string> nodes;
  std::vector<GraphEdge> edges;

  size_t add(std::string label) {
    nodes.push_back(std::move(label));
    return nodes.size() - 1;
  }
  /// Adds a copy of `other`, and returns the number that its first node has here.
  size_t append(const LabelledGraph& other) {
    const size_t first = nodes.size();
    nodes.insert(nodes.end(), other.nodes.begin(), other.nodes.end());
    for (GraphEdge edge : other.edges) {
      edge.from += first;
      edge.to += first;
      edges.push_back(std::move(edge));
    }
    return first;
  }
};

}  // namespace roost
