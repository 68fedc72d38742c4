#pragma once

#include "generators/full_level/full_level.h"
#include "generators/puzzles/hill.h"

namespace roost::puzzles {

/// Why the mechanism's shot does not make a puzzle of it, or nothing. The shot must hold, and need every
/// link. The naive agent must hardly win.
std::string_view try_out(const Mechanism& mechanism, FullLevel& made, Random& random);

/// Searches for a win without the links, and for one that leaves some of them out. Empty if there is none.
std::optional<std::pair<Level, Shot>> find_short_cut(const Mechanism& mechanism, Random& random);

/// Puts rock into the way of that shot in that level, outside the clearance. False if there is no room.
bool shield(Mechanism& mechanism, const Clearance& clearance, const Level& level, const Shot& shot);

}  // namespace roost::puzzles
