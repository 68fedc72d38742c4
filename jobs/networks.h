#pragma once

#include "jobs/job.h"

namespace roost::jobs {

/// In the target Roost::networks, which brings LibTorch. `bundled` is the folder of the bundled models.
Networks libtorch_networks(const Path& bundled);

}  // namespace roost::jobs
