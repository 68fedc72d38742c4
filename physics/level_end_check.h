#pragma once

#include <cstdint>
#include <optional>

namespace roost {

/// Tells when a game that waits for rest declares its level over. Nothing scores after that.
class LevelEndCheck {
 public:
  /// Without steps between its looks, it never does.
  explicit LevelEndCheck(std::optional<int> steps_between_looks) : between_(steps_between_looks) {}

  /// To be called after each step, from the first shot on. `is_at_rest` is asked only when the game looks.
  template <class Rest>
  void step(bool has_pigs, bool has_birds, const Rest& is_at_rest) {
    if (!between_ || has_ended_) return;
    // The last pig's death starts the count afresh.
    const Reason reason = !has_pigs ? Reason::NoPigs : !has_birds ? Reason::NoBirds : Reason::None;
    steps_ = reason == reason_ ? steps_ + 1 : 0;
    reason_ = reason;
    has_ended_ = reason != Reason::None && steps_ > 0 && steps_ % *between_ == 0 && is_at_rest();
  }
  [[nodiscard]] bool has_ended() const { return has_ended_; }

 private:
  enum class Reason : uint8_t { None, NoPigs, NoBirds };

  std::optional<int> between_;
  Reason reason_ = Reason::None;
  int steps_ = 0;
  bool has_ended_ = false;
};

}  // namespace roost
