#pragma once

#include "decoding/stable/edits.h"

namespace roost::stable {

/// Simulated annealing over stacks that pass the equilibrium test, for the highest gain on a target.
class Search {
 public:
  /// Starts with as much of `draft`, which may float and overlap, as can be made to stand.
  /// Pieces with an origin earn `loyalty` on top of their gain.
  Search(const Target& target, Site& site, Stack draft, const Caution& caution, float loyalty,
         Random& random);

  /// Tries that many edits and keeps the best stack met.
  void anneal(int edits);

  /// Centres pieces on those below them and makes near mirror images exact, where that costs little.
  void tidy();

  [[nodiscard]] const Stack& stack() const { return stack_; }
  [[nodiscard]] float score() const { return score_; }

 private:
  void take_draft();
  [[nodiscard]] float gain_of(const Piece& piece) const;
  /// Builds the edited stack in `trial_`, and returns its score if it is sound and scores at least `least`.
  std::optional<float> attempt(Edit& edit, float least);
  std::optional<float> settle_trial(size_t first_changed);
  void accept(float score);

  const Target& target_;
  Site& site_;
  Stack draft_;
  Caution caution_;
  float loyalty_;
  Random& random_;
  Editor editor_;
  Stack stack_;
  Stack trial_;
  float score_ = 0;
};

}  // namespace roost::stable
