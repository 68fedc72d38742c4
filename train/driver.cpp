#include "train/driver.h"

#include <dlfcn.h>

namespace roost {

Path folder_of_library(const void* symbol) {
  Dl_info info{};
  return dladdr(symbol, &info) == 0 ? Path() : Path(info.dli_fname).parent_path();
}

std::vector<std::string> preload_compilers(const Path& packages) {
  std::vector<std::string> loaded;
  // CUDA 13's wheels share one folder.
  for (const char* wheel : {"cuda_nvrtc", "nvjitlink", "cu13"}) {
    std::error_code absent;
    for (const auto& entry :
         std::filesystem::directory_iterator(packages / "nvidia" / wheel / "lib", absent)) {
      const std::string name = entry.path().filename();
      const bool wanted = name.starts_with("libnvrtc.so.") || name.starts_with("libnvrtc-builtins.so.") ||
                          name.starts_with("libnvJitLink.so.");
      if (wanted && dlopen(entry.path().c_str(), RTLD_LAZY | RTLD_GLOBAL) != nullptr)
        loaded.push_back(entry.path().lexically_normal());
    }
  }
  return loaded;
}

Driver ask_driver() {
  Driver driver;
  void* library = dlopen("libcuda.so.1", RTLD_NOW);
  if (library == nullptr) return driver;
  const auto call = [&](const char* name, auto... arguments) {
    const auto function = reinterpret_cast<int (*)(decltype(arguments)...)>(dlsym(library, name));
    return function != nullptr && function(arguments...) == 0;
  };
  constexpr int kMajorAttribute = 75;
  constexpr int kMinorAttribute = 76;
  int count = 0;
  if (!call("cuDriverGetVersion", &driver.version) || !call("cuInit", 0U) ||
      !call("cuDeviceGetCount", &count))
    return driver;
  for (int index = 0, handle = 0; index < count && call("cuDeviceGet", &handle, index); ++index) {
    Driver::Gpu& gpu = driver.gpus.emplace_back();
    gpu.name.resize(256);
    call("cuDeviceGetName", gpu.name.data(), 255, handle);
    gpu.name.resize(gpu.name.find('\0'));
    call("cuDeviceGetAttribute", &gpu.major, kMajorAttribute, handle);
    call("cuDeviceGetAttribute", &gpu.minor, kMinorAttribute, handle);
  }
  return driver;
}

}  // namespace roost
