#pragma once

#include <c10/core/impl/alloc_cpu.h>

#include <atomic>
#include <cstdlib>
#include <fstream>

namespace stand_in {

/// What the program has asked of the device. At its end, that goes to the file that ROOST_STAND_IN_TALLY
/// names.
struct Tally {
  /// A real GPU would have to finish its work for each of these two.
  std::atomic<int64_t> reads = 0;
  std::atomic<int64_t> blocking_copies = 0;
  std::atomic<int64_t> queued_copies = 0;
  /// Convolutions for which cuDNN would be free to take a kernel that does not repeat itself.
  std::atomic<int64_t> loose_convolutions = 0;
  std::atomic<int64_t> bytes = 0;
  std::atomic<int64_t> peak_bytes = 0;

  ~Tally() {
    const char* path = std::getenv("ROOST_STAND_IN_TALLY");  // NOLINT(concurrency-mt-unsafe)
    if (path == nullptr) return;
    std::ofstream(path) << R"({"reads": )" << reads << R"(, "blocking_copies": )" << blocking_copies
                        << R"(, "queued_copies": )" << queued_copies << R"(, "loose_convolutions": )"
                        << loose_convolutions << "}";
  }
};

inline Tally& tally() {
  static Tally counts;
  return counts;
}

inline void free_pinned(void* data) { c10::free_cpu(data); }

}  // namespace stand_in
