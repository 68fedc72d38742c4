#include "builder/site.h"

#include <cmath>

#include "level/request.h"

namespace roost::builder {

Site::Site(double ground) {
  constexpr double kFar = 2 * kReach;
  solids_.push_back({{-kFar, ground - 1, kFar, ground}, {-kFar, kFar}, true, true});
}

void Site::tally(Type type, const Box& box) {
  const Kind kind = type_info(type).kind;
  ++counts_[static_cast<size_t>(kind == Kind::Block ? Phase::Blocks
                                : kind == Kind::Tnt ? Phase::Tnt
                                                    : Phase::Pigs)];
  irregular_ += is_irregular(type) ? 1 : 0;
  extent_.include(box);
}

void Site::add(const Step& step) {
  steps_.push_back(step);
  if (step.move == kStop) return;
  const Piece& piece = piece_in(step.move);
  for (int side = 0; side < (is_pair(step.move) ? 2 : 1); ++side) {
    const double x = side == 0 ? step.x : -step.x;
    const Box box = box_of(piece, x, step.floor);
    for (Solid& below : solids_) {
      below.covered |= piece.phase == Phase::Blocks && std::abs(below.box.top - step.floor) <= kFloorSlack &&
                       below.box.left < box.right && box.left < below.box.right;
    }
    solids_.push_back({box, {x + piece.top.left, x + piece.top.right}});
    tally(piece.type, box);
  }
}

void Site::add_obstacle(const Object& object) {
  const Box box = bounds(object);
  const bool fixed = object.kind() == Kind::Platform;
  const bool level = std::abs(std::remainder(object.rotation, 90)) < 0.5;
  solids_.push_back({box, fixed && level ? Span{box.left, box.right} : Span{}, fixed, true});
  if (!fixed) tally(object.type, box);
}

}  // namespace roost::builder
