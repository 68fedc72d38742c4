#include "physics/world.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numbers>
#include <utility>

#include "core/cancel.h"
#include "core/table.h"
#include "level/build_rules.h"
#include "level/edges.h"
#include "level/geometry.h"
#include "physics/body.h"
#include "physics/body_plans.h"
#include "physics/box2d_dynamics.h"
#include "physics/knock.h"
#include "physics/level_end_check.h"
#include "physics/volley.h"
#include "physics/wide/wide_dynamics.h"
#include "physics/wreckage.h"

namespace roost {
namespace {

constexpr int kNoBody = -1;
/// What a platform or the post counts for in an impact.
constexpr double kNominalMass = 1;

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

Object posed(Object object, const BodyState& state) {
  object.x = state.x;
  object.y = state.y;
  object.rotation = state.rotation;
  return object;
}

/// Applies a build's rules to the bodies of an engine.
class World::Rules {
 public:
  Rules(const Level& level, const SolverOptions& options)
      : build_(&rules_of(level.game)),
        objects_(level.objects),
        options_(options),
        edge_(edge_of(level)),
        slingshot_(level.slingshot),
        dynamics_(options.engine.value_or(usual_engine)),
        volley_(level.game, level.slingshot),
        level_end_(build_->steps_between_looks),
        sheltered_steps_(build_->sheltered_steps),
        pigs_left_(std::ranges::count(objects_, Kind::Pig, &Object::kind)),
        birds_left_(std::ssize(level.birds)) {
    refuse_heaps(objects_);
    for (const Object& object : objects_) states_.push_back({object.x, object.y, object.rotation});
    create_surroundings(level);
    create_objects();
  }

  void carry_on(const SolverOptions& options) {
    options_ = options;
    volley_.clear(*dynamics_);
    blasts_.clear();
  }

  void step(std::vector<Knock>* knocks) {
    knocks_ = knocks;
    blasts_.clear();
    // A tap sets the black bird off before it moves on.
    remove_the_dead();
    for (const Touch& touch : dynamics_->step(options_)) {
      feel(touch.a, touch.b, touch);
      feel(touch.b, touch.a, touch);
    }
    record_all();
    volley_.age(*dynamics_, edge_);
    wreckage_.age(*dynamics_);
    remove_the_dead();
    sheltered_steps_ = std::max(sheltered_steps_ - 1, 0);
    if (is_played_)
      level_end_.step(pigs_left_ > 0, birds_left_ > 0 || volley_.heads_the_queue(),
                      [&] { return is_at_rest(); });
  }

  void launch(Bird bird, const Shot& shot) {
    // The next bird leaves the queue for the sling.
    if (!waiting_.empty()) {
      dynamics_->remove(waiting_.front());
      waiting_.erase(waiting_.begin());
    }
    volley_.launch(*dynamics_, bird, release(slingshot_, shot));
    is_played_ = is_played_ || pigs_left_ > 0;
    birds_left_ = std::max<ptrdiff_t>(birds_left_ - 1, 0);
    sheltered_steps_ = 0;
    level_end_ = LevelEndCheck(build_->steps_between_looks);
  }
  void tap() { volley_.tap(*dynamics_, sling_rest(slingshot_).x); }

  [[nodiscard]] bool asleep() const {
    const auto is_awake = [&](int body) { return body != kNoBody && dynamics_->motion(body).awake; };
    return level_end_.has_ended() ||
           (volley_.empty() && wreckage_.wrecks().empty() && !(restless_ && is_awake(bodies_[*restless_])) &&
            std::ranges::none_of(bodies_, is_awake));
  }

  [[nodiscard]] int score() const {
    const bool is_won = is_played_ && pigs_left_ == 0;
    return points_ + (is_won ? static_cast<int>(birds_left_) * build_->points.spare_bird : 0);
  }

  [[nodiscard]] Objects living() const {
    Objects objects;
    for (size_t i = 0; i < objects_.size(); ++i) {
      if (states_[i].alive) objects.push_back(posed(i));
    }
    return objects;
  }

  [[nodiscard]] bool has_pigs() const { return pigs_left_ > 0; }
  [[nodiscard]] const Volley& volley() const { return volley_; }
  [[nodiscard]] const std::vector<Point>& blasts() const { return blasts_; }
  [[nodiscard]] const std::vector<BodyState>& states() const { return states_; }

 private:
  void create_surroundings(const Level& level) {
    for (const BodyPlan& plan : ground_plans(edge_, level.game)) dynamics_->add(plan);
    end_of_ground_ = dynamics_->add(post_plan(slingshot_));
    if (level.birds.empty()) return;
    // The first one sits in the sling.
    for (const Missile& bird : build_->queue(slingshot_, {level.birds.begin() + 1, level.birds.end()})) {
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

  /// The object whose body that is, until its death has been dealt with.
  [[nodiscard]] std::optional<size_t> owner_of(int body) const {
    return body < std::ssize(owners_) ? owners_[body] : std::nullopt;
  }

  [[nodiscard]] std::optional<double> mass_of_body(int body) const {
    if (body < end_of_ground_) return std::nullopt;
    if (const auto owner = owner_of(body)) return build_->body(objects_[*owner]).mass;
    if (const Missile* missile = volley_.find(body)) return mass_of(*missile);
    const Wreckage::Wreck* wreck = wreckage_.find(body);
    return wreck != nullptr ? wreck->mass : kNominalMass;
  }

  void feel(int body, int other, const Touch& touch) {
    const std::optional<size_t> i = owner_of(body);
    if (!i) return volley_.touch(body);
    if (const Wreckage::Wreck* wreck = wreckage_.find(other); wreck != nullptr && wreck->is_new) return;
    const b2Vec2 now = dynamics_->motion(touch.a).velocity - dynamics_->motion(touch.b).velocity;
    Impact impact{objects_[*i], touch.speed, mass_of_body(other), std::nullopt,
                  b2Dot(now, touch.velocity) > 0};
    if (const Missile* missile = volley_.find(other); missile != nullptr && !missile->egg)
      impact.bird_factor = volley_.damage_factor(other, objects_[*i].material);
    const double damage = build_->damage(impact);
    const double before = states_[*i].damage;
    for (int hits = build_->hits(impact); hits > 0 && hurt(*i, damage); --hits) {
      if (!impact.bird_factor) continue;
      award(build_->points.hit(objects_[*i].kind(), damage,
                               build_->body(objects_[*i]).life - states_[*i].damage));
    }
    if (knocks_ != nullptr)
      knocks_->push_back(
          knock_by(other, {.object = *i, .speed = touch.speed, .damage = states_[*i].damage - before}));
  }

  [[nodiscard]] Knock knock_by(int body, Knock knock) const {
    if (const auto owner = owner_of(body)) {
      knock.by = Knock::By::Object;
      knock.other = *owner;
    } else if (volley_.find(body) != nullptr) {
      knock.by = Knock::By::Bird;
    } else if (wreckage_.find(body) != nullptr) {
      knock.by = Knock::By::Remains;
    }
    return knock;
  }

  void remove_the_dead() {
    for (const Missile& missile : volley_.take_exploding(*dynamics_))
      explode(missile.egg ? Explosive::Egg : Explosive::BlackBird, {missile.x, missile.y});
    // A blast adds to the list while it is being worked off.
    for (size_t next = 0; next < dying_.size(); ++next) {  // NOLINT(modernize-loop-convert)
      const size_t i = dying_[next];
      owners_[bodies_[i]].reset();
      wreckage_.add(*dynamics_, std::exchange(bodies_[i], kNoBody), posed(i));
      if (objects_[i].kind() == Kind::Tnt) explode(Explosive::Tnt, {states_[i].x, states_[i].y}, i);
    }
    dying_.clear();
  }

  /// As the game tells it: no block, pig or bird has any speed at all.
  [[nodiscard]] bool is_at_rest() const {
    const auto moves = [&](int body) { return dynamics_->motion(body).velocity != b2Vec2(0, 0); };
    for (size_t i = 0; i < bodies_.size(); ++i) {
      if (bodies_[i] != kNoBody && objects_[i].kind() != Kind::Tnt && moves(bodies_[i])) return false;
    }
    for (size_t i = 0; i < volley_.missiles().size(); ++i) {
      if (moves(volley_.body(i))) return false;
    }
    return wreckage_.wrecks().empty();
  }

  void record_all() {
    if (const std::vector<int>* moved = dynamics_->moved()) {
      for (const int body : *moved) {
        if (const auto owner = owner_of(body)) record(*owner);
      }
    } else {
      for (size_t i = 0; i < bodies_.size(); ++i) {
        if (bodies_[i] != kNoBody) record(i);
      }
    }
    std::ranges::sort(strays_);
    for (const size_t i : strays_) {
      if (build_->is_lost(posed(i), edge_)) kill(i);
    }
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

  [[nodiscard]] Object posed(size_t i) const { return roost::posed(objects_[i], states_[i]); }

  /// False if it does not count.
  bool hurt(size_t i, double damage) {
    if (!states_[i].alive || !options_.damage || sheltered_steps_ > 0) return false;
    states_[i].damage += damage;
    if (states_[i].damage >= build_->body(objects_[i]).life) kill(i);
    return true;
  }

  void kill(size_t i) {
    if (!std::exchange(states_[i].alive, false)) return;
    dying_.push_back(i);
    award(build_->points.dead[static_cast<size_t>(objects_[i].kind())]);
    if (objects_[i].kind() == Kind::Pig) --pigs_left_;
  }

  void award(int points) { points_ += level_end_.has_ended() ? 0 : points; }

  void explode(Explosive source, Point centre, size_t box = 0) {
    blasts_.push_back(centre);
    // Pushes a body away if the blast reaches it, and returns the life that this costs.
    const auto blow = [&](int body, Point place, double gap) {
      const auto it = build_->blow(source, {place.x - centre.x, place.y - centre.y}, gap);
      if (it) dynamics_->push(body, {static_cast<float>(it->impulse.x), static_cast<float>(it->impulse.y)});
      return it ? it->damage : 0;
    };
    for (const Wreckage::Wreck& wreck : wreckage_.wrecks()) {
      const b2Vec2 place = dynamics_->motion(wreck.body).position;
      blow(wreck.body, {place.x, place.y}, 0);
    }
    for (size_t i = 0; i < bodies_.size(); ++i) {
      if (bodies_[i] == kNoBody) continue;
      const double gap = distance(outline(posed(i)), centre);
      const double before = states_[i].damage;
      // Each of its colliders is hit.
      for (size_t k = std::max<size_t>(objects_[i].info().colliders.size(), 1); k > 0; --k)
        hurt(i, blow(bodies_[i], {states_[i].x, states_[i].y}, gap));
      if (knocks_ != nullptr && states_[i].damage > before)
        knocks_->push_back({i, source == Explosive::Tnt ? Knock::By::Object : Knock::By::Bird, box, true, 0,
                            states_[i].damage - before});
    }
    const std::vector<Missile> missiles = volley_.missiles();
    for (size_t i = 0; i < missiles.size(); ++i) {
      if (!missiles[i].egg) continue;
      const double damage =
          blow(volley_.body(i), {missiles[i].x, missiles[i].y}, distance(outline(missiles[i]), centre));
      if (options_.damage) volley_.hurt_egg(i, damage);
    }
    volley_.remove_broken_eggs(*dynamics_);
  }

  const BuildRules* build_;
  Objects objects_;
  SolverOptions options_;
  double edge_;
  Point slingshot_;
  OwnDynamics dynamics_;
  /// Each object's body; none for platforms and the dead. And each body's object.
  std::vector<int> bodies_;
  std::vector<std::optional<size_t>> owners_;
  /// The bodies below this are the ground.
  int end_of_ground_ = 0;
  std::vector<int> waiting_;
  std::vector<BodyState> states_;
  std::vector<size_t> dying_;
  /// Objects whose centre is beyond the edge, during a step.
  std::vector<size_t> strays_;
  /// One that was awake lately.
  std::optional<size_t> restless_;
  std::vector<Point> blasts_;
  /// Where this step is reported, if anywhere.
  std::vector<Knock>* knocks_ = nullptr;
  Volley volley_;
  Wreckage wreckage_;
  LevelEndCheck level_end_;
  int sheltered_steps_;
  ptrdiff_t pigs_left_;
  ptrdiff_t birds_left_;
  /// A bird has been shot while a pig lived.
  bool is_played_ = false;
  int points_ = 0;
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
  rules_->step(nullptr);
}
void World::step(std::vector<Knock>& knocks) {
  throw_if_cancelled();
  rules_->step(&knocks);
}
void World::launch(Bird bird, const Shot& shot) { rules_->launch(bird, shot); }
void World::tap() { rules_->tap(); }
bool World::asleep() const { return rules_->asleep(); }
bool World::has_pigs() const { return rules_->has_pigs(); }
int World::score() const { return rules_->score(); }
const std::vector<BodyState>& World::bodies() const { return rules_->states(); }
Objects World::objects() const { return rules_->living(); }
std::vector<Missile> World::missiles() const { return rules_->volley().missiles(); }
const std::vector<Point>& World::blasts() const { return rules_->blasts(); }

}  // namespace roost
