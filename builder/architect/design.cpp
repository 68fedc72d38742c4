#include "builder/architect/design.h"

#include <deque>

#include "builder/architect/draftsman.h"
#include "physics/stability.h"
#include "play/free_spots.h"

namespace roost::architect {
namespace {

/// Of those that it has added. No later step can mend that.
bool seals_a_pig(const Commission& commission, const Level& level) {
  const size_t given = commission.start != nullptr ? commission.start->objects.size() : 0;
  return std::ranges::any_of(std::span(level.objects).subspan(given), [&](const Object& object) {
    return object.kind() == Kind::Pig && is_sealed(level.objects, {object.x, object.y});
  });
}

/// Keeps a draftsman to states that stand.
class PhysicsGuide {
 public:
  explicit PhysicsGuide(Draftsman& draftsman)
      : draftsman_(draftsman),
        temperature_(draftsman.commission.temperature),
        sound_{{draftsman.drawing()}} {}

  /// Returns the rollbacks.
  int finish() {
    constexpr int kCalmSteps = 3;
    // A leaning plank stands only with its partner, and a lever with its load.
    constexpr int kMostUnsoundSteps = 3;
    while (!draftsman_.drawing().done()) {
      draftsman_.step();
      if (rollbacks_ == kMostRollbacks) continue;
      const Level level = draftsman_.level();
      const bool is_done = draftsman_.drawing().done();
      simulated_ += draftsman_.drawing().count(Kind::Block);
      if (simulated_ > kMostSimulated) stop_building();
      const bool is_lost = seals_a_pig(draftsman_.commission, level);
      if (!is_lost && (is_done ? simulate(level).stands : first_movers(level, kCalmSteps).empty())) {
        keep(level);
      } else if (is_lost || is_done || ++unsound_steps_ > kMostUnsoundSteps) {
        roll_back(is_done);
      }
    }
    return rollbacks_;
  }

 private:
  static constexpr int kMostRollbacks = 80;
  /// Blocks, summed over all steps. A model that repeats a part without end would take minutes.
  static constexpr int kMostSimulated = 5000;

  struct State {
    Drawing drawing;
    Level level = {};
    int failures = 0;
  };

  void keep(const Level& level) {
    constexpr size_t kMostStates = 64;
    sound_.push_back({draftsman_.drawing(), level});
    if (sound_.size() > kMostStates) sound_.pop_front();
    unsound_steps_ = 0;
    draftsman_.commission.temperature = temperature_;
  }

  void roll_back(bool is_done) {
    constexpr int kTriesAState = 3;
    constexpr int kRollbacksInLeisure = 40;
    // The quick test lets a slow collapse pass.
    while (is_done && sound_.size() > 1 && !simulate(sound_.back().level).stands) sound_.pop_back();
    while (++sound_.back().failures > kTriesAState && sound_.size() > 1) sound_.pop_back();
    draftsman_.go_back_to(sound_.back().drawing);
    unsound_steps_ = 0;
    // At the usual temperature it would make the same slip again.
    Commission& commission = draftsman_.commission;
    commission.temperature = temperature_ * (1 + 0.3 * std::min(sound_.back().failures, kTriesAState));
    if (++rollbacks_ == kRollbacksInLeisure) stop_building();
  }

  /// From here on it places no more blocks than it must.
  void stop_building() {
    Range& blocks = draftsman_.commission.brief.blocks;
    blocks.high = std::max(blocks.low, 1.0);
  }

  Draftsman& draftsman_;
  double temperature_;
  std::deque<State> sound_;
  int unsound_steps_ = 0;
  int rollbacks_ = 0;
  int simulated_ = 0;
};

}  // namespace

Design design(const ArchitectModel& model, const Commission& commission, Random& random) {
  Draftsman draftsman(model, commission, random);
  while (!draftsman.drawing().done()) draftsman.step();
  return {draftsman.level(), draftsman.drawing().theme()};
}

Design guided_design(const ArchitectModel& model, const Commission& commission, Random& random) {
  Random again = random;
  Design alone = design(model, commission, random);
  if (!seals_a_pig(commission, alone.level) && simulate(alone.level).stands) return alone;
  // Nothing that is added would make it stand.
  if (commission.start != nullptr && !simulate(*commission.start).stands) return alone;
  Draftsman draftsman(model, commission, again);
  const int rollbacks = PhysicsGuide(draftsman).finish();
  return {draftsman.level(), draftsman.drawing().theme(), rollbacks};
}

}  // namespace roost::architect
