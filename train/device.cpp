#include "train/device.h"

#include <ATen/Context.h>
#include <ATen/Version.h>
#include <torch/cuda.h>
#include <torch/types.h>
#include <torch/version.h>

#include <c10/core/CPUAllocator.h>
#include <torch/csrc/autograd/autograd.h>
#include <algorithm>

#include "core/parallel.h"
#include "core/progress.h"
#include "core/text.h"
#include "train/driver.h"
#include "train/nccl.h"

namespace roost {
namespace {

int built_for_cuda() {
  const auto& hooks = at::detail::getCUDAHooks();
  return hooks.hasCUDART() ? static_cast<int>(hooks.versionCUDART()) : 0;
}

const std::vector<std::string>& preloaded_libraries() {
  static const std::vector<std::string> kLoaded =
      preload_compilers(folder_of_library(reinterpret_cast<const void*>(&c10::GetCPUAllocator)) / "../..");
  return kLoaded;
}

std::string cuda_text(int version) {
  return version == 0 ? "none" : fmt::format("{}.{}", version / 1000, version % 1000 / 10);
}

/// Why LibTorch sees no GPU.
std::string missing_gpu_advice(const Driver& driver) {
  if (driver.version == 0)
    return "no NVIDIA driver is installed here; train with --device cpu, or on a GPU node";
  if (driver.gpus.empty())
    return "the driver shows no GPU; request one (Slurm: --gpus-per-node=1) and check CUDA_VISIBLE_DEVICES";
  if (built_for_cuda() == 0)
    return "this LibTorch has no CUDA; run `roost setup --cuda`, or in a checkout ROOST_CUDA=1 scripts/roost "
           "doctor";
  return fmt::format(
      "LibTorch needs CUDA {} but the driver runs up to {}; update the driver, or set ROOST_LIBTORCH to a "
      "LibTorch built for it",
      cuda_text(built_for_cuda()), cuda_text(driver.version));
}

double convolution_seconds(const torch::Device& device, torch::ScalarType type) {
  const auto ones = [&](at::IntArrayRef shape) {
    return torch::ones(shape, torch::TensorOptions(device).dtype(type))
        .contiguous(torch::MemoryFormat::ChannelsLast);
  };
  const torch::Tensor pictures = ones({32, 64, 32, 32});
  const torch::Tensor weights = ones({128, 64, 4, 4});
  double fastest = 1e9;
  for (int trial = 0; trial < 5; ++trial) {
    const Stopwatch clock;
    torch::conv2d(pictures, weights, {}, 2).sum().item<float>();
    fastest = std::min(fastest, clock.seconds());
  }
  return fastest;
}

bool has_bfloat16(const torch::Device& device) {
  if (device.is_cuda()) {
    const std::vector<Driver::Gpu> gpus = ask_driver().gpus;
    return static_cast<size_t>(device.index()) < gpus.size() && gpus[device.index()].major >= 8;
  }
#if defined(__x86_64__)
  return static_cast<bool>(__builtin_cpu_supports("avx512bf16"));
#else
  return false;
#endif
}

/// Empty if all is well. A wheel has kernels for some generations of GPU only, and cuDNN is loaded late.
std::string fault_of(const torch::Device& device) {
  const char* work = "a kernel";
  try {
    const auto require = [](const torch::Tensor& values, float sum) {
      if (values.sum().item<float>() != sum) throw Error("its result is wrong");
    };
    const torch::Tensor pictures = torch::ones({2, 8, 6, 6}, device).requires_grad_();
    const torch::Tensor weights = torch::ones({4, 8, 3, 3}, device).requires_grad_();
    require(pictures * 2, 2 * 2 * 8 * 6 * 6);
    work = "a convolution";
    // Each of its results adds up one kernel of ones.
    constexpr float kProducts = (2 * 4 * 4 * 4) * (8 * 3 * 3);
    const torch::Tensor result = torch::conv2d(pictures, weights);
    require(result, kProducts);
    work = "a convolution's gradient";
    for (const torch::Tensor& gradient : torch::autograd::grad({result.sum()}, {pictures, weights}))
      require(gradient, kProducts);
    return "";
  } catch (const std::exception& error) {
    return fmt::format("{} failed: {}", work, without_trace(error));
  }
}

void add_trials(Json& report) {
  report["works"] = true;
  for (int index = -1; index < static_cast<int>(torch::cuda::device_count()); ++index) {
    const std::string device = choose_device(index < 0 ? "cpu" : fmt::format("cuda:{}", index));
    const std::string fault = fault_of(torch::Device(device));
    report["trials"].push_back(device + ": " + (fault.empty() ? "works" : fault));
    if (fault.empty()) continue;
    report["works"] = false;
    report["advice"].push_back(device +
                               " cannot train; if LibTorch has no kernels for its generation, set "
                               "ROOST_LIBTORCH to a PyTorch that has, as docs/clusters.md describes");
  }
}

}  // namespace

std::string unused_gpu_advice() {
  const Driver driver = ask_driver();
  return driver.gpus.empty() ? "" : missing_gpu_advice(driver);
}

std::string without_trace(const std::exception& error) {
  const std::string_view text = error.what();
  return std::string(trim(text.substr(0, text.find("\nException raised from"))));
}

std::string choose_device(std::string_view wanted, int local_rank) {
  const double index = wanted.starts_with("cuda:") ? parse_number(wanted.substr(5)).value_or(-1) : -1;
  if (wanted != "auto" && wanted != "cpu" && wanted != "cuda" && index < 0) {
    throw UsageError("unknown device '{}'; choose one of: auto, cpu, cuda, cuda:N", wanted);
  }
  const int gpus = wanted == "cpu" ? 0 : static_cast<int>(torch::cuda::device_count());
  if (gpus == 0) {
    if (wanted == "auto" || wanted == "cpu") return "cpu";
    throw Error("no CUDA GPU can be used: {}", missing_gpu_advice(ask_driver()));
  }
  if (index >= gpus) throw Error("there is no {}; this process sees {} GPUs", wanted, gpus);
  preloaded_libraries();
  // A scheduler may show each rank its own GPU only.
  return fmt::format("cuda:{}", index >= 0 ? static_cast<int>(index) : local_rank % gpus);
}

bool choose_half_precision(std::string_view wanted, const std::string& device) {
  if (wanted == "float32" || wanted == "bfloat16") return wanted == "bfloat16";
  if (wanted != "auto")
    throw UsageError("unknown precision '{}'; choose one of: auto, float32, bfloat16", wanted);
  const torch::Device place(device);
  return has_bfloat16(place) && (place.is_cuda() || 1.5 * convolution_seconds(place, torch::kBFloat16) <
                                                        convolution_seconds(place, torch::kFloat));
}

Json diagnose() {
  const Driver driver = ask_driver();
  Json gpus = Json::array();
  for (const Driver::Gpu& gpu : driver.gpus)
    gpus.push_back(fmt::format("{} (compute {}.{})", gpu.name, gpu.major, gpu.minor));
  Json advice = Json::array();
  if (!torch::cuda::is_available()) advice.push_back(missing_gpu_advice(driver));
  if (driver.gpus.size() > 1 && !built_with_nccl()) {
    advice.push_back(
        "this build has no NCCL, so it uses one GPU only; run ROOST_CUDA=1 scripts/roost doctor");
  }
  const std::string device = choose_device("auto");
  Json report = {{"libtorch", TORCH_VERSION},
                 {"libtorch_cuda", cuda_text(built_for_cuda())},
                 {"nccl", built_with_nccl()},
                 {"cores", available_cores()},
                 {"cpu_instructions", at::get_cpu_capability()},
                 {"driver_cuda", cuda_text(driver.version)},
                 {"gpus", gpus},
                 {"device", device},
                 {"precision", choose_half_precision("auto", device) ? "bfloat16" : "float32"},
                 {"preloaded", built_for_cuda() == 0 ? std::vector<std::string>() : preloaded_libraries()},
                 {"trials", Json::array()},
                 {"advice", advice}};
  add_trials(report);
  return report;
}

}  // namespace roost
