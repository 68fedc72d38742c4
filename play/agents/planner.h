#pragma once

#include <set>
#include <tuple>

#include "physics/flight.h"
#include "play/agent.h"

// What the agents that look ahead share.
namespace roost {

struct ShotPlan {
  Shot shot;
  /// Until the bird lands or explodes.
  double seconds = 0;
  /// How near it comes to a pig by then, in units.
  double miss = 0;
  double promise = 0;
};

/// Draws shots that suit the next bird, at pigs, TNT and the blocks near pigs.
class Planner {
 public:
  /// With a `banking` above 0, it also aims at the platforms near pigs. A block there has a weight of 1.
  explicit Planner(const Game& game, double banking = 0);

  /// Empty if the draw is out of reach, wasted on a platform, or like an earlier one.
  std::optional<ShotPlan> draw(Random& random);

 private:
  [[nodiscard]] double pig_distance(Point point) const;

  Objects objects_;
  Obstacles obstacles_;
  Point slingshot_;
  Bird bird_;
  std::vector<Point> pigs_;
  std::vector<double> weights_;
  std::set<std::tuple<long, long, long>> seen_;
};

bool next_bird_bounces(const Game& game);

/// `count` times `effort`, and at least 1.
size_t scaled(int count, double effort);

/// Up to `count` of a Planner's shots. Those that land nearest to a pig come first.
std::vector<ShotPlan> likely_shots(const Game& game, size_t count, Random& random);

/// Dead pigs count most. Wounds, and blocks that no longer shield anything, decide between equals.
double progress_of(const Game& game);

/// The progress that the next shot must make, if each bird that is left is to do its share.
double share_of_next_bird(const Game& game);

/// The game a little after the shot has landed, with a weak solver.
Game imagined(const Game& game, const ShotPlan& plan);
/// Its progress.
double forecast(const Game& game, const ShotPlan& plan);

}  // namespace roost
