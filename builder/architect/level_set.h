#pragma once

#include <functional>

#include "builder/architect/example.h"
#include "builder/architect/transcript.h"
#include "core/random.h"
#include "datasets/dataset.h"

namespace roost::architect {

/// Many of its blocks lie a few degrees off level, where their neighbours happen to jam them, or its hills
/// are tilted slabs that are sunk into the ground. A few such levels do not teach a network to build like
/// that.
bool is_freehand(const Level& level);

/// The levels of a dataset that the architect's steps reproduce. If they came from 2 to kMostThemes
/// subfolders, each is a theme.
class LevelSet {
 public:
  /// Sets about `held_out` of them aside, but at most 300. Throws if fewer than two can be reproduced.
  LevelSet(const Dataset& dataset, double held_out, int jobs);

  [[nodiscard]] const std::vector<std::string>& themes() const { return themes_; }
  [[nodiscard]] size_t reproduced() const { return entries_.size(); }
  /// The indices below `held_out()` are not for training. Where few levels have a win rate, those have
  /// several.
  [[nodiscard]] size_t size() const { return order_.size(); }
  [[nodiscard]] size_t held_out() const { return held_out_; }
  [[nodiscard]] uint64_t fingerprint() const { return fingerprint_; }

  /// From now on, each freehand level is taught through the levels that `lookalikes` gives for it.
  void replace_freehand(
      const std::function<std::vector<std::vector<Level>>(const std::vector<Level>&)>& lookalikes);
  [[nodiscard]] size_t replaced() const;

  /// With a brief that it meets, drawn at random. A whole level is never mirrored. Thread-safe.
  [[nodiscard]] Example example(size_t index, bool mirror, Random random) const;

 private:
  struct Written {
    Transcript transcript;
    int blocks;
  };
  struct Entry {
    uint64_t hash;
    Written own;
    std::string folder;
    int birds;
    std::optional<double> win_rate;
    std::vector<Written> stand_ins = {};
  };

  void repeat_the_rated();

  std::vector<Entry> entries_;
  std::vector<size_t> order_;
  std::vector<std::string> themes_;
  size_t held_out_ = 0;
  uint64_t fingerprint_ = 0;
  /// How often a level's win rate is left out of its brief.
  double untold_ = 0;
};

}  // namespace roost::architect
