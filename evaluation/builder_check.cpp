#include "evaluation/builder_check.h"

#include <algorithm>
#include <numeric>

#include "core/parallel.h"
#include "physics/stability.h"
#include "render/level_picture.h"
#include "sources/builder_source.h"

namespace roost {

BuilderCheck check_builder(const std::shared_ptr<const BuilderModel>& model, size_t count, int jobs) {
  constexpr uint64_t kSeed = 0xC4EC;
  constexpr size_t kShown = 32;
  BuilderCheck check;
  std::vector<GalleryItem> shown;
  const double share = 1 / static_cast<double>(count);
  for (const Guide guide : {Guide::None, Guide::Support}) {
    const auto source = sources::builder_source(model, {.guide = guide});
    std::vector<sources::Draw> draws;
    while (draws.size() < count) {
      std::vector<size_t> indices(std::min(source->batch(), count - draws.size()));
      std::iota(indices.begin(), indices.end(), draws.size());
      for (sources::Draw& draw : source->structures(kSeed, indices, {})) draws.push_back(std::move(draw));
    }
    interleaved_in_order(
        count, jobs, [&](size_t i) { return stands_fast(draws[i].level); },
        [&](size_t i, bool stands) {
          const Metadata metadata = describe(draws[i].level.objects);
          (guide == Guide::None ? check.plain_stands : check.stands) +=
              stands && metadata.blocks > 0 ? share : 0;
          if (guide != Guide::None) return;
          check.blocks += share * metadata.blocks;
          check.height += share * metadata.height();
          if (i < kShown) shown.push_back({draws[i].level.objects, stands ? "stands" : "falls"});
        });
  }
  check.sheet = render_gallery(shown, 8);
  return check;
}

}  // namespace roost
