#include "physics/world.h"

#include <box2d/box2d.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "core/error.h"
#include "level/geometry.h"
#include "physics/body.h"
#include "physics/flock.h"
#include "physics/warm_start.h"
#include "core/cancel.h"

namespace roost {
namespace {

constexpr double kScreenHalfWidth = 8.75;
constexpr double kBlastRadius = 2;
constexpr double kBlastDamage = 3;
constexpr double kBlastImpulse = 1.5;

/// Box2D fills its table of contact types on first use, without a lock. One contact made here fills it.
bool fill_contact_table() {
  b2World world({0, 0});
  world.SetContinuousPhysics(false);
  create_body(world, Object{});
  create_body(world, Object{});
  world.Step(0.01F, 1, 1);
  return true;
}

/// Box2D keeps a contact for every such pair, so a few thousand objects in one place would take gigabytes.
void refuse_heaps(const Objects& objects) {
  constexpr double kDeep = 0.05;
  if (objects.size() * objects.size() / 2 <= kMaxOverlaps) return;
  std::vector<Box> boxes;
  for (const Object& object : objects) boxes.push_back(bounds(object));
  size_t overlaps = 0;
  for (size_t a = 0; a < boxes.size(); ++a) {
    for (size_t b = 0; b < a; ++b) {
      if (separation(boxes[a], boxes[b]) > -kDeep) continue;
      if (objects[a].kind() != Kind::Platform || objects[b].kind() != Kind::Platform) ++overlaps;
    }
    if (overlaps > kMaxOverlaps)
      throw Error("more than the limit of {} pairs of objects overlap; check their positions", kMaxOverlaps);
  }
}

}  // namespace

class World::Engine : public b2ContactListener {
 public:
  Engine(const Level& level, const SolverOptions& options)
      : objects_(level.objects),
        options_(options),
        edge_(kScreenHalfWidth * level.width),
        slingshot_(level.slingshot) {
    refuse_heaps(objects_);
    for (const Object& object : objects_) states_.push_back({object.x, object.y, object.rotation});
    create_bodies();
    world_.SetContactListener(this);
  }

  Engine(const Engine& earlier, const SolverOptions& options)
      : objects_(earlier.objects_),
        options_(options),
        edge_(earlier.edge_),
        slingshot_(earlier.slingshot_),
        states_(earlier.states_) {
    // Box2D discards the stored impulses in a world's first step.
    world_.SetContinuousPhysics(false);
    world_.Step(static_cast<float>(kTimeStep), 1, 1);
    create_bodies();
    // A step of no time finds the contacts. They are not new, so they do no damage.
    world_.Step(0, 1, 1);
    copy_impulses(earlier.world_, world_);
    for (size_t i = 0; i < bodies_.size(); ++i) {
      if (bodies_[i] == nullptr) continue;
      bodies_[i]->SetLinearVelocity(earlier.bodies_[i]->GetLinearVelocity());
      bodies_[i]->SetAngularVelocity(earlier.bodies_[i]->GetAngularVelocity());
      bodies_[i]->SetAwake(earlier.bodies_[i]->IsAwake());
    }
    world_.SetContactListener(this);
  }

  void step() {
    blasts_.clear();
    // A tap sets the black bird off before it moves on.
    remove_the_dead();
    world_.Step(static_cast<float>(kTimeStep), options_.velocity_iterations, options_.position_iterations);
    for (size_t i = 0; i < bodies_.size(); ++i) {
      if (bodies_[i] == nullptr) continue;
      record(i);
      if (std::abs(states_[i].x) > edge_) check_bounds(i);
    }
    flock_.age(edge_);
    remove_the_dead();
  }

  void launch(Bird bird, const Shot& shot) { flock_.launch(bird, release(slingshot_, shot)); }
  Flock& flock() { return flock_; }

  [[nodiscard]] bool asleep() const {
    return flock_.empty() && std::none_of(bodies_.begin(), bodies_.end(), [](const b2Body* body) {
             return body != nullptr && body->IsAwake();
           });
  }

  [[nodiscard]] Objects living() const {
    Objects objects;
    for (size_t i = 0; i < objects_.size(); ++i) {
      if (states_[i].alive) objects.push_back(posed(i));
    }
    return objects;
  }

  [[nodiscard]] const std::vector<Point>& blasts() const { return blasts_; }
  [[nodiscard]] const std::vector<BodyState>& states() const { return states_; }

  void BeginContact(b2Contact* contact) override {
    b2Body* a = contact->GetFixtureA()->GetBody();
    b2Body* b = contact->GetFixtureB()->GetBody();
    if (has_parts(a) || has_parts(b)) {
      if (touching_elsewhere(contact)) return;
    }
    b2WorldManifold manifold{};
    contact->GetWorldManifold(&manifold);
    const b2Vec2 point = manifold.points[0];
    const double speed =
        (a->GetLinearVelocityFromWorldPoint(point) - b->GetLinearVelocityFromWorldPoint(point)).Length();
    for (b2Body* body : {a, b}) {
      if (const uintptr_t number = body->GetUserData().pointer; number != 0) {
        hurt(number - 1, speed * flock_.damage_factor(body == a ? b : a, objects_[number - 1].material));
      } else {
        flock_.touch(body);
      }
    }
  }

 private:
  void create_bodies() {
    [[maybe_unused]] static const bool kFilled = fill_contact_table();
    // As in the game. It also keeps Box2D away from the global counters in its time-of-impact code.
    world_.SetContinuousPhysics(false);
    create_ground(world_, edge_ + 10);
    bodies_.assign(objects_.size(), nullptr);
    for (const Kind kind : {Kind::Pig, Kind::Block, Kind::Platform, Kind::Tnt}) {
      for (size_t i = 0; i < objects_.size(); ++i) {
        if (objects_[i].kind() != kind || !states_[i].alive) continue;
        b2Body* body = create_body(world_, posed(i));
        if (kind == Kind::Platform) continue;
        body->GetUserData().pointer = i + 1;
        bodies_[i] = body;
      }
    }
  }

  void remove_the_dead() {
    for (const Point& centre : flock_.take_blasts()) explode(centre);
    // A blast adds to the list while it is being worked off.
    for (size_t next = 0; next < dying_.size(); ++next) {  // NOLINT(modernize-loop-convert)
      const size_t i = dying_[next];
      world_.DestroyBody(std::exchange(bodies_[i], nullptr));
      if (objects_[i].kind() == Kind::Tnt) explode({states_[i].x, states_[i].y});
    }
    dying_.clear();
  }

  static bool has_parts(const b2Body* body) { return body->GetFixtureList()->GetNext() != nullptr; }

  /// A body of two fixtures begins to touch another only once.
  static bool touching_elsewhere(b2Contact* contact) {
    const b2Body* other = contact->GetFixtureB()->GetBody();
    for (b2ContactEdge* edge = contact->GetFixtureA()->GetBody()->GetContactList(); edge != nullptr;
         edge = edge->next) {
      if (edge->other == other && edge->contact != contact && edge->contact->IsTouching()) return true;
    }
    return false;
  }

  void record(size_t i) {
    const b2Body& body = *bodies_[i];
    BodyState& state = states_[i];
    state.x = body.GetPosition().x;
    state.y = body.GetPosition().y;
    state.rotation = body.GetAngle() * 180 / std::numbers::pi;
    state.speed = body.GetLinearVelocity().Length();
    state.spin = std::abs(body.GetAngularVelocity());
  }

  [[nodiscard]] Object posed(size_t i) const {
    Object object = objects_[i];
    object.x = states_[i].x;
    object.y = states_[i].y;
    object.rotation = states_[i].rotation;
    return object;
  }

  void check_bounds(size_t i) {
    const Box box = bounds(posed(i));
    if (box.left > edge_ || box.right < -edge_) kill(i);
  }

  void hurt(size_t i, double damage) {
    if (!states_[i].alive || !options_.damage) return;
    states_[i].damage += damage;
    if (states_[i].damage >= body_constants(objects_[i]).life) kill(i);
  }

  void kill(size_t i) {
    if (std::exchange(states_[i].alive, false)) dying_.push_back(i);
  }

  void explode(Point centre) {
    blasts_.push_back(centre);
    for (size_t i = 0; i < bodies_.size(); ++i) {
      if (bodies_[i] == nullptr || distance(outline(posed(i)), centre) > kBlastRadius) continue;
      const Point away{states_[i].x - centre.x, states_[i].y - centre.y};
      const double reach = std::max(std::hypot(away.x, away.y), 0.01);
      const double scale = kBlastImpulse / (reach * reach);
      bodies_[i]->ApplyLinearImpulseToCenter(
          {static_cast<float>(away.x * scale), static_cast<float>(away.y * scale)}, true);
      hurt(i, kBlastDamage / reach);
    }
  }

  Objects objects_;
  SolverOptions options_;
  double edge_;
  Point slingshot_;
  /// Null for platforms and the dead.
  std::vector<b2Body*> bodies_;
  std::vector<BodyState> states_;
  std::vector<size_t> dying_;
  std::vector<Point> blasts_;
  b2World world_{{0, static_cast<float>(-kGravity)}};
  Flock flock_{world_};
};

World::World(const Level& level, const SolverOptions& options)
    : engine_(std::make_unique<Engine>(level, options)) {}
World::World(const World& earlier, const SolverOptions& options)
    : engine_(std::make_unique<Engine>(*earlier.engine_, options)) {}
World::~World() = default;

void World::step() {
  throw_if_cancelled();
  engine_->step();
}
void World::launch(Bird bird, const Shot& shot) { engine_->launch(bird, shot); }
void World::tap() { engine_->flock().tap(); }
bool World::asleep() const { return engine_->asleep(); }
const std::vector<BodyState>& World::bodies() const { return engine_->states(); }
Objects World::objects() const { return engine_->living(); }
std::vector<Missile> World::missiles() const { return engine_->flock().missiles(); }
const std::vector<Point>& World::blasts() const { return engine_->blasts(); }

}  // namespace roost
