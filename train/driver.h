#pragma once

#include <string>
#include <vector>
#include "core/files.h"

namespace roost {

/// What NVIDIA's driver says of itself. It is asked directly, so this works with a LibTorch that has no CUDA.
struct Driver {
  /// 1000 × major + 10 × minor of the newest CUDA that it runs; 0 if there is no driver.
  int version = 0;
  struct Gpu {
    std::string name;
    int major = 0;
    int minor = 0;
  };
  std::vector<Gpu> gpus;
};

Driver ask_driver();

/// The folder of the shared library that holds `symbol`.
Path folder_of_library(const void* symbol);

/// Loads NVRTC and nvJitLink from NVIDIA's wheels in a folder of Python packages, and returns their paths.
/// cuDNN and cuSPARSE ask for them by name alone, which finds a wheel's copy only if it is loaded already.
std::vector<std::string> preload_compilers(const Path& packages);

}  // namespace roost
