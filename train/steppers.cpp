#include "train/steppers.h"

namespace roost {

const std::vector<Stepper>& steppers() {
  static const std::vector<Stepper> kSteppers = {
      {"gan", original_step},
      {"wgan", clipped_wasserstein_step},
      {"wgan-gp", penalised_wasserstein_step},
      {"relativistic", relativistic_step},
  };
  return kSteppers;
}

}  // namespace roost
