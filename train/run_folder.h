#pragma once

#include <optional>
#include "core/files.h"

namespace roost {

/// The files of a training run.
struct RunFolder {
  Path root;

  [[nodiscard]] Path config() const { return root / "config.json"; }
  [[nodiscard]] Path model() const { return root / "model.safetensors"; }
  [[nodiscard]] Path checkpoint() const { return root / "checkpoints" / "last.safetensors"; }

  /// Keeps the dataset's path, both from the folder and from the root, so that either may move with the
  /// other.
  void remember_dataset(const Path& dataset) const;
  /// The first of those at which there is a file. None if the folder remembers none.
  [[nodiscard]] std::optional<Path> remembered_dataset() const;

  /// The same for the model that a run starts from, which it needs until it has a checkpoint. An empty path
  /// is none. Recalling throws if that model is gone or has changed.
  void remember_start(const Path& model) const;
  [[nodiscard]] Path remembered_start() const;

  /// Makes way for a new run. Throws if an earlier one has left results and `force` is off; with `force`,
  /// removes that run's files and no others.
  void clear(bool force) const;
};

}  // namespace roost
