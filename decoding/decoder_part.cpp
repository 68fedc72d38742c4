#include "decoding/decoder_part.h"

#include <algorithm>
#include <cmath>

#include "decoding/decoder.h"
#include "level/metadata.h"
#include "physics/stability.h"

namespace roost {

bool is_standing_structure(const Objects& objects) {
  return objects.size() <= kMostObjectsTried && describe(objects).blocks > 0 &&
         stands_fast(make_level(objects));
}

DecoderPart decoder_part(const Objects& repaired, const Tensor& tensor, const Encoding& encoding) {
  constexpr double kSamePlace = 0.11;
  const Objects plain = decode(tensor, encoding, "confidence").objects;
  const auto was_drawn = [&](const Object& block) {
    return shape_of(block) && std::ranges::any_of(plain, [&](const Object& drawn) {
             return shape_of(drawn) == shape_of(block) &&
                    std::max(std::abs(drawn.x - block.x), std::abs(drawn.y - block.y)) < kSamePlace;
           });
  };
  const auto shared = static_cast<double>(std::ranges::count_if(repaired, was_drawn));
  const int blocks = describe(plain).blocks + describe(repaired).blocks;
  return {is_standing_structure(plain), 1 - 2 * shared / std::max(blocks, 1)};
}

}  // namespace roost
