#pragma once

#include "builder/architect/architect_model.h"
#include "render/image.h"

namespace roost {

/// How an architect's levels do as it places them.
struct ArchitectCheck {
  /// The share that have a block and pass the fast test.
  double stands = 0;
  double blocks = 0;
  Image sheet;
};

/// Every check draws with the same seeds.
ArchitectCheck check_architect(const ArchitectModel& model, size_t count, int jobs);

}  // namespace roost
