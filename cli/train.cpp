#include "jobs/train.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/neural.h"
#include "cli/running.h"

namespace roost::cli {
namespace {

int run_train(const Arguments& arguments) {
  const jobs::TrainJob job = read_train_job(arguments);
  need_libtorch();
  return run_job(arguments, "train", job);
}

}  // namespace

Command train_command() {
  std::string notes = "Presets (numbers are the thesis's sections):\n";
  for (const Preset& preset : all_presets())
    notes += fmt::format("  {:<21}{}\n", preset.name, preset.summary);
  return {"train",
          "train a GAN or the builder on a dataset",
          "--dataset FILE --out RUN [--preset NAME] [--minutes M [--fit]] [--resume] [--device D]",
          "roost train --dataset rows.npz --out run --minutes 10 --fit",
          train_options() + run_options(),
          run_train,
          notes};
}

}  // namespace roost::cli
