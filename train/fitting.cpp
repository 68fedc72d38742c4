#include "train/fitting.h"

#include <algorithm>

#include "core/progress.h"

namespace roost {
namespace {

/// `cycle` steps hold one of each kind that the stepper takes.
double seconds_a_step(Learner& learner, const Ranks& ranks, int64_t first, int64_t end, int64_t cycle) {
  constexpr double kEnough = 1.5;
  // The first step allocates, and picks kernels.
  learner.train_step(first);
  static_cast<void>(learner.is_finite());
  const Stopwatch clock;
  int64_t steps = 0;
  do {
    for (int64_t i = 0; i < cycle; ++i) learner.train_step(first + ++steps % (end - first));
    // This waits for the device.
    static_cast<void>(learner.is_finite());
  } while (!ranks.any(clock.seconds() > kEnough));
  return clock.seconds() / static_cast<double>(steps);
}

}  // namespace

Pace time_learner(Learner& learner, const Ranks& ranks, torch::Device device) {
  const TrainSettings& settings = learner.config().training;
  const int64_t warm = learner.preliminary_steps();

  Pace pace;
  if (warm > 0) pace.warm_step = seconds_a_step(learner, ranks, 0, warm, 1);
  pace.step = seconds_a_step(learner, ranks, warm, INT32_MAX, learner.cycle());
  if (warm == 0) pace.warm_step = pace.step;
  const int samples = std::min(settings.check_samples, 32);
  const Stopwatch clock;
  static_cast<void>(learner.check(samples));
  pace.check = clock.seconds() * settings.check_samples / samples;
  const torch::Tensor all = torch::tensor({pace.warm_step, pace.step, pace.check}).to(device, torch::kFloat);
  ranks.average({all});
  return {all[0].item<double>(), all[1].item<double>(), all[2].item<double>()};
}

TrainSettings fitted(TrainSettings settings, int64_t planned, const Pace& pace, double seconds) {
  constexpr double kShareForChecks = 0.1;
  const auto steps = static_cast<double>(planned);
  const double warm = std::min<double>(settings.warm_steps, steps);
  const double stepping = warm * pace.warm_step + (steps - warm) * pace.step;
  const double usual_checks = std::max(steps / settings.check_every, 1.0);
  if (stepping + usual_checks * pace.check <= seconds) return settings;
  const double checks = std::clamp(kShareForChecks * seconds / pace.check, 1.0, usual_checks);
  const double share = std::clamp(std::max(seconds - checks * pace.check, seconds / 2) / stepping, 0.0, 1.0);
  settings = shortened(settings, planned, share);
  // Its checks are spread over its time already.
  settings.early_checks = false;
  settings.check_every = static_cast<int>(std::ceil(settings.steps / std::floor(checks)));
  return settings;
}

}  // namespace roost
