#include "core/cancel.h"

#include <utility>

namespace roost {
namespace {

thread_local const std::atomic<bool>* stop_flag = nullptr;

}  // namespace

CancelScope::CancelScope(const std::atomic<bool>* stop) : outer_(std::exchange(stop_flag, stop)) {}

CancelScope::~CancelScope() { stop_flag = outer_; }

const std::atomic<bool>* CancelScope::current() { return stop_flag; }

void throw_if_cancelled() {
  if (stop_flag != nullptr && stop_flag->load(std::memory_order_relaxed)) throw Cancelled();
}

}  // namespace roost
