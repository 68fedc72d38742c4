#include "decoding/stable/ornaments.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace roost::stable {
namespace {

/// With a little air at the sides and above, so that it is not wedged.
bool has_room(const Stack& stack, const Site& site, const Piece& piece) {
  Piece room = piece;
  room.left -= 0.01F;
  room.right += 0.01F;
  const auto is_in_the_way = [&](const Piece& other) {
    return other.shares_x(room) && other.top() > room.bottom + 1e-3F &&
           other.bottom + std::min(other.rise, room.rise) < room.top() + room.rise + 0.02F;
  };
  return std::none_of(stack.begin(), stack.end(), is_in_the_way) && !site.is_obstructed(room);
}

/// Resting places on `surface`, each with its squared distance from `wanted`.
void add_places(const Piece& surface, const Piece& wanted, float foot,
                std::vector<std::pair<float, Piece>>& places) {
  constexpr float kStep = 0.03F;
  constexpr int kSteps = 25;
  const float inset = std::min(foot, surface.width() / 2);
  if (inset < foot / 2) return;
  const float nearest = std::max(surface.left + inset, std::min(wanted.x(), surface.right - inset));
  for (int step = -kSteps; step <= kSteps; ++step) {
    // Fine steps close by, and coarse ones that reach beyond any structure.
    const int stride = 1 + std::abs(step) / 8 * std::abs(step) / 5;
    const float x = nearest + kStep * static_cast<float>(step * stride);
    if (step != 0 && (x < surface.left + inset || x > surface.right - inset)) continue;
    Piece piece = wanted;
    piece.move_to(x);
    piece.bottom = surface.top();
    piece.rise = surface.rise + static_cast<float>(kSkin);
    const float across = x - wanted.x();
    const float up = piece.bottom - wanted.bottom;
    places.emplace_back(across * across + up * up, piece);
  }
}

}  // namespace

std::optional<Piece> place_ornament(Stack& stack, Site& site, const Object& ornament, const Caution& caution,
                                    float reach, bool grounded) {
  const Piece wanted = piece_around(bounds(ornament));
  const float foot = ornament.type == Type::BasicSmall ? 0.12F : std::min(0.3F, wanted.width() / 2);
  std::vector<std::pair<float, Piece>> places;
  add_places(piece_around({wanted.x() - 50, kGroundY, wanted.x() + 50, kGroundY}), wanted, foot, places);
  for (const Piece& platform : site.platforms()) add_places(platform, wanted, foot, places);
  for (const Piece& piece : stack) {
    if (!grounded && piece.shape != Piece::kOrnament) add_places(piece, wanted, foot, places);
  }
  std::erase_if(places, [&](const auto& place) {
    return place.first > reach * reach || !has_room(stack, site, place.second) ||
           site.are_parted(wanted, place.second);
  });
  std::stable_sort(places.begin(), places.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  for (const auto& [distance, piece] : places) {
    const size_t index = insert(stack, piece);
    if (site.set_down(stack, index) && !site.first_unsound(stack, caution)) return stack[index];
    stack.erase(stack.begin() + static_cast<ptrdiff_t>(index));
  }
  return std::nullopt;
}

}  // namespace roost::stable
