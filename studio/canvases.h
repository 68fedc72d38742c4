#pragma once

#include <deque>
#include <memory>
#include <mutex>

#include "encoding/encoding.h"

namespace roost::studio {

/// A tensor that the page works on. It never changes: painting makes a new one, so undo is free.
struct Canvas {
  Tensor tensor;
  Encoding encoding;
};

/// Keeps the canvases that were used last, up to 256 MB. Thread-safe.
class Canvases {
 public:
  /// Returns what the page needs to draw it, with its "id". Throws if it is too large for the studio.
  Json add(Canvas canvas);
  /// The one that the request's "canvas" names. Throws if it is gone.
  std::shared_ptr<const Canvas> find(const Json& request);

 private:
  std::mutex mutex_;
  std::deque<std::pair<size_t, std::shared_ptr<const Canvas>>> kept_;
  size_t last_id_ = 0;
  size_t values_ = 0;
};

}  // namespace roost::studio
