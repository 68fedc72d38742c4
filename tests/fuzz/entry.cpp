#include <cstdlib>

#include "core/table.h"
#include "tests/fuzz/parsers.h"

/// libFuzzer's entry. ROOST_FUZZ_TARGET names the parser.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
  const char* name = std::getenv("ROOST_FUZZ_TARGET");  // NOLINT(concurrency-mt-unsafe)
  const roost::FuzzTarget& target =
      roost::find_named(roost::fuzz_targets(), name == nullptr ? "" : name, "target");
  try {
    target.read({data, size});
  } catch (const roost::Error&) {
    return 0;
  }
  return 0;
}
