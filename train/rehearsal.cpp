#include "train/rehearsal.h"

#include <ATen/Context.h>
#include <ATen/Parallel.h>
#include <c10/core/DeviceGuard.h>
#include <torch/version.h>
#if TORCH_VERSION_MAJOR > 2 || TORCH_VERSION_MINOR >= 9
#include <c10/core/CachingDeviceAllocator.h>
#define ROOST_DEVICE_ALLOCATOR
#endif

#include <fstream>

#include "models/denormals.h"
#include "models/transfer.h"
#include "train/checkpoint.h"
#include "train/device.h"
#include "train/fitting.h"
#include "train/kernel_choice.h"

namespace roost {
namespace {

constexpr int kSteps = 4;
/// Devices add up in different orders, and each step enlarges what that changes.
constexpr double kLargestGap = 0.02;

/// All the losses of those steps, in their order.
std::vector<double> losses_of(Learner& learner, int64_t first, int64_t end) {
  const CpuNoise noise;
  std::vector<double> all;
  for (int64_t step = first; step < end; ++step) {
    Losses losses = learner.train_step(step);
    losses.terms.insert(losses.terms.end(), {losses.critic, losses.generator});
    for (const torch::Tensor& loss : losses.terms) {
      if (loss.defined()) all.push_back(loss.item<double>());
    }
  }
  return all;
}

/// Between the ends of the two. A loss near zero is the difference of larger terms.
double gap_between(const std::vector<double>& whole, const std::vector<double>& end) {
  double gap = 0;
  for (auto a = whole.rbegin(), b = end.rbegin(); b != end.rend(); ++a, ++b) {
    if (!std::isfinite(*a - *b)) throw Error("a loss is NaN or infinite");
    gap = std::max(gap, std::abs(*a - *b) / std::max({std::abs(*a), std::abs(*b), 0.5}));
  }
  return gap;
}

void compare_runs(Rehearsal& result, const Dataset& dataset, TrainConfig config, torch::Device device,
                  const Path& scratch) {
  config.training.batch = 4;
  config.training.critic_steps = 2;
  // Each device drops other values.
  config.training.dropout = 0;
  const Ranks alone;
  const auto learner_on = [&](torch::Device place) {
    return make_learner({dataset, config, place, alone, false});
  };
  // cuDNN would round float32 to ten bits.
  const bool rounded = at::globalContext().allowTF32CuDNN();
  at::globalContext().setAllowTF32CuDNN(false);
  const std::shared_ptr<void> restore(nullptr,
                                      [rounded](void*) { at::globalContext().setAllowTF32CuDNN(rounded); });

  std::unique_ptr<Learner> learner = learner_on(device);
  std::vector<double> losses = losses_of(*learner, 0, kSteps / 2);
  write_checkpoint(scratch / "checkpoint.safetensors", *learner, {});
  std::ranges::copy(losses_of(*learner, kSteps / 2, kSteps), std::back_inserter(losses));
  learner = learner_on(device);
  read_checkpoint(scratch / "checkpoint.safetensors", *learner);
  result.gap_after_resuming = gap_between(losses, losses_of(*learner, kSteps / 2, kSteps));
  learner->write_model(scratch / "model.safetensors", Json::object());
  if (!device.is_cpu())
    result.gap_to_cpu = gap_between(losses, losses_of(*learner_on(torch::kCPU), 0, kSteps));
}

/// The peaks since the last call.
void take_peaks(Rehearsal& result, [[maybe_unused]] torch::Device device) {
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word && word != "VmHWM:";) continue;
  status >> result.host_memory;
  result.host_memory *= 1024;
  std::ofstream("/proc/self/clear_refs") << 5;
#ifdef ROOST_DEVICE_ALLOCATOR
  auto* allocator = dynamic_cast<c10::DeviceAllocator*>(c10::GetAllocator(device.type()));
  if (allocator == nullptr || !allocator->initialized()) return;
  result.device_memory = allocator->getDeviceStats(device.index()).allocated_bytes[0].peak;
  allocator->resetPeakStats(device.index());
#endif
}

}  // namespace

Rehearsal rehearse(const Dataset& dataset, TrainConfig config, const std::string& device,
                   const Path& scratch) {
  config.training.warm_steps = 0;
  config.training.check_samples = 2;
  Rehearsal result;
  try {
    const torch::Device place(device);
    const c10::DeviceGuard on_device(place);
    const FlushDenormals flush;
    const KernelChoice kernels(false);
    at::set_num_threads(training_threads(0));
    compare_runs(result, dataset, config, place, scratch);
    const Ranks alone;
    const bool half_precision = choose_half_precision("auto", device);
    take_peaks(result, place);
    // This samples too.
    result.steps_a_second =
        1 / time_learner(*make_learner({dataset, config, place, alone, half_precision}), alone, place).step;
    take_peaks(result, place);
    if (result.gap_to_cpu > kLargestGap) throw Error("its first losses are not the CPU's");
    if (result.gap_after_resuming > (place.is_cpu() ? 0 : kLargestGap))
      throw Error("a resumed run has other losses");
  } catch (const std::exception& error) {
    result.fault = without_trace(error);
  }
  return result;
}

}  // namespace roost
