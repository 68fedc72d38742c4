#pragma once

#include <span>

#include "physics/wide/flags.h"
#include "physics/wide/state.h"

namespace roost::wide {

/// Works out the manifolds of these contacts between polygons anew, and carries their impulses over. A
/// contact that begins or ceases to touch keeps its old count of points instead, and is added to `changed`.
/// It is quickest if the contacts whose polygons have at most four corners are next to each other.
void refresh_manifolds(State& state, std::span<const int> contacts, Flags& changed);

}  // namespace roost::wide
