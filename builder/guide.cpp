#include "builder/guide.h"

#include <algorithm>
#include <cmath>

#include "physics/equilibrium.h"

namespace roost::builder {
namespace {

constexpr double kGuideMargin = 0.03;

}  // namespace

bool keeps_counts(const Site& site, Move move, const Request& request) {
  const Phase phase = phase_of(move);
  const std::array<Range, 3> wanted = {request.controls.blocks, request.tnt.value_or(Range{}),
                                       request.controls.pigs};
  for (auto i = static_cast<size_t>(site.phase()); i < static_cast<size_t>(phase); ++i) {
    if (site.count(static_cast<Phase>(i)) < wanted[i].low) return false;
  }
  const Range irregular = request.irregular.value_or(Range{});
  if (phase != Phase::Blocks && site.phase() == Phase::Blocks && site.irregular() < irregular.low)
    return false;
  if (move == kStop) return true;
  const int count = site.count(phase) + (is_pair(move) ? 2 : 1);
  const int irregulars = site.irregular() + (is_irregular(piece_in(move).type) ? 1 : 0);
  const double owed = phase == Phase::Blocks ? std::max(irregular.low - irregulars, 0.0) : 0;
  return count + owed <= wanted[static_cast<size_t>(phase)].high &&
         (irregulars == site.irregular() || irregulars <= irregular.high);
}

bool can_hold(const Site& site, Move move, const Place& place, const Controls& controls) {
  const Piece& piece = piece_in(move);
  // The weight of a right triangle acts a sixth of its width from its centre.
  const double margin = kGuideMargin + (piece.type == Type::Triangle ? piece.width / 6 : 0);
  Box extent = site.extent();
  extent.include(box_of(piece, place.x, place.floor));
  if (is_pair(move)) extent.include(box_of(piece, -place.x, place.floor));
  return place.balance >= margin && extent.width() <= controls.width.high &&
         extent.height() <= controls.height.high;
}

bool stays_in_equilibrium(const Site& site, const Step& step) {
  std::vector<Box> boxes;
  for (const Solid& solid : site.solids()) {
    if (!solid.fixed) boxes.push_back(solid.box);
  }
  for (const Object& object : objects_of(step)) boxes.push_back(bounds(object));
  return in_equilibrium(std::move(boxes), kGuideMargin);
}

}  // namespace roost::builder
