#include "train/kernel_choice.h"

#include <ATen/Context.h>

#include <cstdlib>

namespace roost {
namespace {

void choose_kernels(bool deterministic) {
  at::Context& context = at::globalContext();
  context.setBenchmarkCuDNN(!deterministic);
  context.setDeterministicCuDNN(deterministic);
  context.setDeterministicAlgorithms(deterministic, false);
}

}  // namespace

KernelChoice::KernelChoice(bool deterministic)
    : was_deterministic_(at::globalContext().deterministicAlgorithms()) {
  // cuBLAS repeats itself only with a workspace of a fixed size.
  if (deterministic) setenv("CUBLAS_WORKSPACE_CONFIG", ":4096:8", 0);  // NOLINT(concurrency-mt-unsafe)
  choose_kernels(deterministic || was_deterministic_);
}

KernelChoice::~KernelChoice() { choose_kernels(was_deterministic_); }

}  // namespace roost
