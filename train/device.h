#pragma once

#include <string>
#include <string_view>

#include "core/json.h"

// Includes no LibTorch header.
namespace roost {

/// Settles "auto", "cpu", "cuda" or "cuda:N" to "cpu" or "cuda:N". `local_rank` picks among several GPUs.
/// Throws an Error that says what to do if a GPU is asked for and none can be used.
std::string choose_device(std::string_view wanted, int local_rank = 0);

/// Settles "auto", "float32" or "bfloat16" to whether bfloat16 is used. Auto takes it where the device has
/// instructions for it and a short trial of a convolution is faster.
bool choose_half_precision(std::string_view wanted, const std::string& device);

/// What `roost doctor` prints: the LibTorch build, the devices and the driver, with "advice" on any mismatch.
Json diagnose();

}  // namespace roost
