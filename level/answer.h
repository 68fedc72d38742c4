#pragma once

#include "level/xml.h"

// Entries to the LLMs4PCG competition: a language model's answer, whose code drops blocks into a grid.
namespace roost {

/// The level that the competition makes of an answer, in its build. It follows the competition's
/// extractor exactly, and has a note for each near miss. `lenient` also takes named arguments, other names
/// and other spacing, and passes over comments. Nothing is run. Throws an Error that starts with
/// "`source`:line:".
LevelFile parse_answer(std::string_view bytes, const std::string& source, bool lenient = false);

/// Whether the level has the width, camera and sling that the competition gives all of its levels.
bool has_competitions_setting(const Level& level);

}  // namespace roost
