#include "builder/architect/object_questions.h"

#include "builder/architect/terrain.h"

namespace roost::architect {
namespace {

constexpr double kSameHeight = 0.04;

/// The body that came `back` steps before the last, or the ground.
const Body& earlier(const Plot& plot, size_t back = 0) {
  return plot.bodies()[plot.bodies().size() - std::min(back + 1, plot.bodies().size())];
}

/// What is around a bearer's top.
struct Surroundings {
  /// The distances to the middles of the nearest tops at its height, which a beam could join it to.
  double left = HUGE_VAL;
  double right = HUGE_VAL;
  /// How many of all those bear nothing yet.
  int idle_left = 0;
  int idle_right = 0;
  /// To the next higher top nearby.
  double rise = HUGE_VAL;
};

Surroundings surroundings_of(const Plot& plot, const Body& bearer) {
  constexpr double kNearby = 2.2;
  Surroundings around;
  for (const Body& body : plot.bodies()) {
    const double rise = body.box.top - bearer.box.top;
    if (rise > kSameHeight && body.box.left < bearer.box.right + kNearby &&
        body.box.right > bearer.box.left - kNearby)
      around.rise = std::min(around.rise, rise);
    if (std::abs(rise) > kSameHeight || &body == &bearer) continue;
    const double way = body.object.x - bearer.object.x;
    double& nearest = way < 0 ? around.left : around.right;
    nearest = std::min(nearest, std::abs(way));
    (way < 0 ? around.idle_left : around.idle_right) += body.loads == 0 ? 1 : 0;
  }
  return around;
}

/// The bearer's top, with those that continue it.
Span deck_of(const Plot& plot, const Body& bearer) {
  constexpr double kGap = 0.3;
  Span deck{bearer.box.left, bearer.box.right};
  for (bool grew = true; grew;) {
    const double width = deck.right - deck.left;
    for (const Body& body : plot.bodies()) {
      if (std::abs(body.box.top - bearer.box.top) < kSameHeight && body.box.left < deck.right + kGap &&
          body.box.right > deck.left - kGap)
        deck = {std::min(deck.left, body.box.left), std::max(deck.right, body.box.right)};
    }
    grew = deck.right - deck.left > width;
  }
  return deck;
}

double offset_to_nearest(double x, const std::vector<double>& marks) {
  double nearest = HUGE_VAL;
  for (const double mark : marks) {
    if (std::abs(x - mark) < std::abs(nearest)) nearest = x - mark;
  }
  return nearest;
}

/// Exact to a cell, as far as `cells` either way.
Trait fine_offset(double value, int cells) { return steps(value + cells * kCell, kCell, 2 * cells + 1); }

}  // namespace

Question ask_bearer(const Plot& plot, std::span<const size_t> refused, bool described) {
  const Body& last = earlier(plot);
  const int count = static_cast<int>(plot.bodies().size());
  Question question(Topic::Bearer, described);
  for (int i = 0; i < count; ++i) {
    if (std::ranges::count(refused, static_cast<size_t>(i)) > 0) continue;
    question.add(i, [&](auto give) {
      const Body& body = plot.bodies()[i];
      const Box& box = body.box;
      const Surroundings around = surroundings_of(plot, body);
      // Tilted forms count as one.
      const int kind = body.kind >= kGroundKind ? body.kind - kGroundKind + builder::kPieceCount + 1
                                                : std::min(body.kind, builder::kPieceCount);
      give({one_of(4 * kind + std::min(body.loads, 3), 104), one_of(count - 1 - i, 64),
            one_of(i - static_cast<int>(last.bearer) + 16, 33), offset(box.top - last.box.bottom),
            offset(box.top - last.box.top), offset(body.object.x - last.object.x),
            length(std::min(body.covered.left, box.right) - box.left),
            length(box.right - std::max(body.covered.right, box.left)), length(box.width()),
            steps(box.top - kGroundY, 0.25, 48), length(body.headroom),
            one_of(6 * std::min(around.idle_left, 5) + std::min(around.idle_right, 5), 36),
            steps(around.left, 2 * kCell, 64), steps(around.right, 2 * kCell, 64), length(around.rise),
            one_of(body.pigs, 3)});
    });
  }
  return question;
}

Question ask_piece(const Plot& plot, size_t bearer, Kind kind, bool described) {
  const Body& below = plot.bodies()[bearer];
  const Body& last = earlier(plot);
  const Surroundings around = surroundings_of(plot, below);
  std::array<Material, kSlopeKind + 1> last_made_of{};
  last_made_of.fill(Material::None);
  for (const Body& body : plot.bodies()) last_made_of[body.kind] = body.object.material;
  const auto repeats_of = [&](Form form) {
    int bits = 0;
    for (size_t back = 0; back < 3; ++back) bits = 2 * bits + (earlier(plot, back).kind == form ? 1 : 0);
    return bits;
  };
  Question question(Topic::Piece, described);
  for (int value = 0; value < kFormCount * kPaints; ++value) {
    const Form form = form_in(value);
    const Material material = material_in(value);
    const TypeInfo& info = type_info(type_of(form));
    if (info.kind != kind || !exists(form) || (material == Material::None) == (kind == Kind::Block)) continue;
    const double width = is_tilted(form) ? info.width : builder::pieces()[form].width;
    const double height = is_tilted(form) ? info.height : builder::pieces()[form].height;
    const int as_before = last_made_of[form] == material ? 2 : 1;
    question.add(value, [&](auto give) {
      give({one_of(form, kFormCount), one_of(value, kFormCount * kPaints),
            whether(material == below.object.material), whether(material == last.object.material),
            one_of(last_made_of[form] == Material::None ? 0 : as_before, 3), one_of(repeats_of(form), 8),
            offset(width - below.box.width()), offset(width - around.left), offset(width - around.right),
            offset(height - around.rise), offset(below.headroom - height),
            offset(below.box.top + height - last.box.top)});
    });
  }
  return question;
}

Question ask_tilt(const Plot& plot, Type type, bool described) {
  double before = 0;
  for (const Body& body : plot.bodies()) {
    if (is_tilted(body.kind) && body.kind < kGroundKind) before = body.object.rotation;
  }
  const int period = period_of(type);
  Question question(Topic::Tilt, described);
  for (int tilt = -period / 2; tilt < period / 2; ++tilt) {
    question.add(tilt, [&](auto give) {
      give({one_of(tilt + 180, 360), steps(tilt + 180, 10, 36), steps(tilt - before + 8, 1, 17),
            steps(tilt + before + 8, 1, 17)});
    });
  }
  return question;
}

Question ask_place(const Plot& plot, size_t bearer, const Object& object, std::span<const Spot> spots,
                   bool described) {
  const Body& below = plot.bodies()[bearer];
  const Body& last = earlier(plot);
  const Box own = bounds(object);
  const Span deck = deck_of(plot, below);
  // Where it would stand above one of its own form, and where it would mirror one on this deck.
  std::vector<double> columns;
  std::vector<double> images;
  const Form form = form_of(object);
  for (const Body& body : plot.bodies()) {
    if (body.object.type != object.type || body.box.right < deck.left - 1 || body.box.left > deck.right + 1)
      continue;
    if (std::abs(body.box.bottom - below.box.top) < 2 * kSameHeight) {
      images.push_back(deck.left + deck.right - body.object.x);
    } else if (body.kind == form) {
      columns.push_back(body.object.x);
    }
  }
  // Where it would continue a row of two, and where it would lie on its bearer as the last one does.
  const double in_step = 2 * last.object.x - earlier(plot, 1).object.x;
  const double alike = below.object.x + last.object.x - plot.bodies()[last.bearer].object.x;
  Question question(Topic::Place, described);
  for (const Spot& spot : spots) {
    const double x = spot.centre.x;
    question.add(x, [&](auto give) {
      const auto [first, end] = spot.support;
      give({fine_offset(x - below.object.x, 64),
            fine_offset(x - last.object.x, 110),
            offset(x + own.left - deck.left),
            offset(x + own.right - deck.right),
            offset(x - (deck.left + deck.right) / 2),
            offset(spot.room_left),
            offset(spot.room_right),
            offset(std::min(x - first, end - x)),
            offset(x - (first + end) / 2),
            one_of(spot.supports - 1, 4),
            length(first - x - own.left),
            length(x + own.right - end),
            length(spot.headroom),
            length(spot.drop),
            fine_offset(x - in_step, 12),
            fine_offset(offset_to_nearest(x, columns), 12),
            fine_offset(offset_to_nearest(x, images), 12),
            fine_offset(x - alike, 12),
            offset(x - last.object.x),
            along_plot(x),
            steps(x - deck.left, (deck.right - deck.left) / 24 + 1e-9, 25),
            length(spot.centre.y + own.bottom - below.box.top)});
    });
  }
  return question;
}

}  // namespace roost::architect
