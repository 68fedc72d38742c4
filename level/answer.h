#pragma once

#include "level/xml.h"

// Entries to the LLMs4PCG competition: a language model's answer, whose code drops blocks into a grid.
namespace roost {

/// The level that the competition makes of an answer, in its build. The calls in the last fenced code block
/// are read in order, and nothing is run: a call with other than literal arguments is skipped, with a note.
/// Throws an Error that starts with "`source`:line:".
LevelFile parse_answer(std::string_view bytes, const std::string& source);

/// Whether the level has the width, camera and sling that the competition gives all of its levels.
bool has_competitions_setting(const Level& level);

}  // namespace roost
