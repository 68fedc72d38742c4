#include "maps/grammar/grammar.h"

#include <algorithm>
#include <set>

#include "core/error.h"

namespace roost {
namespace {

/// Each tree of a forest, ordered as a production's.
std::vector<LabelledGraph> trees_of(const LabelledGraph& forest) {
  std::vector<std::vector<const GraphEdge*>> outgoing(forest.nodes.size());
  std::vector<bool> is_root(forest.nodes.size(), true);
  for (const GraphEdge& edge : forest.edges) {
    outgoing[edge.from].push_back(&edge);
    is_root[edge.to] = false;
  }
  std::vector<LabelledGraph> trees;
  for (size_t root = 0; root < forest.nodes.size(); ++root) {
    if (!is_root[root]) continue;
    LabelledGraph& tree = trees.emplace_back(LabelledGraph{{forest.nodes[root]}, {}});
    std::vector<size_t> order = {root};
    for (size_t i = 0; i < order.size() && order.size() <= forest.nodes.size(); ++i) {
      for (const GraphEdge* edge : outgoing[order[i]]) {
        order.push_back(edge->to);
        tree.edges.push_back({i, tree.add(forest.nodes[edge->to]), edge->label});
      }
    }
  }
  return trees;
}

LabelledGraph compressed(const LabelledGraph& graph, const std::vector<Substructure>& found,
                         const std::string& name) {
  LabelledGraph smaller;
  std::vector<bool> taken(graph.nodes.size());
  std::vector<size_t> renumbered(graph.nodes.size());
  for (const Substructure& substructure : found) {
    for (const Instance* instance : disjoint_instances(substructure, taken)) {
      const size_t merged = smaller.add(name);
      for (const size_t node : instance->nodes) renumbered[node] = merged;
    }
  }
  for (size_t node = 0; node < graph.nodes.size(); ++node) {
    if (!taken[node]) renumbered[node] = smaller.add(graph.nodes[node]);
  }
  for (const GraphEdge& edge : graph.edges) {
    if (renumbered[edge.from] != renumbered[edge.to])
      smaller.edges.push_back({renumbered[edge.from], renumbered[edge.to], edge.label});
  }
  return smaller;
}

class Expansion {
 public:
  Expansion(const GraphGrammar& grammar, Random& random) : grammar_(grammar), random_(random) {}

  LabelledGraph run() && {
    expand("S", {}, "", 0);
    return std::move(tree_);
  }

 private:
  using Nodes = std::vector<size_t>;

  /// The terminals with which the label's expansions can start.
  const std::set<std::string>& roots_of(const std::string& label) {
    const auto [entry, is_new] = roots_.try_emplace(label);
    if (!is_new) return entry->second;
    const auto rules = grammar_.productions.find(label);
    if (rules == grammar_.productions.end()) return entry->second = {label};
    for (const Production& production : rules->second) {
      const std::set<std::string> more = roots_of(production.right.nodes[0]);
      entry->second.insert(more.begin(), more.end());
    }
    return entry->second;
  }

  [[nodiscard]] bool may_lead(size_t from, const std::string& edge, const std::string& to) const {
    return grammar_.connections.contains({tree_.nodes[from], edge, to});
  }

  /// Expands `label` where an `edge` from one of `neighbours` leads to it. Returns its terminal nodes.
  Nodes expand(const std::string& label, const Nodes& neighbours, const std::string& edge, int depth) {
    constexpr size_t kMostNodes = 5000;
    constexpr int kDeepest = 200;
    if (tree_.nodes.size() >= kMostNodes || depth > kDeepest || ++steps_ > 20 * kMostNodes) return {};
    const auto rules = grammar_.productions.find(label);
    if (rules == grammar_.productions.end()) return attach(label, neighbours, edge);
    const auto can_connect = [&](const std::string& root) {
      return tree_.nodes.empty() ||
             std::ranges::any_of(neighbours, [&](size_t from) { return may_lead(from, edge, root); });
    };
    std::vector<double> weights;
    for (const Production& production : rules->second)
      weights.push_back(
          std::ranges::any_of(roots_of(production.right.nodes[0]), can_connect) ? production.probability : 0);
    if (std::ranges::max(weights) <= 0) return {};
    const LabelledGraph& right = rules->second[random_.weighted(weights)].right;
    std::vector<Nodes> parts = {expand(right.nodes[0], neighbours, edge, depth + 1)};
    Nodes all = parts[0];
    for (const GraphEdge& inner : right.edges) {
      parts.push_back(all.empty()
                          ? Nodes()
                          : expand(right.nodes[inner.to], parts[inner.from].empty() ? all : parts[inner.from],
                                   inner.label, depth + 1));
      all.insert(all.end(), parts.back().begin(), parts.back().end());
    }
    return all;
  }

  /// Of the neighbours that may lead to it, the last of those with the fewest such edges does.
  Nodes attach(const std::string& label, const Nodes& neighbours, const std::string& edge) {
    if (tree_.nodes.empty()) return {tree_.add(label)};
    const size_t* best = nullptr;
    for (const size_t& from : neighbours) {
      if (may_lead(from, edge, label) &&
          (best == nullptr || degrees_[{from, edge}] <= degrees_[{*best, edge}]))
        best = &from;
    }
    if (best == nullptr) return {};
    ++degrees_[{*best, edge}];
    tree_.edges.push_back({*best, tree_.add(label), edge});
    return {tree_.edges.back().to};
  }

  const GraphGrammar& grammar_;
  Random& random_;
  LabelledGraph tree_;
  size_t steps_ = 0;
  std::map<std::string, std::set<std::string>> roots_;
  std::map<std::pair<size_t, std::string>, int> degrees_;
};

}  // namespace

GraphGrammar learn_grammar(const std::vector<LabelledGraph>& examples, const SubdueOptions& options,
                           int rounds) {
  GraphGrammar grammar;
  LabelledGraph graph;
  for (const LabelledGraph& example : examples) graph.append(example);
  if (graph.edges.empty()) throw Error("the examples have nothing to learn from; give larger ones");
  for (const GraphEdge& edge : graph.edges)
    grammar.connections[{graph.nodes[edge.from], edge.label, graph.nodes[edge.to]}].push_back(
        edge.attributes);
  for (int round = 1; round <= rounds; ++round) {
    const std::vector<Substructure> found = discover_substructures(graph, options);
    if (found.empty()) break;
    const std::string name = fmt::format("Z{}", round);
    const std::vector<double> probabilities = production_probabilities(found);
    for (size_t i = 0; i < found.size(); ++i)
      grammar.productions[name].push_back({trees_of(found[i].schema).at(0), probabilities[i]});
    graph = compressed(graph, found, name);
  }
  const std::vector<LabelledGraph> starts = trees_of(graph);
  for (const LabelledGraph& start : starts)
    grammar.productions["S"].push_back({start, 1 / static_cast<double>(starts.size())});
  return grammar;
}

LabelledGraph expand_grammar(const GraphGrammar& grammar, Random& random) {
  return Expansion(grammar, random).run();
}

const std::vector<std::vector<double>>& seen_attributes(const GraphGrammar& grammar,
                                                        const LabelledGraph& tree, const GraphEdge& edge) {
  return grammar.connections.at({tree.nodes[edge.from], edge.label, tree.nodes[edge.to]});
}

}  // namespace roost
