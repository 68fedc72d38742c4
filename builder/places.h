#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "builder/site.h"
#include "level/metadata.h"

namespace roost::builder {

/// A place has one value of each of so many traits, such as its offset from the bearer's edge.
inline constexpr size_t kTraitCount = 19;
/// The values of all traits together. The network gives a weight for each.
inline constexpr size_t kTraitValues = 976;

/// Where a move may go: it has room there, and touches something below. It need not be in balance.
struct Place {
  double x;
  double floor;
  /// How far the centre lies inside the outermost points of contact; negative if it would tip.
  float balance;
  /// TNT that overlaps its neighbours a little, as that of real levels does.
  bool squeezed;
  /// Whether it lines up exactly with something.
  bool anchored;
  std::array<uint16_t, kTraitCount> traits;
};

/// All places for `move` with a centre in `within`. Objects come from the bottom up and from left to right,
/// so none lies before the last step's. `controls` changes only their traits.
std::vector<Place> places_for(const Site& site, Move move, const Controls& controls,
                              Span within = {-kReach, kReach});

/// The softmax over the places of the sums of their traits' weights.
std::vector<double> place_chances(std::span<const Place> places, std::span<const float> weights,
                                  double temperature = 1);

}  // namespace roost::builder
