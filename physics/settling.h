#pragma once

#include <span>

#include "physics/world.h"

namespace roost {

/// A level that has been let come to rest.
struct Settled {
  /// It has the same objects in the same order, and is wide enough to hold them.
  Level level;
  /// The longest way that any object went, in units.
  double farthest = 0;
  /// It stands now, and still looks the same. Otherwise it has collapsed.
  bool settles = false;
};

/// Runs the level to rest without damage, and again from there, up to eight times, until it stands.
Settled settle(const Level& level);

/// Whether those `members` of `now` look as they did in `before`: all but a tenth of them have moved less
/// than 0.6 units and turned less than 30 degrees. One that has come straight down from the air counts as not
/// moved, as long as it was alone there.
bool looks_the_same(const Objects& before, const Objects& now, std::span<const size_t> members);

}  // namespace roost
