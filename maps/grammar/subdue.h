#pragma once

#include "maps/grammar/graph.h"

namespace roost {

struct SubdueOptions {
  /// How many substructures are extended at each step, and kept in the end.
  size_t beam = 3;
  int extensions = 3;
  /// On: a substructure is worth the bits saved by replacing those of its instances that do not overlap.
  /// Off: its nodes and edges times its instances, as in the paper's Figure 3.
  bool description_length = true;
};

/// An occurrence of a schema: the graph's node and edge for each of the schema's.
struct Instance {
  std::vector<size_t> nodes;
  std::vector<size_t> edges;
};

struct Substructure {
  /// A tree. A loop in the graph matches an edge between two nodes of one label.
  LabelledGraph schema;
  std::vector<Instance> instances;
  double compression = 0;
};

/// Bits for the labels of the nodes, and for the labels and ends of the edges.
double description_length(size_t nodes, size_t edges, size_t node_labels, size_t edge_labels);

/// SubdueGL's beam search: starts from single nodes, extends by an edge at a time, and returns the
/// substructures that compress `graph` most, best first.
std::vector<Substructure> discover_substructures(const LabelledGraph& graph, const SubdueOptions& options);

/// The instances that share no node with an earlier one or with those `taken`, which it marks.
std::vector<const Instance*> disjoint_instances(const Substructure& substructure, std::vector<bool>& taken);

/// The maximum-likelihood probability of each as a production: its share of all their instances.
std::vector<double> production_probabilities(const std::vector<Substructure>& substructures);

}  // namespace roost
