#pragma once

#include <functional>

#include "train/rehearsal.h"

namespace roost::jobs {

/// What `roost doctor --train` does: it rehearses presets on data that it makes, on the best device. An empty
/// `preset` is one of each family, and the thesis's. `done` hears of each as it ends. It is part of the
/// library `networks`.
void rehearse_presets(const std::string& preset,
                      const std::function<void(const std::string& name, const Rehearsal& result)>& done);

}  // namespace roost::jobs
