#include "generators/puzzles/hill.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "generators/full_level/options.h"
#include "generators/full_level/resizing.h"
#include "generators/scenes/themes.h"

namespace roost::puzzles {
namespace {

constexpr double kThinnestWall = 0.2;

Box on_grid(const Box& box, double cell) {
  return {std::floor(box.left / cell) * cell, box.bottom, std::ceil(box.right / cell) * cell,
          std::ceil(box.top / cell) * cell};
}

Box cave_around(const Box& box) {
  return on_grid({box.left - 0.05, box.bottom - 0.04, box.right + 0.05, box.top + 0.08}, 0.1);
}

/// Each link's boxes with each shot, of which those that say nearly the same are joined.
void include(std::vector<Box>& boxes, const Box& box) {
  for (Box& known : boxes) {
    Box both = known;
    both.include(box);
    if (both.width() * both.height() >
        1.15 * std::max(known.width() * known.height(), box.width() * box.height()))
      continue;
    known = both;
    return;
  }
  boxes.push_back(box);
}

bool covers(const std::vector<Box>& boxes, Point point) {
  return std::ranges::any_of(boxes, [&](const Box& box) {
    return point.x > box.left && point.x < box.right && point.y > box.bottom && point.y < box.top;
  });
}

/// Layers of rock and of air, each of which overrides those before it.
class Strata {
 public:
  void add(std::vector<Box> boxes, bool is_rock) {
    for (const Box& box : boxes) {
      xs_.insert({box.left, box.right});
      ys_.insert({std::max(box.bottom, kGroundY), std::max(box.top, kGroundY)});
    }
    layers_.emplace_back(std::move(boxes), is_rock);
  }

  /// Column by column from the left, and from the bottom up in each.
  [[nodiscard]] std::vector<Box> rocks() const {
    std::vector<Box> found;
    for (auto x = xs_.begin(); std::next(x) != xs_.end(); ++x) {
      for (auto y = ys_.begin(); std::next(y) != ys_.end(); ++y) {
        const Box cell{*x, *y, *std::next(x), *std::next(y)};
        if (cell.width() < 1e-6 || !is_rock(cell.centre())) continue;
        const bool joins =
            !found.empty() && found.back().left == cell.left && found.back().top == cell.bottom;
        joins ? found.back().include(cell) : found.push_back(cell);
      }
    }
    return found;
  }

 private:
  [[nodiscard]] bool is_rock(Point point) const {
    bool rock = false;
    for (const auto& [boxes, kind] : layers_) rock = covers(boxes, point) ? kind : rock;
    return rock;
  }

  std::vector<std::pair<std::vector<Box>, bool>> layers_;
  std::set<double> xs_;
  std::set<double> ys_;
};

std::vector<Box> rocks_around(const Mechanism& mechanism, const Clearance& clearance) {
  constexpr double kTerrace = 0.5;
  std::vector<Box> hill;
  std::vector<Box> walls;
  std::vector<Box> sky;
  for (const Box& cave : clearance.caves) {
    hill.push_back(on_grid(grown(cave, kThinnestWall + 0.05), kTerrace));
    walls.push_back(on_grid(grown(cave, kThinnestWall - 0.01), 0.1));
  }
  for (const Object& object : mechanism.level.objects) {
    const Box box = bounds(object);
    if (object.kind() != Kind::Platform || box.left < mechanism.level.slingshot.x + kNearest) continue;
    hill.push_back(on_grid(box, 0.1));
    hill.back().top = object.rotation == 0 ? box.top - 0.02 : box.bottom + 0.2;
  }
  // No cleft is left between its parts.
  for (size_t a = 0, parts = hill.size(); a < parts; ++a) {
    for (size_t b = 0; b < parts; ++b) {
      if (hill[a].right < hill[b].left)
        hill.push_back({hill[a].right, 0, hill[b].left, std::min(hill[a].top, hill[b].top)});
    }
  }
  for (Box& box : hill) box.bottom = kGroundY;
  for (const Box& box : clearance.flight) {
    sky.push_back(on_grid(box, 0.1));
    sky.back().top = kGroundY + 100;
  }
  Strata strata;
  strata.add(hill, true);
  strata.add(sky, false);
  strata.add(walls, true);
  for (const std::vector<Box>& hollow : {clearance.mouth, clearance.slits, clearance.caves})
    strata.add(hollow, false);
  return strata.rocks();
}

/// A slope against each side of the hill.
void add_flanks(scenes::Stage& stage, const std::vector<Box>& rocks, double mouth) {
  Random& random = stage.random;
  const auto foot_at = [&](const auto& is_there) {
    const auto found =
        std::ranges::find_if(rocks, [&](const Box& box) { return box.bottom == kGroundY && is_there(box); });
    return found == rocks.end() ? 0 : found->top - kGroundY;
  };
  const double left = rocks.front().left;
  const double right = rocks.back().right;
  const double front =
      std::min(foot_at([&](const Box& box) { return box.left == left; }), mouth - kGroundY - 1) *
      random.uniform(0.5, 1);
  const double run = std::min(front * random.uniform(0.4, 0.9), left - stage.slingshot().x - 3.5);
  stage.cliff(0);
  if (front > 0.5 && run > 0.3) {
    stage.flat(left - run - stage.x());
    stage.slope(run, front);
    stage.cliff(0);
  }
  stage.flat(right - stage.x());
  stage.cliff(foot_at([&](const Box& box) { return box.right == right; }) * random.uniform(0.6, 1));
  stage.slope(stage.height() * random.uniform(0.35, 0.7), 0);
}

/// Puts small buildings on the open terraces that they fit on.
void dress(Mechanism& mechanism, const Clearance& clearance, scenes::Stage& stage, const Request& request) {
  for (const Object& rock : stage.platforms()) {
    const Box top = bounds(rock);
    if (rock.rotation != 0 || top.width() < 0.5 || top.left < stage.slingshot().x + 3) continue;
    using scenes::hut, scenes::tree, scenes::turret;
    Level piece = make_level(stage.mason().one_of({hut, hut, turret, tree})(stage.mason()).objects);
    piece.objects = translated(piece.objects, {0, kGroundY});
    if (bounds(piece.objects).width() > top.width() ||
        !avoid_forbidden(piece.objects, request.forbidden, request.materials, stage.random) ||
        !resize_for(piece, mechanism.level.game))
      continue;
    const Objects built =
        translated(piece.objects, {top.centre().x - bounds(piece.objects).centre().x, top.top - kGroundY});
    Box room = grown(bounds(built), 0.15);
    room.bottom = top.top + 0.02;
    const auto is_in_the_way = [&](const Object& object) { return separation(bounds(object), room) < 0; };
    if (clearance.meets(room) || std::ranges::any_of(mechanism.level.objects, is_in_the_way)) continue;
    for (const Object& object : built) mechanism.add(object);
    if (stage.random.chance(0.5)) return;
  }
}

}  // namespace

bool Clearance::meets(const Box& box) const {
  const auto is_met = [&](const Box& other) { return separation(box, other) < 0; };
  return std::ranges::any_of(flight, is_met) || std::ranges::any_of(mouth, is_met) ||
         std::ranges::any_of(slits, is_met) || std::ranges::any_of(caves, is_met);
}

Clearance clearance_of(const Mechanism& mechanism) {
  Clearance clearance;
  const Game start(mechanism.level);
  for (const Shot& shot : shots_around(mechanism.shot)) {
    const Course course = course_of(mechanism, start, shot);
    for (const Box& box : course.flight_space()) include(clearance.flight, grown(box, 0.12));
    for (size_t i = 0; i < mechanism.links.size(); ++i) {
      const bool is_slotted = std::ranges::count(mechanism.slotted, mechanism.links[i]) > 0;
      for (const Box& box : course.space_of(i)) {
        if (is_slotted) {
          include(clearance.slits, grown(box, 0.03));
        } else {
          include(i == 0 ? clearance.mouth : clearance.caves, cave_around(box));
        }
      }
    }
  }
  for (const size_t pig : mechanism.pigs) {
    const Box box = bounds(mechanism.level.objects[pig]);
    clearance.caves.push_back(cave_around({box.left - 0.1, box.bottom, box.right + 0.1, box.top + 0.1}));
  }
  return clearance;
}

void bury(Mechanism& mechanism, const Clearance& clearance, scenes::Stage& stage, const Request& request) {
  const std::vector<Box> rocks = rocks_around(mechanism, clearance);
  const size_t known = stage.platforms().size();
  for (const Box& box : rocks) stage.rock({box.left, box.bottom - kGroundY, box.right, box.top - kGroundY});
  add_flanks(stage, rocks, clearance.flight.back().bottom);
  for (size_t i = known; i < stage.platforms().size(); ++i) mechanism.add(stage.platforms()[i]);
  dress(mechanism, clearance, stage, request);
}

}  // namespace roost::puzzles
