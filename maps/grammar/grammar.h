#pragma once

#include <array>
#include <map>

#include "core/random.h"
#include "maps/grammar/subdue.h"

namespace roost {

struct Production {
  /// A tree whose root is node 0, and whose edge i leads from an earlier node to node i + 1.
  LabelledGraph right;
  double probability = 1;
};

/// A stochastic node-label-controlled graph grammar.
struct GraphGrammar {
  /// What it was learnt from: "platformer" or "structure".
  std::string domain;
  /// By non-terminal. The start is "S".
  std::map<std::string, std::vector<Production>> productions;
  /// The connection relation: which terminal may lead by which edge to which, with the attributes seen there.
  std::map<std::array<std::string, 3>, std::vector<std::vector<double>>> connections;
};

/// SubdueGL. Each round makes a non-terminal of the best substructures, and replaces their instances with it,
/// until nothing compresses. What is left of each example becomes a production of the start.
/// An example is a tree, with edges that lead away from its root.
GraphGrammar learn_grammar(const std::vector<LabelledGraph>& examples, const SubdueOptions& options = {},
                           int rounds = 40);

/// A tree of terminals, ordered as a production's. An edge that led to a non-terminal is reconnected as the
/// relation allows, and a part that nothing may lead to is left out. It stops growing at 5,000 nodes.
LabelledGraph expand_grammar(const GraphGrammar& grammar, Random& random);

/// What was seen on edges like this one of an expanded tree.
const std::vector<std::vector<double>>& seen_attributes(const GraphGrammar& grammar,
                                                        const LabelledGraph& tree, const GraphEdge& edge);

}  // namespace roost
