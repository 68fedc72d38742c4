#include "play/causes.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "physics/knock.h"
#include "play/journey.h"

namespace roost {
namespace {

double gap_between(const Object& a, const Object& b) {
  constexpr double kFar = 0.2;
  const double least = separation(bounds(a), bounds(b));
  return least > kFar ? least : separation(outline(a), outline(b));
}

bool are_touching(const Object& a, const Object& b) {
  constexpr double kTouching = 0.05;
  return gap_between(a, b) < kTouching;
}

class Tracer {
 public:
  explicit Tracer(const Game& game) {
    for (size_t i = 0; i < game.level().objects.size(); ++i) {
      const BodyState& state = game.world().bodies()[i];
      tracks_.push_back({Journey(game.level().objects[i], state), state.alive});
    }
  }

  void launch(size_t shot) {
    shot_ = shot;
    launched_ = step_;
  }

  void step(const World& world, std::span<const Knock> knocks) {
    ++step_;
    for (size_t i = 0; i < tracks_.size(); ++i) {
      if (is_loose(i)) tracks_[i].journey.step(world.bodies()[i]);
    }
    for (const Knock& knock : knocks) take(knock);
    for (size_t i = 0; i < tracks_.size(); ++i) {
      const Track& track = tracks_[i];
      if (track.journey.has_just_set_out() && track.lives && !was_just_knocked(i)) explain(i);
    }
    for (size_t i = 0; i < tracks_.size(); ++i) {
      Track& track = tracks_[i];
      if (track.lives && track.journey.moves()) {
        track.active = step_;
        if (track.cause) confirm(*track.cause);
      }
      if (!world.bodies()[i].alive) bury(i);
    }
  }

  /// Without the events that came to nothing.
  Trace finish() && {
    for (size_t i = events_.size(); i-- > 0;) {
      if (const auto cause = events_[i].cause; cause && matters_[i]) matters_[*cause] = true;
    }
    Trace kept;
    std::vector<size_t> numbers;
    const auto renumbered = [&](std::optional<size_t> it) { return it ? std::optional(numbers[*it]) : it; };
    for (size_t i = 0; i < events_.size(); ++i) {
      numbers.push_back(kept.events.size());
      if (matters_[i]) kept.events.emplace_back(events_[i]).cause = renumbered(events_[i].cause);
    }
    for (const size_t pig : dead_pigs_) kept.deaths.emplace_back(pig, renumbered(tracks_[pig].cause));
    return kept;
  }

 private:
  static constexpr int kNever = -1'000'000;

  struct Track {
    Journey journey;
    bool lives;
    /// The event that moves it, that last knocked it, or that killed it.
    std::optional<size_t> cause = std::nullopt;
    /// The last steps at which it was given a cause, and at which it did anything.
    int caused = kNever;
    int active = kNever;
    /// The life lost, by event.
    std::map<size_t, double> wounds = {};
  };

  [[nodiscard]] bool is_loose(size_t i) const { return tracks_[i].journey.now().kind() != Kind::Platform; }
  [[nodiscard]] bool was_just_knocked(size_t i) const { return step_ - tracks_[i].caused < 15; }

  size_t add(Action action, std::optional<size_t> source, size_t object) {
    const Object& now = tracks_[object].journey.now();
    Event event{shot_, (step_ - launched_) * kTimeStep, action, source, object, {now.x, now.y}};
    if (source) {
      event.manner = tracks_[*source].journey.manner(action);
      event.cause = tracks_[*source].cause;
    }
    events_.push_back(event);
    matters_.push_back(false);
    return events_.size() - 1;
  }

  void adopt(size_t event) {
    Track& track = tracks_[events_[event].object];
    track.cause = event;
    track.caused = track.active = step_;
    if (!track.journey.has_just_set_out()) track.journey.turn();
  }

  /// Of those that have just died, the nearest.
  [[nodiscard]] std::optional<size_t> remains_near(size_t object) const {
    constexpr int kLongestRemains = 30;
    std::optional<size_t> nearest;
    const auto gap = [&](size_t i) {
      return gap_between(tracks_[i].journey.now(), tracks_[object].journey.now());
    };
    for (size_t i = 0; i < tracks_.size(); ++i) {
      if (tracks_[i].lives || step_ - tracks_[i].active > kLongestRemains) continue;
      if (!nearest || gap(i) < gap(*nearest)) nearest = i;
    }
    return nearest;
  }

  void take(const Knock& knock) {
    constexpr double kGentle = 0.2;
    constexpr double kBlownAside = 1.5;
    Track& track = tracks_[knock.object];
    if (!track.lives) return;
    std::optional<size_t> source;
    if (knock.by == Knock::By::Object) source = knock.other;
    if (knock.by == Knock::By::Remains) source = remains_near(knock.object);
    if (source && knock.is_blast) bury(*source);
    const double own_speed = track.journey.earlier_speed();
    // Of two objects that meet, the faster one does the hitting, and is to blame for its own wounds.
    const bool is_struck = knock.by == Knock::By::Object && !knock.is_blast
                               ? tracks_[knock.other].journey.earlier_speed() > own_speed
                               : knock.by != Knock::By::Terrain && (knock.by != Knock::By::Remains || source);
    if (!is_struck || (!knock.is_blast && knock.speed < kGentle)) {
      if (track.cause) track.wounds[*track.cause] += knock.damage;
      return;
    }
    const size_t event = add(knock.is_blast ? Action::Blasted : Action::Hit, source, knock.object);
    track.wounds[event] += knock.damage;
    const bool rested = !track.journey.moves() || track.journey.has_just_set_out();
    if (rested || (knock.is_blast ? own_speed < kBlownAside : track.journey.has_swerved())) adopt(event);
  }

  /// How far `object` has sunk into the place that `other` has left.
  [[nodiscard]] double intrusion(size_t other, size_t object) const {
    const Journey& journey = tracks_[object].journey;
    const Object& left = tracks_[other].journey.left();
    return gap_between(journey.rest(), left) - gap_between(journey.now(), left);
  }

  [[nodiscard]] bool stopped_supporting(size_t other, size_t object) const {
    return intrusion(other, object) > 0.01;
  }

  /// Of the neighbours that have lately done something: the support that it misses most, or else the last to
  /// have moved.
  [[nodiscard]] std::optional<size_t> mover_of(size_t object) const {
    constexpr int kLately = 150;
    const Object& rest = tracks_[object].journey.rest();
    std::optional<size_t> best;
    const auto blame = [&](size_t i) {
      return std::tuple(stopped_supporting(i, object) ? intrusion(i, object) : 0, tracks_[i].active,
                        tracks_[i].journey.earlier_speed());
    };
    for (size_t i = 0; i < tracks_.size(); ++i) {
      const Track& track = tracks_[i];
      if (i == object || step_ - track.active > kLately) continue;
      const bool touches = are_touching(track.journey.left(), rest) ||
                           (track.lives && are_touching(track.journey.now(), rest));
      if (touches && (!best || blame(i) > blame(*best))) best = i;
    }
    return best;
  }

  /// Finds why it has begun to move: through objects that rest on each other, to the nearest that has a
  /// cause.
  void explain(size_t object) {
    constexpr size_t kMostVisits = 24;
    std::vector<std::pair<size_t, size_t>> visits = {{object, 0}};
    for (size_t next = 0; next < std::min(visits.size(), kMostVisits); ++next) {
      const size_t reached = visits[next].first;
      if (const std::optional<size_t> mover = mover_of(reached)) {
        for (size_t source = *mover, at = next; source != object; at = visits[at].second) {
          const size_t moved = visits[at].first;
          adopt(add(stopped_supporting(source, moved) ? Action::StoppedSupporting : Action::Pushed, source,
                    moved));
          source = moved;
        }
        return;
      }
      for (size_t i = 0; i < tracks_.size(); ++i) {
        if (is_loose(i) && tracks_[i].lives &&
            std::ranges::count(visits, i, &std::pair<size_t, size_t>::first) == 0 &&
            are_touching(tracks_[i].journey.rest(), tracks_[reached].journey.rest()))
          visits.emplace_back(i, next);
      }
    }
  }

  /// The event has moved its object. A support often jolts its load as it goes, which is no push.
  void confirm(size_t number) {
    constexpr int kSinkingSteps = 50;
    constexpr double kSunk = 0.15;
    matters_[number] = true;
    Event& event = events_[number];
    const Track& track = tracks_[event.object];
    if (!event.source || event.action == Action::Blasted || event.action == Action::StoppedSupporting ||
        step_ - track.caused > kSinkingSteps)
      return;
    const Journey& support = tracks_[*event.source].journey;
    if (intrusion(*event.source, event.object) < kSunk || !are_touching(support.left(), track.journey.rest()))
      return;
    event.action = Action::StoppedSupporting;
    event.manner = support.manner(event.action);
  }

  void bury(size_t i) {
    Track& track = tracks_[i];
    if (!std::exchange(track.lives, false)) return;
    track.active = step_;
    if (track.journey.now().kind() == Kind::Pig) dead_pigs_.push_back(i);
    const auto worst =
        std::ranges::max_element(track.wounds, {}, [](const auto& wound) { return wound.second; });
    // One that leaves the level dies of what moved it.
    if (worst != track.wounds.end() && worst->second > 0) track.cause = worst->first;
    if (track.cause) matters_[*track.cause] = events_[*track.cause].destroys = true;
  }

  std::vector<Track> tracks_;
  std::vector<Event> events_;
  /// By event.
  std::vector<bool> matters_;
  std::vector<size_t> dead_pigs_;
  size_t shot_ = 0;
  int step_ = 0;
  int launched_ = 0;
};

}  // namespace

std::string_view name_of(Action action) {
  constexpr std::array<std::string_view, 4> kNames = {"hit", "pushed", "blasted", "stopped supporting"};
  return kNames[static_cast<size_t>(action)];
}

std::string_view name_of(Manner manner) {
  constexpr std::array<std::string_view, 9> kNames = {"blasts",  "breaks", "pushes", "gives way", "rolls",
                                                      "topples", "slides", "falls",  "flies"};
  return kNames[static_cast<size_t>(manner)];
}

std::vector<Event> Trace::leading_to(std::optional<size_t> event) const {
  std::vector<Event> chain;
  for (; event; event = events[*event].cause) chain.push_back(events[*event]);
  std::ranges::reverse(chain);
  return chain;
}

Trace trace(Game game, std::span<const Shot> shots, int steps,
            const std::function<void(const World&)>& watch) {
  Tracer tracer(game);
  for (size_t i = 0; i < shots.size() && !game.result().won; ++i) {
    tracer.launch(game.result().shots.size());
    game = game.witnessed(shots[i], steps, [&](const World& world, const std::vector<Knock>& knocks) {
      tracer.step(world, knocks);
      if (watch) watch(world);
    });
  }
  Trace found = std::move(tracer).finish();
  found.result = game.result();
  return found;
}

}  // namespace roost
