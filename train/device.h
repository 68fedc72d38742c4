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

/// Why LibTorch cannot use a GPU that the driver shows; empty if it shows none.
std::string unused_gpu_advice();

/// The whole of an error from LibTorch but for its stack trace. NCCL gives the cause only on the later lines.
std::string without_trace(const std::exception& error);

/// What `roost doctor` prints: the LibTorch build, the devices and the driver, with "advice" on any mismatch.
/// It runs a kernel, a convolution and its gradient on each device; "works" says whether all came out right.
Json diagnose();

}  // namespace roost
