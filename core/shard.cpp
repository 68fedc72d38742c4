#include "core/shard.h"

#include <cmath>

#include "core/error.h"
#include "core/text.h"

namespace roost {

Shard parse_shard(std::string_view text) {
  const std::vector<std::string> parts = split(text, '/');
  const double index = parts.size() == 2 ? parse_number(parts[0]).value_or(-1) : -1;
  const double count = parts.size() == 2 ? parse_number(parts[1]).value_or(-1) : -1;
  if (index < 0 || index > count || count < 1 || count > 1e6 || index != std::floor(index) ||
      count != std::floor(count)) {
    throw UsageError("'{}' is not a shard; write I/N, with I from 0 to N - 1 or from 1 to N", excerpt(text));
  }
  return {static_cast<size_t>(index) % static_cast<size_t>(count), static_cast<size_t>(count)};
}

}  // namespace roost
