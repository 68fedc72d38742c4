#pragma once

#include "sources/series.h"

namespace roost {

/// What a search looks for (the thesis's section 5.3.2).
struct Goal {
  std::string_view name;
  /// Higher is better.
  double (*score)(const Metadata& metadata);
};

const std::vector<Goal>& goals();

struct Find {
  Sample sample;
  double score = 0;
};

/// Keeps the best `size` samples that it is shown; the earlier wins a tie.
class Shortlist {
 public:
  Shortlist(const Goal& goal, size_t size) : goal_(goal), size_(size) {}

  void add(const Sample& sample);
  [[nodiscard]] const Goal& goal() const { return goal_; }
  /// The best first.
  [[nodiscard]] const std::vector<Find>& finds() const { return finds_; }

 private:
  Goal goal_;
  size_t size_;
  std::vector<Find> finds_;
};

}  // namespace roost
