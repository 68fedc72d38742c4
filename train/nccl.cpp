#include "train/nccl.h"

#include "core/error.h"

#ifdef USE_C10D_NCCL
#include <torch/csrc/distributed/c10d/ProcessGroupNCCL.hpp>
#endif

namespace roost {

#ifdef USE_C10D_NCCL

bool built_with_nccl() { return true; }

c10::intrusive_ptr<c10d::Backend> make_nccl_backend(const c10::intrusive_ptr<c10d::Store>& store, int rank,
                                                    int size, std::chrono::seconds patience) {
  const auto options = c10d::ProcessGroupNCCL::Options::create();
  options->timeout = patience;
  return c10::make_intrusive<c10d::ProcessGroupNCCL>(store, rank, size, options);
}

#else

bool built_with_nccl() { return false; }

c10::intrusive_ptr<c10d::Backend> make_nccl_backend(const c10::intrusive_ptr<c10d::Store>& /*store*/,
                                                    int /*rank*/, int /*size*/,
                                                    std::chrono::seconds /*patience*/) {
  throw Error("this build has no NCCL, so it trains on one GPU only; `roost doctor` says how to get it");
}

#endif

}  // namespace roost
