#include "search/grid_retest.h"

#include <algorithm>

#include "core/parallel.h"
#include "core/text.h"
#include "encoding/tensor_file.h"

namespace roost {
namespace {

constexpr size_t kGridFolds = 5;

bool is_share(size_t measure) { return measure <= grid_measure("still"); }

Estimate estimate_of(const Moments& values, bool of_shares) {
  const auto hits = static_cast<size_t>(std::llround(values.mean() * static_cast<double>(values.count())));
  if (of_shares) return {values.mean(), Share{hits, values.count()}.interval()};
  return {values.mean(), {values.mean() - values.margin(), values.mean() + values.margin()}};
}

/// For each of `best`, the set that wins without this fold's tensors.
std::vector<size_t> winners_without(GridResults results, const std::vector<BestSet>& best, size_t fold) {
  size_t index = 0;
  std::erase_if(results.tensors, [&](const TensorScores&) { return index++ % kGridFolds == fold; });
  const std::vector<BestSet> others = best_sets(results);
  std::vector<size_t> sets;
  for (const BestSet& wanted : best) {
    const auto found = std::ranges::find(others, wanted.measure, &BestSet::measure);
    sets.push_back(found == others.end() ? 0 : found->set);
  }
  return sets;
}

/// For each tensor, the scores of each of `best`, and then those of the defaults.
std::vector<std::vector<GridScores>> cross_validated(const SavedGrid& grid, const std::vector<BestSet>& best,
                                                     int jobs) {
  std::vector<std::vector<size_t>> winners;
  for (size_t fold = 0; fold < kGridFolds; ++fold)
    winners.push_back(winners_without(grid.results, best, fold));
  std::vector<std::vector<GridScores>> scores(grid.sources.size());
  interleaved_in_order(
      scores.size(), jobs,
      [&](size_t i) { return score_tensor(grid.tensor(i), grid.sources[i].second, {ConfidenceOptions()}); },
      [&](size_t i, const TensorScores& defaults) {
        for (const size_t set : winners[i % kGridFolds])
          scores[i].push_back(grid.results.tensors[i].scores[set]);
        scores[i].push_back(defaults.scores.front());
      });
  return scores;
}

/// Likewise.
std::vector<std::vector<GridScores>> on_fresh_tensors(const SavedGrid& grid, const std::vector<BestSet>& best,
                                                      int jobs) {
  std::vector<ConfidenceOptions> sets;
  sets.reserve(best.size() + 1);
  for (const BestSet& winner : best) sets.push_back(grid.results.sets[winner.set]);
  sets.emplace_back();
  const Encoding& encoding = grid.sources.front().second;
  std::vector<std::vector<GridScores>> scores;
  interleaved_in_order(
      grid.fresh.size(), jobs,
      [&](size_t i) {
        return score_tensor(read_tensors(grid.fresh[i], encoding.form().layers).front(), encoding, sets);
      },
      [&](size_t /*index*/, const TensorScores& tensor) { scores.push_back(tensor.scores); },
      kTasksAThread / sets.size());
  return scores;
}

}  // namespace

GridRetest retest(const SavedGrid& grid, int jobs) {
  const std::vector<BestSet> best = best_sets(grid.results);
  const bool is_fresh = !grid.fresh.empty();
  if (best.empty() || (!is_fresh && grid.sources.size() < 2)) return {};
  const auto scores = is_fresh ? on_fresh_tensors(grid, best, jobs) : cross_validated(grid, best, jobs);
  GridRetest result{is_fresh, scores.size(), {}};
  for (size_t k = 0; k < best.size(); ++k) {
    const size_t measure = best[k].measure;
    Moments winner;
    Moments defaults;
    Moments difference;
    for (const std::vector<GridScores>& tensor : scores) {
      winner.add(tensor[k][measure]);
      defaults.add(tensor.back()[measure]);
      difference.add(tensor[k][measure] - tensor.back()[measure]);
    }
    result.winners.push_back({estimate_of(winner, is_share(measure)),
                              estimate_of(defaults, is_share(measure)), estimate_of(difference, false)});
  }
  return result;
}

std::string to_text(const Estimate& estimate, size_t measure) {
  const auto& [mean, interval] = estimate;
  if (!is_share(measure)) return fmt::format("{:.2f} ({:.2f} to {:.2f})", mean, interval.low, interval.high);
  return fmt::format("{:.1f}% ({:.1f} to {:.1f})", 100 * mean, 100 * interval.low, 100 * interval.high);
}

Json to_json(const Estimate& estimate) {
  return {{"mean", estimate.mean}, {"interval", {estimate.interval.low, estimate.interval.high}}};
}

std::string method_of(const GridRetest& retest) {
  return retest.is_fresh ? "on " + counted(retest.tensors, "fresh tensor")
                         : "by cross-validation on the " + counted(retest.tensors, "tensor");
}

}  // namespace roost
