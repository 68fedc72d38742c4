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
    if (spectator) spectator(scene_of(*world));
  }
  take(std::move(world));
  result_.initial_damage = result_.cumulative_damage;
  can_be_won_ = result_.pigs_left > 0;
}

Turn::Turn(Game before, const Shot& shot, const SolverOptions& solver, int steps)
    : next_(std::move(before)),
      steps_(steps <= kUntilWon ? rules_of(next_.level().game).shot_steps : steps),
      ends_when_won_(steps == kUntilWon) {
  std::vector<Shot>& shots = next_.result_.shots;
  if (shots.size() >= next_.level().birds.size())
    throw Error("shot {} has no bird; give fewer shots", shots.size() + 1);
  world_ = std::make_shared<World>(*next_.world_, solver);
  world_->launch(next_.next_bird(), shot);
  shots.push_back(shot);
}

void Turn::step(std::vector<Knock>* knocks) {
  if (step_++ == tap_step(next_.result_.shots.back())) world_->tap();
  ++next_.steps_;
  knocks != nullptr ? world_->step(*knocks) : world_->step();
}

bool Turn::tap() {
  Shot& shot = next_.result_.shots.back();
  const std::vector<Missile> birds = world_->missiles();
  if (shot.tap > 0 || birds.empty() ||
      !takes_tap(birds[0].bird, birds[0].x, sling_rest(next_.level().slingshot).x, birds[0].game))
    return false;
  shot.tap = rounded({.tap = step_ * kTimeStep}).tap;
  return true;
}

Game Turn::end() && {
  next_.take(std::move(world_));
  return std::move(next_);
}

Game Game::after(const Shot& shot, const SolverOptions& solver, int steps, const Spectator& spectator) const {
  Turn turn(*this, shot, solver, steps);
  while (!turn.has_ended()) {
    turn.step();
    if (spectator) spectator(turn.scene());
  }
  return std::move(turn).end();
}

Game Game::witnessed(const Shot& shot, int steps, const Witness& witness) const {
  Turn turn(*this, shot, {}, steps);
  while (!turn.has_ended()) {
    std::vector<Knock> knocks;
    turn.step(&knocks);
    witness(turn.world(), knocks);
  }
  return std::move(turn).end();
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
