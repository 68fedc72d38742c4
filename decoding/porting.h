#pragma once

#include <memory>

#include "decoding/source.h"

namespace roost {

/// A structure on the ground that was made for the original build, with another build's sizes: each object is
/// set down on what it rested on. With `mend`, one that falls then is repaired.
Level ported(const Level& level, GameBuild game, bool mend);

/// `source` with its structures ported; for the original build, `source` itself.
std::shared_ptr<const Source> ported_source(std::shared_ptr<const Source> source, GameBuild game, bool mend);

}  // namespace roost
