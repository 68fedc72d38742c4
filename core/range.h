#pragma once

#include <limits>
#include <string>
#include <string_view>

namespace roost {

/// A closed interval of a quantity that cannot be negative. The default admits everything.
struct Range {
  double low = 0;
  double high = std::numeric_limits<double>::infinity();

  [[nodiscard]] bool contains(double value) const { return value >= low - 1e-9 && value <= high + 1e-9; }
  bool operator==(const Range&) const = default;
};

/// Reads "3:5" (also "3-5", "3..5" and "3,5"), "3:", ":5" or "4". A single value is widened by `slack` each
/// way, since no measured length equals a number exactly. Throws UsageError.
Range parse_range(std::string_view text, double slack = 0);

/// The form that `parse_range` reads.
std::string to_string(const Range& range);

}  // namespace roost
