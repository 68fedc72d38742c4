#pragma once

#include "jobs/job.h"
#include "jobs/parts/player.h"
#include "jobs/parts/tensor_input.h"
#include "level/xml.h"

namespace roost::jobs {

struct RenderJob {
  std::vector<std::string> paths;
  Path out;
  /// The longer side.
  int pixels = 640;
  /// Also shows each layer of a tensor.
  bool layers = false;
  TensorHints tensors;
  /// Films each level as it settles, and with a player, as it is played.
  bool animate = false;
  std::optional<PlayerOptions> player;
  ReadOptions reading = {};
  /// Draws each level once it has settled, as the LLMs4PCG competition's classifier takes it.
  bool silhouette = false;
};

/// Draws levels and tensors as PNG files with a gallery, or films levels as GIFs.
Report run(const RenderJob& job, const Context& context = {});

}  // namespace roost::jobs
