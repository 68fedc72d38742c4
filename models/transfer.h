#pragma once

#include <torch/types.h>

#include <utility>

// How a training step gets numbers onto its device without waiting for it.
namespace roost {

/// An ordinary copy waits until a GPU has done all its work. One from pinned memory only joins its queue.
inline torch::Tensor sent(const torch::Tensor& tensor, torch::Device device) {
  return device.is_cpu() ? tensor : tensor.pin_memory().to(device, tensor.scalar_type(), true);
}

/// A GPU's random numbers differ from the CPU's. While one of these lives, its thread takes the CPU's on
/// every device, so that two devices can be compared.
class CpuNoise {
 public:
  CpuNoise() : before_(std::exchange(is_on, true)) {}
  CpuNoise(const CpuNoise&) = delete;
  CpuNoise& operator=(const CpuNoise&) = delete;
  ~CpuNoise() { is_on = before_; }

  static inline thread_local bool is_on = false;

 private:
  bool before_;
};

inline torch::Tensor normal_on(torch::Device device, torch::IntArrayRef sizes) {
  return CpuNoise::is_on ? sent(torch::randn(sizes), device) : torch::randn(sizes, device);
}
inline torch::Tensor uniform_on(torch::Device device, torch::IntArrayRef sizes) {
  return CpuNoise::is_on ? sent(torch::rand(sizes), device) : torch::rand(sizes, device);
}

}  // namespace roost
