#pragma once

#include <ATen/Context.h>

#include <limits>

namespace roost {

/// While it lives, this thread and any that it starts take the tiniest floats as zero. A confident softmax
/// makes many of them, and Intel processors work on them several times more slowly.
class FlushDenormals {
 public:
  FlushDenormals() { at::Context::setFlushDenormal(true); }
  FlushDenormals(const FlushDenormals&) = delete;
  FlushDenormals& operator=(const FlushDenormals&) = delete;
  ~FlushDenormals() { at::Context::setFlushDenormal(was_on_); }

 private:
  static bool is_on() {
    const volatile float smallest = std::numeric_limits<float>::min();
    const volatile float half = smallest / 2;
    return half == 0;
  }

  bool was_on_ = is_on();
};

}  // namespace roost
