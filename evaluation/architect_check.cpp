#include "evaluation/architect_check.h"

#include "builder/architect/design.h"
#include "core/parallel.h"
#include "level/metadata.h"
#include "physics/stability.h"
#include "render/level_picture.h"

namespace roost {

ArchitectCheck check_architect(const ArchitectModel& model, size_t count, int jobs) {
  constexpr uint64_t kSeed = 0xC4EC;
  constexpr size_t kShown = 24;
  std::vector<Level> levels;
  for (size_t i = 0; i < count; ++i) {
    Random random(kSeed, i);
    levels.push_back(architect::design(model, {}, random).level);
  }
  ArchitectCheck check;
  std::vector<GalleryItem> shown;
  interleaved_in_order(
      count, jobs, [&](size_t i) { return stands_fast(levels[i]); },
      [&](size_t i, bool stands) {
        const int blocks = describe(levels[i].objects).blocks;
        check.stands += stands && blocks > 0 ? 1 / static_cast<double>(count) : 0;
        check.blocks += blocks / static_cast<double>(count);
        if (i < kShown) shown.push_back(gallery_item(levels[i], stands ? "stands" : "falls"));
      });
  check.sheet = render_gallery(shown, 4);
  return check;
}

}  // namespace roost
