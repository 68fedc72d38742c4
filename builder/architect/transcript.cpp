#include "builder/architect/transcript.h"

#include <numeric>

#include "builder/architect/object_questions.h"

namespace roost::architect {
namespace {

constexpr double kTolerance = 0.1;

Object at_origin(const Object& object) {
  const int period = period_of(object.type);
  const double tilt = std::round(std::remainder(object.rotation, period));
  return object_of(form_of(object), object.material, 2 * tilt < period ? tilt : -tilt);
}

/// The game lifts a pig that is sunk into the ground, and one generator in wide use sinks them by half.
Objects with_pigs_lifted(Objects objects) {
  for (Object& object : objects) {
    if (object.kind() == Kind::Pig && object.y > kGroundY - kTolerance)
      object.y += std::max(kGroundY - bounds(object).bottom, 0.0);
  }
  return objects;
}

/// For each object, those that it lies on. The index after the last is the ground.
std::vector<std::vector<size_t>> bearers_among(const Objects& objects) {
  constexpr double kTouch = 0.06;
  Plot plot;
  for (const Object& object : objects) plot.add(object);
  const auto body = [&](size_t i) -> const Body& { return plot.bodies()[(i + 1) % plot.bodies().size()]; };
  std::vector<std::vector<size_t>> bearers(objects.size());
  for (size_t i = 0; i < objects.size(); ++i) {
    const Object& object = objects[i];
    if (object.kind() == Kind::Platform) continue;
    const Polygon shape = outline({object.type, object.material, 0, 0, object.rotation});
    for (size_t k = 0; k <= objects.size(); ++k) {
      if (k == i || separation(body(i).box, body(k).box) > kTouch) continue;
      const Contact contact(body(k).shape, shape);
      if (object.x > contact.reach().left + kCell && object.x < contact.reach().right - kCell &&
          std::abs(object.y - contact.above(object.x)) < kTouch)
        bearers[i].push_back(k);
    }
  }
  return bearers;
}

std::vector<size_t> building_order(const Objects& objects) {
  constexpr std::array<int, 4> kTurnOfKind = {1, 3, 2, 0};
  std::vector<size_t> left(objects.size());
  std::iota(left.begin(), left.end(), 0);
  std::ranges::stable_sort(left, {},
                           [&](size_t i) { return kTurnOfKind[static_cast<size_t>(objects[i].kind())]; });
  const std::vector<std::vector<size_t>> bearers = bearers_among(objects);
  std::vector<bool> placed(objects.size() + 1);
  placed.back() = true;
  std::vector<size_t> order;
  while (!left.empty()) {
    auto next = std::ranges::find_if(left, [&](size_t i) {
      return (objects[i].kind() == Kind::Platform || !bearers[i].empty()) &&
             std::ranges::all_of(bearers[i], [&](size_t k) { return placed[k]; });
    });
    // What is left leans on each other, or hovers.
    if (next == left.end())
      next = std::ranges::min_element(left, {}, [&](size_t i) { return bounds(objects[i]).bottom; });
    placed[*next] = true;
    order.push_back(*next);
    left.erase(next);
  }
  return order;
}

/// Answers a drawing's questions by looking at a level.
class Scribe {
 public:
  explicit Scribe(Drawing& drawing) : drawing_(drawing) {}

  void say(double value) {
    const std::vector<double>& values = drawing_.question().values();
    const auto nearest = std::ranges::min_element(values, {}, [&](double v) { return std::abs(v - value); });
    transcript_.push_back(static_cast<uint16_t>(nearest - values.begin()));
    drawing_.answer(transcript_.back());
  }

  void write_platform(const Object& platform) {
    const Slab slab = slab_of(platform);
    say(static_cast<int>(slab.is_flat() ? Action::Flat : Action::Slope));
    for (const double value : {slab.left.x, slab.left.y, slab.right.x}) say(value);
    if (!slab.is_flat()) say(slab.right.y);
    say(slab.depth);
    const Slab made = slab_of(drawing_.plot().bodies().back().object);
    note({made.left.x - slab.left.x, made.left.y - slab.left.y});
    note({made.right.x - slab.right.x, made.right.y - slab.right.y});
    note({0, made.depth - slab.depth});
    drifts_.push_back(0);
  }

  struct Placing {
    size_t bearer;
    Point centre;
    double cost;
  };

  [[nodiscard]] std::optional<Placing> placing_of(const Object& object) const {
    const Box box = bounds(object);
    const Object piece = at_origin(object);
    std::optional<Placing> best;
    for (size_t i = 0; i < drawing_.plot().bodies().size(); ++i) {
      const Body& body = drawing_.plot().bodies()[i];
      if (separation(box, body.box) > 2 * kTolerance || body.box.bottom > box.top - kTolerance) continue;
      // Following the bearer's own error keeps equal offsets equal.
      const double aim = object.x + (i < drifts_.size() ? std::clamp(drifts_[i], -0.02, 0.02) : 0);
      for (const Spot& spot : drawing_.plot().spots_on(i, piece, drawing_.joint(),
                                                       {object.x - kTolerance, object.x + kTolerance})) {
        if (std::hypot(spot.centre.x - object.x, spot.centre.y - object.y) > kTolerance) continue;
        const double cost = std::abs(spot.centre.x - aim) + std::abs(spot.centre.y - object.y);
        // Of bearers that do about as well, the earliest stays.
        if (!best || cost < best->cost - (best->bearer == i ? 0 : 1.5 * kCell)) best = {i, spot.centre, cost};
      }
    }
    return best;
  }

  void write_object(const Object& object, const Placing& placing) {
    const Action other = object.kind() == Kind::Tnt ? Action::Tnt : Action::Pig;
    say(static_cast<int>(object.kind() == Kind::Block ? Action::Block : other));
    say(static_cast<double>(placing.bearer));
    say(piece_value(form_of(object), object.material));
    if (drawing_.question().topic() == Topic::Tilt) say(at_origin(object).rotation);
    say(placing.centre.x);
    note({placing.centre.x - object.x, placing.centre.y - object.y});
    drifts_.push_back(placing.centre.x - object.x);
  }

  void write_ending(const Level& level) {
    say(static_cast<int>(Action::Finish));
    for (const double value : {level.slingshot.x, level.slingshot.y, static_cast<double>(level.birds.size())})
      say(value);
    for (const Bird bird : level.birds) say(static_cast<int>(bird));
    const Point sling = drawing_.level().slingshot;
    note({sling.x - level.slingshot.x, sling.y - level.slingshot.y});
  }

  [[nodiscard]] const Transcript& transcript() const { return transcript_; }
  [[nodiscard]] double worst() const { return worst_; }

 private:
  void note(Point error) { worst_ = std::max(worst_, std::hypot(error.x, error.y)); }

  Drawing& drawing_;
  Transcript transcript_;
  /// By body: how far to the right of its true place it is.
  std::vector<double> drifts_ = {0};
  double worst_ = 0;
};

}  // namespace

std::optional<Transcript> transcribe(const Level& level) {
  constexpr double kGoodEnough = 0.06;
  const Objects objects = with_pigs_lifted(level.objects);
  const auto pigs = std::ranges::count(objects, Kind::Pig, &Object::kind);
  if (objects.size() > kMostSteps || pigs > kMostPigs || level.birds.size() > kMostBirds) return std::nullopt;
  const std::vector<size_t> order = building_order(objects);
  std::optional<Transcript> best;
  double least = kTolerance;
  for (size_t joint = 0; joint < kJoints.size() && least > kGoodEnough; ++joint) {
    Drawing drawing({}, 0, false);
    Scribe scribe(drawing);
    for (const double value : {0.0, static_cast<double>(joint), static_cast<double>(pigs)}) scribe.say(value);
    const bool written = std::ranges::all_of(order, [&](size_t i) {
      if (objects[i].kind() == Kind::Platform) {
        scribe.write_platform(objects[i]);
        return true;
      }
      const std::optional<Scribe::Placing> placing = scribe.placing_of(objects[i]);
      if (placing) scribe.write_object(objects[i], *placing);
      return placing.has_value();
    });
    if (!written) continue;
    scribe.write_ending(level);
    if (scribe.worst() > least) continue;
    least = scribe.worst();
    best = scribe.transcript();
  }
  return best;
}

void take_over(Drawing& drawing, const Objects& objects) {
  Scribe scribe(drawing);
  std::vector<size_t> order = building_order(objects);
  std::ranges::stable_sort(order, {}, [&](size_t i) { return objects[i].kind() == Kind::Block; });
  for (const size_t i : order) {
    const Object& object = objects[i];
    if (object.kind() == Kind::Platform) {
      drawing.dictate(object);
      scribe.write_platform(object);
    } else if (const auto placing = object.kind() == Kind::Block ? scribe.placing_of(object) : std::nullopt) {
      drawing.dictate(object);
      scribe.write_object(object, *placing);
    } else {
      drawing.add_obstacle(object);
    }
  }
}

}  // namespace roost::architect
