#pragma once

#include <cstdint>

#include "train/learner.h"

namespace roost {

/// Version 2 has more settings, and may be a builder's. Version 3 has two more, and may be a diffusion
/// model's. Version 4 adds `as_published` and `log_every`. Version 5 adds `passes` and `adversarial`, and may
/// be a distilled GAN's.
inline constexpr int kCheckpointVersion = 5;

/// Where a run stands, apart from its weights.
struct RunState {
  int64_t step = 0;
  double seconds = 0;
  /// Of the training set.
  uint64_t fingerprint = 0;
  /// The step whose model is in `model.safetensors`, or -1, and its score.
  int64_t best_step = -1;
  double best_score = 0;
  /// The first release scored a GAN after repair, which does not compare with today's scores.
  bool scored_after_repair = false;
  /// It was saved in haste, before the check that is due at its step.
  bool owes_check = false;
};

/// The earlier checkpoint at `path` stays until the new one is whole on the disk.
void write_checkpoint(const Path& path, const Gan& gan, const RunState& state);
void write_checkpoint(const Path& path, const Learner& learner, const RunState& state);

/// Restores the networks and optimisers of a Gan that has the checkpoint's architecture and encoding.
RunState read_checkpoint(const Path& path, Gan& gan);
RunState read_checkpoint(const Path& path, Learner& learner);

}  // namespace roost
