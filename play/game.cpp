#include "play/game.h"

#include <utility>

#include "core/error.h"
#include "level/build_rules.h"
#include "level/edges.h"
#include "physics/flight.h"
#include "physics/knock.h"
#include "physics/stability.h"

namespace roost {

Game::Game(const Level& level, const Spectator& spectator) : level_(std::make_shared<Level>(level)) {
  auto world = std::make_shared<World>(level);
  for (; steps_ < kMaxSteps && !world->asleep(); ++steps_) {
    world->step();
    show(*world, spectator);
  }
  take(std::move(world));
  result_.initial_damage = result_.cumulative_damage;
  can_be_won_ = result_.pigs_left > 0;
}

template <class Advance>
Game Game::shoot(const Shot& shot, const SolverOptions& solver, int steps, const Advance& advance) const {
  if (result_.shots.size() >= level_->birds.size())
    throw Error("shot {} has no bird; give fewer shots", result_.shots.size() + 1);
  Game next = *this;
  next.result_.shots.push_back(shot);
  auto world = std::make_shared<World>(*world_, solver);
  world->launch(next_bird(), shot);
  if (steps == kWholeShot) steps = rules_of(level_->game).shot_steps;
  for (int step = 0; step < steps && !world->asleep(); ++step) {
    if (step == tap_step(shot)) world->tap();
    ++next.steps_;
    advance(next, *world);
  }
  next.take(std::move(world));
  return next;
}

Game Game::after(const Shot& shot, const SolverOptions& solver, int steps, const Spectator& spectator) const {
  return shoot(shot, solver, steps, [&](const Game& next, World& world) {
    world.step();
    next.show(world, spectator);
  });
}

Game Game::witnessed(const Shot& shot, int steps, const Witness& witness) const {
  return shoot(shot, {}, steps, [&](const Game& /*next*/, World& world) {
    std::vector<Knock> knocks;
    world.step(knocks);
    witness(world, knocks);
  });
}

Scene Game::scene_of(const World& world) const {
  const std::vector<Bird> waiting(level_->birds.begin() + std::ssize(result_.shots), level_->birds.end());
  Scene scene{world.objects(), world.missiles(), waiting, level_->slingshot, world.blasts()};
  for (size_t i = 0; i < world.bodies().size(); ++i) {
    if (world.bodies()[i].alive) scene.origins.push_back(i);
  }
  scene.edge = edge_of(*level_);
  scene.score = world.score();
  return scene;
}

void Game::show(const World& world, const Spectator& spectator) const {
  if (spectator) spectator(scene_of(world));
}

void Game::take(std::shared_ptr<const World> world) {
  world_ = std::move(world);
  result_ = {.initial_damage = result_.initial_damage, .shots = std::move(result_.shots)};
  for (size_t i = 0; i < level_->objects.size(); ++i) {
    const Object& object = level_->objects[i];
    const BodyState& body = world_->bodies()[i];
    result_.cumulative_damage += body.damage;
    if (object.kind() == Kind::Pig) {
      ++(body.alive ? result_.pigs_left : result_.pigs_died);
    } else if (object.kind() == Kind::Block && !body.alive) {
      ++result_.destroyed[static_cast<size_t>(object.material) % kMaterialCount];
    }
  }
  result_.score = world_->score();
  result_.won = result_.pigs_left == 0 && can_be_won_;
}

PlayResult replay(const Level& level, const std::vector<Shot>& shots, const Spectator& spectator) {
  Game game(level, spectator);
  for (size_t i = 0; i < shots.size() && !game.result().won; ++i)
    game = game.after(shots[i], {}, kWholeShot, spectator);
  return game.result();
}

}  // namespace roost
