#include "generators/puzzles/mechanism.h"

#include <algorithm>
#include <cmath>

#include "physics/flight.h"
#include "play/journey.h"

namespace roost::puzzles {
namespace {

template <class Thing>
std::vector<Box> boxes_along(const std::vector<Thing>& way) {
  constexpr double kStride = 0.5;
  std::vector<Box> boxes;
  Box first;
  for (const Thing& thing : way) {
    Box box;
    for (const Point& corner : outline(thing)) box.include(corner);
    if (!boxes.empty()) boxes.back().include(box);
    // A box that grows one way only wastes no space.
    if (!boxes.empty() &&
        std::min(boxes.back().width() - first.width(), boxes.back().height() - first.height()) < kStride / 2)
      continue;
    boxes.push_back(first = box);
  }
  return boxes;
}

bool follows(std::span<const Event> chain, std::span<const size_t> links) {
  return chain.size() >= links.size() && !chain.empty() && !chain[0].source &&
         std::ranges::equal(chain.first(links.size()), links, {}, &Event::object);
}

size_t step_of(const Event& event) { return static_cast<size_t>(std::lround(event.seconds / kTimeStep)); }

}  // namespace

size_t Mechanism::add(Object object) {
  object.game = level.game;
  level.objects.push_back(object);
  return level.objects.size() - 1;
}

std::vector<Box> Course::flight_space() const { return boxes_along(flight); }
std::vector<Box> Course::space_of(size_t link) const { return boxes_along(ways[link]); }

Course course_of(const Mechanism& mechanism, const Game& start, const Shot& shot) {
  constexpr size_t kFollowThrough = 8;
  constexpr size_t kStepsALink = 110;
  const std::vector<size_t>& links = mechanism.links;
  const Level& level = mechanism.level;
  Course course{.ways = std::vector<Objects>(links.size())};
  for (size_t i = 0; i < links.size(); ++i) course.ways[i] = {level.objects[links[i]]};
  const size_t steps =
      flight_path(level.slingshot, Bird::Red, shot, level.game).size() + kStepsALink * (links.size() + 1);
  course.trace = trace(start, {&shot, 1}, static_cast<int>(steps), [&](const World& world) {
    for (const Missile& bird : world.missiles()) course.flight.push_back(bird);
    for (size_t i = 0; i < links.size(); ++i) {
      const BodyState& state = world.bodies()[links[i]];
      if (state.alive) course.ways[i].push_back(posed(level.objects[links[i]], state));
    }
  });

  std::vector<Event> longest;
  for (size_t i = 0; i < course.trace.events.size(); ++i) {
    const std::vector<Event> chain = course.trace.leading_to(i);
    if (chain.size() > longest.size() && chain.size() <= links.size() &&
        follows(chain, std::span(links).first(chain.size())))
      longest = chain;
  }
  std::vector<size_t> ends(longest.size());
  std::ranges::transform(longest, ends.begin(), step_of);
  course.arrivals = ends;
  course.works = !mechanism.pigs.empty() && course.trace.result.won;
  for (const auto& [pig, event] : course.trace.deaths) {
    const std::vector<Event> chain = course.trace.leading_to(event);
    course.works = course.works && chain.size() > links.size() && follows(chain, links);
    if (course.works) ends.push_back(step_of(chain.back()));
  }
  if (!ends.empty()) course.flight.resize(std::min(course.flight.size(), ends[0]));
  for (size_t i = 0; i < links.size() && i + 1 < ends.size(); ++i) {
    const size_t end = (i + 1 == links.size() ? ends.back() : ends[i + 1]) + kFollowThrough;
    course.ways[i].resize(std::min(course.ways[i].size(), end));
  }
  return course;
}

std::array<Shot, 3> shots_around(const Shot& shot) {
  constexpr double kError = 0.8;
  return {shot, rounded({shot.angle - kError, shot.pull}), rounded({shot.angle + kError, shot.pull})};
}

Box grown(const Box& box, double margin) {
  return {box.left - margin, box.bottom - margin, box.right + margin, box.top + margin};
}

}  // namespace roost::puzzles
