#pragma once

#include "builder/places.h"
#include "level/request.h"

// What the support guide forbids.
namespace roost::builder {

/// Whether the wished counts can still be met after this move.
bool keeps_counts(const Site& site, Move move, const Request& request);

/// Whether the piece is in balance there by itself, and within the greatest height and width.
bool can_hold(const Site& site, Move move, const Place& place, const Controls& controls);

/// The quick equilibrium test of all that stands on the site, with `step` unless that is kStop.
bool stays_in_equilibrium(const Site& site, const Step& step);

}  // namespace roost::builder
