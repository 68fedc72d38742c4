#include "evaluation/told_apart.h"

#include <opencv2/ml.hpp>

#include <algorithm>
#include <numeric>

#include "core/parallel.h"
#include "core/random.h"
#include "evaluation/level_features.h"

namespace roost {
namespace {

constexpr int kFolds = 5;

/// One row a structure. Even rows are from the first set, and odd ones from the second.
template <class Item>
cv::Mat1f feature_table(const std::array<const std::vector<Item>*, 2>& sets,
                        Features (*features_of)(const Item&), size_t each, int jobs) {
  cv::Mat1f table(static_cast<int>(2 * each), static_cast<int>(features_of({}).size()));
  for (size_t side = 0; side < sets.size(); ++side) {
    std::vector<size_t> order(sets[side]->size());
    std::iota(order.begin(), order.end(), 0);
    // One order for both, so that a structure that two sets share at the same place stays within one fold.
    Random(0).shuffle(order);
    parallel_for(each, jobs, [&](size_t i) {
      float* cell = table[static_cast<int>(2 * i + side)];
      for (const auto& feature : features_of((*sets[side])[order[i]]))
        *cell++ = static_cast<float>(feature.second);
    });
  }
  return table;
}

/// How many of a fold's rows a forest that has seen only the others gets right.
size_t right_in_fold(const cv::Mat1f& table, int fold) {
  constexpr int kTrees = 100;
  constexpr int kDeepest = 25;
  const auto is_held_out = [&](int row) { return row / 2 % kFolds == fold; };
  cv::Mat rows;
  cv::Mat sides;
  for (int row = 0; row < table.rows; ++row) {
    if (is_held_out(row)) continue;
    rows.push_back(table.row(row));
    sides.push_back(row % 2);
  }
  const cv::Ptr<cv::ml::RTrees> forest = cv::ml::RTrees::create();
  forest->setMaxDepth(kDeepest);
  forest->setMinSampleCount(2);
  forest->setTermCriteria({cv::TermCriteria::MAX_ITER, kTrees, 0});
  cv::theRNG() = cv::RNG(static_cast<uint64_t>(fold) + 1);
  forest->train(rows, cv::ml::ROW_SAMPLE, sides);
  size_t right = 0;
  for (int row = 0; row < table.rows; ++row)
    right += is_held_out(row) && std::lround(forest->predict(table.row(row))) == row % 2 ? 1 : 0;
  return right;
}

Giveaway judge_feature(const cv::Mat1f& table, int column, const std::string& name) {
  Giveaway giveaway{name};
  std::vector<std::pair<float, int>> values;
  for (int row = 0; row < table.rows; ++row) {
    values.emplace_back(table(row, column), row % 2 == 0 ? 1 : -1);
    giveaway.means[row % 2] += 2.0 * table(row, column) / table.rows;
  }
  std::ranges::sort(values);
  int lead = 0;
  int best = 0;
  for (size_t i = 0; i + 1 < values.size(); ++i) {
    lead += values[i].second;
    if (values[i].first < values[i + 1].first) best = std::max(best, std::abs(lead));
  }
  giveaway.accuracy = 0.5 + 1.0 * best / table.rows;
  return giveaway;
}

template <class Item>
std::optional<ToldApart> told_apart_by(Features (*features_of)(const Item&), const std::vector<Item>& a,
                                       const std::vector<Item>& b, int jobs) {
  constexpr size_t kGiveaways = 5;
  const size_t each = std::min({a.size(), b.size(), kMostToTellApart});
  if (each < kFewestToTellApart) return std::nullopt;
  const cv::Mat1f table = feature_table<Item>({&a, &b}, features_of, each, jobs);
  ToldApart result{{0, 2 * each}};
  parallel_in_order(
      kFolds, jobs, [&](size_t fold) { return right_in_fold(table, static_cast<int>(fold)); },
      [&](size_t /*fold*/, size_t right) { result.right.hits += right; });
  if (result.right.interval().low <= 0.5) return result;
  for (const auto& feature : features_of({}))
    result.giveaways.push_back(
        judge_feature(table, static_cast<int>(result.giveaways.size()), feature.first));
  std::ranges::stable_sort(result.giveaways, std::greater(), &Giveaway::accuracy);
  result.giveaways.resize(kGiveaways);
  return result;
}

}  // namespace

std::optional<ToldApart> told_apart(const std::vector<Objects>& a, const std::vector<Objects>& b, int jobs) {
  return told_apart_by(geometric_features, a, b, jobs);
}

std::optional<ToldApart> levels_told_apart(const std::vector<Level>& a, const std::vector<Level>& b,
                                           int jobs) {
  return told_apart_by(level_features, a, b, jobs);
}

Json to_json(const ToldApart& result) {
  Json json = {{"accuracy", result.right.value()},
               {"interval", {result.right.interval().low, result.right.interval().high}},
               {"levels", result.right.total / 2},
               {"features", Json::array()}};
  for (const Giveaway& giveaway : result.giveaways)
    json["features"].push_back(
        {{"name", giveaway.feature}, {"accuracy", giveaway.accuracy}, {"means", giveaway.means}});
  return json;
}

std::string to_text(const ToldApart& result) {
  std::string text =
      fmt::format("{:.2f}  (95% interval {:.2f} to {:.2f}; {} of each)", result.right.value(),
                  result.right.interval().low, result.right.interval().high, result.right.total / 2);
  for (const Giveaway& giveaway : result.giveaways) {
    text += fmt::format("\n  {:<22}{:.2f} alone; {:.2f} against {:.2f}", giveaway.feature, giveaway.accuracy,
                        giveaway.means[0], giveaway.means[1]);
  }
  return text;
}

}  // namespace roost
