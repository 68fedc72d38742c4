#pragma once

#include "jobs/train.h"

namespace roost::jobs {

/// The settings of a run. Each of these overrides those before it: the preset, the networks of the model that
/// it starts `from`, the run that it resumes, --config, --steps and --seed, and --set.
TrainConfig run_config(const TrainJob& job, bool resume, const Path& from, const Dataset& dataset);

}  // namespace roost::jobs
