#pragma once

#include <vector>

#include "decoding/stable/target.h"

namespace roost::stable {

/// What is to be built.
struct Brief {
  Target target;
  /// Rectangular blocks to start from. They may float and overlap.
  Objects draft;
  /// Pigs, TNT and irregular blocks. Each goes as near to its place as it can rest.
  Objects ornaments;
  /// The level around the structure, whose objects stay as they are.
  Level surroundings;
  /// Scales the number of edits that are tried.
  double effort = 1;
  /// The draft is somebody's work: prefer its blocks to others that match as well, keep their materials, and
  /// keep even those ornaments that must go far. Otherwise only the first ornament is sure to stay.
  bool keep_draft = false;
};

struct Built {
  Objects blocks;
  /// For each block, the index of the draft's block that it is, or -1.
  std::vector<int> origins;
  /// In the brief's order.
  Objects ornaments;
  /// The game's simulation found that nothing moves. Only the surroundings can prevent it.
  bool stands = false;
};

/// How much of the target the draft matches once it stands on the ground, before any search.
float promise_of(const Objects& draft, const Target& target);

/// Searches with the equilibrium test and confirms with Box2D. What falls there is searched again with more
/// caution, and in the end taken out. Deterministic and thread-safe.
Built build_standing(const Brief& brief);

}  // namespace roost::stable
