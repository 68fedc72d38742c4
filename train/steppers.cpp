#include "train/steppers.h"

namespace roost {

const std::vector<Stepper>& steppers() {
  static const std::vector<Stepper> kSteppers = {
      {"gan", original_step, {"real_score", "fake_score"}},
      {"wgan", clipped_wasserstein_step, {"real_score", "fake_score"}},
      {"wgan-gp", penalised_wasserstein_step, {"penalty", "real_score", "fake_score"}},
      {"relativistic", relativistic_step},
  };
  return kSteppers;
}

}  // namespace roost
