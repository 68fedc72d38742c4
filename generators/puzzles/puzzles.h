#pragma once

#include "generators/full_level/full_level.h"
#include "generators/scenes/scenes.h"
#include "generators/scenes/stage.h"

namespace roost::puzzles {

/// Throws a UsageError for what no such puzzle can have.
void check_puzzle(const SceneOptions& scene, const Request& request, bool played);

/// The options' links, or a number that is drawn.
size_t draw_links(const SceneOptions& scene, const Request& request, Random& random);

/// One attempt at a puzzle of that kind. Only "any" uses `links`. Returns why it failed, or nothing.
std::string_view make_puzzle(std::string_view kind, size_t links, bool played, const Request& request,
                             scenes::Stage& stage, FullLevel& made);

}  // namespace roost::puzzles
