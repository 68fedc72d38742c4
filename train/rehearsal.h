#pragma once

#include "datasets/dataset.h"
#include "train/config.h"

// Includes no LibTorch header.
namespace roost {

/// What a few steps of training showed. A gap is the largest difference between the losses of two runs, as a
/// share of the larger loss.
struct Rehearsal {
  /// From a run on the CPU with the same random numbers. None if this one was on the CPU.
  std::optional<double> gap_to_cpu;
  /// Between an unbroken run and one that went through a checkpoint.
  double gap_after_resuming = 0;
  /// At the preset's own batch, in the precision that `train` would choose.
  double steps_a_second = 0;
  /// In bytes: the peak of the process, and of LibTorch's tensors on a GPU.
  double host_memory = 0;
  std::optional<double> device_memory;
  /// What went wrong, if anything did.
  std::string fault;
};

/// Trains, stops, resumes, writes a model and samples, with its files in the folder `scratch`.
Rehearsal rehearse(const Dataset& dataset, TrainConfig config, const std::string& device,
                   const Path& scratch);

}  // namespace roost
