#include "evaluation/ceiling.h"

#include "core/parallel.h"
#include "decoding/decoder.h"
#include "decoding/decoder_part.h"
#include "evaluation/told_apart.h"

namespace roost {

Ceiling ceiling_of(const std::vector<Objects>& structures, const Encoding& encoding, int jobs) {
  constexpr size_t kMost = 600;
  std::array<std::vector<Objects>, 2> halves;
  for (size_t i = 0; i < structures.size(); i += (structures.size() + kMost - 1) / kMost) {
    if (fits(structures[i], encoding.raster))
      halves[halves[0].size() > halves[1].size() ? 1 : 0].push_back(encodable(structures[i]));
  }
  Share stands;
  interleaved_in_order(
      halves[0].size(), jobs,
      [&](size_t i) {
        Objects& objects = halves[0][i];
        objects = decode(encode(objects, encoding), encoding, plain_decoder(encoding)).objects;
        return is_standing_structure(objects);
      },
      [&](size_t /*index*/, bool standing) { stands.add(standing); });
  const std::optional<ToldApart> result = told_apart(halves[0], halves[1], jobs);
  return {stands.value(), result ? std::optional(result->right.value()) : std::nullopt};
}

}  // namespace roost
