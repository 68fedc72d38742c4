#include "train/fitting.h"

#include "tests/support.h"

namespace roost {
namespace {

// 100 warm steps of 0.1 s and 900 of 1 s take 910 s. Five checks of 1.82 s leave 91 of 100.1 s: a tenth.
TEST(Fitting, ShortensEveryPhaseAlike) {
  const TrainSettings settings{.warm_steps = 100, .cool_steps = 500, .check_every = 200};
  const TrainSettings short_run = fitted(settings, 1000, {0.1, 1, 1.82}, 100.099);
  EXPECT_THAT(
      (std::array{short_run.steps, short_run.warm_steps, short_run.cool_steps, short_run.check_every}),
      ElementsAre(100, 10, 50, 20));
  EXPECT_EQ(fitted(settings, 1000, {0.1, 1, 1.82}, 1000).warm_steps, 100);
}

}  // namespace
}  // namespace roost
