#pragma once

#include <string>
#include <vector>

#include "builder/places.h"
#include "core/random.h"
#include "datasets/dataset.h"

namespace roost::builder {

/// One structure as the builder is taught it: for each step what it sees, and what it should choose.
struct Example {
  std::vector<Step> steps;
  /// kViewSize for each step.
  std::vector<float> views;
  /// Where each step could go, and which of those it takes. The last step, kStop, has none.
  std::vector<std::vector<Place>> places;
  std::vector<size_t> taken;
};

/// A range about `width` wide in which `value` may lie anywhere, so that it gives no more away than a user's.
/// Now and then one end is open.
Range range_around(double value, double width, bool whole, Random& random);

/// The structures of a dataset that the builder's steps reproduce. It refers to the dataset.
///
/// If the levels came from 2 to kMostStyles subfolders, each is a style. What lies in STYLE/decorated is made
/// only when TNT or irregular blocks are asked for.
class BuilderSet {
 public:
  /// Sets about `held_out` of them aside, but at most 1,000. Throws if fewer than two can be reproduced.
  BuilderSet(const Dataset& dataset, double held_out, int jobs);

  [[nodiscard]] const std::vector<std::string>& styles() const { return styles_; }
  /// The structures below `held_out()` are not for training.
  [[nodiscard]] size_t size() const { return entries_.size(); }
  [[nodiscard]] size_t reproduced() const { return size(); }
  [[nodiscard]] size_t held_out() const { return held_out_; }
  [[nodiscard]] uint64_t fingerprint() const { return fingerprint_; }

  /// With wishes that it meets, drawn at random, and with `mirror` flipped half of the time. Thread-safe.
  [[nodiscard]] Example example(size_t index, bool mirror, Random random) const;

 private:
  std::vector<const DatasetEntry*> entries_;
  std::vector<std::string> styles_;
  size_t held_out_ = 0;
  uint64_t fingerprint_ = 0;
};

}  // namespace roost::builder
