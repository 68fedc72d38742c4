#pragma once

#include "generators/generator.h"
#include "maps/grammar/grammar.h"

namespace roost {

/// Learns from the support graphs of the structures' left halves. Nodes are blocks, labelled by shape. An
/// edge leads to a block from the lowest-numbered one that carries it: "on" if its centre is over that, else
/// "across". Blocks that are not rectangular or are tilted are left out.
GraphGrammar learn_structure_grammar(const std::vector<Objects>& structures);

/// One attempt: expands `options.grammar`, or one learnt from the rows generator, and sets the blocks down
/// with their mirror images. A block that lies across gets a second support, and one that would tip is left
/// out.
Objects grammar_structure(const BaselineOptions& options, Random& random);

}  // namespace roost
