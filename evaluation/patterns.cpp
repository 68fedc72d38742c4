#include "evaluation/patterns.h"

#include <cmath>
#include <numbers>
#include <numeric>

namespace roost {

void PatternCounts::add(const Labels& labels, Family family) {
  const uint8_t pig = pig_label(family);
  for (int row = 0; row + 3 <= labels.height; ++row) {
    size_t pattern = 0;
    for (int column = 0; column < labels.width; ++column) {
      for (int down = 0; down < 3; ++down) {
        const uint8_t label = labels.at(row + down, column);
        pattern = (pattern * 2 + (label != 0 && label != pig ? 1 : 0)) % counts_.size();
      }
      if (column >= 3) ++counts_[pattern];
    }
  }
}

double PatternCounts::divergence(const PatternCounts& other) const {
  const double total = std::accumulate(counts_.begin() + 1, counts_.end(), 0.0);
  const double other_total = std::accumulate(other.counts_.begin() + 1, other.counts_.end(), 0.0);
  if (total == 0 || other_total == 0) return total == other_total ? 0 : std::numbers::ln2;
  double sum = 0;
  for (size_t i = 1; i < counts_.size(); ++i) {
    const double p = static_cast<double>(counts_[i]) / total;
    const double q = static_cast<double>(other.counts_[i]) / other_total;
    if (p > 0) sum += p * std::log(2 * p / (p + q));
    if (q > 0) sum += q * std::log(2 * q / (p + q));
  }
  return sum / 2;
}

}  // namespace roost
