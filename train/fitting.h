#pragma once

#include "train/learner.h"

namespace roost {

/// What the parts of a run take, in seconds.
struct Pace {
  /// A step of the warm start, and a later one.
  double warm_step = 0;
  double step = 0;
  double check = 0;
};

/// Times a few steps of each kind and a check, which spoils the learner. All ranks get the same figures.
Pace time_learner(Learner& learner, const Ranks& ranks, torch::Device device);

/// `settings` with every phase shortened alike, so that a run of `planned` steps takes `seconds`. A run that
/// takes no longer stays as it is.
TrainSettings fitted(TrainSettings settings, int64_t planned, const Pace& pace, double seconds);

}  // namespace roost
