#include "search/latent_search.h"

#include <algorithm>
#include <pagmo/algorithms/cmaes.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

#include "core/statistics.h"

namespace roost {
namespace {

constexpr size_t kPopulation = 12;
/// Every coordinate is searched within ± this. The generator has hardly seen noise beyond it.
constexpr double kReach = 3;

/// Scores points of the search space, and remembers the best structure.
class Landscape {
 public:
  Landscape(const Sampler& sampler, const LatentOptions& options, uint64_t seed)
      : sampler_(sampler), options_(options) {
    constexpr uint64_t kSurvey = 256;
    lowest_.fill(INFINITY);
    for (uint64_t i = 0; i < kSurvey; ++i) {
      const Latent latent = sampler.latent(seed, i, options.controls);
      dimensions_ = latent.noise.size() + latent.condition.size();
      for (size_t k = 0; k < latent.condition.size(); ++k) {
        lowest_[k] = std::min(lowest_[k], latent.condition[k]);
        highest_[k] = std::max(highest_[k], latent.condition[k]);
      }
    }
  }

  [[nodiscard]] size_t dimensions() const { return dimensions_; }
  [[nodiscard]] const std::optional<Find>& best() const { return best_; }

  [[nodiscard]] std::vector<double> point_of(const Latent& latent) const {
    std::vector<double> point(latent.noise.begin(), latent.noise.end());
    for (size_t k = 0; k < lowest_.size(); ++k) {
      const double span = highest_[k] - lowest_[k];
      point.push_back(span > 0 ? kReach * (2 * (latent.condition[k] - lowest_[k]) / span - 1) : 0);
    }
    for (double& value : point) value = std::clamp(value, -kReach, kReach);
    return point;
  }

  /// Sets the scale of the critic's score against the goal's, from a few random samples' worth of both.
  void weigh_critic(const std::vector<Latent>& latents, const Moments& goal_scores) {
    Moments critic;
    for (const float score : sampler_.critic_scores(latents)) critic.add(score);
    if (critic.deviation() > 0)
      critic_scale_ = options_.critic_weight * goal_scores.deviation() / critic.deviation();
  }

  [[nodiscard]] Sample simulate_latent(const Latent& latent) const {
    options_.on_simulation();
    return make_sample(sampler_.draw({&latent, 1}).front(), sampler_.encoding(), options_.decoder,
                       options_.decoding);
  }

  /// Lower is better, and whatever qualifies beats whatever does not.
  double cost(const Latent& latent, const Sample& sample) {
    constexpr double kDisqualified = 1e6;
    const double score = options_.goal.score(sample.metadata);
    const double merit =
        score + (critic_scale_ > 0 ? critic_scale_ * sampler_.critic_scores({&latent, 1}).front() : 0);
    if (!qualifies(sample, options_.controls)) return kDisqualified - sample.stability.kept;
    if (!best_ || merit > best_merit_) {
      best_ = Find{sample, score};
      best_merit_ = merit;
    }
    return -merit;
  }

  double cost(const std::vector<double>& point) {
    Latent latent;
    const size_t noise = dimensions_ - lowest_.size();
    for (size_t k = 0; k < noise; ++k) latent.noise.push_back(static_cast<float>(point[k]));
    for (size_t k = 0; k < lowest_.size(); ++k) {
      latent.condition[k] =
          std::lerp(lowest_[k], highest_[k], static_cast<float>(point[noise + k] / kReach + 1) / 2);
    }
    return cost(latent, simulate_latent(latent));
  }

 private:
  const Sampler& sampler_;
  const LatentOptions& options_;
  size_t dimensions_ = 0;
  Condition lowest_{};
  Condition highest_{};
  double critic_scale_ = 0;
  std::optional<Find> best_;
  double best_merit_ = 0;
};

/// The interface that pagmo asks of a problem. It is copied freely.
struct LatentProblem {
  Landscape* landscape = nullptr;

  [[nodiscard]] pagmo::vector_double fitness(const pagmo::vector_double& point) const {
    return {landscape->cost(point)};
  }
  [[nodiscard]] std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
    return {pagmo::vector_double(landscape->dimensions(), -kReach),
            pagmo::vector_double(landscape->dimensions(), kReach)};
  }
};

}  // namespace

std::optional<Find> search_latent(const Sampler& sampler, const LatentOptions& options, uint64_t seed) {
  Landscape landscape(sampler, options, seed);
  const size_t generations =
      options.random || options.simulations < kPopulation ? 0 : options.simulations / kPopulation - 1;
  const size_t random_samples = options.simulations - generations * kPopulation;

  std::vector<Latent> first;
  std::vector<Sample> samples;
  Moments goal_scores;
  for (size_t i = 0; i < std::min(kPopulation, random_samples); ++i) {
    first.push_back(sampler.latent(seed, i, options.controls));
    samples.push_back(landscape.simulate_latent(first.back()));
    goal_scores.add(options.goal.score(samples.back().metadata));
  }
  if (options.critic_weight > 0) landscape.weigh_critic(first, goal_scores);
  pagmo::population population(pagmo::problem(LatentProblem{&landscape}), 0, 0);
  for (size_t i = 0; i < first.size(); ++i)
    population.push_back(landscape.point_of(first[i]), {landscape.cost(first[i], samples[i])});
  for (size_t i = first.size(); i < random_samples; ++i) {
    const Latent latent = sampler.latent(seed, i, options.controls);
    landscape.cost(latent, landscape.simulate_latent(latent));
  }
  if (generations > 0) {
    // The first step is a share of the range. The tolerances are off, because whole-number goals often tie.
    constexpr double kFirstStep = 0.12;
    pagmo::cmaes(static_cast<unsigned>(generations), -1, -1, -1, -1, kFirstStep, 0, 0, false, true,
                 static_cast<unsigned>(seed))
        .evolve(population);
  }
  return landscape.best();
}

}  // namespace roost
