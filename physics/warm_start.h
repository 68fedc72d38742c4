#pragma once

class b2World;

namespace roost {

/// Gives the contacts of `to` the impulses that the same contacts have in `from`, so that the copy of a world
/// carries its loads from the first step. Bodies are matched by their user data.
void copy_impulses(const b2World& from, b2World& to);

}  // namespace roost
