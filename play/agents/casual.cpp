#include "play/agents/casual.h"

#include <algorithm>
#include <cmath>

#include "core/fibers.h"
#include "play/agents/planner.h"
#include "play/hand.h"

namespace roost {
namespace {

/// Seconds: the deviation of a tap, imagined or made.
constexpr double kMistiming = 0.05;

Shot slipped(Shot shot, double degrees, double seconds, Random& random) {
  if (shot.tap > 0) shot.tap = std::max(shot.tap + seconds * random.normal(), kTimeStep);
  return rounded(unsteady(shot, degrees, random));
}

/// The shots that it has thought of for one bird, the most promising first.
class Deliberation {
 public:
  Deliberation(const Game& game, const CasualTraits& traits, Random& random)
      : game_(game), traits_(traits), random_(random), planner_(game, next_bird_bounces(game) ? 1 : 0) {}

  Shot choice(size_t most_thoughts) {
    while (thoughts_.size() < most_thoughts && think()) {
      while (seems_good() && thoughts_[0].looks < 2) imagine({thoughts_.data(), 1});
      if (seems_good()) break;
    }
    return thoughts_.empty() ? Shot() : thoughts_[0].plan.shot;
  }

 private:
  struct Thought {
    ShotPlan plan;
    int looks = 0;

    [[nodiscard]] double gain() const { return plan.promise / (looks + 0.01); }
  };

  [[nodiscard]] bool seems_good() const { return thoughts_[0].gain() >= share_of_next_bird(game_); }

  std::optional<ShotPlan> idea() {
    constexpr double kSomeHarm = 0.01;
    constexpr double kSteep = 55;
    if (!thoughts_.empty() && thoughts_[0].gain() > kSomeHarm && random_.chance(traits_.varying))
      return ShotPlan{slipped(thoughts_[0].plan.shot, 3, 3 * kMistiming, random_), thoughts_[0].plan.seconds};
    const std::optional<ShotPlan> plan = planner_.draw(random_);
    const bool is_obvious = plan && plan->shot.angle <= kSteep && plan->shot.pull == 1;
    return is_obvious || !random_.chance(traits_.overlooking) ? plan : std::nullopt;
  }

  /// False if nothing new comes to mind.
  bool think() {
    constexpr size_t kAtOnce = 4;
    constexpr int kMostDraws = 80;
    const size_t known = thoughts_.size();
    for (int draws = 0; draws < kMostDraws && thoughts_.size() < known + kAtOnce; ++draws) {
      if (const std::optional<ShotPlan> plan = idea()) thoughts_.push_back({*plan});
    }
    imagine(std::span(thoughts_).subspan(known));
    return thoughts_.size() > known;
  }

  void imagine(std::span<Thought> some) {
    std::vector<ShotPlan> seen;
    for (const Thought& thought : some)
      seen.push_back(
          {slipped(thought.plan.shot, traits_.misjudgement, kMistiming, random_), thought.plan.seconds});
    side_by_side(some.size(), some.size(), [&](size_t i) {
      some[i].plan.promise += forecast(game_, seen[i]) - progress_of(game_);
      ++some[i].looks;
    });
    std::ranges::stable_sort(thoughts_, std::greater(), &Thought::gain);
  }

  const Game& game_;
  const CasualTraits& traits_;
  Random& random_;
  Planner planner_;
  std::vector<Thought> thoughts_;
};

}  // namespace

Policy casual_policy(const CasualTraits& traits, const PlayOptions& options) {
  const double own_noise = std::sqrt(std::max(kHandNoise * kHandNoise - options.noise * options.noise, 0.0));
  return [traits, own_noise, thoughts = scaled(traits.thoughts, options.effort)](const Game& game,
                                                                                 Random& random) {
    return slipped(Deliberation(game, traits, random).choice(thoughts), own_noise, kMistiming, random);
  };
}

}  // namespace roost
