#include "core/stacks.h"

#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <atomic>
#include <new>

namespace roost {
namespace {

std::atomic<size_t> stack_count{0};
std::atomic<size_t> share_count{0};

/// Clusters limit a job's address space. Stacks take at most an eighth of it.
size_t stack_budget() {
  static const size_t kBudget = [] {
    rlimit limit{RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &limit);
    return std::min<size_t>(kMostStacks, limit.rlim_cur / 8 / Stack::kBytes);
  }();
  return kBudget;
}

void* guarded_memory() {
  constexpr size_t kGuardBytes = size_t{64} << 10U;
  void* const base = mmap(nullptr, Stack::kBytes, PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK | MAP_NORESERVE, -1, 0);
  if (base == MAP_FAILED) return nullptr;
  if (mprotect(base, kGuardBytes, PROT_NONE) == 0) return base;
  munmap(base, Stack::kBytes);
  return nullptr;
}

}  // namespace

Stack::Stack() : base_(++stack_count <= stack_budget() ? guarded_memory() : nullptr) {
  if (base_ != nullptr) return;
  --stack_count;
  throw std::bad_alloc();
}

Stack::~Stack() {
  munmap(base_, kBytes);
  --stack_count;
}

StackShare::StackShare() { ++share_count; }
StackShare::~StackShare() { --share_count; }

size_t StackShare::size() { return stack_budget() / std::max<size_t>(share_count, 1); }

}  // namespace roost
