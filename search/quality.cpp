#include "search/quality.h"

#include <algorithm>

namespace roost {

const std::vector<Goal>& goals() {
  static const std::vector<Goal> kGoals = {
      {"blocks", [](const Metadata& m) -> double { return m.blocks; }},
      {"height", [](const Metadata& m) { return m.height(); }},
      {"width", [](const Metadata& m) { return m.width(); }},
      {"pigs", [](const Metadata& m) -> double { return m.pigs; }},
      // Width over height. The least height alone would always be a single plank.
      {"low-profile", [](const Metadata& m) { return m.width() / std::max(m.height(), 1.0); }},
      // The effective number of block types (the inverse Simpson index): 8 if all are used equally.
      {"variety",
       [](const Metadata& m) {
         double squares = 0;
         for (const int count : m.by_type) squares += 1.0 * count * count;
         return squares > 0 ? m.blocks / squares * m.blocks : 0;
       }},
  };
  return kGoals;
}

void Shortlist::add(const Sample& sample) {
  const double score = goal_.score(sample.metadata);
  const auto place =
      std::find_if(finds_.begin(), finds_.end(), [&](const Find& find) { return find.score < score; });
  if (static_cast<size_t>(place - finds_.begin()) >= size_) return;
  finds_.insert(place, {sample, score});
  if (finds_.size() > size_) finds_.pop_back();
}

}  // namespace roost
