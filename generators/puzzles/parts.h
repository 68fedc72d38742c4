#pragma once

#include "core/random.h"
#include "generators/puzzles/mechanism.h"

namespace roost::puzzles {

/// What can be put where a blow arrives.
enum class Part : uint8_t {
  /// A box of TNT.
  Charge,
  /// A round block, or any other, at the edge of a ledge.
  Ball,
  Weight,
  /// An upright plank.
  Domino,
  /// A plank in a slit, which passes on a blow lengthwise.
  Rod,
  /// Two links: a plank in a slit, and the load that it holds up. With a hatch, the load is round.
  Trapdoor,
  Hatch,
  /// No link: a slope under the last one, if that is round.
  Ramp,
  Pigs,
};

size_t links_in(Part part);

/// A moment at which the bird or the last link is on its way.
struct Arrival {
  Polygon outline;
  /// Its foremost point, and the direction of that as a unit vector.
  Point point;
  Point heading;
  /// What comes next must keep so far from the outline.
  double gap = 0;
  /// The height at which the link stood, if it is a domino.
  std::optional<double> floor = std::nullopt;
};

/// Adds the part in the arrival's way, with the ledges that it needs. Its sizes and materials are drawn.
/// False if the request allows none of its blocks, or the blow comes from a direction that does not suit it.
bool put(Mechanism& mechanism, Part part, const Arrival& arrival, const Request& request, Random& random);

}  // namespace roost::puzzles
