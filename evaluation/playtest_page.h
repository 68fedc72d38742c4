#pragma once

#include <string>

#include "play/playtest.h"

// The playtest's report. It needs no other file, and sections can be added to it one by one.
namespace roost {

/// What is wrong with the level, in plain words.
std::vector<std::string_view> flags_of(const Level& level, const Playtest& test);

/// All that comes before the sections, without a line break.
std::string playtest_head(const PlaytestOptions& options);

/// One line. It makes the map of first shots, which takes a while.
std::string playtest_section(const std::string& name, const Level& level, const Playtest& test,
                             const PlaytestOptions& options);

}  // namespace roost
