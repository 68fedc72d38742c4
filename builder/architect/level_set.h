#pragma once

#include "builder/architect/transcript.h"
#include "core/random.h"
#include "datasets/dataset.h"

namespace roost::architect {

/// One level as the architect is taught it.
struct Example {
  struct Answer {
    Question question;
    size_t option;
    size_t step;
    std::vector<Token> context;
  };
  std::vector<std::vector<Token>> views;
  std::vector<Answer> answers;
};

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

  /// With a brief that it meets, drawn at random. A whole level is never mirrored. Thread-safe.
  [[nodiscard]] Example example(size_t index, bool mirror, Random random) const;

 private:
  struct Entry {
    uint64_t hash;
    Transcript transcript;
    std::string folder;
    int blocks;
    int birds;
    std::optional<double> win_rate;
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
