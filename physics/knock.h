#pragma once

#include <cstddef>
#include <cstdint>

namespace roost {

/// An object begins to touch something, or a blast reaches it.
struct Knock {
  /// An egg counts as its bird. Remains are what stays solid of a dead object, in some builds.
  enum class By : uint8_t { Terrain, Object, Bird, Remains };

  size_t object = 0;
  By by = By::Terrain;
  /// The other object, if it is one.
  size_t other = 0;
  bool is_blast = false;
  /// Of the two against each other, in units a second. A blast has none.
  double speed = 0;
  /// The life that it cost the object.
  double damage = 0;
};

}  // namespace roost
