#include "generators/puzzles/growth.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/fibers.h"
#include "physics/flight.h"
#include "play/journey.h"

namespace roost::puzzles {
namespace {

/// Mechanisms keep within these bounds: from the level's middle, and from the ground.
constexpr double kFarthest = 11;
constexpr double kHighest = 8.5;

/// Of a thing that goes from one pose to the other within a step. A plank leads with its faster end.
template <class Thing>
std::optional<Arrival> arrival_of(const Thing& now, const Thing& next, double half_length,
                                  double least_speed) {
  Arrival arrival{outline(now), {}, {}, 0.03};
  double most = 0;
  for (const double end : {0.0, -half_length, half_length}) {
    const Point from = to_world(now, {end, 0});
    const Point to = to_world(next, {end, 0});
    const double way = std::hypot(to.x - from.x, to.y - from.y);
    if (way <= 1.2 * most) continue;
    most = way;
    arrival.point = from;
    arrival.heading = {(to.x - from.x) / way, (to.y - from.y) / way};
  }
  return most / kTimeStep >= least_speed ? std::optional(arrival) : std::nullopt;
}

/// Whether the last link goes on to be of use.
bool carries_on(const Course& course, Part part) {
  constexpr double kUsefulWay = 0.6;
  const Objects& way = course.ways.back();
  if (part == Part::Rod) return true;
  if (part == Part::Charge)
    return std::ranges::any_of(course.trace.events, [&](const Event& event) {
      return event.destroys && std::hypot(event.place.x - way.back().x, event.place.y - way.back().y) < 0.3;
    });
  if (part == Part::Ramp) return std::abs(way.back().x - way.front().x) > 2 * kUsefulWay;
  return way_between(way.front(), way.back()) > kUsefulWay;
}

/// Empty unless the blow reaches the new part through all links, with each shot of a hand.
std::optional<Course> steady_course(const Mechanism& mechanism, Part part) {
  const Game start(mechanism.level);
  for (size_t i = 0; i < mechanism.level.objects.size(); ++i) {
    const BodyState& body = start.world().bodies()[i];
    const Object& object = mechanism.level.objects[i];
    if (!body.alive || std::hypot(body.x - object.x, body.y - object.y) > 0.04) return std::nullopt;
  }
  std::optional<Course> exact;
  for (const Shot& shot : shots_around(mechanism.shot)) {
    Course course = course_of(mechanism, start, shot);
    if (course.arrivals.size() < mechanism.links.size() ||
        !(part == Part::Pigs ? course.works : carries_on(course, part)))
      return std::nullopt;
    if (!exact) exact = std::move(course);
  }
  return exact;
}

}  // namespace

Growth::Growth(Level level, double headroom, const Request& request, Random& random)
    : request_(request), random_(random), mechanism_{std::move(level)}, headroom_(headroom) {}

std::optional<std::pair<Arrival, size_t>> Growth::draw_arrival(Part part) {
  const Level& level = mechanism_.level;
  if (mechanism_.links.empty()) {
    mechanism_.shot = rounded({random_.uniform(0, 72), random_.chance(0.5) ? 1 : random_.uniform(0.7, 1)});
    course_.flight.clear();
    for (const Point& at : flight_path(level.slingshot, Bird::Red, mechanism_.shot, level.game))
      course_.flight.push_back({Bird::Red, false, at.x, at.y, 0, level.game});
    const size_t step = random_.index(course_.flight.size() - 1);
    const auto arrival = arrival_of(course_.flight[step], course_.flight[step + 1], 0, 1);
    course_.flight.resize(step);
    if (!arrival || arrival->point.y < kGroundY + headroom_ ||
        arrival->point.x < level.slingshot.x + kNearest + 1)
      return std::nullopt;
    return std::pair(*arrival, step);
  }
  const Objects& way = course_.ways.back();
  if (last_ == Part::Charge) {
    const double angle = random_.uniform(-1.15, 0.15) * std::numbers::pi;
    return std::pair(Arrival{outline(way.back()),
                             {way.back().x, way.back().y},
                             {std::cos(angle), std::sin(angle)},
                             random_.uniform(0.4, 1.1)},
                     way.size());
  }
  if (last_ == Part::Rod) {
    // A bird may break it at once, so it must touch what comes next.
    const Object& rod = way.front();
    const double side = std::copysign(1, heading_.x);
    return std::pair(Arrival{outline(rod), {rod.x, rod.y}, {side, 0}, random_.uniform(0, 0.012)}, size_t{0});
  }
  const size_t first = std::max(earliest_, course_.arrivals.back());
  if (first + 2 > way.size()) return std::nullopt;
  const size_t step = first + random_.index(way.size() - 1 - first);
  const double gone = way_between(way.front(), way[step]);
  const bool is_domino = last_ == Part::Domino;
  // A load must have cleared its trapdoor before it can roll aside.
  const double least = is_domino ? 0.3 : part == Part::Ramp && last_ == Part::Hatch ? 1.45 : 0.5;
  if (gone < least || gone > (part == Part::Ramp ? least + 0.7 : last_ == Part::Ramp ? 6 : 3))
    return std::nullopt;
  auto arrival = arrival_of(way[step], way[step + 1], is_domino ? 0.45 * way[step].info().width : 0, 1);
  if (!arrival) return std::nullopt;
  if (is_domino) arrival->floor = bounds(way.front()).bottom;
  return std::pair(*arrival, step);
}

/// Whether what is new keeps out of the other objects, and of all ways up to that step.
bool Growth::is_clear(const Mechanism& longer, size_t step) const {
  const Objects& objects = longer.level.objects;
  for (size_t i = mechanism_.level.objects.size(); i < objects.size(); ++i) {
    const Box box = bounds(objects[i]);
    if (box.left < longer.level.slingshot.x + kNearest || box.right > kFarthest ||
        box.top > kGroundY + kHighest)
      return false;
    const Polygon shape = outline(objects[i]);
    const bool is_rock = objects[i].kind() == Kind::Platform;
    const auto meets = [&](const auto& thing, double gap) {
      return distance(shape, {thing.x, thing.y}) < 2 && separation(shape, outline(thing)) < gap;
    };
    for (size_t k = 0; k < i; ++k) {
      if (!(is_rock && objects[k].kind() == Kind::Platform) &&
          separation(shape, outline(objects[k])) < -0.005)
        return false;
    }
    // Later links need room for a wall between them and the bird.
    const double berth = mechanism_.links.empty() ? 0 : 0.35;
    for (size_t k = 0; k + 3 < course_.flight.size(); k += 2) {
      if (meets(course_.flight[k], berth)) return false;
    }
    for (size_t link = 0; link < mechanism_.links.size(); ++link) {
      const Objects& way = course_.ways[link];
      const size_t end =
          std::min(way.size(), link + 1 == mechanism_.links.size() ? step : course_.arrivals[link + 1]);
      for (size_t k = course_.arrivals[link]; k < end; k += 3) {
        if (meets(way[k], -0.005)) return false;
      }
    }
  }
  return true;
}

bool Growth::extend(Part part) {
  constexpr size_t kTriesAtOnce = 8;
  constexpr int kRounds = 3;
  constexpr int kDrawsARound = 200;
  struct Try {
    Mechanism mechanism;
    Point heading;
    size_t step;
    std::optional<Course> course = std::nullopt;
  };
  for (int round = 0; round < kRounds; ++round) {
    std::vector<Try> tries;
    for (int draws = 0; draws < kDrawsARound && tries.size() < kTriesAtOnce; ++draws) {
      const auto drawn = draw_arrival(part);
      if (!drawn) continue;
      Mechanism longer = mechanism_;
      if (put(longer, part, drawn->first, request_, random_) && is_clear(longer, drawn->second))
        tries.push_back({std::move(longer), drawn->first.heading, drawn->second});
    }
    side_by_side(tries.size(), kTriesAtOnce,
                 [&](size_t i) { tries[i].course = steady_course(tries[i].mechanism, part); });
    for (Try& it : tries) {
      if (!it.course) continue;
      mechanism_ = std::move(it.mechanism);
      course_ = std::move(*it.course);
      last_ = part;
      heading_ = it.heading;
      earliest_ = 0;
      // After a ramp, the ball should have rolled.
      const Objects& way = course_.ways.back();
      while (part == Part::Ramp && earliest_ < way.size() &&
             (earliest_ < it.step || std::abs(way[earliest_].x - way[it.step].x) < 1.2))
        ++earliest_;
      return true;
    }
  }
  return false;
}

}  // namespace roost::puzzles
