#include "decoding/stable/stack.h"

#include <algorithm>
#include <cmath>

namespace roost::stable {
namespace {

constexpr auto kGround = static_cast<float>(kGroundY);
constexpr auto kLayerRise = static_cast<float>(kSkin);
/// Half of the thinnest block: a surface this far above a piece's bottom still counts as under it.
constexpr float kStepUp = 0.11F;
/// Deeper stacks are written with gaps, or their rise alone would count as a fall.
constexpr float kMostRise = 0.09F;
/// A narrower contact slips off.
constexpr float kLeastContact = 0.03F;

}  // namespace

Piece make_piece(int shape, float x, float bottom, GameBuild game) {
  const Shape& form = shapes(game)[shape];
  const auto half = static_cast<float>(form.width / 2);
  return {.left = x - half,
          .right = x + half,
          .bottom = bottom,
          .height = static_cast<float>(form.height),
          .shape = shape};
}

Piece piece_around(const Box& box) {
  return {.left = static_cast<float>(box.left),
          .right = static_cast<float>(box.right),
          .bottom = static_cast<float>(box.bottom),
          .height = static_cast<float>(box.height()),
          .shape = Piece::kOrnament};
}

size_t insert(Stack& stack, const Piece& piece) {
  const auto place = std::find_if(stack.begin(), stack.end(),
                                  [&](const Piece& other) { return other.bottom > piece.bottom - 1e-3F; });
  const auto index = static_cast<size_t>(place - stack.begin());
  stack.insert(place, piece);
  return index;
}

Site::Site(const Objects& fixed) {
  for (const Object& object : fixed) {
    obstacles_.push_back(outline(object));
    if (object.kind() == Kind::Platform) all_platforms_.push_back(object);
    obstacle_boxes_.push_back(piece_around(bounds(object)));
    if (object.kind() == Kind::Platform && std::abs(std::remainder(object.rotation, 90)) < 1) {
      platforms_.push_back(obstacle_boxes_.back());
    }
  }
}

float Site::floor_under(const Stack& stack, const Piece& piece) const {
  float floor = kGround;
  for (const Stack* surfaces : {&stack, &platforms_}) {
    for (const Piece& other : *surfaces) {
      const float across = std::min(other.right - piece.left, piece.right - other.left);
      floor =
          std::max(floor, std::min(across, piece.bottom + kStepUp - other.top()) > 0 ? other.top() : kGround);
    }
  }
  return floor;
}

bool Site::is_obstructed(const Piece& piece) const {
  constexpr float kSlack = 1e-3F;
  for (size_t i = 0; i < obstacles_.size(); ++i) {
    const Piece& box = obstacle_boxes_[i];
    if (!box.shares_x(piece) || box.top() < piece.bottom + kSlack || box.bottom > piece.top()) continue;
    const Polygon corners = {{piece.left, piece.bottom},
                             {piece.right, piece.bottom},
                             {piece.right, piece.top()},
                             {piece.left, piece.top()}};
    if (separation(obstacles_[i], corners) < -kSlack) return true;
  }
  return false;
}

bool Site::are_parted(const Piece& from, const Piece& to) const {
  return crosses_platform(all_platforms_, {from.left, from.bottom, from.right, from.top()},
                          {to.x(), to.bottom + to.height / 2});
}

bool Site::set_down(Stack& stack, size_t index) const {
  Piece& piece = stack[index];
  float floor = platforms_.empty() ? kGround : floor_under({}, piece);
  float risen_floor = floor;
  for (size_t k = 0; k < index; ++k) {
    const Piece& other = stack[k];
    // Without a branch: which pieces share x cannot be predicted.
    const float top =
        std::min(other.right - piece.left, piece.right - other.left) > 0 ? other.top() : kGround - 1;
    floor = std::max(floor, top);
    risen_floor = std::max(risen_floor, top + other.rise);
  }
  piece.bottom = std::max(floor, risen_floor + kLayerRise - kMostRise);
  piece.rise = risen_floor + kLayerRise - piece.bottom;
  return obstacles_.empty() || !is_obstructed(piece);
}

void Site::add_bearings(const Stack& stack, size_t index, const Caution& caution) {
  const Piece& piece = stack[index];
  const float base = piece.bottom + piece.rise - kLayerRise;
  const auto bear = [&](const Piece& other, int below) {
    const float gap = base - other.top() - other.rise;
    const float left = std::max(piece.left, other.left);
    const float right = std::min(piece.right, other.right);
    if (std::min(right - left - kLeastContact, std::min(kStepUp - gap, gap + 1e-3F)) < 0) return;
    // The piece pivots on its highest support, which is on the far side of its middle.
    const float lever = 2 * std::max(0.0F, std::max(left - piece.x(), piece.x() - right));
    if (gap <= 0.002F + caution.tilt * lever) {
      bearings_.push_back({below, left + kLeastContact / 2, right - kLeastContact / 2});
    }
  };
  if (base < kGround + 1e-3F) {
    bearings_.push_back({Bearing::kFixed, piece.left, piece.right});
    return;
  }
  for (const Piece& platform : platforms_) bear(platform, Bearing::kFixed);
  for (size_t k = 0; k < index; ++k) bear(stack[k], static_cast<int>(k));
}

std::optional<size_t> Site::first_unsound(const Stack& stack, const Caution& caution) {
  loads_.clear();
  bearings_.clear();
  for (size_t i = 0; i < stack.size(); ++i) {
    const size_t first = bearings_.size();
    add_bearings(stack, i, caution);
    loads_.push_back({stack[i].width() * stack[i].height, stack[i].x(), first, bearings_.size()});
  }
  return first_to_tip(loads_, bearings_, caution.margin);
}

}  // namespace roost::stable
