#include "core/range.h"

#include <algorithm>
#include <cmath>

#include "core/error.h"
#include "core/text.h"

namespace roost {

Range parse_range(std::string_view text, double slack) {
  const auto bound = [&](std::string_view part) {
    const auto value = parse_number(part);
    if (!value || *value < 0) {
      throw UsageError("'{}' is not a range; write LOW:HIGH, LOW:, :HIGH or one number", excerpt(text));
    }
    return *value;
  };
  for (const std::string_view separator : {":", "..", "-", ","}) {
    const size_t at = text.find(separator);
    if (at == std::string_view::npos || (at == 0 && separator == "-")) continue;
    Range range;
    const std::string_view high = text.substr(at + separator.size());
    if (at > 0) range.low = bound(text.substr(0, at));
    if (!high.empty()) range.high = bound(high);
    if (range.low > range.high) {
      throw UsageError("the range '{}' runs backwards; write the lower number first", excerpt(text));
    }
    return range;
  }
  const double value = bound(text);
  return {std::max(0.0, value - slack), value + slack};
}

std::string to_string(const Range& range) {
  return format_number(range.low) + ":" + (std::isinf(range.high) ? "" : format_number(range.high));
}

}  // namespace roost
