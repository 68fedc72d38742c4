#pragma once

#include "play/causes.h"

namespace roost {

/// Follows one object through the steps of a game, and tells how it has moved since it set out.
class Journey {
 public:
  Journey(const Object& object, const BodyState& state);

  void step(const BodyState& state);
  /// A new cause moves it from here on.
  void turn();

  /// It has clearly left the place where it rested, and has not come to rest again.
  [[nodiscard]] bool moves() const { return moves_; }
  [[nodiscard]] bool has_just_set_out() const { return has_just_set_out_; }
  /// The last step changed its velocity by more than it had.
  [[nodiscard]] bool has_swerved() const { return has_swerved_; }
  /// With its spin, before the last step.
  [[nodiscard]] double earlier_speed() const { return earlier_speed_; }
  [[nodiscard]] Manner manner(Action action) const;

  [[nodiscard]] const Object& now() const { return now_; }
  /// Where it last rested, or rests.
  [[nodiscard]] const Object& rest() const { return rest_; }
  /// The same, but before its last movement, even if that has ended.
  [[nodiscard]] const Object& left() const { return left_; }

 private:
  Object now_;
  Object rest_;
  Object left_;
  /// Where its present cause found it.
  Object start_;
  double radius_;
  double gravity_;
  double damping_;
  Point velocity_;
  double speed_ = 0;
  double earlier_speed_ = 0;
  /// Units since the start, on something and through the air.
  double borne_ = 0;
  double flown_ = 0;
  int airborne_steps_ = 0;
  int still_steps_ = 0;
  bool lives_;
  bool moves_ = false;
  bool has_just_set_out_ = false;
  bool has_swerved_ = false;
};

/// Of their centres.
double way_between(const Object& a, const Object& b);

}  // namespace roost
