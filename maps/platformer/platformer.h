#pragma once

#include "maps/grammar/grammar.h"
#include "maps/platformer/stage.h"

namespace roost {

GraphGrammar learn_stage_grammar(const std::vector<Stage>& examples, const SubdueOptions& options = {});

struct GeneratedStage {
  Stage stage;
  /// Columns that were levelled so that it can be completed.
  int mended = 0;
};

/// Expands the grammar until the level is `width` long, and lays each node out as its kind of edge was in the
/// examples. The result can be completed.
GeneratedStage generate_stage(const GraphGrammar& grammar, int width, Random& random);

}  // namespace roost
