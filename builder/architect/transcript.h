#pragma once

#include "builder/architect/drawing.h"

namespace roost::architect {

/// The options that a Drawing is to be given, one after the other. The first is the theme, and is 0.
using Transcript = std::vector<uint16_t>;

/// The answers that reproduce a level, with nothing more than 0.1 units off. Objects keep the order of the
/// file, as far as each comes after what it lies on; blocks come before TNT, and that before pigs. There are
/// none if something floats, overlaps or is beyond the plot.
std::optional<Transcript> transcribe(const Level& level);

/// Gives a drawing that is between steps all the objects of a level, exactly as they are. Pigs, TNT and
/// whatever no step could place become obstacles, so that the level does not seem finished.
void take_over(Drawing& drawing, const Objects& objects);

}  // namespace roost::architect
