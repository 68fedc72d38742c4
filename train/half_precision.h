#pragma once

#include <ATen/autocast_mode.h>

namespace roost {

/// While it lives, and if it is `on`, convolutions and dense layers on one kind of device compute in
/// bfloat16.
class HalfPrecisionScope {
 public:
  HalfPrecisionScope(torch::DeviceType device, bool on) : device_(device) {
    at::autocast::set_autocast_dtype(device, torch::kBFloat16);
    at::autocast::set_autocast_enabled(device, on);
  }
  HalfPrecisionScope(const HalfPrecisionScope&) = delete;
  HalfPrecisionScope& operator=(const HalfPrecisionScope&) = delete;
  ~HalfPrecisionScope() {
    at::autocast::set_autocast_enabled(device_, false);
    at::autocast::clear_cache();
  }

 private:
  torch::DeviceType device_;
};

}  // namespace roost
