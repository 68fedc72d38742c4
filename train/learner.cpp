#include "train/learner.h"

#include "inference/families.h"
#include "models/random_turn.h"

namespace roost {

std::unique_ptr<Learner> make_learner(const Lesson& lesson) {
  static const std::map<std::string_view, LearnerMaker*> kMakers = {{"compact", gan_learner},
                                                                    {"builder", builder_learner},
                                                                    {"diffusion", diffusion_learner},
                                                                    {"distilled", distilled_learner},
                                                                    {"architect", architect_learner}};
  const RandomTurn turn;
  return kMakers.at(family_of_network(lesson.config.network.name).bundled)(lesson);
}

}  // namespace roost
