#pragma once

#include <chrono>
#include <torch/csrc/distributed/c10d/Backend.hpp>
#include <torch/csrc/distributed/c10d/Store.hpp>

namespace roost {

/// Whether this build can train on several GPUs. NCCL's part of LibTorch needs CUDA's headers to compile.
bool built_with_nccl();

/// Throws if it cannot.
c10::intrusive_ptr<c10d::Backend> make_nccl_backend(const c10::intrusive_ptr<c10d::Store>& store, int rank,
                                                    int size, std::chrono::seconds patience);

}  // namespace roost
