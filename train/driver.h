#pragma once

#include <string>
#include <vector>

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

}  // namespace roost
