#pragma once

#include "core/statistics.h"
#include "decoding/decoder.h"

namespace roost {

/// The thesis's test level (its section 4.3.1.1): every shape and a pig, in stacks that stand apart.
Objects all_blocks_structure();

/// What encoding and decoding did to some levels.
struct RoundTrip {
  /// Blocks that came back with their shape and material, within two cells of their place.
  Share blocks;
  Share pigs;
  /// Of the blocks that came back: in units, and the largest along either axis in cells.
  Moments error;
  double largest_error = 0;
  /// Levels for which the decoder reported no shortfall; for `rectangles`, an exact cover.
  Share complete;
  Share stands_before;
  Share stands_after;
};

/// One level's outcome.
struct Trip {
  int blocks = 0;
  int pigs = 0;
  int pigs_found = 0;
  /// One for each block that came back.
  std::vector<Point> offsets;
  bool complete = false;
  bool stands = false;
  Objects decoded = {};
};

/// Materials are ignored if the encoding has none. Throws if the structure does not fit the canvas.
Trip round_trip(const Objects& objects, const Encoding& encoding, std::string_view decoder,
                const DecodeOptions& options = {});

void add_trip(RoundTrip& totals, const Trip& trip, bool stood, const Raster& raster);

}  // namespace roost
