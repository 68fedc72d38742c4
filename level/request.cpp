#include "level/request.h"

#include <algorithm>
#include <cmath>

#include "core/error.h"
#include "core/random.h"

namespace roost {

int irregular_blocks(const Metadata& metadata) {
  int count = 0;
  for (int type = 0; type < kBlockTypeCount; ++type)
    count += is_irregular(static_cast<Type>(type)) ? metadata.by_type[type] : 0;
  return count;
}

bool Request::admits(const Metadata& metadata) const {
  return controls.admits(metadata) && tnt.value_or(Range{}).contains(metadata.tnt) &&
         irregular.value_or(Range{}).contains(irregular_blocks(metadata));
}

bool Request::allows(Material material) const {
  return materials.empty() || std::ranges::count(materials, material) > 0;
}

std::string to_string(const Request& request) {
  std::string text = to_string(request.controls);
  for (const auto& [name, range] : {std::pair{"TNT", request.tnt}, {"irregular blocks", request.irregular}}) {
    if (range) text += fmt::format("{}{} {}", text.empty() ? "" : ", ", name, to_string(*range));
  }
  return text;
}

Request with_drawn_counts(Request request, Random& random) {
  constexpr double kMost = 20;
  for (const auto& [name, range] :
       {std::pair{"boxes of TNT", &request.tnt}, {"irregular blocks", &request.irregular}}) {
    if (!*range) continue;
    const double low = std::ceil((*range)->low);
    const double high = std::floor(std::min(std::isinf((*range)->high) ? low + 2 : (*range)->high, kMost));
    if (low > high) {
      throw UsageError("a structure cannot have {} {}; ask for a whole number up to {}", to_string(**range),
                       name, kMost);
    }
    const double count = random.integer(static_cast<int>(low), static_cast<int>(high));
    *range = Range{count, count};
  }
  return request;
}

}  // namespace roost
