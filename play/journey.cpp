#include "play/journey.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "physics/body.h"

namespace roost {

double way_between(const Object& a, const Object& b) { return std::hypot(a.x - b.x, a.y - b.y); }

Journey::Journey(const Object& object, const BodyState& state)
    : now_(posed(object, state)),
      rest_(now_),
      left_(now_),
      start_(now_),
      radius_(object.info().width / 2),
      gravity_(kGravity * body_constants(object).gravity_scale),
      damping_(body_constants(object).linear_damping),
      lives_(state.alive) {}

void Journey::step(const BodyState& state) {
  constexpr double kLeastWay = 0.05;
  constexpr double kLeastSpeed = 0.6;
  constexpr double kStill = 0.03;
  constexpr int kStepsToRest = 20;
  // A polygon that rolls is in the air for a moment after each corner.
  constexpr int kHopSteps = 10;
  const Object before = std::exchange(now_, posed(now_, state));
  const Point velocity{(now_.x - before.x) / kTimeStep, (now_.y - before.y) / kTimeStep};
  const double free_fall = (velocity_.y - gravity_ * kTimeStep) / (1 + damping_ * kTimeStep);
  airborne_steps_ = velocity.y - free_fall > 0.35 * gravity_ * kTimeStep ? 0 : airborne_steps_ + 1;
  (airborne_steps_ > kHopSteps ? flown_ : borne_) += way_between(before, now_);
  has_swerved_ =
      std::hypot(velocity.x - velocity_.x, velocity.y - velocity_.y) > std::hypot(velocity_.x, velocity_.y);
  velocity_ = velocity;
  earlier_speed_ = std::exchange(speed_, state.alive || lives_ ? state.speed + state.spin * radius_ / 2 : 0);
  lives_ = state.alive;

  const double turned = std::abs(now_.rotation - rest_.rotation) * std::numbers::pi / 180;
  has_just_set_out_ =
      !moves_ && (speed_ > kLeastSpeed || way_between(rest_, now_) + turned * radius_ > kLeastWay);
  if (has_just_set_out_ || (!lives_ && !moves_)) left_ = start_ = rest_;
  if (has_just_set_out_) borne_ = flown_ = 0;
  still_steps_ = speed_ < kStill && !has_just_set_out_ ? still_steps_ + 1 : 0;
  moves_ = moves_ || has_just_set_out_;
  if (moves_ && lives_ && still_steps_ >= kStepsToRest) {
    moves_ = false;
    rest_ = now_;
  }
}

void Journey::turn() {
  start_ = now_;
  borne_ = flown_ = 0;
}

Manner Journey::manner(Action action) const {
  constexpr double kHardly = 0.3;
  if (action == Action::Blasted) return Manner::Blasts;
  const double way = way_between(start_, now_);
  const double turned = std::abs(now_.rotation - start_.rotation);
  const bool supported = action == Action::StoppedSupporting;
  if (supported && !lives_) return Manner::Breaks;
  if ((now_.type == Type::Circle || now_.type == Type::CircleSmall) && turned > 90 &&
      borne_ > std::max(0.8, flown_ / 2))
    return Manner::Rolls;
  const Box stood = bounds(start_);
  if (stood.height() > 1.5 * stood.width() && turned > 10 && way < stood.height()) return Manner::Topples;
  if (supported || way < kHardly) return supported ? Manner::GivesWay : Manner::Pushes;
  if (start_.y - now_.y > 0.7 * std::abs(start_.x - now_.x)) return Manner::Falls;
  return borne_ > flown_ ? Manner::Slides : Manner::Flies;
}

}  // namespace roost
