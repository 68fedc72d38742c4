#pragma once

#include <atomic>
#include <cstdint>
#include <string>

#include <functional>
#include "datasets/dataset.h"
#include "train/config.h"

// Includes no LibTorch header.
namespace roost {

/// How a run is carried out. On one kind of CPU with the same `jobs` and `precision`, none of this changes
/// the weights that a step arrives at.
struct RunOptions {
  Path folder;
  /// As for `choose_device` and `choose_half_precision`.
  std::string device = "auto";
  std::string precision = "auto";
  /// Stops this call after so long; 0 is no limit.
  double minutes = 0;
  /// Continues from the folder's checkpoint, if it has one.
  bool resume = false;
  /// Replaces an earlier run in the folder.
  bool force = false;
  int jobs = 0;
  bool quiet = true;
  /// Setting it, from a signal handler for one, saves a checkpoint and stops.
  const std::atomic<bool>* stop = nullptr;
  /// A model of the same networks, whose weights a new run starts with.
  Path from;
  /// Where the dataset lies. The run folder remembers it.
  Path dataset;
  /// If set, they are given the leader's description of the run and its progress line, in place of standard
  /// error.
  std::function<void(const std::string& description)> on_start;
  std::function<void(int64_t step, int64_t planned, const std::string& status)> on_progress;
  /// Makes `minutes` no limit, but the time into which a new run's schedule is shrunk. That changes its
  /// settings.
  bool fit = false;
  /// The leader calls it once the folder is this run's.
  std::function<void()> on_folder = [] {};
  /// Asks LibTorch and cuDNN for kernels that repeat their results, which can be slower.
  bool deterministic = false;
  /// The time between checkpoints.
  double checkpoint_seconds = 300;
};

struct RunResult {
  int64_t steps = 0;
  int64_t planned_steps = 0;
  double seconds = 0;
  /// The step of the model in `model.safetensors`.
  int64_t best_step = 0;
  double best_score = 0;
  /// `stop` was set, on this rank or another.
  bool interrupted = false;
  /// This rank wrote the run folder.
  bool leads = true;
  /// What the model made of the dataset.
  Json facts = Json::object();
  /// Where in its schedule an unfinished run stopped, in words; may be empty.
  std::string phase;
};

/// Trains a GAN or the builder, and writes the run folder of docs/training.md. Under torchrun or srun, every
/// rank calls it. Throws if a loss stops being finite; the last checkpoint and model are then the last good
/// ones.
RunResult train(const Dataset& dataset, const TrainConfig& config, const RunOptions& options);

}  // namespace roost
