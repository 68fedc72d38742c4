#include "physics/world.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numbers>
#include <utility>

#include "core/cancel.h"
#include "core/table.h"
#include "level/edges.h"
#include "level/geometry.h"
#include "physics/body.h"
#include "physics/body_plans.h"
#include "physics/box2d_dynamics.h"
#include "physics/volley.h"
#include "physics/wide/wide_dynamics.h"

namespace roost {
namespace {

constexpr double kBlastRadius = 2;
constexpr double kBlastDamage = 3;
constexpr double kBlastImpulse = 1.5;
constexpr int kNoBody = -1;

std::atomic<Engine> usual_engine{Engine::Wide};

std::unique_ptr<Dynamics> new_dynamics(Engine engine) {
  if (engine == Engine::Box2d) return std::make_unique<Box2dDynamics>();
  return std::make_unique<wide::WideDynamics>();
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

/// Owns a Dynamics, and copies it with itself.
struct OwnDynamics : std::unique_ptr<Dynamics> {
  explicit OwnDynamics(Engine engine) : unique_ptr(new_dynamics(engine)) {}
  OwnDynamics(const OwnDynamics& other) : unique_ptr(other->copy()) {}
  OwnDynamics& operator=(const OwnDynamics&) = delete;
  ~OwnDynamics() = default;
};

Engine find_engine(std::string_view name) {
  struct Named {
    std::string_view name;
    Engine engine;
  };
  constexpr std::array<Named, 2> kEngines = {{{"wide", Engine::Wide}, {"box2d", Engine::Box2d}}};
  return find_named(kEngines, name, "engine").engine;
}

void use_engine(Engine engine) { usual_engine = engine; }

class World::Rules {
 public:
  Rules(const Level& level, const SolverOptions& options)
      : objects_(level.objects),
        options_(options),
        has_damage_(table_of(level.game).has_damage),
        edge_(edge_of(level)),
        slingshot_(level.slingshot),
        dynamics_(options.engine.value_or(usual_engine)) {
    refuse_heaps(objects_);
    for (const Object& object : objects_) states_.push_back({object.x, object.y, object.rotation});
    create_surroundings(level.birds);
    create_objects();
  }

  void carry_on(const SolverOptions& options) {
    options_ = options;
    volley_.clear(*dynamics_);
    blasts_.clear();
  }

  void step() {
    blasts_.clear();
    // A tap sets the black bird off before it moves on.
    remove_the_dead();
    for (const Touch& touch : dynamics_->step(options_)) {
      feel(touch.a, touch.b, touch.speed);
      feel(touch.b, touch.a, touch.speed);
    }
    record_all();
    volley_.age(*dynamics_, edge_);
    remove_the_dead();
  }

  void launch(Bird bird, const Shot& shot) {
    // The next bird leaves the queue for the sling.
    if (!waiting_.empty()) {
      dynamics_->remove(waiting_.front());
      waiting_.erase(waiting_.begin());
    }
    volley_.launch(*dynamics_, bird, release(slingshot_, shot));
  }
  void tap() { volley_.tap(*dynamics_, sling_rest(slingshot_).x); }

  [[nodiscard]] bool asleep() const {
    const auto is_awake = [&](int body) { return body != kNoBody && dynamics_->motion(body).awake; };
    return volley_.empty() && !(restless_ && is_awake(bodies_[*restless_])) &&
           std::ranges::none_of(bodies_, is_awake);
  }

  [[nodiscard]] Objects living() const {
    Objects objects;
    for (size_t i = 0; i < objects_.size(); ++i) {
      if (states_[i].alive) objects.push_back(posed(i));
    }
    return objects;
  }

  [[nodiscard]] const Volley& volley() const { return volley_; }
  [[nodiscard]] const std::vector<Point>& blasts() const { return blasts_; }
  [[nodiscard]] const std::vector<BodyState>& states() const { return states_; }

 private:
  void create_surroundings(const std::vector<Bird>& birds) {
    for (const BodyPlan& plan : ground_plans(edge_ + 5)) dynamics_->add(plan);
    dynamics_->add(post_plan(slingshot_));
    if (birds.empty()) return;
    // The first one sits in the sling.
    for (const Missile& bird : queued_birds(slingshot_, {birds.begin() + 1, birds.end()})) {
      if (bird.x > -edge_) waiting_.push_back(dynamics_->add(waiting_plan(bird)));
    }
  }

  void create_objects() {
    bodies_.assign(objects_.size(), kNoBody);
    for (const Kind kind : {Kind::Pig, Kind::Block, Kind::Platform, Kind::Tnt}) {
      for (size_t i = 0; i < objects_.size(); ++i) {
        if (objects_[i].kind() != kind) continue;
        const int body = dynamics_->add(plan_of(objects_[i]));
        if (kind == Kind::Platform) continue;
        bodies_[i] = body;
        owners_.resize(body + 1);
        owners_[body] = i;
      }
    }
  }

  void feel(int body, int other, double speed) {
    if (body < std::ssize(owners_) && owners_[body]) {
      hurt(*owners_[body], speed * volley_.damage_factor(other, objects_[*owners_[body]].material));
    } else {
      volley_.touch(body);
    }
  }

  void remove_the_dead() {
    for (const Point& centre : volley_.take_blasts(*dynamics_)) explode(centre);
    // A blast adds to the list while it is being worked off.
    for (size_t next = 0; next < dying_.size(); ++next) {  // NOLINT(modernize-loop-convert)
      const size_t i = dying_[next];
      dynamics_->remove(std::exchange(bodies_[i], kNoBody));
      if (objects_[i].kind() == Kind::Tnt) explode({states_[i].x, states_[i].y});
    }
    dying_.clear();
  }

  void record_all() {
    if (const std::vector<int>* moved = dynamics_->moved()) {
      for (const int body : *moved) {
        if (body < std::ssize(owners_) && owners_[body]) record(*owners_[body]);
      }
    } else {
      for (size_t i = 0; i < bodies_.size(); ++i) {
        if (bodies_[i] != kNoBody) record(i);
      }
    }
    std::ranges::sort(strays_);
    for (const size_t i : strays_) check_bounds(i);
    strays_.clear();
  }

  void record(size_t i) {
    const BodyMotion motion = dynamics_->motion(bodies_[i]);
    BodyState& state = states_[i];
    state.x = motion.position.x;
    state.y = motion.position.y;
    state.rotation = motion.angle * 180 / std::numbers::pi;
    state.speed = motion.velocity.Length();
    state.spin = std::abs(motion.spin);
    if (motion.awake) restless_ = i;
    if (std::abs(state.x) > edge_) strays_.push_back(i);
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
    if (!states_[i].alive || !options_.damage || !has_damage_) return;
    states_[i].damage += damage;
    if (states_[i].damage >= body_constants(objects_[i]).life) kill(i);
  }

  void kill(size_t i) {
    if (std::exchange(states_[i].alive, false)) dying_.push_back(i);
  }

  /// Pushes a body away if the blast reaches it, and returns the life that this costs.
  double blow(int body, const Polygon& shape, Point place, Point centre) {
    if (distance(shape, centre) > kBlastRadius) return 0;
    const Point away{place.x - centre.x, place.y - centre.y};
    const double reach = std::max(std::hypot(away.x, away.y), 0.01);
    const double scale = kBlastImpulse / (reach * reach);
    dynamics_->push(body, {static_cast<float>(away.x * scale), static_cast<float>(away.y * scale)});
    return kBlastDamage / reach;
  }

  void explode(Point centre) {
    blasts_.push_back(centre);
    for (size_t i = 0; i < bodies_.size(); ++i) {
      if (bodies_[i] != kNoBody)
        hurt(i, blow(bodies_[i], outline(posed(i)), {states_[i].x, states_[i].y}, centre));
    }
    const std::vector<Missile> missiles = volley_.missiles();
    for (size_t i = 0; i < missiles.size(); ++i) {
      if (missiles[i].egg) {
        const double damage =
            blow(volley_.body(i), outline(missiles[i]), {missiles[i].x, missiles[i].y}, centre);
        if (options_.damage) volley_.hurt_egg(i, damage);
      }
    }
    volley_.remove_broken_eggs(*dynamics_);
  }

  Objects objects_;
  SolverOptions options_;
  bool has_damage_;
  double edge_;
  Point slingshot_;
  OwnDynamics dynamics_;
  /// Each object's body; none for platforms and the dead. And each body's object.
  std::vector<int> bodies_;
  std::vector<std::optional<size_t>> owners_;
  std::vector<int> waiting_;
  std::vector<BodyState> states_;
  std::vector<size_t> dying_;
  /// Objects whose centre is beyond the edge, during a step.
  std::vector<size_t> strays_;
  /// One that was awake lately.
  std::optional<size_t> restless_;
  std::vector<Point> blasts_;
  Volley volley_;
};

World::World(const Level& level, const SolverOptions& options)
    : rules_(std::make_unique<Rules>(level, options)) {}
World::World(const World& other) : rules_(std::make_unique<Rules>(*other.rules_)) {}
World::World(const World& earlier, const SolverOptions& options) : World(earlier) {
  rules_->carry_on(options);
}
World::~World() = default;

void World::step() {
  throw_if_cancelled();
  rules_->step();
}
void World::launch(Bird bird, const Shot& shot) { rules_->launch(bird, shot); }
void World::tap() { rules_->tap(); }
bool World::asleep() const { return rules_->asleep(); }
const std::vector<BodyState>& World::bodies() const { return rules_->states(); }
Objects World::objects() const { return rules_->living(); }
std::vector<Missile> World::missiles() const { return rules_->volley().missiles(); }
const std::vector<Point>& World::blasts() const { return rules_->blasts(); }

}  // namespace roost
