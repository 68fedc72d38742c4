#pragma once

#include "jobs/parts/level_input.h"
#include "player/pack.h"

namespace roost::jobs {

struct PublishedLevels {
  /// Each is titled by the name of its file.
  std::vector<player::PackLevel> levels;
  size_t failed = 0;
};

/// The files as a page gets them. One that cannot be read or played is reported and left out.
PublishedLevels published_levels(const Context& context, const std::vector<InputFile>& files,
                                 const ReadOptions& reading, bool settles);

}  // namespace roost::jobs
