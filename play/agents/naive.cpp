#include "play/agents/naive.h"

#include "physics/flight.h"

namespace roost {

Shot naive_shot(const Game& game, Random& random) {
  Objects pigs = game.world().objects();
  std::erase_if(pigs, [](const Object& object) { return object.kind() != Kind::Pig; });
  const Object& pig = random.pick(pigs);
  const Point slingshot = game.level().slingshot;
  const Bird bird = game.next_bird();
  const std::vector<Shot> arcs = aim(slingshot, bird, {pig.x, pig.y}, {}, pig.game);
  Shot shot = arcs.empty() ? Shot{} : random.pick(arcs);
  const double seconds = time_to(flight_path(slingshot, bird, shot, pig.game), {pig.x, pig.y});
  if (bird == Bird::Blue || bird == Bird::Yellow) shot.tap = seconds * random.uniform(0.7, 0.95);
  if (bird == Bird::White) shot.tap = seconds * random.uniform(0.9, 1);
  return rounded(shot);
}

Game naive_move(const Game& game, double /*effort*/, Random& random) {
  return game.after(naive_shot(game, random));
}

}  // namespace roost
