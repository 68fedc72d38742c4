#include "sources/served_conditions.h"

#include <algorithm>

#include "core/cancel.h"
#include "core/random.h"
#include "decoding/decoder.h"

namespace roost {
namespace {

constexpr uint64_t kTrialSeed = 0x5E12FED;
constexpr int kTries = 8;

Condition nudged(Condition condition, const Controls& controls, Random random) {
  const std::array<Range, 4> ranges = {controls.height, controls.width, controls.blocks, controls.pigs};
  const std::array<double, 4> reach = {0.3, 0.3, 0.2 * condition[2], 1};
  for (size_t k = 0; k < ranges.size(); ++k) {
    if (ranges[k] != Range{}) condition[k] += static_cast<float>(random.uniform(-reach[k], reach[k]));
  }
  return condition;
}

int hits_of(const Sampler& sampler, const Condition& condition, const Controls& controls, size_t candidate) {
  std::vector<Latent> latents;
  for (int i = 0; i < kTries; ++i) {
    latents.push_back(sampler.latent(kTrialSeed, candidate * kTries + i, {}));
    latents.back().condition = condition;
  }
  int hits = 0;
  for (const Tensor& tensor : sampler.draw(latents))
    hits += controls.admits(
                describe(decode(tensor, sampler.encoding(), plain_decoder(sampler.encoding())).objects))
                ? 1
                : 0;
  return hits;
}

}  // namespace

void ConditionTrials::make_trial(size_t index) {
  Trial& trial = trials_[index];
  if (trial.hits >= 0) return;
  throw_if_cancelled();
  trial.condition = sampler_.latent(kTrialSeed, index, controls_).condition;
  if (index >= trials_.size() / 2)
    trial.condition = nudged(trial.condition, controls_, Random(~kTrialSeed, index));
  trial.hits = hits_of(sampler_, trial.condition, controls_, index);
  flawless_ += trial.hits == kTries ? 1 : 0;
}

std::vector<Condition> ConditionTrials::best() {
  // Fewer would hit more often, and make the structures more alike.
  constexpr size_t kKept = 40;
  // The earlier of two equal ones wins, so once there are enough without a miss, the rest cannot matter.
  for (size_t i = 0; i < trials_.size() && flawless_ < kKept; ++i) {
    if (const std::unique_lock lock(trials_[i].mutex, std::try_to_lock); lock) make_trial(i);
  }
  std::vector<std::pair<int, Condition>> tried;
  for (size_t i = 0, flawless = 0; i < trials_.size() && flawless < kKept; ++i) {
    const std::lock_guard lock(trials_[i].mutex);
    make_trial(i);
    flawless += trials_[i].hits == kTries ? 1 : 0;
    tried.emplace_back(trials_[i].hits, trials_[i].condition);
  }
  std::ranges::stable_sort(tried, std::greater(), &std::pair<int, Condition>::first);
  std::vector<Condition> kept;
  for (size_t i = 0; i < kKept; ++i) kept.push_back(tried[i].second);
  return kept;
}

std::vector<Condition> served_conditions(const Sampler& sampler, const Controls& controls) {
  return ConditionTrials(sampler, controls).best();
}

}  // namespace roost
