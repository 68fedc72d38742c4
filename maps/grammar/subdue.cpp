#include "maps/grammar/subdue.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "core/random.h"

namespace roost {
namespace {

/// The same for the same edges in any order.
uint64_t hash_edges(const Instance& instance) {
  uint64_t sum = 0;
  for (const size_t edge : instance.edges) sum += mix_hash(1, edge);
  return sum;
}

class Discovery {
 public:
  Discovery(const LabelledGraph& graph, const SubdueOptions& options)
      : graph_(graph), options_(options), incident_(graph.nodes.size()) {
    std::set<std::string_view> labels;
    for (size_t i = 0; i < graph.edges.size(); ++i) {
      labels.insert(graph.edges[i].label);
      incident_[graph.edges[i].from].push_back(i);
      if (graph.edges[i].to != graph.edges[i].from) incident_[graph.edges[i].to].push_back(i);
    }
    edge_labels_ = labels.size();
    node_labels_ = std::set(graph.nodes.begin(), graph.nodes.end()).size();
  }

  std::vector<Substructure> run() {
    std::map<std::string, Substructure> singles;
    for (size_t node = 0; node < graph_.nodes.size(); ++node) {
      Substructure& single = singles[graph_.nodes[node]];
      single.schema.nodes = {graph_.nodes[node]};
      single.instances.push_back({{node}, {}});
    }
    std::vector<Substructure> children;
    for (const auto& [label, single] : singles) extend(single, children);
    std::vector<Substructure> best;
    for (int extension = 1; !children.empty(); ++extension) {
      const std::vector<Substructure> beam = top(std::exchange(children, {}));
      best.insert(best.end(), beam.begin(), beam.end());
      if (extension == options_.extensions) break;
      for (const Substructure& parent : beam) extend(parent, children);
    }
    return top(std::move(best));
  }

 private:
  [[nodiscard]] std::vector<Substructure> top(std::vector<Substructure> all) const {
    std::ranges::stable_sort(all, std::greater(), &Substructure::compression);
    std::vector<Substructure> kept;
    std::set<uint64_t> covered;
    for (Substructure& next : all) {
      // Grown from the other end of an undirected edge, a schema finds only some of its instances.
      if (kept.size() == options_.beam || covered.contains(hash_edges(next.instances[0]))) continue;
      for (const Instance& instance : next.instances) covered.insert(hash_edges(instance));
      kept.push_back(std::move(next));
    }
    return kept;
  }

  [[nodiscard]] double compression_of(const Substructure& found) const {
    const size_t edges = found.schema.edges.size();
    if (!options_.description_length) return static_cast<double>((2 * edges + 1) * found.instances.size());
    std::vector<bool> taken(graph_.nodes.size());
    const size_t gone = std::min(edges * disjoint_instances(found, taken).size(), graph_.nodes.size());
    return description_length(graph_.nodes.size(), graph_.edges.size(), node_labels_, edge_labels_) -
           description_length(edges + 1, edges, node_labels_, edge_labels_) -
           description_length(graph_.nodes.size() - gone, graph_.edges.size() - gone, node_labels_ + 1,
                              edge_labels_);
  }

  void extend(const Substructure& parent, std::vector<Substructure>& children) {
    // A node with very many edges would otherwise give a number of instances that grows as a power.
    constexpr size_t kMostInstances = 20000;
    using Growth = std::tuple<size_t, std::string_view, bool, std::string_view>;
    std::map<Growth, std::map<uint64_t, Instance>> grown;
    for (const Instance& instance : parent.instances) {
      for (size_t place = 0; place < instance.nodes.size(); ++place) {
        for (const size_t index : incident_[instance.nodes[place]]) {
          if (std::ranges::count(instance.edges, index) > 0) continue;
          const GraphEdge& edge = graph_.edges[index];
          const size_t other = edge.from == instance.nodes[place] ? edge.to : edge.from;
          auto& found = grown[{place, edge.label, other == edge.to || !edge.directed, graph_.nodes[other]}];
          if (found.size() == kMostInstances) continue;
          Instance larger = instance;
          larger.nodes.push_back(other);
          larger.edges.push_back(index);
          found.try_emplace(hash_edges(larger), std::move(larger));
        }
      }
    }
    for (auto& [growth, found] : grown) {
      // One schema can be grown in several orders, each of which finds the same instances.
      uint64_t identity = 0;
      for (const auto& entry : found) identity += mix_hash(2, entry.first);
      if (!seen_.insert(identity).second) continue;
      const auto& [place, label, outward, node] = growth;
      Substructure child{parent.schema, {}};
      const size_t added = child.schema.add(std::string(node));
      child.schema.edges.push_back({outward ? place : added, outward ? added : place, std::string(label)});
      for (auto& entry : found) child.instances.push_back(std::move(entry.second));
      child.compression = compression_of(child);
      if (child.compression > 0) children.push_back(std::move(child));
    }
  }

  const LabelledGraph& graph_;
  SubdueOptions options_;
  std::vector<std::vector<size_t>> incident_;
  size_t node_labels_;
  size_t edge_labels_;
  std::set<uint64_t> seen_;
};

}  // namespace

double description_length(size_t nodes, size_t edges, size_t node_labels, size_t edge_labels) {
  const auto bits = [](size_t choices) {
    return std::log2(static_cast<double>(std::max<size_t>(choices, 1)));
  };
  return static_cast<double>(nodes) * bits(node_labels) +
         static_cast<double>(edges) * (2 * bits(nodes) + bits(edge_labels));
}

std::vector<Substructure> discover_substructures(const LabelledGraph& graph, const SubdueOptions& options) {
  return Discovery(graph, options).run();
}

std::vector<const Instance*> disjoint_instances(const Substructure& substructure, std::vector<bool>& taken) {
  std::vector<const Instance*> chosen;
  for (const Instance& instance : substructure.instances) {
    if (std::ranges::any_of(instance.nodes, [&](size_t node) { return taken[node]; })) continue;
    for (const size_t node : instance.nodes) taken[node] = true;
    chosen.push_back(&instance);
  }
  return chosen;
}

std::vector<double> production_probabilities(const std::vector<Substructure>& substructures) {
  double total = 0;
  for (const Substructure& each : substructures) total += static_cast<double>(each.instances.size());
  std::vector<double> shares;
  shares.reserve(substructures.size());
  for (const Substructure& each : substructures)
    shares.push_back(static_cast<double>(each.instances.size()) / total);
  return shares;
}

}  // namespace roost
