#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "core/range.h"

namespace roost {

/// Mean and spread of a stream of values, in constant memory (Welford's method).
class Moments {
 public:
  void add(double value) {
    ++count_;
    const double step = value - mean_;
    mean_ += step / static_cast<double>(count_);
    squares_ += step * (value - mean_);
  }
  [[nodiscard]] size_t count() const { return count_; }
  [[nodiscard]] double mean() const { return mean_; }
  /// The sample standard deviation; 0 for fewer than two values.
  [[nodiscard]] double deviation() const {
    return count_ < 2 ? 0 : std::sqrt(squares_ / static_cast<double>(count_ - 1));
  }
  /// Half the width of the mean's 95% confidence interval.
  [[nodiscard]] double margin() const {
    return count_ == 0 ? 0 : 1.96 * deviation() / std::sqrt(static_cast<double>(count_));
  }

 private:
  size_t count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

/// How often something held.
struct Share {
  size_t hits = 0;
  size_t total = 0;

  void add(bool hit) {
    hits += hit ? 1 : 0;
    ++total;
  }
  [[nodiscard]] double value() const {
    return total == 0 ? 0 : static_cast<double>(hits) / static_cast<double>(total);
  }
  /// Wilson's 95% confidence interval, which stays sound near 0 and 1.
  [[nodiscard]] Range interval() const {
    if (total == 0) return {0, 1};
    const double weight = 1.96 * 1.96 / static_cast<double>(total);
    const double p = value();
    const double centre = (p + weight / 2) / (1 + weight);
    const double half = std::sqrt(weight * p * (1 - p) + weight * weight / 4) / (1 + weight);
    return {std::max(0.0, centre - half), std::min(1.0, centre + half)};
  }
};

}  // namespace roost
