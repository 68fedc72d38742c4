#include "builder/places.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "builder/anchors.h"

namespace roost::builder {
namespace {

/// How a piece sits at some x on a floor.
struct Seat {
  double floor = -INFINITY;
  Span contact{INFINITY, -INFINITY};
  const Solid* first = nullptr;
  const Solid* last = nullptr;
  int bearers = 0;
  /// Bearers that held nothing so far: under the piece, and wholly to its left.
  int newly_covered = 0;
  int passed_over = 0;
  bool squeezed = false;
};

std::optional<Seat> seat_at(const Floor& floor, const Piece& piece, double x) {
  constexpr double kGraze = 0.0125;
  // Real levels were laid out for TNT of 0.55 units, which the game makes 0.66.
  constexpr double kSqueeze = 0.115;
  Seat seat;
  for (const Solid* bearer : floor.bearers) {
    const double left = std::max(bearer->face.left, x + piece.base.left);
    const double right = std::min(bearer->face.right, x + piece.base.right);
    if (right - left < kGraze) {
      seat.passed_over += !bearer->covered && bearer->x() < x ? 1 : 0;
      continue;
    }
    seat.floor = std::max(seat.floor, bearer->box.top);
    seat.contact = {std::min(seat.contact.left, left), std::max(seat.contact.right, right)};
    if (seat.bearers++ == 0) seat.first = bearer;
    seat.last = bearer;
    seat.newly_covered += bearer->covered ? 0 : 1;
  }
  if (seat.bearers == 0) return std::nullopt;
  const Box box = box_of(piece, x, seat.floor);
  for (const Solid* neighbour : floor.neighbours) {
    const double across = std::min(box.right - neighbour->box.left, neighbour->box.right - box.left);
    if (across <= kGraze) continue;
    if (piece.phase != Phase::Tnt || std::min(across, box.top - neighbour->box.bottom) > kSqueeze)
      return std::nullopt;
    seat.squeezed = true;
  }
  return seat;
}

/// Numbers the values of one trait after another.
class Traits {
 public:
  explicit Traits(Place& place) : next_(place.traits.begin()) {}

  void add(int value, int values) {
    *next_++ = static_cast<uint16_t>(first_ + std::clamp(value, 0, values - 1));
    first_ += values;
  }
  /// A length in 32 steps, finer near 0, or none.
  void add_length(std::optional<double> length) { add(length ? 1 + fine(std::max(*length, 0.0)) : 0, 33); }
  void add_offset(std::optional<double> offset) {
    add(offset ? 32 + (*offset < 0 ? -fine(-*offset) : fine(*offset)) : 0, 64);
  }
  /// How far a size is from a limit that may be open.
  void add_excess(double size, double limit) {
    const bool open = limit == 0 || std::isinf(limit);
    add(open ? 0 : 1 + static_cast<int>(std::clamp((size - limit) * 8 + 14, 0.0, 22.0)), 24);
  }

 private:
  static int fine(double length) {
    const double steps = length < 0.25 ? length * 40 : length < 0.75 ? 5 + length * 20 : 14 + length * 8;
    return static_cast<int>(std::min(steps + 0.45, 31.0));
  }

  std::array<uint16_t, kTraitCount>::iterator next_;
  int first_ = 0;
};

/// 0 to 7: whether something lies to the left, to the right, and overhead.
int shelter_of(const Site& site, const Floor& floor, const Box& box, bool roof_matters) {
  const double x = box.centre().x;
  const bool left = !floor.neighbours.empty() && floor.neighbours.front()->x() < x;
  const bool right = !floor.neighbours.empty() && floor.neighbours.back()->x() > x;
  const bool roof = roof_matters && std::ranges::any_of(site.solids(), [&](const Solid& solid) {
                      return solid.box.bottom > box.bottom && solid.box.left < x && x < solid.box.right;
                    });
  return (left ? 1 : 0) + (right ? 2 : 0) + (roof ? 4 : 0);
}

struct Setting {
  const Site& site;
  const Controls& controls;
  const Piece& piece;
  const Floor& floor;
  /// How many floors with room lie below this one, and how many bare bearers they have.
  int floors_below;
  int bare_below;
};

void describe_place(Place& place, const Setting& setting, const Seat& seat, unsigned ways) {
  const auto& [site, controls, piece, floor, floors_below, bare_below] = setting;
  const Box box = box_of(piece, place.x, place.floor);
  const auto over = [&](double offset) { return seat.first->fixed ? std::nullopt : std::optional(offset); };
  std::optional<double> gap_left;
  std::optional<double> gap_right;
  for (const Solid* neighbour : floor.neighbours) {
    if (neighbour->x() < place.x) gap_left = box.left - neighbour->box.right;
    if (neighbour->x() >= place.x && !gap_right) gap_right = neighbour->box.left - box.right;
  }
  const double width = 2 * std::abs(place.x) + piece.width;

  Traits traits(place);
  traits.add(static_cast<int>((place.x + kReach) * 12.5), 128);
  traits.add(static_cast<int>(ways % (1U << Anchors::kBearerWays)), 1 << Anchors::kBearerWays);
  traits.add(static_cast<int>(ways >> Anchors::kBearerWays), 1 << Anchors::kOtherWays);
  traits.add_offset(over(box.left - seat.first->box.left));
  traits.add_offset(over(box.right - seat.last->box.right));
  traits.add_offset(over(place.x - (seat.first->x() + seat.last->x()) / 2));
  traits.add_offset(site.extent().empty() ? std::nullopt : std::optional(box.left - site.extent().left));
  traits.add_length(gap_left);
  traits.add_length(gap_right);
  traits.add_length(box.right <= 0 ? std::optional(-2 * box.right) : std::nullopt);
  traits.add(std::min(seat.bearers - 1, 2) * 16 + std::clamp(static_cast<int>(place.balance * 25 + 4), 0, 15),
             48);
  traits.add(
      std::min(seat.passed_over, 2) * 12 + std::min(seat.newly_covered, 3) * 3 + std::min(bare_below, 2), 36);
  traits.add(floors_below, 17);
  traits.add(static_cast<int>(std::lround((place.floor - kGroundY) / 0.215)), 40);
  traits.add(shelter_of(site, floor, box, piece.phase != Phase::Blocks) + (seat.squeezed ? 8 : 0) +
                 16 * std::clamp(static_cast<int>(seat.first->box.width() / 0.6), 0, 3),
             64);
  traits.add_excess(width, controls.width.low);
  traits.add_excess(width, controls.width.high);
  traits.add_excess(box.top - kGroundY, controls.height.low);
  traits.add_excess(box.top - kGroundY, controls.height.high);
}

void add_places(const Setting& setting, bool pair, Span within, std::vector<Place>& places) {
  constexpr double kSameFloor = 0.012;
  const auto& [site, controls, piece, floor, floors_below, bare_below] = setting;
  Span borne{INFINITY, -INFINITY};
  for (const Solid* bearer : floor.bearers)
    borne = {std::min(borne.left, bearer->face.left), std::max(borne.right, bearer->face.right)};
  const double from = std::max(within.left, borne.left - piece.width / 2);
  const double to = std::min(within.right, borne.right + piece.width / 2);
  const Step* last = !site.steps().empty() && site.phase() == piece.phase ? &site.steps().back() : nullptr;
  const Anchors anchors(site, floor, piece);
  const auto cell_at = [](double x) { return static_cast<int>(std::lround(x / Anchors::kCell)); };
  for (int cell = cell_at(std::max(from, -kReach)); cell <= cell_at(std::min(to, kReach)); ++cell) {
    const double x = anchors.x(cell);
    if (pair && x > 0.006 - piece.width / 2) break;
    const std::optional<Seat> seat = seat_at(floor, piece, x);
    if (!seat || (last != nullptr && std::abs(seat->floor - last->floor) <= kSameFloor && x <= last->x))
      continue;
    const std::optional<Seat> twin = pair ? seat_at(floor, piece, -x) : seat;
    if (!twin) continue;
    const auto balance = [](const Seat& on, double at) {
      return std::min(at - on.contact.left, on.contact.right - at);
    };
    Place& place = places.emplace_back(
        Place{x, std::max(seat->floor, twin->floor),
              static_cast<float>(std::min(balance(*seat, x), balance(*twin, pair ? -x : x))), seat->squeezed,
              anchors.ways(cell) != 0});
    describe_place(place, setting, *seat, anchors.ways(cell));
  }
}

}  // namespace

std::vector<Place> places_for(const Site& site, Move move, const Controls& controls, Span within) {
  std::vector<Place> places;
  if (move == kStop || phase_of(move) < site.phase()) return places;
  const Piece& piece = piece_in(move);
  int floors_below = 0;
  int bare_below = 0;
  for (const Floor& floor : floors_for(site, piece)) {
    add_places({site, controls, piece, floor, floors_below++, bare_below}, is_pair(move), within, places);
    bare_below += static_cast<int>(std::ranges::count(floor.bearers, false, &Solid::covered));
  }
  return places;
}

std::vector<double> place_chances(std::span<const Place> places, std::span<const float> weights,
                                  double temperature) {
  std::vector<double> chances;
  chances.reserve(places.size());
  double highest = -INFINITY;
  for (const Place& place : places) {
    float sum = 0;
    for (const uint16_t value : place.traits) sum += weights[value];
    highest = std::max(highest, chances.emplace_back(sum));
  }
  double total = 0;
  // The floor keeps every place possible, for a guide that forbids all the likely ones.
  for (double& chance : chances)
    total += chance = std::exp(std::max((chance - highest) / temperature, -80.0));
  for (double& chance : chances) chance /= total;
  return chances;
}

}  // namespace roost::builder
