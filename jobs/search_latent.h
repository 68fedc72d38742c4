#pragma once

#include "jobs/job.h"

namespace roost::jobs {

struct LatentSearchJob {
  std::string model;
  LatentOptions options;

  size_t runs = 4;
  uint64_t seed = 0;
  Path out;

  Fields fields() {
    return Fields{field::output_folder(out, "o,out",
                                       "for the levels, best first, with results.csv and gallery.png")
                      .required(),
                  gan_field(model),
                  field::choice(
                      options.goal, "goal", list_names(goals()),
                      [](field::Text name) { return find_named(goals(), name, "goal"); },
                      [](const Goal& goal) { return goal.name; }),
                  field::whole(options.simulations, "simulations", 1, 10'000'000, "for each run"),
                  field::whole(runs, "runs", 1, 10000, "independent searches; each gives one level"),
                  field::number(options.critic_weight, "critic", "W", 0, 100,
                                "how much the critic's score counts beside the goal; 1 is as much"),
                  field::flag(options.random, "random", "sample at random instead, as a yardstick"),
                  field::seed(seed),
                  original_game_field()} +
           fields_of(options.controls) + decoder_fields(options.decoder, options.decoding);
  }
};

/// Steers a GAN's input toward a goal with CMA-ES. It resumes with the first run that did not end.
Report run(const LatentSearchJob& job, const Context& context = {});

}  // namespace roost::jobs
