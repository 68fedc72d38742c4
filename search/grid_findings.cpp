#include "search/grid_findings.h"

#include <algorithm>
#include <numeric>

namespace roost {
namespace {

double mean_over(const TensorScores& tensor, const std::vector<size_t>& sets, size_t measure) {
  double sum = 0;
  for (const size_t set : sets) sum += tensor.scores[set][measure];
  return sum / static_cast<double>(sets.size());
}

Effect effect_of(const GridResults& results, const std::vector<size_t>& sets, size_t measure) {
  std::vector<size_t> all(results.sets.size());
  std::iota(all.begin(), all.end(), 0);
  Moments means;
  Moments departures;
  for (const TensorScores& tensor : results.tensors) {
    const double mean = mean_over(tensor, sets, measure);
    means.add(mean);
    departures.add(mean - mean_over(tensor, all, measure));
  }
  return {means.mean(), departures.margin()};
}

}  // namespace

GridScores GridResults::mean_of(size_t set) const {
  GridScores means{};
  for (const TensorScores& tensor : tensors) {
    for (size_t k = 0; k < means.size(); ++k) means[k] += tensor.scores[set][k];
  }
  for (double& mean : means) mean /= static_cast<double>(tensors.size());
  return means;
}

std::vector<BestSet> best_sets(const GridResults& results) {
  std::vector<GridScores> means;
  for (size_t set = 0; set < results.sets.size(); ++set) means.push_back(results.mean_of(set));
  std::vector<BestSet> best;
  for (const std::string_view name :
       {"stands", "intact", "still", "damage", "destroyed", "blocks", "height", "width", "overlap"}) {
    const size_t measure = grid_measure(name);
    const double sign = name == "damage" || name == "destroyed" ? -1 : 1;
    const auto is_worse = [&](const GridScores& a, const GridScores& b) {
      return sign * a[measure] < sign * b[measure];
    };
    const auto [worst, first] =
        std::pair(std::ranges::min_element(means, is_worse), std::ranges::max_element(means, is_worse));
    // A measure on which all sets are alike has no winner.
    if (is_worse(*worst, *first) || (means.size() == 1 && (*first)[measure] != 0))
      best.push_back({name, measure, static_cast<size_t>(first - means.begin())});
  }
  return best;
}

std::vector<ParameterEffects> parameter_effects(const GridResults& results) {
  std::vector<Json> sets;
  sets.reserve(results.sets.size());
  for (const ConfidenceOptions& set : results.sets) sets.push_back(settings_to_json(set));
  std::vector<ParameterEffects> parameters;
  for (const auto& item : sets.front().items()) {
    ParameterEffects parameter{item.key(), {}, {}, {}};
    for (size_t set = 0; set < sets.size(); ++set) {
      const Json& value = sets[set][parameter.name];
      const auto index =
          std::find(parameter.values.begin(), parameter.values.end(), value) - parameter.values.begin();
      if (index == std::ssize(parameter.values)) parameter.values.push_back(value);
      parameter.sets.resize(parameter.values.size());
      parameter.sets[index].push_back(set);
    }
    if (parameter.values.size() < 2) continue;
    for (const std::vector<size_t>& chosen : parameter.sets) {
      auto& effects = parameter.effects.emplace_back();
      for (size_t measure = 0; measure < effects.size(); ++measure)
        effects[measure] = effect_of(results, chosen, measure);
    }
    parameters.push_back(std::move(parameter));
  }
  return parameters;
}

std::vector<Contrast> strongest_contrasts(const GridResults& results, const ParameterEffects& parameter,
                                          size_t set, size_t count) {
  // The grid is a full product, so sets that differ only in this parameter have the same place in its lists.
  size_t place = 0;
  for (const std::vector<size_t>& sets : parameter.sets) {
    if (const auto found = std::find(sets.begin(), sets.end(), set); found != sets.end())
      place = static_cast<size_t>(found - sets.begin());
  }
  std::vector<size_t> siblings;
  siblings.reserve(parameter.sets.size());
  for (const std::vector<size_t>& sets : parameter.sets)
    siblings.push_back(sets[std::min(place, sets.size() - 1)]);

  std::vector<std::pair<double, size_t>> spreads;
  for (size_t tensor = 0; tensor < results.tensors.size(); ++tensor) {
    Moments damage;
    for (const size_t sibling : siblings)
      damage.add(results.tensors[tensor].scores[sibling][grid_measure("damage")]);
    if (damage.deviation() > 0) spreads.emplace_back(-damage.deviation(), tensor);
  }
  std::sort(spreads.begin(), spreads.end());
  std::vector<Contrast> contrasts;
  for (size_t i = 0; i < std::min(count, spreads.size()); ++i)
    contrasts.push_back({spreads[i].second, siblings});
  return contrasts;
}

}  // namespace roost
