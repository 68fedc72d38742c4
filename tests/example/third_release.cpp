// Written against the sources and options of the third release. It must keep working as it is.
#include <cstdio>

#include "jobs/parts/level_runs.h"
#include "level/wishes.h"
#include "models/architecture.h"
#include "sources/baseline_source.h"

namespace {

using namespace roost;

/// Scenes with four birds, whatever is asked.
class FourBirds : public sources::Wrapper {
 public:
  using Wrapper::Wrapper;

  [[nodiscard]] std::vector<sources::Draw> structures(uint64_t seed, std::span<const size_t> indices,
                                                      const Wishes& wishes) const override {
    return inner->structures(seed, indices, wishes);
  }
  [[nodiscard]] Objects offer(const Wishes& wishes, Random& random) const override {
    return inner->offer(wishes, random);
  }
  [[nodiscard]] FullLevel whole_level(uint64_t seed, size_t index, const FullLevelOptions& options,
                                      const std::vector<Material>& materials) const override {
    FullLevelOptions changed = options;
    changed.birds = 4;
    return inner->whole_level(seed, index, changed, materials);
  }
};

bool has(const Level& level, size_t birds, int tnt) {
  return level.birds.size() == birds && describe(level.objects).tnt == tnt;
}

}  // namespace

int main() {  // NOLINT(bugprone-exception-escape)
  FullLevelOptions options;
  options.tnt.low = 2;
  const auto source = std::make_shared<FourBirds>(sources::scenes_source({.played = false}));
  const Level overridden = jobs::level_run(source, {}, {}, options).make(0).level;

  jobs::BaselineJob job{.generator = "scenes", .levels = {.count = 1}, .scene = {.played = false}};
  for (const Field& field : job.fields()) {
    if (field.name == "birds") field.set("3");
    if (!field.is_option()) field.set("");
  }
  if (!job.full_level) return 1;
  job.full_level->tnt = {1, 1};

  const bool works = has(overridden, 4, 2) && has(jobs::make_levels(job).levels.at(0), 3, 1);
  std::puts(works ? "works" : "is broken");
  return works ? 0 : 1;
}
